//! What the families of plain linear codes share.

use itertools::Itertools;

use super::entry::Fact;
use crate::Result;
use crate::code::crc::MAX_WIDTH;
use crate::code::definition::{Code, Definition, Family, Labels, Origin, Structure};
use crate::code::group::{Element, Group};
use crate::error::reject;
use crate::num::bit_length;

pub(super) fn check_room(check_bits: usize) -> Result<()> {
    if check_bits > MAX_WIDTH {
        reject!("this code has {check_bits} check bits, and the most is {MAX_WIDTH}");
    }
    Ok(())
}

/// The code with these columns in its parity-check matrix. Each unit vector must be among them, and
/// the last position that has it holds that check bit.
pub(super) fn linear_code(
    family: Family,
    name: String,
    title: String,
    columns: Vec<Element>,
) -> Code {
    let bits = bit_length(columns.iter().fold(0, |all, column| all | column).into());
    let check_of = |bit: usize| {
        columns
            .iter()
            .rposition(|&column| column == 1 << bit)
            .expect("each unit vector is a column")
    };
    let checks = (0..bits).map(check_of).collect();
    Code::new(Definition {
        family,
        name,
        title,
        length: columns.len(),
        group: Group::binary(bits),
        labels: Labels::Listed { labels: columns, checks, origin: Origin::Rule },
        target: 0,
        structure: Structure::Linear,
    })
}

/// The columns, with one more for an overall parity bit after `bits` other checks. Adding those
/// checks to the overall parity keeps every unit vector a column.
pub(super) fn with_parity_bit(
    columns: impl IntoIterator<Item = Element>,
    bits: usize,
) -> Vec<Element> {
    let extended = |column: Element| column | (1 - column.count_ones() % 2) << bits;
    columns.into_iter().chain([0]).map(extended).collect()
}

pub(super) fn check_columns(code: &Code) -> Vec<Fact> {
    let columns = code.check_positions().into_iter().map(|position| position + 1);
    vec![Fact::new("check columns", columns.sorted_unstable().join(" "))]
}
