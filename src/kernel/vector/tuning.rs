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

/// How many lines a kernel has, and how they lie in its registers.
#[derive(Clone, Copy)]
pub(in crate::kernel) enum Lines {
    /// One array across the lanes.
    Together(usize),
    /// One array in each lane.
    PerLane(usize),
}

/// The register width, at most `widest` bytes, for `lines` in lanes of `lane_bytes`.
///
/// More registers mean fewer shuffles, so the lanes always fill more than one, and 512-bit
/// registers serve only where sixteen of half that size are too few.
pub(in crate::kernel) const fn register_bytes(
    widest: usize,
    lane_bytes: usize,
    lines: Lines,
) -> usize {
    let bytes = match lines {
        Lines::PerLane(len) => {
            if len <= 16 {
                32
            } else {
                64
            }
        }
        Lines::Together(len) => {
            let padded = match len {
                ..4 => 4,
                4..MAX_LINES => len.next_power_of_two(),
                _ => MAX_LINES,
            };
            match padded * lane_bytes {
                ..=8 => 4,
                all @ 9..=64 => all / 2,
                65..=512 => 32,
                _ => 64,
            }
        }
    };
    if bytes < widest { bytes } else { widest }
}
