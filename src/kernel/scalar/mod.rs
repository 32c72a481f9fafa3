//! Networks over primitive keys in general-purpose registers, in constant time.

mod exchange;
mod straight;

pub(super) use exchange::{Exchange, FloatBits};
pub(super) use straight::apply;

use super::key::Key;
use super::list::{Shortest, TABLE_LINES};
use super::recognise::descends;
use super::schedule;
use super::task::{Goal, Task};
use crate::network::Orientation;

/// Where vector kernels exist, long scalar code is a fallback that must stay cheap to compile.
const STRAIGHT_LINES: usize = if cfg!(simd) { 32 } else { TABLE_LINES };

/// Does the task `J`, reading `input` and writing at least the wanted lines of `output`.
///
/// # Safety
///
/// Both point to `J::LEN` keys, either the same ones or apart.
#[inline(always)]
pub(super) unsafe fn run<K: Key, D: Orientation, J: Task>(input: *const K, output: *mut K) {
    // SAFETY: passed on from the caller; after the copy, `output` holds `J::LEN` keys.
    unsafe {
        if const { J::LEN <= STRAIGHT_LINES } {
            apply::<K, D, Shortest<J>>(input, output, J::GOAL.wanted(J::LEN));
            return;
        }
        if const { matches!(J::GOAL, Goal::Select { .. }) } {
            output.copy_from(input, J::LEN);
            let wanted = J::GOAL.wanted(J::LEN);
            select_looped::<K, D>(output, J::LEN, wanted.start, wanted.end);
        } else if const { matches!(J::GOAL, Goal::Sort) } {
            sort_looped::<K, D>(core::slice::from_raw_parts_mut(output, J::LEN));
        } else {
            schedule::walk(J::LEN, J::GOAL, |low, high| {
                exchange_at::<K, D>(output, low, high)
            });
        }
    }
}

/// Out of line, or the compiler would unroll the loops for each constant length.
///
/// # Safety
///
/// `keys` points to `len` keys.
#[inline(never)]
unsafe fn select_looped<K: Key, D: Orientation>(keys: *mut K, len: usize, from: usize, to: usize) {
    // SAFETY: the schedule yields lines below `len`.
    schedule::walk(len, Goal::Select { from, to }, |low, high| unsafe {
        exchange_at::<K, D>(keys, low, high)
    });
}

/// Sorts any number of keys with the least code; one copy serves every length.
#[inline(never)]
pub(super) fn sort_looped<K: Key, D: Orientation>(keys: &mut [K]) {
    let (len, keys) = (keys.len(), keys.as_mut_ptr());
    // SAFETY: the schedule yields lines below `len`.
    schedule::merge_exchange(len, |low, high| unsafe {
        exchange_at::<K, D>(keys, low, high)
    });
}

/// # Safety
///
/// `keys` points to more than `first` and more than `second` keys.
#[inline(always)]
unsafe fn exchange_at<K: Key, D: Orientation>(keys: *mut K, first: usize, second: usize) {
    // SAFETY: passed on from the caller.
    unsafe {
        let (first, second) = (keys.add(first), keys.add(second));
        let (first, second) = if const { descends::<D>() } {
            (second, first)
        } else {
            (first, second)
        };
        let (a, b) = K::min_max(first.read(), second.read());
        first.write(a);
        second.write(b);
    }
}
