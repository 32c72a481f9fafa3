//! Measured choices: when vectors beat scalar code, and which register width suits a length.

use crate::kernel::key::Key;
use crate::kernel::task::Goal;

/// Slices up to this length take the scalar loop.
pub(super) const SCALAR_SLICE: usize = 8;

/// Whether a vector kernel, with its call and its shuffles, beats inlined scalar code.
pub(in crate::kernel) const fn pays<K: Key>(len: usize, goal: Goal) -> bool {
    let least = match (goal, size_of::<K>()) {
        (Goal::Sort, 8) => 7,
        (Goal::Sort, _) => 5,
        (_, 8) => 17,
        _ => 10,
    };
    len >= least
}

/// The widest register, of at most `widest` bytes, of which `len` lanes of `lane_bytes` fill more than one.
pub(in crate::kernel) const fn register_bytes(
    widest: usize,
    lane_bytes: usize,
    len: usize,
) -> usize {
    let half = if len < 4 {
        2
    } else if len > 256 {
        128
    } else {
        len.next_power_of_two() / 2
    } * lane_bytes;
    if half < 4 {
        4
    } else if half < widest {
        half
    } else {
        widest
    }
}
