//! Measured choices: when vectors beat scalar code, and which register width suits a length.

use super::plan::MAX_LINES;
use crate::kernel::key::Key;
use crate::kernel::task::Goal;

/// Slices up to this length take the scalar loop.
pub(super) const SCALAR_SLICE: usize = 8;

/// Whether a vector kernel, with its call and its shuffles, beats inlined scalar code.
pub(in crate::kernel) const fn pays<K: Key>(len: usize, goal: Goal) -> bool {
    let least = match (goal, size_of::<K>()) {
        // By instruction count: NEON has two 64-bit lanes, and no minimum or maximum for them.
        (Goal::Sort, 8) if cfg!(simd_neon) => 28,
        (_, 8) if cfg!(simd_neon) => 33,
        (Goal::Sort, _) if cfg!(simd_neon) => 6,
        (Goal::Sort, 8) => 7,
        (Goal::Sort, _) => 5,
        (_, 8) => 17,
        _ => 10,
    };
    len >= least
}

/// The register width, at most `widest` bytes, for `len` lanes of `lane_bytes`.
///
/// More registers mean fewer shuffles, so the lanes always fill more than one, and 512-bit
/// registers serve only where sixteen of half that size are too few. Batches, which have
/// no `len` and no shuffles between comparators, take the widest.
pub(in crate::kernel) const fn register_bytes(
    widest: usize,
    lane_bytes: usize,
    len: Option<usize>,
) -> usize {
    let Some(len) = len else { return widest };
    let lines = if len < 4 {
        4
    } else if len < MAX_LINES {
        len.next_power_of_two()
    } else {
        MAX_LINES
    };
    let bytes = match lines * lane_bytes {
        ..=8 => 4,
        all @ 9..=64 => all / 2,
        65..=512 => 32,
        _ => 64,
    };
    if bytes < widest { bytes } else { widest }
}
