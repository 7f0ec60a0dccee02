//! Planes in AVX2 and AVX-512 registers.
//!
//! The types are private, and only `run_avx2` and `run_avx512` start work on them. Those enable
//! every feature that the types' instructions need, which is why those may be run.

use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::LazyLock;

use super::plane::{Bits, LANES, Plane, VectorWork, bit_operators};

/// Calls what is unsafe only for the instructions that it needs.
macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: the processor has the instruction, as the module's header explains.
        unsafe { $call }
    };
}

/// The constants of [`Bits`], for a type of this many lanes.
macro_rules! constants {
    ($lanes:expr) => {
        // SAFETY: every bit pattern is a valid vector.
        const ZEROS: Self = unsafe { transmute::<[u64; $lanes], Self>([0; $lanes]) };
        // SAFETY: as above.
        const ONES: Self = unsafe { transmute::<[u64; $lanes], Self>([u64::MAX; $lanes]) };
    };
}

/// The parts of [`Plane`] that are the same for both register widths.
macro_rules! shared_items {
    ($with_features:ident) => {
        #[inline(always)]
        fn lanes(&self) -> &[u64; LANES] {
            // SAFETY: a plane is 64 bytes of any pattern, aligned more strictly than its lanes.
            unsafe { &*std::ptr::from_ref(self).cast() }
        }

        #[inline(always)]
        fn lanes_mut(&mut self) -> &mut [u64; LANES] {
            // SAFETY: as for `lanes`.
            unsafe { &mut *std::ptr::from_mut(self).cast() }
        }

        #[inline(always)]
        fn deposit(bits: u64, mask: &Self, target: &mut Self) -> u64 {
            deposit(bits, mask.lanes(), target.lanes_mut())
        }

        #[inline(always)]
        fn run_apart<T, Work: FnOnce() -> T>(work: Work) -> T {
            // The compiler ignores `inline(never)` on a function with target features.
            let opaque: unsafe fn(Work) -> T = std::hint::black_box($with_features);
            intrinsic!(opaque(work))
        }
    };
}

/// [`Plane::deposit`] in four instructions a lane, where the compiler takes seven. The counts take
/// turns in two registers, since up to Skylake `popcnt` waits for the old value of the one it writes.
#[inline(always)]
fn deposit(mut bits: u64, mask: &[u64; LANES], target: &mut [u64; LANES]) -> u64 {
    // SAFETY: it reads the eight lanes of `mask` and changes those of `target`, with instructions
    // that the processor has, as the module's header explains.
    unsafe {
        asm!(
            r".irp lane, 0, 2, 4, 6",
            r"pdep {result}, {bits}, [{mask} + 8 * \lane]",
            r"popcnt {even}, [{mask} + 8 * \lane]",
            r"xor [{target} + 8 * \lane], {result}",
            r"shrx {bits}, {bits}, {even}",
            r"pdep {result}, {bits}, [{mask} + 8 * \lane + 8]",
            r"popcnt {odd}, [{mask} + 8 * \lane + 8]",
            r"xor [{target} + 8 * \lane + 8], {result}",
            r"shrx {bits}, {bits}, {odd}",
            r".endr",
            mask = in(reg) mask,
            target = in(reg) target,
            bits = inout(reg) bits,
            result = out(reg) _,
            even = out(reg) _,
            odd = out(reg) _,
            options(nostack),
        );
    }
    bits
}

/// Before Zen 3, AMD's processors run `pdep` in microcode, at several cycles for each one of the mask.
static HAS_SLOW_PDEP: LazyLock<bool> = LazyLock::new(|| {
    const ZEN_3_FAMILY: u32 = 0x19;
    // Newer compilers know that every x86-64 processor has this instruction.
    #[allow(unused_unsafe)]
    let (maker, version) = intrinsic!((__cpuid(0).ebx.to_le_bytes(), __cpuid(1).eax));
    let family = ((version >> 8) & 0xf) + ((version >> 20) & 0xff);
    // The names start "AuthenticAMD" and "HygonGenuine". Hygon builds AMD's Zen 1.
    matches!(&maker, b"Auth" | b"Hygo") && family < ZEN_3_FAMILY
});

/// Half of a plane.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Half(__m256i);

impl Half {
    #[inline(always)]
    fn zip(self, other: Self, operation: unsafe fn(__m256i, __m256i) -> __m256i) -> Self {
        intrinsic!(Self(operation(self.0, other.0)))
    }

    #[inline(always)]
    fn splat(lane: u64) -> Self {
        intrinsic!(Self(_mm256_set1_epi64x(lane as i64)))
    }
}

bit_operators!(Half, BitAnd bitand _mm256_and_si256, BitOr bitor _mm256_or_si256, BitXor bitxor _mm256_xor_si256);

impl Bits for Half {
    constants!(LANES / 2);

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.zip(other, _mm256_add_epi64)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self.zip(Self::splat(u64::from(bits)), _mm256_sllv_epi64)
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        self.shift_left(bits) | self.zip(Self::splat(u64::from(64 - bits)), _mm256_srlv_epi64)
    }
}

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Avx2([Half; 2]);

impl Avx2 {
    #[inline(always)]
    fn zip(self, other: Self, operation: fn(Half, Half) -> Half) -> Self {
        Self([operation(self.0[0], other.0[0]), operation(self.0[1], other.0[1])])
    }
}

bit_operators!(Avx2, BitAnd bitand Half::bitand, BitOr bitor Half::bitor, BitXor bitxor Half::bitxor);

impl Bits for Avx2 {
    constants!(LANES);

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.zip(other, Half::wrapping_add)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        Self([self.0[0].shift_left(bits), self.0[1].shift_left(bits)])
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        Self([self.0[0].rotate_left(bits), self.0[1].rotate_left(bits)])
    }
}

impl Plane for Avx2 {
    type Part = Half;
    const PARTS: usize = 2;
    const DEPOSIT_MAY_BE_SLOW: bool = true;

    shared_items!(with_avx2);

    #[inline(always)]
    fn has_slow_deposit() -> bool {
        *HAS_SLOW_PDEP
    }

    #[inline(always)]
    fn parts(&self) -> &[Half] {
        &self.0
    }

    #[inline(always)]
    fn parts_mut(&mut self) -> &mut [Half] {
        &mut self.0
    }

    #[inline(always)]
    fn splat(lane: u64) -> Self {
        Self([Half::splat(lane); 2])
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        let Half(any) = self.0[0] | self.0[1];
        intrinsic!(_mm256_testz_si256(any, any)) == 1
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Avx512(__m512i);

impl Avx512 {
    #[inline(always)]
    fn zip(self, other: Self, operation: unsafe fn(__m512i, __m512i) -> __m512i) -> Self {
        intrinsic!(Self(operation(self.0, other.0)))
    }
}

bit_operators!(Avx512, BitAnd bitand _mm512_and_si512, BitOr bitor _mm512_or_si512, BitXor bitxor _mm512_xor_si512);

impl Bits for Avx512 {
    constants!(LANES);

    // One instruction each, by its truth table. The compiler would share a ^ b, and need three.
    #[inline(always)]
    fn odd(a: Self, b: Self, c: Self) -> Self {
        intrinsic!(Self(_mm512_ternarylogic_epi64::<0b1001_0110>(a.0, b.0, c.0)))
    }

    // The instruction overwrites its first operand. Reading the carry from the sum saves a copy.
    #[inline(always)]
    fn count_three([a, b, c]: [Self; 3]) -> [Self; 2] {
        let sum = Self::odd(a, b, c);
        [sum, intrinsic!(Self(_mm512_ternarylogic_epi64::<0b1011_0010>(b.0, sum.0, c.0)))]
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.zip(other, _mm512_add_epi64)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self.zip(Self::splat(u64::from(bits)), _mm512_sllv_epi64)
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        self.zip(Self::splat(u64::from(bits)), _mm512_rolv_epi64)
    }
}

impl Plane for Avx512 {
    type Part = Self;
    const PARTS: usize = 1;

    shared_items!(with_avx512);

    #[inline(always)]
    fn parts(&self) -> &[Self] {
        std::slice::from_ref(self)
    }

    #[inline(always)]
    fn parts_mut(&mut self) -> &mut [Self] {
        std::slice::from_mut(self)
    }

    #[inline(always)]
    fn splat(lane: u64) -> Self {
        intrinsic!(Self(_mm512_set1_epi64(lane as i64)))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        intrinsic!(_mm512_test_epi64_mask(self.0, self.0)) == 0
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx512f,avx2,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub(super) fn run_avx2<W: VectorWork>(task: &W) -> W::Output {
    task.run::<Avx2>()
}

#[target_feature(enable = "avx512f,avx2,bmi1,bmi2,lzcnt,popcnt")]
pub(super) fn run_avx512<W: VectorWork>(task: &W) -> W::Output {
    task.run::<Avx512>()
}
