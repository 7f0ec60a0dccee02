//! Choosing an instruction set at run time.

use std::fmt;
use std::str::FromStr;

use super::plane::VectorWork;
use super::portable::Portable;
use crate::error::{quoted, reject};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    Avx512,
    Avx2,
    Portable,
}

const NAMES: [(&str, InstructionSet); 3] = [
    ("avx512", InstructionSet::Avx512),
    ("avx2", InstructionSet::Avx2),
    ("portable", InstructionSet::Portable),
];

impl InstructionSet {
    #[cfg(target_arch = "x86_64")]
    fn is_present(self) -> bool {
        use std::arch::is_x86_feature_detected as has;
        match self {
            Self::Avx512 => {
                Self::Avx2.is_present() && has!("avx512f") && has!("fma") && has!("f16c")
            }
            Self::Avx2 => {
                has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt")
            }
            Self::Portable => true,
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn is_present(self) -> bool {
        self == Self::Portable
    }
}

/// A kernel that this processor can run, named `avx512`, `avx2` or `portable`. All give the same
/// counts. The default, also named `auto`, has the widest vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(InstructionSet);

impl Kernel {
    /// Every kernel that this processor can run, widest vectors first.
    pub fn available() -> Vec<Self> {
        NAMES.iter().filter(|(_, set)| set.is_present()).map(|&(_, set)| Self(set)).collect()
    }

    pub(crate) fn run<W: VectorWork>(self, task: &W) -> W::Output {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: a `Kernel` is only made for an instruction set that `is_present`, which
            // checks every feature that the function enables.
            InstructionSet::Avx512 => unsafe { super::x86::run_avx512(task) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            InstructionSet::Avx2 => unsafe { super::x86::run_avx2(task) },
            _ => task.run::<Portable>(),
        }
    }
}

impl Default for Kernel {
    fn default() -> Self {
        Self::available()[0]
    }
}

impl FromStr for Kernel {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_ascii_lowercase();
        match NAMES.iter().find(|(known, _)| *known == name) {
            Some(&(_, set)) if set.is_present() => Ok(Self(set)),
            Some(_) => reject!(
                "this processor cannot run the {name} kernel; use auto, which is {} here",
                Self::default()
            ),
            None if name == "auto" => Ok(Self::default()),
            None => reject!("{} is not a kernel: use auto, portable, avx2 or avx512", quoted(text)),
        }
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.iter().find(|(_, set)| *set == self.0).map_or("", |(name, _)| name))
    }
}
