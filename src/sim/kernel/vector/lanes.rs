//! Eight xoshiro256++ generators side by side.

use rand::Rng;

use super::plane::{Bits, LANES, Plane};

/// Lane k gives the stream of `rand_xoshiro::Xoshiro256PlusPlus` with that lane's state as seed.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<P> {
    /// The seed's words, but for the third. In its place is what the second will be after a step,
    /// which saves an operation in each.
    state: [P; 4],
    /// The planes drawn so far.
    pub draws: u64,
}

impl<P: Bits> Lanes<P> {
    /// Fair bits.
    #[inline(always)]
    pub fn draw(&mut self) -> P {
        let [a, b, next_b, d] = self.state;
        let mixed = d ^ b;
        let next_a = a ^ mixed;
        self.state = [next_a, next_b, P::odd(b.shift_left(17), b, next_a), mixed.rotate_left(45)];
        self.draws += 1;
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }
}

impl<P: Plane> Lanes<P> {
    /// Takes four numbers for each lane in turn.
    #[inline(always)]
    pub fn seeded(seeder: &mut impl Rng) -> Self {
        let mut state = [P::ZEROS; 4];
        for lane in 0..LANES {
            for word in &mut state {
                word.lanes_mut()[lane] = seeder.next_u64();
            }
        }
        let [a, b, c, d] = state;
        Self { state: [a, b, a ^ b ^ c, d], draws: 0 }
    }

    /// The generators of some lanes, as a copy that can stay in registers.
    #[inline(always)]
    pub fn part(&self, part: usize) -> Lanes<P::Part> {
        let mut state = [P::Part::ZEROS; 4];
        for (word, plane) in state.iter_mut().zip(&self.state) {
            *word = plane.parts()[part];
        }
        Lanes { state, draws: 0 }
    }

    /// Takes such a copy back. Every part must have made as many draws.
    #[inline(always)]
    pub fn restore(&mut self, part: usize, copy: Lanes<P::Part>) {
        for (plane, word) in self.state.iter_mut().zip(copy.state) {
            plane.parts_mut()[part] = word;
        }
        self.draws += if part == 0 { copy.draws } else { 0 };
    }

    /// Appends the bits, lowest first, of 512 uniform numbers below `limit`, which is at least 2.
    #[inline(always)]
    pub fn draw_below(&mut self, limit: u32, planes: &mut Vec<P>) {
        let (start, most) = (planes.len(), limit - 1);
        planes.resize(start + most.ilog2() as usize + 1, P::ZEROS);
        // A copy stays in registers.
        let mut generator = *self;
        let mut too_large = P::ONES;
        while !too_large.is_zero() {
            let mut above = P::ZEROS;
            for (bit, plane) in planes[start..].iter_mut().enumerate() {
                *plane = *plane ^ too_large & generator.draw();
                above = if most >> bit & 1 == 1 { above & *plane } else { above | *plane };
            }
            too_large = above;
        }
        *self = generator;
    }
}
