//! What some flipped bits do to a code's checksum, written out in that code's own terms.

use itertools::Itertools;

use crate::code::Element;
use crate::{Code, Family};

/// A sum shows at most this many terms.
const MOST_TERMS: usize = 8;

/// One bit that changed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flip {
    /// Counted from 0.
    pub position: usize,
    pub was_one: bool,
}

impl Flip {
    pub fn between(before: &[bool], after: &[bool]) -> Vec<Self> {
        let changed = (0..before.len()).filter(|&position| before[position] != after[position]);
        changed.map(|position| Self { position, was_one: before[position] }).collect()
    }
}

pub(crate) struct Arithmetic {
    /// Such as `37 + 91 = 128, which is 0 modulo 128`.
    pub text: String,
    /// Whether the checksum stays as it was.
    pub cancels: bool,
}

/// `terms`, each with the sign that goes before it. A long sum leaves out its middle.
fn written(terms: Vec<(&str, String)>) -> String {
    let count = terms.len();
    let mut text = String::new();
    for (index, (sign, term)) in terms.into_iter().enumerate() {
        match index {
            0 if sign == "−" => text = format!("−{term}"),
            0 => text = term,
            _ if count <= MOST_TERMS || index < MOST_TERMS / 2 || index + 1 == count => {
                text += &format!(" {sign} {term}")
            }
            _ if index == MOST_TERMS / 2 => text += &format!(" {sign} …"),
            _ => {}
        }
    }
    text
}

impl Code {
    /// A 1 that fell counts as plus, and a 0 that rose as minus.
    pub(crate) fn arithmetic(&self, flips: &[Flip]) -> Arithmetic {
        let (group, labels) = (self.group(), self.labels());
        let moved = |sum: Element, flip: &Flip| {
            if flip.was_one {
                group.add(sum, labels[flip.position])
            } else {
                group.sub(sum, labels[flip.position])
            }
        };
        let change = flips.iter().fold(0, moved);
        let sum_of = |sign: Option<&'static str>, term: &dyn Fn(usize) -> String| {
            let own_sign = |flip: &Flip| sign.unwrap_or(if flip.was_one { "+" } else { "−" });
            written(flips.iter().map(|flip| (own_sign(flip), term(flip.position))).collect_vec())
        };
        let modular_sum = || {
            let signed =
                |flip: &Flip| i64::from(labels[flip.position]) * if flip.was_one { 1 } else { -1 };
            let total = flips.iter().map(signed).sum::<i64>().to_string().replace('-', "−");
            format!(
                "{} = {total}, which is {change} modulo {}",
                sum_of(None, &|position| labels[position].to_string()),
                group.order()
            )
        };
        let text = match (self.family(), self.crc()) {
            (_, Some(crc)) => {
                let error =
                    sum_of(Some("+"), &|position| format!("x^{}", self.length() - 1 - position));
                let remainder =
                    if change == 0 { "0".to_owned() } else { crc.polynomial.hex(change.into()) };
                format!(
                    "as a polynomial the error is {error}, which leaves {remainder} when divided by {}",
                    crc.polynomial.terms()
                )
            }
            (Family::Vt, _) => modular_sum(),
            (Family::Hamming, _) => format!(
                "{} = {change}",
                sum_of(Some("xor"), &|position| (position + 1).to_string())
            ),
            (Family::Berger, _) => {
                format!("a data bit counts 1 and a check bit its value, and {}", modular_sum())
            }
            (Family::ConstantinRao, _) => {
                let sum = sum_of(None, &|position| group.element_name(labels[position]));
                format!(
                    "in the group {}, their labels give {sum} = {}",
                    group.name(),
                    group.element_name(change)
                )
            }
            _ => {
                let column = |label: Element| format!("{label:00$b}", self.check_bits());
                format!(
                    "their parity-check columns give {} = {}",
                    sum_of(Some("xor"), &|position| column(labels[position])),
                    column(change)
                )
            }
        };
        Arithmetic { text, cancels: change == 0 }
    }
}
