//! The library's error type.

use std::fmt;

/// Why a request gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A name or number is malformed or out of range. The text gives a form that works.
    Input(String),
    /// The request is well formed, but the method does not apply to the code, or not at its size.
    Unsupported(String),
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    Cancelled,
    /// The system refused a resource, such as a thread.
    System(String),
}

/// A result with this library's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(text) | Self::Unsupported(text) | Self::System(text) => f.write_str(text),
            Self::Cancelled => f.write_str("cancelled"),
        }
    }
}

impl Error {
    /// Bad input, with the place where it was found in front of its cause.
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Input(cause) => Self::Input(format!("{place}: {cause}")),
            other => other,
        }
    }
}

impl std::error::Error for Error {}

impl From<rayon::ThreadPoolBuildError> for Error {
    fn from(error: rayon::ThreadPoolBuildError) -> Self {
        Self::System(format!("cannot start the worker threads: {error}"))
    }
}

/// Returns an [`Error::Input`] with a formatted message.
macro_rules! reject {
    ($($message:tt)*) => { return Err($crate::Error::Input(format!($($message)*))) };
}

/// Returns an [`Error::Unsupported`] with a formatted message.
macro_rules! unsupported {
    ($($message:tt)*) => { return Err($crate::Error::Unsupported(format!($($message)*))) };
}

pub(crate) use {reject, unsupported};

/// A user's text as it may appear in a message: quoted, short, and free of control characters.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 80;
    let head: String =
        text.chars().take(SHOWN).map(|c| if c.is_control() { '?' } else { c }).collect();
    let rest = if text.chars().nth(SHOWN).is_some() { "..." } else { "" };
    format!("'{head}{rest}'")
}
