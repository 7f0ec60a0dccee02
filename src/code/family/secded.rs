//! SECDED: a Hamming code and an overall parity bit.

use super::entry::{FamilyEntry, length_for};
use super::linear::with_parity_bit;
use crate::code::definition::{Code, Definition, Family, Labels, Origin, Structure};
use crate::code::group::{Element, Group};
use crate::code::name::{Dimensions, Fields, NameResult, SUBJECT, data_size, reject_field};
use crate::num::bit_length;

const MAX_DATA_BITS: usize = 32_752;

pub(super) const ENTRY: FamilyEntry = FamilyEntry {
    respell: |title| title.as_name(&["extendedhamming"], "secded"),
    with_length: |_, length| of_length(length),
    step_length: |code, direction| over(direction.step(code.information_bits())),
    over_data: |data_bits, _| over(data_bits),
    ..FamilyEntry::new("secded", &["secded:64", "SECDED(72,64)"], parse)
};

pub(super) fn over(data_bits: usize) -> Option<Code> {
    if !(1..=MAX_DATA_BITS).contains(&data_bits) {
        return None;
    }
    let inner_length = length_for(data_bits);
    let inner_bits = inner_length - data_bits;
    let labels = with_parity_bit(1..=inner_length as Element, inner_bits);
    let checks = (0..inner_bits).map(|bit| (1 << bit) - 1).chain([inner_length]).collect();
    let length = inner_length + 1;
    Some(Code::new(Definition {
        family: Family::Secded,
        name: format!("secded:{data_bits}"),
        title: format!("SECDED({length},{data_bits})"),
        length,
        group: Group::binary(inner_bits + 1),
        labels: Labels::Listed { labels, checks, origin: Origin::Rule },
        target: 0,
        structure: Structure::Linear,
    }))
}

pub(super) fn of_length(length: usize) -> Option<Code> {
    let inner_length = length.checked_sub(1)?;
    over(inner_length - bit_length(inner_length as u64)).filter(|code| code.length() == length)
}

fn parse(fields: &mut Fields) -> NameResult<Code> {
    let dimensions = Dimensions::of(&fields.subject())?;
    let data = dimensions.data_bits.map_or(dimensions.first.clone(), |bits| bits.to_string());
    let code = over(data_size(&data, MAX_DATA_BITS)?).expect("the data bits are in range");
    let length = code.length();
    if dimensions.data_bits.is_some() && dimensions.first != length.to_string() {
        reject_field!(SUBJECT, "the SECDED code over {data} data bits has length {length}");
    }
    dimensions.check_distance(4)?;
    Ok(code)
}
