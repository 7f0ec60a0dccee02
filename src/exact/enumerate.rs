//! The paper's exhaustive count of every sent and received word. It uses no characters.

use num_bigint::BigUint;

use super::linear::{MAX_FEW_WORDS_BITS, coset_words, has_few_words};
use super::{Curve, Spectrum};
use crate::channel::{Memoryless, Symmetry};
use crate::code::{Element, Group, Structure};
use crate::error::unsupported;
use crate::{Code, Progress, Result};

const MAX_ENUMERATED_LENGTH: usize = 28;
/// Counting by halves keeps a table for every two checksums.
const MAX_HALVED_ORDER: u64 = 256;

/// Which pairs of a sent and a received word are counted.
#[derive(Clone, Copy)]
enum Pairs {
    /// Those in which ones are only lost, by the ones sent and the ones lost.
    Covered,
    /// All, by their distance. They stand in row 0.
    All,
}

/// Counts by row and then by the bits changed.
struct Counts(Vec<Vec<u64>>);

struct Cell {
    row: usize,
    changed: usize,
    count: u64,
}

impl Counts {
    fn zeros(length: usize) -> Self {
        Self(vec![vec![0; length + 1]; length + 1])
    }

    fn of(pairs: Pairs, sent: &[u64], received: &[u64], length: usize) -> Self {
        let mut counts = Self::zeros(length);
        for &x in sent {
            let (row, forbidden) = match pairs {
                Pairs::Covered => (x.count_ones() as usize, !x),
                Pairs::All => (0, 0),
            };
            for y in received.iter().filter(|&y| y & forbidden == 0) {
                counts.0[row][(x ^ y).count_ones() as usize] += 1;
            }
        }
        counts
    }

    fn non_zero(&self) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Vec::new();
        for (row, counts) in self.0.iter().enumerate() {
            let all =
                counts.iter().enumerate().map(|(changed, &count)| Cell { row, changed, count });
            cells.extend(all.filter(|cell| cell.count > 0));
        }
        cells
    }
}

fn lists_whole_words(code: &Code) -> bool {
    code.structure() == Structure::Linear && has_few_words(code)
}

pub(crate) fn check_enumerable(code: &Code) -> Result<()> {
    let length = code.length();
    if lists_whole_words(code) {
        return Ok(());
    }
    if length > MAX_ENUMERATED_LENGTH {
        unsupported!(
            "enumeration stops at length {MAX_ENUMERATED_LENGTH}, and {code} has length {length}"
        );
    }
    if code.group().order() > MAX_HALVED_ORDER {
        unsupported!(
            "enumeration of a check wider than 8 bits stops at {MAX_FEW_WORDS_BITS} data bits"
        );
    }
    Ok(())
}

pub(crate) fn enumerated_spectrum(code: &Code, progress: &Progress) -> Result<Spectrum> {
    let counts = count(code, Pairs::Covered, progress)?;
    Ok(Spectrum::new(code, |i, j| counts.0[i][j].into()))
}

pub(crate) fn enumerated_curve(
    code: &Code,
    channel: Memoryless,
    progress: &Progress,
) -> Result<Curve> {
    Ok(match channel.symmetry() {
        Symmetry::OneSided => enumerated_spectrum(code, progress)?.curve(|_, _| true),
        Symmetry::Even => Curve::from_distances(&enumerated_distances(code, progress)?),
        Symmetry::Uneven => unsupported!("it counts for the Z-channel and the symmetric one only"),
    })
}

pub(super) fn enumerated_distances(code: &Code, progress: &Progress) -> Result<Vec<BigUint>> {
    let counts = count(code, Pairs::All, progress)?;
    let mut pairs: Vec<BigUint> = counts.0[0].iter().map(|&pairs| pairs.into()).collect();
    if code.excludes_zero() {
        let spectrum = enumerated_spectrum(code, progress)?;
        pairs[0] -= 1u8;
        for (distance, pairs) in pairs.iter_mut().enumerate() {
            *pairs -= spectrum.count(distance, 0) * 2u8;
        }
    }
    Ok(pairs)
}

/// The words over these labels, by checksum.
pub(super) fn words_by_sum(group: &Group, labels: &[Element]) -> Vec<Vec<u64>> {
    let mut sums: Vec<Element> = vec![0];
    for &label in labels {
        let with_label: Vec<Element> = sums.iter().map(|&sum| group.add(sum, label)).collect();
        sums.extend(with_label);
    }
    let mut words = vec![Vec::new(); group.order() as usize];
    for (sum, word) in sums.into_iter().zip(0..) {
        words[sum as usize].push(word);
    }
    words
}

fn count(code: &Code, pairs: Pairs, progress: &Progress) -> Result<Counts> {
    check_enumerable(code)?;
    let parts = if lists_whole_words(code) {
        count_whole_words(code, pairs, progress)?
    } else {
        count_by_halves(code, pairs, progress)?
    };
    let mut total = Counts::zeros(code.length());
    for cell in parts.iter().flat_map(Counts::non_zero) {
        total.0[cell.row][cell.changed] += cell.count;
    }
    Ok(total)
}

fn count_whole_words(code: &Code, pairs: Pairs, progress: &Progress) -> Result<Vec<Counts>> {
    let words: Vec<u64> = coset_words(code, code.target()).collect();
    let batches: Vec<&[u64]> = words.chunks(256).collect();
    progress
        .map(batches.len(), |batch| Ok(Counts::of(pairs, batches[batch], &words, code.length())))
}

/// A pair of codewords is a pair of left halves beside a pair of right halves whose checksums
/// complete theirs, so the halves are counted apart and joined.
fn count_by_halves(code: &Code, pairs: Pairs, progress: &Progress) -> Result<Vec<Counts>> {
    let group = code.group();
    let labels = code.labels();
    let (left, right) = labels.split_at(code.length() / 2);
    let lefts = words_by_sum(group, left);
    let rights = words_by_sum(group, right);
    let completing = |sum: usize| &rights[group.sub(code.target(), sum as Element) as usize];
    progress.map(lefts.len(), |sent| {
        let mut counts = Counts::zeros(code.length());
        for received in 0..lefts.len() {
            let on_left = Counts::of(pairs, &lefts[sent], &lefts[received], left.len());
            let on_right = Counts::of(pairs, completing(sent), completing(received), right.len());
            let right_cells = on_right.non_zero();
            for a in on_left.non_zero() {
                for b in &right_cells {
                    counts.0[a.row + b.row][a.changed + b.changed] += a.count * b.count;
                }
            }
        }
        Ok(counts)
    })
}
