//! Whether a word with hits at given positions could pass its check, whatever the word is.

use crate::Code;
use crate::channel::{Memoryless, Symmetry};
use crate::code::{Element, Factor, Receiver};

/// The most ways in which a word's hits can act that are tried.
const MOST_WAYS: usize = 32;
/// Trying one way takes about as long as building this many positions of a word.
const POSITIONS_A_WAY: usize = 32;

/// The labels as they stand in one cyclic factor of the group, or in all its factors of order 2.
#[derive(Debug)]
struct Projection {
    digits: Vec<u32>,
    /// None where they add by XOR.
    modulus: Option<u32>,
}

/// What a hit can do to the checksum.
#[derive(Clone, Copy, Debug)]
struct Effects {
    /// It may fall on a 0 that stays.
    may_miss: bool,
    /// It may add its label, where that differs from taking it away.
    may_add: bool,
}

#[derive(Debug)]
pub(crate) struct Prefilter {
    projections: Vec<Projection>,
    shortcut: Shortcut,
    effects: Effects,
    /// Words with more hits are let through, unless the shortcut settles them.
    most_hits: usize,
    group_order: f64,
}

/// A quick test for words with just as many hits as the distance, which at small p is nearly all.
/// Every one of those hits must act.
#[derive(Debug)]
enum Shortcut {
    None,
    /// For each position, the lower of its label and the negative of that. Two cancel only if equal.
    Pair(Vec<Element>),
    /// In a linear code, this many labels must have an XOR of 0.
    Xor {
        labels: Vec<Element>,
        distance: usize,
    },
}

impl Shortcut {
    /// `distance` is the code's.
    fn new(code: &Code, labels: &[Element], distance: usize) -> Self {
        let class = |&label: &Element| label.min(code.group().sub(0, label));
        match code.receiver() {
            Receiver::Detecting if code.adds_by_xor() => {
                Self::Xor { labels: labels.to_vec(), distance }
            }
            Receiver::Detecting if distance >= 2 => Self::Pair(labels.iter().map(class).collect()),
            Receiver::Detecting | Receiver::Correcting(_) => Self::None,
        }
    }

    fn settles(&self, hits: usize) -> bool {
        match *self {
            Self::None => false,
            Self::Pair(_) => hits == 2,
            Self::Xor { distance, .. } => hits == distance,
        }
    }

    #[inline(always)]
    fn could_pass(&self, hits: &[u32]) -> bool {
        match self {
            Self::None => true,
            Self::Pair(classes) => classes[hits[0] as usize] == classes[hits[1] as usize],
            Self::Xor { labels, .. } => {
                hits.iter().fold(0, |sum, &hit| sum ^ labels[hit as usize]) == 0
            }
        }
    }
}

impl Projection {
    /// A bit for each way in which the hits can act, set where the checksum does not change.
    #[inline(always)]
    fn unchanged(&self, hits: &[u32], effects: Effects) -> u32 {
        let mut sums = [0; MOST_WAYS];
        let mut ways = 1;
        for &hit in hits {
            let digit = self.digits[hit as usize];
            let moved = |sum: u32, by: u32| match self.modulus {
                Some(modulus) => (sum + by).min((sum + by).wrapping_sub(modulus)),
                None => sum ^ digit,
            };
            let negated = self.modulus.map_or(digit, |modulus| modulus - digit);
            let lost = if effects.may_miss { ways } else { 0 };
            let added = lost + ways;
            for way in 0..ways {
                let sum = sums[way % MOST_WAYS];
                sums[(lost + way) % MOST_WAYS] = moved(sum, negated);
                if effects.may_add {
                    sums[(added + way) % MOST_WAYS] = moved(sum, digit);
                }
            }
            ways = if effects.may_add { added + ways } else { added };
        }
        sums[..ways].iter().rev().fold(0, |mask, &sum| mask << 1 | u32::from(sum == 0))
    }
}

impl Prefilter {
    /// `labels` are in the order that the kernels send.
    pub fn new(code: &Code, channel: Memoryless, labels: &[Element], distance: usize) -> Self {
        let ways = (code.length() / POSITIONS_A_WAY).clamp(1, MOST_WAYS);
        Self::trying(ways, code, channel, labels, distance)
    }

    /// The prefilter that tries up to this many ways for a word.
    pub(crate) fn trying(
        ways: usize,
        code: &Code,
        channel: Memoryless,
        labels: &[Element],
        distance: usize,
    ) -> Self {
        let (binary, cyclic): (Vec<Factor>, Vec<Factor>) =
            code.group().factors().iter().partition(|factor| factor.modulus == 2);
        let project =
            |digit: &dyn Fn(Element) -> u32| labels.iter().map(|&label| digit(label)).collect();
        let mut projections: Vec<Projection> = Vec::new();
        if !binary.is_empty() {
            let packed = |label: Element| {
                binary.iter().fold(0, |bits, factor| bits << 1 | factor.digit(label))
            };
            let digits = if cyclic.is_empty() { labels.to_vec() } else { project(&packed) };
            projections.push(Projection { digits, modulus: None });
        }
        for factor in cyclic {
            projections.push(Projection {
                digits: project(&|label| factor.digit(label)),
                modulus: Some(factor.modulus),
            });
        }
        let effects = match channel.symmetry() {
            Symmetry::OneSided => Effects { may_miss: true, may_add: false },
            Symmetry::Even => Effects { may_miss: false, may_add: !code.adds_by_xor() },
            Symmetry::Uneven => Effects { may_miss: true, may_add: !code.adds_by_xor() },
        };
        let most_hits = match code.receiver() {
            // It delivers a word for other checksums too.
            Receiver::Correcting(_) => 0,
            Receiver::Detecting => {
                ways.checked_ilog(effects.count()).map_or(usize::MAX, |most| most as usize)
            }
        };
        let shortcut = Shortcut::new(code, labels, distance);
        Self { projections, shortcut, effects, most_hits, group_order: code.group().order() as f64 }
    }

    #[inline(always)]
    pub(crate) fn could_pass(&self, hits: &[u32]) -> bool {
        if self.shortcut.settles(hits.len()) {
            return self.shortcut.could_pass(hits);
        }
        hits.len() > self.most_hits || self.has_a_way(hits)
    }

    #[inline(never)]
    fn has_a_way(&self, hits: &[u32]) -> bool {
        // Missing with every hit is no error.
        let mut ways = !u32::from(self.effects.may_miss);
        for projection in &self.projections {
            ways &= projection.unchanged(hits, self.effects);
            if ways == 0 {
                return false;
            }
        }
        true
    }

    /// A guess at the share of words with this many hits that get through, for the cost model.
    pub(crate) fn share_passed(&self, hits: usize) -> f64 {
        if self.shortcut.settles(hits) {
            return 1.0 / self.group_order;
        }
        if hits > self.most_hits {
            return 1.0;
        }
        (self.effects.count().pow(hits as u32) as f64 / self.group_order).min(1.0)
    }
}

impl Effects {
    fn count(self) -> usize {
        1 + usize::from(self.may_miss) + usize::from(self.may_add)
    }
}
