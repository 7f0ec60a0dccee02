//! The planes that the channel works on, wherever a circuit keeps them.

use super::plane::Plane;
use crate::sim::circuit::{Offset, Program, SLOT_BYTES, STAGE};

pub(crate) const SENT: usize = 0;
pub(crate) const RECEIVED: usize = 1;

static CONSECUTIVE: [Offset; STAGE] = {
    let mut offsets = [0; STAGE];
    let mut slot = 0;
    while slot < STAGE {
        offsets[slot] = (slot * SLOT_BYTES) as Offset;
        slot += 1;
    }
    offsets
};

/// Up to a stage of positions, each as it is sent and as it is received.
pub(crate) struct Positions<'a, P> {
    /// The stage's number. The check bits have stages of their own, after the others.
    pub stage: usize,
    slots: &'a mut [[P; 2]],
    /// Each is that of one of `slots`.
    offsets: &'a [Offset],
}

impl<'a, P: Plane> Positions<'a, P> {
    /// The inputs of a program's stage.
    #[inline(always)]
    pub fn of_inputs(program: &'a Program, stage: usize, slots: &'a mut [[P; 2]]) -> Self {
        Self {
            stage,
            slots: &mut slots[..program.slots()],
            offsets: &program.stages()[stage].inputs,
        }
    }

    #[inline(always)]
    pub fn consecutive(stage: usize, slots: &'a mut [[P; 2]]) -> Self {
        Self { stage, offsets: &CONSECUTIVE[..slots.len()], slots }
    }

    /// The same positions, as a copy that can stay in registers.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Positions<'_, P> {
        Positions { stage: self.stage, slots: self.slots, offsets: self.offsets }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.offsets.len().min(STAGE)
    }

    #[inline(always)]
    pub fn pair(&mut self, position: usize) -> &mut [P; 2] {
        const { assert!(size_of::<[P; 2]>() == SLOT_BYTES) };
        // SAFETY: both constructors give offsets of slots that they checked to be there. Checking
        // again would put two more branches into the channel's loop.
        unsafe { &mut *self.slots.as_mut_ptr().byte_add(self.offsets[position] as usize) }
    }
}
