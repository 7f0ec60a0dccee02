//! Writing a file as a shell's `>` would, but whole or not at all wherever that can be done.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IfExists {
    Replace,
    /// Fail with [`ErrorKind::AlreadyExists`].
    Refuse,
}

/// A write that is known to be allowed. Dropping it leaves nothing behind.
pub(super) enum Destination {
    /// A new file, which will take the target's place.
    Draft { draft: NamedTempFile, target: PathBuf },
    /// The file itself, where a new one could not keep its owner or its other names, or the folder
    /// takes none.
    InPlace(File),
}

impl Destination {
    pub fn open(path: &Path) -> io::Result<Self> {
        let target = link_target(path)?;
        let existing = match target.metadata() {
            Ok(existing) => existing,
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return Ok(Self::Draft { draft: draft_beside(&target)?, target });
            }
            Err(error) => return Err(error),
        };
        if !existing.is_file() {
            return Err(io::Error::other("it is not a plain file"));
        }
        if existing.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        let file = File::options().write(true).open(&target)?;
        match draft_beside(&target) {
            Ok(draft) if can_stand_in(draft.as_file(), &existing) => {
                Ok(Self::Draft { draft, target })
            }
            Ok(_) => Ok(Self::InPlace(file)),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(Self::InPlace(file)),
            Err(error) => Err(error),
        }
    }

    pub fn write(self, bytes: &[u8], if_exists: IfExists) -> io::Result<()> {
        match self {
            Self::InPlace(_) if if_exists == IfExists::Refuse => {
                Err(ErrorKind::AlreadyExists.into())
            }
            Self::InPlace(mut file) => {
                file.write_all(bytes)?;
                file.set_len(bytes.len() as u64)?;
                file.sync_all()
            }
            Self::Draft { mut draft, target } => {
                draft.as_file_mut().write_all(bytes)?;
                draft.as_file().sync_all()?;
                match if_exists {
                    IfExists::Replace => draft.persist(target)?,
                    IfExists::Refuse => draft.persist_noclobber(target)?,
                };
                Ok(())
            }
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where a chain of links ends, whether or not a file is there yet. The links themselves stay.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&target) {
            Ok(next) => target = folder_of(&target).join(next),
            Err(_) => return Ok(target),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".vtpue-")
        .make_in(folder_of(target), |path| File::create_new(path))
}

/// Gives `draft` the owner and permissions of the file that it is to replace, if that is allowed.
fn can_stand_in(draft: &File, existing: &Metadata) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if existing.nlink() > 1
            || fchown(draft, Some(existing.uid()), Some(existing.gid())).is_err()
        {
            return false;
        }
    }
    draft.set_permissions(existing.permissions()).is_ok()
}
