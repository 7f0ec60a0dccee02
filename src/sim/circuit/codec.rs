//! The three circuits of a code: the sum of its information bits, its encoder and its checker.
//!
//! # Exactly uniform words
//! Check bits worth 1, 2, 4, … spell the `excess` = 2^r − d lowest sums modulo d in two ways. A
//! fair coin between the first and second spelling, dropping the word where there is no second,
//! is uniform but drops up to half the words. So s spare bits, worth `stride` × 1, 2, 4, …, also
//! serve as check bits. A sum then has 2^s first spellings, one for each setting of the spares,
//! and nearly the same number of second ones as every other sum. The encoder is given a uniform
//! pick among the most that a sum can have, and drops the word if this sum has no such encoding.

use super::builder::{Builder, Number, ONE, Wire, ZERO};
use super::checksum::Checksum;
use super::program::{Program, STAGE};
use crate::code::{Code, Element, Factor};
use crate::num::bit_length;
use crate::{Progress, Result};

/// With five spare bits about one word in 33 is dropped at the most.
const MAX_SPARE_BITS: usize = 5;

/// The check bits of one factor of the group.
#[derive(Clone, Copy)]
struct Checks {
    factor: Factor,
    excess: u32,
    stride: u32,
    spare_bits: usize,
}

impl Checks {
    /// With the number of spare bits that sends the most words of this length in a given time.
    fn new(factor: Factor, length: usize) -> Self {
        let excess = (1 << factor.bits()) - factor.modulus;
        // Multiples of a power of two are check positions already.
        let stride = excess.max(3) + u32::from(excess.max(3).is_power_of_two());
        let plain = Self { factor, excess, stride, spare_bits: 0 };
        // A spare bit takes about as long as seven positions.
        let cost = |checks: &Self| {
            f64::from(checks.picks()) / f64::from(1 << checks.spare_bits)
                * (length + 20 + 10 * checks.spare_bits) as f64
        };
        let options = (1..=MAX_SPARE_BITS)
            .map(|spare_bits| Self { spare_bits, ..plain })
            .take_while(Self::is_sound);
        options.fold(plain, |best, checks| if cost(&checks) < cost(&best) { checks } else { best })
    }

    /// Whether the last spare bit has a position of its own, and every pick fits s + 1 bits.
    fn is_sound(&self) -> bool {
        let labels: Vec<Element> = self.labels().collect();
        let fresh =
            labels.split_last().is_some_and(|(last, others)| *last != 0 && !others.contains(last));
        self.excess > 0 && fresh && self.picks() <= 2 << self.spare_bits
    }

    fn spare_worth(&self, bit: usize) -> u32 {
        (self.stride << bit) % self.factor.modulus
    }

    fn labels(&self) -> impl Iterator<Item = Element> {
        let plain = (0..self.factor.bits()).map(|bit| 1 << bit);
        plain
            .chain((0..self.spare_bits).map(|bit| self.spare_worth(bit)))
            .map(|worth| worth * self.factor.unit)
    }

    /// Second spellings of a sum are the numbers sum + k·d = stride·spares + rest with rest < excess.
    /// This many values of k can give one.
    fn second_spellings(&self) -> u32 {
        (self.stride * ((1 << self.spare_bits) - 1) + self.excess).div_ceil(self.factor.modulus)
    }

    /// The most encodings that a sum can have. A pick below 2^s is a setting of the spares, and
    /// 2^s + k stands for the k-th second spelling.
    fn picks(&self) -> u32 {
        (1 << self.spare_bits) + self.second_spellings()
    }

    /// The spare bits of the k-th second spelling of `missing`, and whether there is none.
    fn second_spelling(
        &self,
        builder: &mut Builder,
        missing: &[Wire],
        k: &[Wire],
    ) -> (Vec<Wire>, Wire) {
        let modulus = self.factor.modulus;
        let width = bit_length(u64::from(modulus * self.second_spellings()) - 1);
        let mut rest = missing.to_vec();
        for (bit, &wire) in
            k.iter().enumerate().take(bit_length(u64::from(self.second_spellings()) - 1))
        {
            rest = builder.add_if(&rest, i64::from(modulus) << bit, wire, width);
        }
        let mut spares = vec![ZERO; self.spare_bits];
        for (bit, spare) in spares.iter_mut().enumerate().rev() {
            *spare = builder.at_least(&rest, u64::from(self.stride) << bit);
            rest = builder.add_if(&rest, -(i64::from(self.stride) << bit), *spare, width);
        }
        (spares, builder.at_least(&rest, self.excess.into()))
    }

    /// The check bits that bring `sum` to `target`, in the order of `labels`, and whether the word
    /// is dropped. Takes the pick as further inputs.
    fn encode(&self, builder: &mut Builder, sum: &[Wire], target: u32) -> (Vec<Wire>, Wire) {
        let (modulus, width) = (self.factor.modulus, self.factor.bits());
        let complement: Number = sum.iter().map(|&wire| builder.not(wire)).chain([ONE]).collect();
        let difference =
            builder.add_if(&complement, i64::from(target + modulus) + 1, ONE, width + 1);
        let mut missing = builder.reduce(difference, u64::from(target + modulus), modulus);
        if self.excess == 0 {
            return (missing, ZERO);
        }
        let (mut spares, second) = (builder.inputs(self.spare_bits), builder.inputs(1)[0]);
        let (second_spares, no_second) = self.second_spelling(builder, &missing, &spares);
        for (bit, (spare, second_spare)) in spares.iter_mut().zip(second_spares).enumerate() {
            *spare = builder.choose(second, second_spare, *spare);
            let fits = builder.at_least(&missing, self.spare_worth(bit).into());
            let wraps = builder.choose(fits, ZERO, *spare);
            missing = builder.add_if(&missing, -i64::from(self.spare_worth(bit)), *spare, width);
            missing = builder.add_if(&missing, modulus.into(), wraps, width);
        }
        let plain = builder.add_if(&missing, modulus.into(), second, width);
        ([plain, spares].concat(), builder.and(second, no_second))
    }
}

#[derive(Debug)]
pub(in crate::sim) struct Codec {
    /// From the information bits, a stage at a time, to their checksum.
    pub sum: Program,
    /// From that checksum and the picks to the check bits, and lastly whether the word is dropped.
    pub encoder: Program,
    /// The encoder takes one uniform number below each of these.
    pub picks: Vec<u32>,
    /// From the checksum of the received information bits and the received check bits, to whether
    /// the check fails.
    pub checker: Program,
    /// The position in the code of each information bit, and then of each check bit.
    pub positions: Vec<usize>,
    pub check_bits: usize,
    pub without_zero: bool,
}

impl Codec {
    pub fn new(code: &Code, progress: &Progress) -> Result<Self> {
        let checks: Vec<Checks> = code
            .group()
            .factors()
            .iter()
            .map(|&factor| Checks::new(factor, code.length()))
            .collect();
        let check_labels: Vec<Element> = checks.iter().flat_map(Checks::labels).collect();
        let mut positions = code.positions_besides(&check_labels);
        let sum = sum_program(code, &positions, progress)?;
        positions.extend(check_labels.iter().map(|&label| code.check_position(label)));
        Ok(Self {
            sum,
            encoder: encoder_program(code, &checks),
            picks: checks.iter().filter(|checks| checks.excess > 0).map(Checks::picks).collect(),
            checker: checker_program(code, &check_labels),
            positions,
            check_bits: check_labels.len(),
            without_zero: code.excludes_zero(),
        })
    }
}

fn sum_program(code: &Code, positions: &[usize], progress: &Progress) -> Result<Program> {
    let labels = code.labels();
    let (mut builder, mut checksum) =
        (Builder::new(), Checksum::new(code.group(), positions.len()));
    for (index, stage) in positions.chunks(STAGE).enumerate() {
        progress.check()?;
        if index > 0 {
            builder.next_stage();
        }
        for (wire, &position) in builder.inputs(stage.len()).into_iter().zip(stage) {
            checksum.add(&mut builder, wire, labels[position]);
        }
    }
    let sum = checksum.finish(&mut builder).concat();
    Ok(builder.compile(&sum))
}

fn encoder_program(code: &Code, checks: &[Checks]) -> Program {
    let mut builder = Builder::new();
    let sums: Vec<Number> =
        checks.iter().map(|checks| builder.inputs(checks.factor.bits())).collect();
    let (mut outputs, mut dropped) = (Vec::new(), ZERO);
    for (checks, sum) in checks.iter().zip(&sums) {
        let (bits, drops) = checks.encode(&mut builder, sum, checks.factor.digit(code.target()));
        outputs.extend(bits);
        dropped = builder.or(dropped, drops);
    }
    outputs.push(dropped);
    builder.compile(&outputs)
}

fn checker_program(code: &Code, check_labels: &[Element]) -> Program {
    let (mut builder, mut checksum) = (Builder::new(), Checksum::new(code.group(), 0));
    // The bits of a reduced checksum are worth what the plain check bits are.
    let labels = [&code.check_labels(), check_labels].concat();
    for (wire, label) in builder.inputs(labels.len()).into_iter().zip(labels) {
        checksum.add(&mut builder, wire, label);
    }
    let mut fails = ZERO;
    for (sum, factor) in checksum.finish(&mut builder).iter().zip(code.group().factors()) {
        let differs = builder.differs(sum, factor.digit(code.target()));
        fails = builder.or(fails, differs);
    }
    builder.compile(&[fails])
}
