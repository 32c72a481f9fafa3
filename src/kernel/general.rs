//! Networks over any element type, through a comparator.
//!
//! Each comparator compares its two elements where they lie and only then moves them, with no user
//! code in between. So a panic loses nothing, and changes through a `Cell` stay visible.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use super::list::{Checked, ComparatorList, Shortest};
use super::schedule;
use super::task::{Goal, Task};
use super::unroll::unroll;

/// Up to this size, moving both elements every time beats a mispredicted branch.
const BRANCH_FREE_BYTES: usize = 64;

/// Above this many lines, code size outweighs the cost of a loop.
pub(super) const STRAIGHT_LINES: usize = 32;

/// Does the task `J` on `items`, of which there must be `J::LEN`.
#[inline(always)]
pub(crate) fn run<J: Task, T>(items: &mut [T], less: impl FnMut(&T, &T) -> bool) {
    if const { J::LEN <= STRAIGHT_LINES && size_of::<T>() <= BRANCH_FREE_BYTES } {
        apply::<Shortest<J>, T>(items, less);
    } else {
        run_looped(items, J::GOAL, less);
    }
}

/// Applies the list `L` to its number of `items` as straight-line code.
#[inline(always)]
pub(super) fn apply<L: ComparatorList, T>(items: &mut [T], mut less: impl FnMut(&T, &T) -> bool) {
    let items = items[..L::LINES].as_mut_ptr();
    unroll::<Checked<L>>(
        #[inline(always)]
        |index| {
            let (min, max) = L::PAIRS[index];
            // SAFETY: `Checked` found the two lines distinct and below `L::LINES`.
            unsafe { exchange(items.add(min.into()), items.add(max.into()), &mut less) }
        },
    );
}

/// Reaches `goal` on any number of `items` with a loop.
#[inline(always)]
pub(super) fn run_looped<T>(items: &mut [T], goal: Goal, mut less: impl FnMut(&T, &T) -> bool) {
    // Elements without a size cannot be told apart, and there may be `usize::MAX` of them.
    if size_of::<T>() == 0 {
        return;
    }
    let (len, items) = (items.len(), items.as_mut_ptr());
    // SAFETY: `walk` yields distinct lines below `len`.
    schedule::walk(len, goal, |min, max| unsafe {
        exchange(items.add(min), items.add(max), &mut less)
    });
}

/// # Safety
///
/// `min` and `max` point to distinct elements that may be written.
#[inline(always)]
unsafe fn exchange<T>(min: *mut T, max: *mut T, less: &mut impl FnMut(&T, &T) -> bool) {
    // SAFETY: passed on from the caller; the references end with the call to `less`.
    unsafe { swap_if(less(&*max, &*min), min, max) }
}

/// # Safety
///
/// As for [`exchange`].
#[inline(always)]
unsafe fn swap_if<T>(swap: bool, min: *mut T, max: *mut T) {
    // SAFETY: the moves cannot unwind, and they leave each element in exactly one place.
    unsafe {
        let (min, max) = (min.cast::<MaybeUninit<T>>(), max.cast::<MaybeUninit<T>>());
        if const { size_of::<T>() <= size_of::<usize>() } {
            // Choosing between values, not addresses, lets the elements stay in registers.
            let smaller = select_unpredictable(swap, max.read(), min.read());
            max.write(select_unpredictable(swap, min.read(), max.read()));
            min.write(smaller);
        } else if const { size_of::<T>() <= BRANCH_FREE_BYTES } {
            let smaller = select_unpredictable(swap, max, min).read();
            max.write(select_unpredictable(swap, min, max).read());
            min.write(smaller);
        } else if swap {
            core::ptr::swap_nonoverlapping(min, max, 1);
        }
    }
}

/// Sorts `keys`, of which there must be `J::LEN <= STRAIGHT_LINES`, moving `lines` along with them.
#[inline(always)]
pub(super) fn sort_with_lines<J: Task, K: Ord>(keys: &mut [K], lines: &mut [usize]) {
    let len = Shortest::<J>::LINES;
    let (keys, lines) = (keys[..len].as_mut_ptr(), lines[..len].as_mut_ptr());
    unroll::<Checked<Shortest<J>>>(
        #[inline(always)]
        |index| {
            let (min, max) = Shortest::<J>::PAIRS[index];
            let (min, max) = (usize::from(min), usize::from(max));
            // SAFETY: `Checked` found the two lines distinct and below `len`.
            unsafe {
                let swap = *keys.add(max) < *keys.add(min);
                swap_if(swap, keys.add(min), keys.add(max));
                swap_if(swap, lines.add(min), lines.add(max));
            }
        },
    );
}
