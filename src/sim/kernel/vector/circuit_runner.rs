//! Runs a circuit's gates on planes.

use super::plane::{Bits, Plane, apart};
use super::positions::Positions;
use crate::sim::circuit::{GateKind, ONE_SLOT, Offset, Program, SLOT_BYTES};

/// The slots for `N` runs, one or two, of one program, side by side.
pub(crate) struct CircuitRunner<'a, P, const N: usize> {
    program: &'a Program,
    slots: Box<[[P; 2]]>,
}

#[inline(always)]
fn count_seven<B: Bits>([a, b, c, d, e, f, g]: [B; 7]) -> [B; 3] {
    let [left, left_twos] = B::count_three([a, b, c]);
    let [right, right_twos] = B::count_three([d, e, f]);
    let [ones, last_twos] = B::count_three([left, right, g]);
    let [twos, fours] = B::count_three([left_twos, right_twos, last_twos]);
    [ones, twos, fours]
}

#[inline(always)]
fn odd_three<B: Bits>([a, b, c]: [B; 3]) -> [B; 1] {
    [B::odd(a, b, c)]
}

#[inline(always)]
fn odd_seven<B: Bits>([a, b, c, d, e, f, g]: [B; 7]) -> [B; 1] {
    [B::odd(B::odd(a, b, c), B::odd(d, e, f), g)]
}

impl<'a, P: Plane, const N: usize> CircuitRunner<'a, P, N> {
    pub fn new(program: &'a Program) -> Self {
        let mut slots = vec![[P::ZEROS; 2]; program.slots()].into_boxed_slice();
        slots[ONE_SLOT] = [P::ONES; 2];
        Self { program, slots }
    }

    /// Where a stage's inputs are to be put.
    #[inline(always)]
    pub fn inputs(&mut self, stage: usize) -> Positions<'_, P> {
        Positions::of_inputs(self.program, stage, &mut self.slots)
    }

    /// Runs the gates of a stage whose inputs are in place.
    #[inline(always)]
    pub fn run(&mut self, stage: usize) {
        apart!(P, self.run_stage(stage));
    }

    #[inline(always)]
    fn run_stage(&mut self, stage: usize) {
        for run in &self.program.stages()[stage].runs {
            match run.kind {
                GateKind::CountThree => self.run_gates::<3, 2, 5>(&run.offsets, Bits::count_three),
                GateKind::CountSeven => self.run_gates::<7, 3, 10>(&run.offsets, count_seven),
                GateKind::OddThree => self.run_gates::<3, 1, 4>(&run.offsets, odd_three),
                GateKind::OddSeven => self.run_gates::<7, 1, 8>(&run.offsets, odd_seven),
            }
        }
    }

    /// `offsets` must come from this runner's program.
    #[inline(always)]
    fn run_gates<const IN: usize, const OUT: usize, const WIRES: usize>(
        &mut self,
        offsets: &[Offset],
        gate: fn([P::Part; IN]) -> [P::Part; OUT],
    ) {
        const { assert!(size_of::<[P; 2]>() == SLOT_BYTES && WIRES == IN + OUT) };
        let first = self.slots.as_mut_ptr();
        // A copy of the offsets stays in registers from one run to the next.
        for &offsets in offsets.as_chunks::<WIRES>().0 {
            // One part of a plane at a time, so that a gate's wires fit the registers.
            for run in 0..N {
                for part in 0..P::PARTS {
                    let mut inputs = [P::Part::ZEROS; IN];
                    for (input, &offset) in inputs.iter_mut().zip(&offsets) {
                        // SAFETY: a `Program` names only slots below its `slots()`, which is this runner's
                        // length. Scaling and checking each index would double the gates' instructions.
                        *input = unsafe { &*first.byte_add(offset as usize) }[run].parts()[part];
                    }
                    for (&output, &offset) in gate(inputs).iter().zip(&offsets[IN..]) {
                        // SAFETY: as above.
                        let pair = unsafe { &mut *first.byte_add(offset as usize) };
                        pair[run].parts_mut()[part] = output;
                    }
                }
            }
        }
    }

    /// Replaces `values` with the outputs of one run.
    #[inline(always)]
    pub fn outputs(&self, run: usize, values: &mut Vec<P>) {
        values.clear();
        for &slot in self.program.outputs() {
            values.push(self.slots[slot as usize][run]);
        }
    }
}

impl<P: Plane> CircuitRunner<'_, P, 1> {
    /// Replaces `values`, the inputs of a program of one stage, with its outputs.
    #[inline(always)]
    pub fn evaluate(&mut self, values: &mut Vec<P>) {
        for (&offset, &value) in self.program.stages()[0].inputs.iter().zip(values.iter()) {
            self.slots[offset as usize / SLOT_BYTES][0] = value;
        }
        self.run(0);
        self.outputs(0, values);
    }
}
