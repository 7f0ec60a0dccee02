//! Spreading bits over the ones of a mask, as x86's `pdep` instruction does, in vector operations.
//!
//! A mask's first tail is the mask itself, and each further tail lacks the lowest one of the tail before.
//! Every one of the mask is the XOR of two tails, so the result is the XOR of those tails at which the
//! bits change. Bits 1, 1, 0 on the mask 1101 take the first tail and the third: 1101 ^ 1000 = 0101.

use super::plane::{Bits, LANES, Plane};

/// A lane has 4 ones on average, and more than this in one case of 130.
const USUAL_ONES: u32 = 9;

/// Some lanes, between two steps.
#[derive(Clone, Copy)]
struct Spreading<B> {
    /// Has a one where a lane's bit equals the bit before.
    stays: B,
    tail: B,
    result: B,
}

impl<B: Bits> Spreading<B> {
    /// `probe` has bit k set in the step that is numbered k.
    #[inline(always)]
    fn step(&mut self, probe: B) {
        // Subtracting 1 gives all ones, or only the k lowest. The tail has none of those by now.
        let taken = (self.stays & probe).wrapping_add(B::ONES);
        self.result = self.result ^ (taken & self.tail);
        self.tail = self.tail & self.tail.wrapping_add(B::ONES);
    }
}

/// Does what [`Plane::deposit`] says.
#[inline(always)]
pub(crate) fn deposit_in_vectors<P: Plane>(mut bits: u64, mask: &P, target: &mut P) -> u64 {
    let mut dealt = P::ZEROS;
    for lane in 0..LANES {
        dealt.lanes_mut()[lane] = bits;
        bits = bits.wrapping_shr(mask.lanes()[lane].count_ones());
    }
    let stays = (dealt ^ dealt.shift_left(1)).inverted();
    let mut tails = *mask;
    // A fixed number of steps leaves no branch to mispredict.
    for part in 0..P::PARTS {
        let mut own = Spreading {
            stays: stays.parts()[part],
            tail: mask.parts()[part],
            result: target.parts()[part],
        };
        for step in 0..USUAL_ONES {
            own.step(P::splat(1 << step).parts()[0]);
        }
        (tails.parts_mut()[part], target.parts_mut()[part]) = (own.tail, own.result);
    }
    let mut probe = P::splat(1 << USUAL_ONES);
    while !tails.is_zero() {
        let mut all = Spreading { stays, tail: tails, result: *target };
        all.step(probe);
        (tails, *target, probe) = (all.tail, all.result, probe.shift_left(1));
    }
    bits
}
