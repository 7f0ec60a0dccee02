//! What some flipped bits do to a code's checksum, written out in that code's own terms.

use itertools::Itertools;

use crate::code::{Algorithm, BYTE, Element};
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

/// Such as `−8 + 16 = 8`.
fn total_text(terms: &[i64]) -> String {
    let total = number_text(terms.iter().sum());
    let signed = |&term: &i64| (if term < 0 { "−" } else { "+" }, term.abs().to_string());
    match terms.len() {
        0 | 1 => total,
        _ => format!("{} = {total}", written(terms.iter().map(signed).collect())),
    }
}

fn number_text(number: i64) -> String {
    number.to_string().replace('-', "−")
}

/// How one sum and its check change, from what each flip adds to them.
fn change_text([sum, check]: [&str; 2], of_sum: &[i64], of_check: &[i64], modulus: i64) -> String {
    let (total, check_total): (i64, i64) = (of_sum.iter().sum(), of_check.iter().sum());
    // The remainder is written so that it can be held against the check.
    let matching =
        [check_total, -check_total].into_iter().find(|change| (total - change) % modulus == 0);
    let remainder = matching.unwrap_or(total.rem_euclid(modulus));
    let mut text = format!("{sum} changes by {}", total_text(of_sum));
    if remainder != total {
        text += &format!(", which is {} modulo {modulus}", number_text(remainder));
    }
    if !of_check.is_empty() {
        text += &format!(", and {check} changes by {}", total_text(of_check));
    }
    text
}

/// What the flips do to each of a checksum's sums, and to its check.
fn sums_text(code: &Code, algorithm: Algorithm, flips: &[Flip]) -> String {
    let (data_bits, factors) = (code.information_bits(), code.group().factors());
    let (in_data, in_check): (Vec<Flip>, Vec<Flip>) =
        flips.iter().partition(|flip| flip.position < data_bits);
    let signed =
        |flip: &Flip, worth: u64| if flip.was_one { -(worth as i64) } else { worth as i64 };
    let names: &[[&str; 2]] = match factors.len() {
        1 => &[["the sum", "the check"]],
        _ => &[["the first sum", "its check"], ["the second sum", "its check"]],
    };
    let clause = |index: usize| {
        let factor = &factors[index];
        let data_worth =
            |flip: &Flip| signed(flip, algorithm.worths(flip.position, data_bits / BYTE)[index]);
        let check_worth = |flip: &Flip| {
            let bit = code.length() - 1 - flip.position;
            (bit / factor.bits() == index).then(|| signed(flip, 1 << (bit % factor.bits())))
        };
        let of_sum = in_data.iter().map(data_worth).collect_vec();
        let of_check = in_check.iter().filter_map(check_worth).collect_vec();
        change_text(names[index], &of_sum, &of_check, factor.modulus.into())
    };
    (0..factors.len()).map(clause).join("; ")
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
        // A sum of one term would only repeat itself.
        let is_single = flips.len() == 1;
        let text = match (self.family(), self.crc(), self.algorithm()) {
            (_, _, Some(algorithm)) => sums_text(self, algorithm, flips),
            (_, Some(crc), _) => {
                let error =
                    sum_of(Some("+"), &|position| format!("x^{}", self.length() - 1 - position));
                let remainder =
                    if change == 0 { "0".to_owned() } else { crc.polynomial.hex(change.into()) };
                format!(
                    "as a polynomial the error is {error}, which leaves {remainder} when divided by {}",
                    crc.polynomial.terms()
                )
            }
            (Family::Vt | Family::Berger, ..) if is_single => {
                format!("the sum is off by {}, modulo {}", labels[flips[0].position], group.order())
            }
            (Family::Hamming, ..) if is_single => format!("the xor sum is {change}"),
            (Family::ConstantinRao, ..) if is_single => {
                format!(
                    "the sum is off by its label, {}",
                    group.element_name(labels[flips[0].position])
                )
            }
            _ if is_single => {
                format!("its parity-check column is {change:00$b}", self.check_bits())
            }
            (Family::Vt, ..) => modular_sum(),
            (Family::Hamming, ..) => format!(
                "{} = {change}",
                sum_of(Some("xor"), &|position| (position + 1).to_string())
            ),
            (Family::Berger, ..) => {
                format!("a data bit counts 1 and a check bit its value, and {}", modular_sum())
            }
            (Family::ConstantinRao, ..) => {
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
