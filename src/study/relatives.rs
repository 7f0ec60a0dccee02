//! Codes next to a given one: longer, shorter, in another coset, or its usual rival.

use crate::Code;
use crate::code::{Direction, FamilyEntry, family_of};

/// `relative` with the receiver that `code` has, if it can have that.
fn with_receiver_of(code: &Code, relative: Option<Code>) -> Option<Code> {
    relative?.correcting_up_to(code.corrected_errors()).ok()
}

/// The code's relative by its family's rule. That of an extended code is extended too.
fn relative(code: &Code, find: impl Fn(&FamilyEntry, &Code) -> Option<Code>) -> Option<Code> {
    let found = match code.extends() {
        Some(inner) => find(family_of(inner.family()), inner)?.extended().ok(),
        None => find(family_of(code.family()), code),
    };
    with_receiver_of(code, found)
}

/// The code of the same kind that has this length, if there is one.
pub(crate) fn with_length(code: &Code, length: usize) -> Option<Code> {
    let own_length = length.checked_sub(usize::from(code.extends().is_some()))?;
    relative(code, |family, code| (family.with_length)(code, own_length))
}

/// The code of the same kind that is one step longer or shorter.
pub(crate) fn step_length(code: &Code, direction: Direction) -> Option<Code> {
    relative(code, |family, code| (family.step_length)(code, direction))
}

/// The code with the next or previous g, where the family has one.
pub(crate) fn step_target(code: &Code, direction: Direction) -> Option<Code> {
    relative(code, |family, code| (family.step_target)(code, direction))
}

/// The code that this one is usually compared with: of the same length, or else of the nearest.
pub(crate) fn rival(code: &Code) -> Option<Code> {
    let rival = family_of(code.family()).rival;
    // VT and Hamming codes correct one error at the most.
    (family_of(rival).nearest_to_length)(code.length())?
        .correcting_up_to(code.corrected_errors().min(1))
        .ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(relative: impl Fn(&Code) -> Option<Code>, name: &str) -> String {
        relative(&name.parse().unwrap()).map(|code| code.to_string()).unwrap_or_default()
    }

    #[test]
    fn neighbours_stay_in_their_family() {
        let (longer, shorter) = (
            |code: &Code| step_length(code, Direction::Up),
            |code: &Code| step_length(code, Direction::Down),
        );
        assert_eq!(apply(longer, "hamming:65535"), "hamming:131071");
        assert_eq!(apply(shorter, "hamming:131071"), "hamming:65535");
        assert_eq!(apply(shorter, "vt:20:g=20"), "vt:19:g=19");
        assert_eq!(apply(shorter, "vt:2"), "");
        assert_eq!(apply(longer, "cr:3x9"), "cr:3x10");
        assert_eq!(apply(longer, "crc:crc-32:data=8"), "crc:CRC-32/ISO-HDLC:data=9");
        assert_eq!(apply(|code| step_target(code, Direction::Down), "cr:3x9"), "cr:3x9:g=2.8");
    }

    #[test]
    fn rivals_have_the_nearest_length() {
        for (name, expected) in [
            ("vt:509", "hamming:509"),
            ("vt:2", "hamming:3"),
            ("vt:1000000", "hamming:1048575"),
            ("hamming:20", "vt:20"),
        ] {
            assert_eq!(apply(rival, name), expected);
        }
    }
}
