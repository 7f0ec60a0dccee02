//! A name in which one number is a range: `vt:20..60:step=8`.

use crate::code::{BYTE, read_name};
use crate::error::reject;
use crate::{Code, Result};
use itertools::Itertools;

const MOST_CODES: u64 = 100_000;

/// What the number counts in a range of one code's lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SizeUnit {
    Bytes,
    DataBits,
    Bits,
}

impl SizeUnit {
    pub fn size(self, code: &Code) -> usize {
        match self {
            Self::Bytes => code.information_bits() / BYTE,
            Self::DataBits => code.information_bits(),
            Self::Bits => code.length(),
        }
    }

    /// For one of them.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bytes => "byte",
            Self::DataBits => "data bit",
            Self::Bits => "bit",
        }
    }
}

pub(super) struct CodeRange {
    before: String,
    after: String,
    first: u64,
    last: u64,
    step: u64,
    is_hexadecimal: bool,
}

/// The number that `text` starts with, and the rest.
fn leading_number(text: &str) -> Option<(u64, &str)> {
    let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
    let end = digits.find(|c: char| !c.is_digit(radix)).unwrap_or(digits.len());
    Some((u64::from_str_radix(&digits[..end], radix).ok()?, &digits[end..]))
}

/// The name without its `:step=`, and the step.
fn without_step(name: &str) -> Result<(String, u64)> {
    const KEY: &str = ":step=";
    let Some(start) = name.to_ascii_lowercase().find(KEY) else { return Ok((name.to_owned(), 1)) };
    match leading_number(name[start + KEY.len()..].trim_start()) {
        Some((step @ 1.., rest)) if rest.is_empty() || rest.starts_with([':', '@', ' ']) => {
            Ok((format!("{}{rest}", &name[..start]), step))
        }
        _ => reject!("the step must be a whole number from 1 up"),
    }
}

impl CodeRange {
    /// The range in `name`, if it has one.
    pub fn find(name: &str) -> Result<Option<Self>> {
        if !name.contains("..") {
            return Ok(None);
        }
        let (name, step) = without_step(name)?;
        let (front, back) = name.split_once("..").unwrap_or_default();
        if back.contains("..") {
            reject!("only one number in a name may be a range");
        }
        let is_burst_length = front
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .to_ascii_lowercase()
            .ends_with("burst=");
        let is_whole = |(_, after): &(u64, &str)| {
            !front.contains('@') || (is_burst_length && !after.starts_with(['.', 'e', 'E']))
        };
        let Some((last, after)) = leading_number(back.trim_start()).filter(is_whole) else {
            reject!(
                "a range is two whole numbers with .. between, as in vt:20..60 or vt:20@z:burst=1..8"
            );
        };
        let is_hexadecimal = back.trim_start().starts_with("0x");
        // In `8B..64B`, the unit that stays is the second.
        let unit = after.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let front = front.trim_end().strip_suffix(unit).unwrap_or(front.trim_end());
        let start = match front.rfind("0x").filter(|_| is_hexadecimal) {
            Some(start) => start,
            None => front.trim_end_matches(|c: char| c.is_ascii_digit()).len(),
        };
        let Some((first, "")) = leading_number(&front[start..]).filter(|&(first, _)| first <= last)
        else {
            reject!("a range runs from the lower number to the higher, as in vt:20..60");
        };
        if (last - first) / step >= MOST_CODES {
            reject!("a range has at most {MOST_CODES} codes; thin it with :step=");
        }
        let (before, after) = (front[..start].to_owned(), after.to_owned());
        Ok(Some(Self { before, after, first, last, step, is_hexadecimal }))
    }

    pub fn count(&self) -> usize {
        ((self.last - self.first) / self.step) as usize + 1
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        (0..self.count()).map(|index| self.name(index))
    }

    /// The first few names and the last, since a code takes time to make and a range may have very many.
    /// What can be computed changes only among the shortest codes of a family, or from some length on.
    pub fn sample_names(&self) -> impl Iterator<Item = String> {
        const FIRST_FEW: usize = 64;
        let last = self.count() - 1;
        (0..last.min(FIRST_FEW)).chain([last]).map(|index| self.name(index))
    }

    /// There is none unless its number is the size of the code, and so not a polynomial or a coset.
    pub fn size_unit(&self) -> Option<SizeUnit> {
        let ends = [0, self.count() - 1].into_iter().unique().map(|index| {
            let number = self.first + index as u64 * self.step;
            Some((read_name(&self.name(index)).ok()?.code, number as usize))
        });
        let ends: [(Code, usize); 2] = ends.flatten().collect_array()?;
        let units = [SizeUnit::Bytes, SizeUnit::DataBits, SizeUnit::Bits];
        units.into_iter().find(|unit| ends.iter().all(|(code, number)| unit.size(code) == *number))
    }

    fn name(&self, index: usize) -> String {
        let Self { before, after, .. } = self;
        let value = self.first + index as u64 * self.step;
        if self.is_hexadecimal {
            format!("{before}{value:#x}{after}")
        } else {
            format!("{before}{value}{after}")
        }
    }
}
