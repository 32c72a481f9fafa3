//! Comparators of several words for 32-bit Arm, from a mask that the optimiser cannot see into.
//!
//! Each step takes two words, since Thumb-1 has only eight registers to compute in.

use core::arch::asm;

use super::Exchange;

#[cfg(not(thumb2))]
impl Exchange for u64 {
    #[inline(always)]
    fn min_max(a: Self, b: Self) -> (Self, Self) {
        let swap = twice(below_64(b, a)) & (a ^ b);
        (a ^ swap, b ^ swap)
    }
}

impl Exchange for u128 {
    #[inline(always)]
    fn min_max(a: Self, b: Self) -> (Self, Self) {
        let mask = Self::from(twice(below_128(b, a)));
        let swap = (mask << 64 | mask) & (a ^ b);
        (a ^ swap, b ^ swap)
    }
}

by_bias!(i128 as u128);

#[inline(always)]
fn twice(word: u32) -> u64 {
    u64::from(word) << 32 | u64::from(word)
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
