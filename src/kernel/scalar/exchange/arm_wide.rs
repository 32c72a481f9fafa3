//! Comparators of several words for 32-bit Arm, from a mask that the optimiser cannot see into.
//!
//! Each step takes two words, since Thumb-1 has only eight registers to compute in.

use core::arch::asm;

use super::{Exchange, FloatBits};

#[cfg(not(thumb2))]
impl Exchange for u64 {
    #[inline(always)]
    fn min_max(a: Self, b: Self) -> (Self, Self) {
        swap_if(below_64(b, a), a, b)
    }
}

/// Inverting the mask takes less code than inverting four words and back.
impl FloatBits for u64 {
    #[inline(always)]
    fn min_max_as_floats(a: Self, b: Self) -> (Self, Self) {
        let invert = (((a | b) >> 32) as i32 >> 31) as u32;
        swap_if(below_64(b, a) ^ invert, a, b)
    }
}

impl Exchange for u128 {
    #[inline(always)]
    fn min_max(a: Self, b: Self) -> (Self, Self) {
        let mask = below_128(b, a);
        let low = swap_if(mask, a as u64, b as u64);
        let high = swap_if(mask, (a >> 64) as u64, (b >> 64) as u64);
        let join = |low: u64, high: u64| Self::from(high) << 64 | Self::from(low);
        (join(low.0, high.0), join(low.1, high.1))
    }
}

by_bias!(i128 as u128);

/// Masks word by word. LLVM would widen the mask by a multiplication, and the time of a long
/// multiplication depends on its operands on some cores.
#[inline(always)]
fn swap_if(mask: u32, a: u64, b: u64) -> (u64, u64) {
    let (low, high) = ((a ^ b) as u32 & mask, ((a ^ b) >> 32) as u32 & mask);
    let swap = u64::from(high) << 32 | u64::from(low);
    (a ^ swap, b ^ swap)
}

/// All ones if `a < b`, else zero.
#[inline(always)]
fn below_64(a: u64, b: u64) -> u32 {
    let mask;
    // SAFETY: touches only its register operands and the flags.
    unsafe {
        asm!(
            "cmp {a_low}, {b_low}",
            "sbcs {high}, {b_high}",
            "sbcs {high}, {high}",
            a_low = in(reg) a as u32,
            b_low = in(reg) b as u32,
            high = inlateout(reg) (a >> 32) as u32 => mask,
            b_high = in(reg) (b >> 32) as u32,
            options(pure, nomem, nostack),
        );
    }
    mask
}

/// All ones if `a < b`, else zero.
#[inline(always)]
fn below_128(a: u128, b: u128) -> u32 {
    let mut mask = below_64(a as u64, b as u64);
    // SAFETY: touches only its register operands and the flags.
    unsafe {
        asm!(
            // Negating the mask borrows exactly if the lower half did.
            "rsbs {mask}, {mask}, #0",
            "sbcs {a_low}, {b_low}",
            "sbcs {a_high}, {b_high}",
            "sbcs {mask}, {mask}",
            mask = inout(reg) mask,
            a_low = inout(reg) (a >> 64) as u32 => _,
            b_low = in(reg) (b >> 64) as u32,
            a_high = inout(reg) (a >> 96) as u32 => _,
            b_high = in(reg) (b >> 96) as u32,
            options(pure, nomem, nostack),
        );
    }
    mask
}
