//! Berger's codes: the data bits, and then their number of zeros in binary.

use super::entry::FamilyEntry;
use crate::code::definition::{Code, Definition, Family, Labels, Origin, Structure};
use crate::code::group::{Element, Group};
use crate::code::name::{Dimensions, Fields, NameResult, data_size, number_in, reject_field};
use crate::num::bit_length;

const MAX_DATA_BITS: usize = 1024;

pub(super) const ENTRY: FamilyEntry = FamilyEntry {
    respell: |title| title.as_name(&["boselin"], "berger"),
    with_length,
    step_length: |code, direction| over(direction.step(code.information_bits()), short_check(code)),
    rival: Family::Vt,
    over_data: |data_bits, _| over(data_bits, None),
    variants: |data_bits, check_bits| Vec::from_iter(over(data_bits, Some(check_bits))),
    ..FamilyEntry::new("berger", &["berger:239", "berger:64:check=3"], parse)
};

fn full_check(data_bits: usize) -> usize {
    bit_length(data_bits as u64)
}

/// The check bits of a code that has too few for the whole count.
fn short_check(code: &Code) -> Option<usize> {
    Some(code.check_bits()).filter(|&bits| bits < full_check(code.information_bits()))
}

/// With at most `most_checks` check bits.
fn over(data_bits: usize, most_checks: Option<usize>) -> Option<Code> {
    if !(1..=MAX_DATA_BITS).contains(&data_bits) {
        return None;
    }
    let bits = full_check(data_bits).min(most_checks.unwrap_or(usize::MAX));
    let length = data_bits + bits;
    let option =
        if bits < full_check(data_bits) { format!(":check={bits}") } else { String::new() };
    // Bose and Lin's codes count in this way with 2 or 3 check bits, and in another way with more.
    let is_bose_lin = bits < full_check(data_bits) && matches!(bits, 2 | 3);
    let inventors = if is_bose_lin { "Bose-Lin" } else { "Berger" };
    // The ones of the data and the value of the check add up to the number of data bits.
    let check_labels = (0..bits).rev().map(|bit| 1 << bit);
    let labels = std::iter::repeat_n(1, data_bits).chain(check_labels).collect();
    Some(Code::new(Definition {
        family: Family::Berger,
        name: format!("berger:{data_bits}{option}"),
        title: format!("{inventors}({length},{data_bits})"),
        length,
        group: Group::product(&[1 << bits]),
        labels: Labels::Listed {
            labels,
            checks: (data_bits..length).rev().collect(),
            origin: Origin::Rule,
        },
        target: (data_bits % (1 << bits)) as Element,
        structure: Structure::Berger,
    }))
}

fn parse(fields: &mut Fields) -> NameResult<Code> {
    let dimensions = Dimensions::of(&fields.subject())?;
    dimensions.check_distance(2)?;
    let data = dimensions.data_bits.map_or(dimensions.first.clone(), |bits| bits.to_string());
    let data_bits = data_size(&data, MAX_DATA_BITS)?;
    let most = full_check(data_bits);
    let from_length = match dimensions.data_bits {
        Some(_) => Some(
            number_in(&dimensions.first, "the length", data_bits + 1..=data_bits + most)?
                - data_bits,
        ),
        None => None,
    };
    let given =
        fields.parsed("check", |text| number_in(text, "the number of check bits", 1..=most))?;
    if given.zip(from_length).is_some_and(|(given, implied)| given != implied) {
        reject_field!("check", "the length and check= disagree");
    }
    Ok(over(data_bits, given.or(from_length)).expect("the data bits are in range"))
}

fn with_length(code: &Code, length: usize) -> Option<Code> {
    let sizes = (1..=full_check(MAX_DATA_BITS)).filter_map(|bits| length.checked_sub(bits));
    sizes
        .filter_map(|data_bits| over(data_bits, short_check(code)))
        .find(|code| code.length() == length)
}
