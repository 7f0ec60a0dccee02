//! The paper's explicit sums for A_{i,2}, A_{i,3} and A_{i,4} of V_0 (its Section IV).

use super::Spectrum;
use super::enumerate::{check_enumerable, words_by_sum};
use crate::code::{Code, Element};
use crate::error::unsupported;
use crate::{Progress, Result};

/// The products x_r x_s … in the sum for errors of weight `j`: each as a mask, with its factor.
/// A factor 2 stands for the reversed error, which the paper's limits leave out.
fn products(n: i32, j: usize) -> Vec<(u64, u64)> {
    let mut products = Vec::new();
    let mut add = |factor: u64, positions: &[i32]| {
        products.push((positions.iter().map(|m| 1u64 << (m - 1)).sum(), factor))
    };
    match j {
        2 => {
            for r in 1..=n / 2 {
                add(1, &[r, n + 1 - r]);
            }
        }
        3 => {
            for r in 1..=(n - 2) / 3 {
                for s in r + 1..=(n - r) / 2 {
                    add(2, &[r, s, n + 1 - r - s]);
                }
            }
        }
        _ => {
            for r in 1..=(n - 5) / 4 {
                for s in r + 1..=(n - 2 - r) / 3 {
                    for t in s + 1..=(n - r - s) / 2 {
                        add(2, &[r, s, t, n + 1 - r - s - t]);
                    }
                }
            }
            for r in 1..=(2 * n - 4) / 4 {
                for s in r + 1..=(2 * n - 1 - r) / 3 {
                    for t in (s + 1).max(n + 2 - r - s)..=(2 * n + 1 - r - s) / 2 {
                        add(1, &[r, s, t, 2 * n + 2 - r - s - t]);
                    }
                }
            }
        }
    }
    products
}

/// The A_{i,j} with j = 2, 3 or 4, and 0 for the others.
pub(crate) fn explicit_counts(code: &Code, progress: &Progress) -> Result<Spectrum> {
    if !code.is_v0() {
        unsupported!("the explicit sums are for V_0, such as vt:20, and not for {code}");
    }
    check_enumerable(code)?;
    let (length, labels) = (code.length(), code.labels());
    let products: [Vec<(u64, u64)>; 3] = [2, 3, 4].map(|j| products(length as i32, j));
    let (lefts, rights) = (
        words_by_sum(code.group(), &labels[..length / 2]),
        words_by_sum(code.group(), &labels[length / 2..]),
    );
    let words_with_left_sum = |sum: usize| {
        let mut counts = vec![[0u64; 3]; length + 1];
        let rights = &rights[code.group().sub(0, sum as Element) as usize];
        for word in lefts[sum]
            .iter()
            .flat_map(|left| rights.iter().map(move |right| left | right << (length / 2)))
        {
            for (count, products) in counts[word.count_ones() as usize].iter_mut().zip(&products) {
                *count += products
                    .iter()
                    .map(|&(mask, factor)| factor * u64::from(word & mask == mask))
                    .sum::<u64>();
            }
        }
        Ok(counts)
    };
    let parts: Vec<Vec<[u64; 3]>> = progress.map(lefts.len(), words_with_left_sum)?;
    let counted = |i: usize, j: usize| -> u64 {
        let of_weight = |part: &Vec<[u64; 3]>| Some(*part[i].get(j.checked_sub(2)?)?);
        parts.iter().filter_map(of_weight).sum()
    };
    Ok(Spectrum::new(code, |i, j| counted(i, j).into()))
}
