//! Polynomials as documents print them: `x^8+x^2+x+1`, `x16 + x12 + x5 + 1`, `(D+1)(D⁴+D+1)`.

use super::polynomial::{MAX_WIDTH, Polynomial};
use crate::Result;
use crate::code::name::number_in;
use crate::error::{quoted, reject};
use crate::num::{bit_length, plain_mathematics};

pub(super) fn parse_terms(text: &str) -> Result<Polynomial> {
    let plain = plain_mathematics(text).replace('⊕', "+");
    // A name for the polynomial, as in `G(x) =`, says nothing more.
    let formula = plain.rsplit('=').next().unwrap_or_default().trim().trim_end_matches('.');
    let letters: Vec<char> = formula.chars().filter(|c| c.is_alphabetic()).collect();
    if letters.iter().any(|letter| *letter != letters[0]) {
        reject!("a polynomial has one variable, but {} has several letters", quoted(text));
    }
    let formula = without_bracketed_powers(&formula.replace(char::is_alphabetic, "x"));
    let coefficients = if formula.contains('(') { product(&formula)? } else { sum(&formula)? };
    match Polynomial::new(coefficients) {
        Some(polynomial) => Ok(polynomial),
        None => reject!(
            "a CRC polynomial needs a power of x and a +1 term; Koopman's notation leaves the +1 out, so add it"
        ),
    }
}

/// `x^(16)` as `x^16`.
fn without_bracketed_powers(formula: &str) -> String {
    let mut pieces = formula.split("^(");
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| format!("{text}^{}", piece.replacen(')', "", 1)))
}

fn product(formula: &str) -> Result<u64> {
    let mut factors = formula.split('(');
    if factors.next().is_some_and(|before| !before.trim().is_empty()) {
        reject!("in a product, each factor needs its own brackets, as in (x+1)(x^4+x+1)");
    }
    let mut product: u64 = 1;
    for factor in factors {
        let Some((inside, after)) = factor.split_once(')') else {
            reject!("a bracket is not closed")
        };
        let power = match after.trim_matches([' ', '*']) {
            "" => 1,
            after => number_in(
                after.strip_prefix('^').unwrap_or("?"),
                "the power of a factor",
                1..=MAX_WIDTH,
            )?,
        };
        for _ in 0..power {
            product = times(product, sum(inside)?)?;
        }
    }
    Ok(product)
}

fn times(a: u64, b: u64) -> Result<u64> {
    if bit_length(a) + bit_length(b) > MAX_WIDTH + 2 {
        reject!("the product's degree is above {MAX_WIDTH}");
    }
    let set_bits = (0..bit_length(b)).filter(|bit| b >> bit & 1 == 1);
    Ok(set_bits.fold(0, |product, bit| product ^ a << bit))
}

fn sum(formula: &str) -> Result<u64> {
    let mut coefficients: u64 = 0;
    for term in formula.split('+').map(str::trim) {
        let power = match (term, term.strip_prefix('x')) {
            ("1", _) => 0,
            ("x", _) => 1,
            (_, Some(power)) => {
                number_in(power.trim().trim_start_matches('^'), "each power of x", 0..=MAX_WIDTH)?
            }
            _ => reject!("the term {} is none of 1, x and x^k", quoted(term)),
        };
        if coefficients >> power & 1 == 1 {
            reject!("the term {} appears twice", quoted(term));
        }
        coefficients |= 1 << power;
    }
    Ok(coefficients)
}
