//! 128-bit aarch64 registers.

use core::arch::aarch64::*;
use core::marker::PhantomData;
use core::mem::{transmute, transmute_copy};

use super::{Isa, Lane, Register, iota, pieces};

/// Part of the target, so nothing is detected.
pub(in crate::kernel) struct Neon;

impl Isa for Neon {
    const WIDEST: usize = 16;
    type Block<L: Lane, const BYTES: usize> = Quad<L, BYTES>;
    type TwoBlocks<L: Lane> = Quad<L>;
    type FourBlocks<L: Lane> = Quad<L>;

    #[inline]
    unsafe fn enter<A, B, C>(a: A, b: B, c: C, kernel: impl FnOnce(A, B, C)) {
        kernel(a, b, c);
    }
}

/// The first `BYTES` of a 128-bit register.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Quad<L, const BYTES: usize = 16>(uint8x16_t, PhantomData<L>);

/// A 128-bit vector type, of which every bit pattern is valid.
trait Bits: Copy {}
impl Bits for uint8x16_t {}
impl Bits for int16x8_t {}
impl Bits for int32x4_t {}
impl Bits for int64x2_t {}
impl Bits for uint32x4_t {}
impl Bits for uint64x2_t {}
impl Bits for [u64; 2] {}

impl<L, const BYTES: usize> Quad<L, BYTES> {
    #[inline(always)]
    fn new(bits: impl Bits) -> Self {
        // SAFETY: see `Bits`.
        Self(unsafe { transmute_copy(&bits) }, PhantomData)
    }

    #[inline(always)]
    fn view<T: Bits>(self) -> T {
        // SAFETY: see `Bits`.
        unsafe { transmute_copy(&self.0) }
    }
}

/// Applies two intrinsics to the same two registers.
macro_rules! both {
    ($first:ident, $second:ident, $a:expr, $b:expr) => {
        (
            Self::new($first($a.view(), $b.view())),
            Self::new($second($a.view(), $b.view())),
        )
    };
}

impl<L: Lane, const BYTES: usize> Register for Quad<L, BYTES> {
    type Lane = L;
    const LANES: usize = BYTES / size_of::<L>();
    const BLOCK: usize = Self::LANES;

    #[inline(always)]
    unsafe fn enter<A, B, C>(a: A, b: B, c: C, kernel: impl FnOnce(A, B, C)) {
        // SAFETY: the target has NEON.
        unsafe { Neon::enter(a, b, c, kernel) }
    }

    #[inline(always)]
    unsafe fn splat(lane: L) -> Self {
        let bits = pieces::bits(lane);
        // SAFETY: the target has NEON.
        unsafe {
            match const { size_of::<L>() } {
                1 => Self::new(vdupq_n_u8(bits as u8)),
                2 => Self::new(vdupq_n_s16(bits as i16)),
                4 => Self::new(vdupq_n_s32(bits as i32)),
                _ => Self::new(vdupq_n_u64(bits)),
            }
        }
    }

    #[inline(always)]
    unsafe fn load(from: *const L, count: usize) -> Self {
        // SAFETY: reads `count` lanes.
        unsafe {
            match count * size_of::<L>() {
                16 => Self::new(vld1q_u8(from.cast())),
                bytes => {
                    let [low, high] = pieces::read(from.cast(), bytes);
                    Self::new(vcombine_u64(vcreate_u64(low), vcreate_u64(high)))
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut L, count: usize) {
        // SAFETY: writes `count` lanes.
        unsafe {
            match count * size_of::<L>() {
                16 => vst1q_u8(to.cast(), self.0),
                bytes => pieces::write(to.cast(), bytes, self.view()),
            }
        }
    }

    #[inline(always)]
    unsafe fn load_blocks(from: *const L, _: usize) -> Self {
        // SAFETY: reads the one block.
        unsafe { Self::load(from, Self::LANES) }
    }

    #[inline(always)]
    unsafe fn store_blocks(self, to: *mut L, _: usize) {
        // SAFETY: writes the one block.
        unsafe { self.store(to, Self::LANES) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self::new(unsafe { veorq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn invert_negatives(self) -> Self {
        // SAFETY: the target has NEON.
        self.xor(unsafe {
            if const { size_of::<L>() == 8 } {
                Self::new(vshrq_n_u64::<1>(vcltzq_s64(self.view())))
            } else {
                Self::new(vshrq_n_u32::<1>(vcltzq_s32(self.view())))
            }
        })
    }

    #[inline(always)]
    fn min_max(self, other: Self) -> (Self, Self) {
        // SAFETY: the target has NEON.
        unsafe {
            match const { size_of::<L>() } {
                1 => both!(vminq_u8, vmaxq_u8, self, other),
                2 => both!(vminq_s16, vmaxq_s16, self, other),
                4 => both!(vminq_s32, vmaxq_s32, self, other),
                _ => {
                    let (a, b) = (self.view(), other.view());
                    let swap = vcgtq_s64(a, b);
                    (
                        Self::new(vbslq_s64(swap, b, a)),
                        Self::new(vbslq_s64(swap, a, b)),
                    )
                }
            }
        }
    }

    #[inline(always)]
    fn flip(self, mask: usize) -> Self {
        // SAFETY: the target has NEON.
        Self::new(unsafe {
            let numbers = transmute::<[u8; 16], uint8x16_t>(iota!(u8, 16));
            vqtbl1q_u8(
                self.0,
                veorq_u8(numbers, vdupq_n_u8((mask * size_of::<L>()) as u8)),
            )
        })
    }

    #[inline(always)]
    fn zip(self, other: Self, run: usize) -> (Self, Self) {
        // SAFETY: the target has NEON.
        unsafe {
            let (low, high) = match run * size_of::<L>() {
                1 => both!(vzip1q_u8, vzip2q_u8, self, other),
                2 => both!(vzip1q_s16, vzip2q_s16, self, other),
                4 => both!(vzip1q_s32, vzip2q_s32, self, other),
                _ => both!(vzip1q_s64, vzip2q_s64, self, other),
            };
            // Two narrow registers interleave into one whole one.
            match BYTES {
                4 => (low, Self::new(vextq_u8::<4>(low.0, low.0))),
                8 => (low, low.straddle(low)),
                _ => (low, high),
            }
        }
    }

    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        // SAFETY: the target has NEON.
        unsafe {
            match const { size_of::<L>() } {
                1 => both!(vuzp1q_u8, vuzp2q_u8, self, other),
                2 => both!(vuzp1q_s16, vuzp2q_s16, self, other),
                4 => both!(vuzp1q_s32, vuzp2q_s32, self, other),
                _ => both!(vuzp1q_s64, vuzp2q_s64, self, other),
            }
        }
    }

    #[inline(always)]
    fn straddle(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self::new(unsafe { vextq_u8::<8>(self.0, other.0) })
    }
}
