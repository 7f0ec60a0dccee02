//! Walks that have the number of errors as an index.

use super::checksum_pairs::{Positions, Table};
use super::limits::{MOST_CELLS, QUICK_CELLS, cells, check_walk};
use super::words::Words;
use crate::channel::{Bursts, Symmetry};
use crate::code::Group;
use crate::exact::chances::Chances;
use crate::{Channel, Code, Probability, Progress, Real, Result};

/// The share of the pairs of a codeword and a set of this many `errors` for which a wrong word is delivered, on the
/// Z-channel or the symmetric one. `None` if that is too much work.
pub(in crate::exact) fn walked_wrong_share(
    code: &Code,
    channel: Channel,
    errors: usize,
    progress: &Progress,
) -> Result<Option<Real>> {
    if check_walk(code, channel).is_err()
        || cells(code, channel) * 4 * (errors as u128 + 1) > MOST_CELLS
    {
        return Ok(None);
    }
    // Halves keep the counts within the range of a double.
    let spared = Chances { fall: 0.0, keep: 0.5, rise: 0.0, stay: 0.5 };
    let flipped =
        Chances { fall: 0.5, keep: 0.0, rise: 0.5 * channel.rise_ratio().get(), stay: 0.0 };
    let positions = Positions::of(code);
    let mut by_errors = vec![Words::empty(&positions, 0.0); errors + 1];
    by_errors[0] = Words::empty(&positions, 1.0);
    let mut spare = Table::zeros(positions.order);
    for step in &positions.steps {
        progress.check()?;
        for count in (0..=errors).rev() {
            by_errors[count].lengthen(step, spared, &mut spare);
            let Some(fewer) = count.checked_sub(1) else { continue };
            let mut with_this_error = by_errors[fewer].clone();
            with_this_error.lengthen(step, flipped, &mut spare);
            for (sums, terms) in by_errors[count].parts().zip(with_this_error.parts()) {
                sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += *term);
            }
        }
    }
    let share = by_errors[errors].undetected(&positions) / by_errors[errors].damaged(&positions);
    Ok(share.is_finite().then(|| Real::new(share)))
}

/// The chances of 0, 1, 2, … errors, up to as many as the receiver corrects, and lastly of more.
/// The code has `size` words. `None` if that is too much work.
pub(in crate::exact) fn error_counts_under_bursts(
    code: &Code,
    bursts: Bursts,
    size: Real,
    p: Probability,
) -> Option<Vec<Real>> {
    let counts = code.corrected_errors() + 2;
    let chain = bursts.chain(p);
    let in_bad = Chances::rounded(bursts.within(), bursts.density_at(p));
    // `bits` are the values that each bit sent can have.
    let sum_over = |group: &Group, labels: &[u32], target: u32, bits: &[bool]| {
        let zeros = vec![vec![[Real::ZERO; 2]; counts]; group.order() as usize];
        let mut words = zeros.clone();
        words[0][0] = chain.first;
        for &label in labels {
            let mut next = zeros.clone();
            for (sum, by_count) in (0..).zip(&words) {
                for &is_one in bits {
                    let (sum, flips, stays) = if is_one {
                        (group.add(sum, label), in_bad.fall, in_bad.keep)
                    } else {
                        (sum, in_bad.rise, in_bad.stay)
                    };
                    let cells = &mut next[sum as usize];
                    for (count, &[good, bad]) in by_count.iter().enumerate() {
                        let (good, bad) = chain.next(good, bad);
                        cells[count] = [cells[count][0] + good, cells[count][1] + bad * stays];
                        let more = (count + 1).min(counts - 1);
                        cells[more][1] = cells[more][1] + bad * flips;
                    }
                }
            }
            words = next;
        }
        words[target as usize].iter().map(|&[good, bad]| good + bad).collect::<Vec<Real>>()
    };
    let (group, labels) = (code.group(), code.labels());
    let of_zero_word = sum_over(&Group::binary(1), &labels, 0, &[false]);
    if bursts.within().symmetry() == Symmetry::Even {
        return Some(of_zero_word);
    }
    if !code.takes_every_spelling()
        || u128::from(group.order()) * (labels.len() * counts) as u128 > QUICK_CELLS
    {
        return None;
    }
    let of_all = sum_over(group, &labels, code.target(), &[false, true]);
    let left_out = |zero: Real| if code.excludes_zero() { zero } else { Real::ZERO };
    Some(
        of_all
            .into_iter()
            .zip(of_zero_word)
            .map(|(all, zero)| (all - left_out(zero)) / size)
            .collect(),
    )
}
