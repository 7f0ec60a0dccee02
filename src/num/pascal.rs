//! Binomial coefficients.

use std::ops::Add;

use num_bigint::BigUint;

/// C(n, k), which is 0 for k above n.
pub(crate) fn binomial(n: usize, k: usize) -> BigUint {
    num_integer::binomial(BigUint::from(n), BigUint::from(k))
}

/// The binomial coefficients C(n, k) as `[n][k]`, up to n = `last_row`.
pub(crate) fn pascal_triangle<T: Clone + Add<Output = T>>(one: T, last_row: usize) -> Vec<Vec<T>> {
    let mut rows: Vec<Vec<T>> = vec![vec![one.clone()]];
    for n in 0..last_row {
        let mut row = vec![one.clone()];
        row.extend(rows[n].windows(2).map(|pair| pair[0].clone() + pair[1].clone()));
        row.push(one.clone());
        rows.push(row);
    }
    rows
}
