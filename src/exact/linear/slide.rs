//! The weights of a CRC's dual, by sliding a window along its sequences.
//!
//! A step changes the weight by at most one, so the words of a stride form one of a few clusters of
//! neighbouring weights. One count of the cluster, at its lightest weight, stands for them all.

use itertools::Itertools;
use multiversion::multiversion;
use num_integer::Integer;

use super::checks::{ParityChecks, is_odd};
use super::register::{ENTERS, LEAP_STEPS, LEAVES, NEGATIVE, Register, STEP_BITS, STRIDE_STEPS};
use super::segments::{Segment, Segments};
use super::weight_count::DualWeightCount;
use crate::code::Polynomial;
use crate::{Progress, Result};

/// A page takes the leaps that start at this many weights, and has a margin for them on each side.
const PAGE_WEIGHTS: usize = 512;
const STRIDES: usize = 1 << (STEP_BITS * STRIDE_STEPS);

/// For each weight, a count of each cluster. None reaches 2^32, and a 16-bit index needs no check.
type Page = [u32; 1 << u16::BITS];
/// Its words, each as its weight above the lightest and its sign, in order.
type Cluster = Vec<(usize, i64)>;

/// What some steps do on a page, from the first count of the weight at which they start.
#[derive(Clone, Copy)]
struct Move {
    counted: i16,
    reached: i16,
}

struct Slide {
    register: Register,
    clusters: Vec<Cluster>,
    /// By what they show.
    steps: [Move; 1 << STEP_BITS],
    strides: [Move; STRIDES],
}

/// The words that some steps pass. Weights count from that of the first word.
struct Trace {
    cluster: Cluster,
    lightest: i16,
    reached: i16,
}

/// For the steps that show this.
fn trace(shown: usize, steps: usize) -> Trace {
    let mut weight: i16 = 0;
    let mut words: Vec<(i16, i64)> = Vec::new();
    for step in 0..steps {
        let has = |bit: u16| (shown >> (step * STEP_BITS)) as u16 & bit != 0;
        words.push((weight, if has(NEGATIVE) { -1 } else { 1 }));
        weight += i16::from(has(ENTERS)) - i16::from(has(LEAVES));
    }
    words.sort_unstable();
    let (lightest, _) = words[0];
    let cluster = words.into_iter().map(|(own, sign)| ((own - lightest) as usize, sign)).collect();
    Trace { cluster, lightest, reached: weight }
}

impl Slide {
    fn new(polynomial: Polynomial, checks: &ParityChecks) -> Self {
        let clusters_of = |steps: usize| {
            (0..1 << (steps * STEP_BITS)).map(move |shown| trace(shown, steps).cluster)
        };
        let clusters: Vec<Cluster> =
            clusters_of(1).chain(clusters_of(STRIDE_STEPS)).sorted_unstable().dedup().collect();
        assert!((PAGE_WEIGHTS + 2 * LEAP_STEPS) * clusters.len() <= 1 << u16::BITS);
        let move_of = |shown: usize, steps: usize| {
            let Trace { cluster, lightest, reached } = trace(shown, steps);
            let number = clusters.partition_point(|other| *other < cluster) as i16;
            let row = clusters.len() as i16;
            Move { counted: lightest * row + number, reached: reached * row }
        };
        Self {
            register: Register::new(polynomial, checks),
            steps: std::array::from_fn(|shown| move_of(shown, 1)),
            strides: std::array::from_fn(|shown| move_of(shown, STRIDE_STEPS)),
            clusters,
        }
    }

    /// Counts the moves from a word of this weight, and returns the weight that they reach.
    #[inline(always)]
    fn count(&self, pages: &mut Pages, weight: usize, moves: impl Iterator<Item = Move>) -> usize {
        let number = weight / PAGE_WEIGHTS;
        let row = self.clusters.len() as u16;
        let page = pages.get(number);
        let mut place = (weight % PAGE_WEIGHTS + LEAP_STEPS) as u16 * row;
        for Move { counted, reached } in moves {
            page[usize::from(place.wrapping_add_signed(counted))] += 1;
            place = place.wrapping_add_signed(reached);
        }
        number * PAGE_WEIGHTS + usize::from(place / row) - LEAP_STEPS
    }

    #[inline(always)]
    fn follow(&self, segment: Segment, pages: &mut Pages) {
        let mut word = segment.first;
        let mut weight = self.register.weight(word);
        for _ in 0..segment.steps / LEAP_STEPS as u64 {
            let leap = self.register.leap(word);
            let moves =
                leap.strides.iter().map(|&shown| self.strides[usize::from(shown) % STRIDES]);
            weight = self.count(pages, weight, moves);
            word = leap.reached;
        }
        let last_moves = (0..segment.steps % LEAP_STEPS as u64).map(|_| {
            let (shown, reached) = self.register.step(word);
            word = reached;
            self.steps[usize::from(shown)]
        });
        self.count(pages, weight, last_moves);
    }

    /// The words that a page has counted.
    fn dual_weights(&self, number: usize, page: &Page) -> Vec<DualWeightCount> {
        let mut dual_weights = Vec::new();
        for (place, &count) in page.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let (row, cluster) = place.div_rem(&self.clusters.len());
            let lightest = number * PAGE_WEIGHTS + row - LEAP_STEPS;
            let words = i64::from(count);
            for &(above, sign) in &self.clusters[cluster] {
                dual_weights.push(DualWeightCount {
                    weight: lightest + above,
                    words,
                    signed: sign * words,
                });
            }
        }
        DualWeightCount::merged(dual_weights)
    }
}

/// One thread's pages. Weights keep near n/2, so only a few are ever made.
#[derive(Default)]
struct Pages(Vec<Option<Box<Page>>>);

impl Pages {
    #[inline(always)]
    fn get(&mut self, number: usize) -> &mut Page {
        if self.0.len() <= number {
            self.0.resize(number + 1, None);
        }
        let empty = || vec![0; 1 << u16::BITS].try_into().expect("it has a page's length");
        self.0[number].get_or_insert_with(empty)
    }
}

// A closure written in here would not be inlined.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn follow(slide: &Slide, segment: Segment, pages: &mut Pages) {
    slide.follow(segment, pages);
}

/// The weight classes of the words that these segments of the polynomial's dual stand for.
pub(super) fn slid_classes(
    polynomial: Polynomial,
    checks: &ParityChecks,
    segments: &Segments,
    progress: &Progress,
) -> Result<Vec<DualWeightCount>> {
    let slide = Slide::new(polynomial, checks);
    let parts = progress.fold(segments.count(), Pages::default, |pages, index| {
        follow(&slide, segments.get(index), pages);
        Ok(())
    })?;
    let mut dual_weights: Vec<DualWeightCount> = Vec::new();
    for (number, page) in parts.iter().flat_map(|Pages(pages)| pages.iter().enumerate()) {
        dual_weights.extend(page.iter().flat_map(|page| slide.dual_weights(number, page)));
    }
    if segments.skips_complements() {
        let sign = if is_odd(checks.target) { -1 } else { 1 };
        let complement = |class: &DualWeightCount| DualWeightCount {
            weight: checks.length() - class.weight,
            words: class.words,
            signed: sign * class.signed,
        };
        dual_weights.extend(dual_weights.iter().map(complement).collect_vec());
    }
    Ok(DualWeightCount::merged(dual_weights))
}
