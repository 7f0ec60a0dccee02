//! The weight with which k bits of weight w arrive.
//!
//! Its chances F are the coefficients of (p + qy)^w (q′ + p′y)^(k−w).
//!
//! With α : β = qq′ : pp′ and α + β = 1, F_v is F_0·t^v·G_v for a constant t, and
//!
//! (v + 1)·G_(v+1) = (α(w − v) + β(k − w − v))·G_v + αβ(k − v + 1)·G_(v−1)
//!
//! This is run from both ends while its middle factor is positive, so nothing cancels.

use super::chances::Chances;
use crate::Real;

/// An α or β below this changes no term that is reached, and could underflow.
const NEGLIGIBLE: f64 = 1e-200;
/// G is brought back to 1 when it passes this or its inverse.
const RESCALED_AT: f64 = 1e30;
/// In a series that starts below 1 and falls like 1/i!², the later terms are under 1e-17.
const SERIES_TERMS: usize = 12;

/// The recurrence from one end.
struct End {
    /// The chances that a 1 and that a 0 arrive as the bit that fills this end's word.
    from_one: Real,
    from_zero: Real,
    alpha: f64,
    beta: f64,
    /// t^0 to t^k.
    powers: Vec<Real>,
}

impl End {
    /// The end at which only zeros arrive, unless no word with both kinds of bit gets there.
    fn new(bits: usize, Chances { fall, keep, rise, stay }: Chances<Real>) -> Option<Self> {
        let (kept, swapped) = (keep * stay, fall * rise);
        if (fall * stay).is_zero() {
            return None;
        }
        let either = kept + swapped;
        let share = |part: Real| {
            if part <= either.times(NEGLIGIBLE) { 0.0 } else { (part / either).to_f64() }
        };
        Some(Self {
            from_one: fall,
            from_zero: stay,
            alpha: share(kept),
            beta: share(swapped),
            powers: (either / (fall * stay)).powers(bits),
        })
    }

    /// Writes F, from this end on, for as long as nothing cancels.
    fn run<'a>(&self, ones: usize, zeros: usize, chances: impl Iterator<Item = &'a mut Real>) {
        let mut scale = self.from_one.pow(ones as u64) * self.from_zero.pow(zeros as u64);
        let (ones, zeros) = (ones as f64, zeros as f64);
        let (mut before, mut current) = (0.0, 1.0);
        let mut v = 0.0;
        for (chance, &power) in chances.zip(&self.powers) {
            *chance = (scale * power).times(current);
            let middle = self.alpha * (ones - v) + self.beta * (zeros - v);
            if middle <= 0.0 {
                return;
            }
            let last = self.alpha * self.beta * (ones + zeros - v + 1.0);
            v += 1.0;
            (before, current) = (current, (middle * current + last * before) / v);
            if !(1.0 / RESCALED_AT..RESCALED_AT).contains(&current) {
                scale = scale.times(current);
                (before, current) = (before / current, 1.0);
            }
        }
    }
}

pub(super) struct ReceivedWeights {
    bits: usize,
    chances: Chances<Real>,
    lightest: Option<End>,
    heaviest: Option<End>,
}

impl ReceivedWeights {
    /// For p above 0.
    pub fn new(bits: usize, chances: Chances<Real>) -> Self {
        let Chances { fall, keep, rise, stay } = chances;
        let inverted = Chances { fall: keep, keep: fall, rise: stay, stay: rise };
        Self {
            bits,
            chances,
            lightest: End::new(bits, chances),
            heaviest: End::new(bits, inverted),
        }
    }

    /// The chance of each weight, without the case in which the bits arrive as they were sent.
    pub fn if_changed(&self, ones: usize) -> Vec<Real> {
        let zeros = self.bits - ones;
        let mut chances = vec![Real::ZERO; self.bits + 1];
        match &self.lightest {
            Some(end) => end.run(ones, zeros, chances.iter_mut()),
            // Every bit flips.
            None => chances[zeros] = Real::ONE,
        }
        if let Some(end) = &self.heaviest {
            end.run(ones, zeros, chances.iter_mut().rev());
        }
        chances[ones] = self.without_unharmed(chances[ones], ones, zeros);
        chances
    }

    /// `same_weight`, less the chance of no error.
    fn without_unharmed(&self, same_weight: Real, ones: usize, zeros: usize) -> Real {
        let Chances { fall, keep, rise, stay } = self.chances;
        let unharmed = keep.pow(ones as u64) * stay.pow(zeros as u64);
        if same_weight >= unharmed.times(2.0) {
            return same_weight - unharmed;
        }
        // That would cancel, so the cases of i ones lost and i gained are added up.
        let mut term = unharmed;
        let mut sum = Real::ZERO;
        for i in 0..ones.min(zeros).min(SERIES_TERMS) {
            let ways = ((ones - i) * (zeros - i)) as f64 / ((i + 1) * (i + 1)) as f64;
            term = (term * fall * rise / (keep * stay)).times(ways);
            sum = sum + term;
        }
        sum
    }
}
