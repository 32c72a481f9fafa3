//! Chooses between scalar code and a vector kernel for primitive keys.

use super::backend::BackendChoice;
use super::key::Key;
use super::scalar;
use super::task::Task;
#[cfg(simd)]
use super::vector;
use crate::network::Orientation;

/// Does the task `J` on exactly `J::LEN` keys.
#[inline(always)]
pub(super) fn run_in_place<K: Key, D: Orientation, J: Task>(
    keys: &mut [K],
    backend: impl BackendChoice,
) {
    let keys = keys[..J::LEN].as_mut_ptr();
    // SAFETY: the slice has `J::LEN` keys.
    unsafe { run::<K, D, J>(keys, keys, backend) }
}

/// Does the task `J`, reading `input` and writing at least the wanted lines of `output`.
///
/// # Safety
///
/// Both point to `J::LEN` keys: the same ones or, to select from two or more, ones apart.
#[inline(always)]
pub(super) unsafe fn run<K: Key, D: Orientation, J: Task>(
    input: *const K,
    output: *mut K,
    backend: impl BackendChoice,
) {
    // SAFETY: passed on from the caller.
    unsafe {
        #[cfg(simd)]
        if const { size_of::<K>() <= 8 && vector::pays::<K>(J::LEN, J::GOAL) } {
            return vector::run::<K, D, J, _>(input, output, backend);
        }
        let _ = backend;
        scalar::run::<K, D, J>(input, output);
    }
}

#[inline(always)]
pub(super) fn sort_slice<K: Key, D: Orientation>(keys: &mut [K], backend: impl BackendChoice) {
    #[cfg(simd)]
    if const { size_of::<K>() <= 8 } {
        return vector::sort_slice::<K, D, _>(keys, backend);
    }
    let _ = backend;
    scalar::sort_looped::<K, D>(keys);
}

/// Sorts each run of `J::LEN` keys.
#[inline(always)]
pub(super) fn sort_each<K: Key, D: Orientation, J: Task>(
    keys: &mut [K],
    backend: impl BackendChoice,
) {
    #[cfg(simd)]
    if const { size_of::<K>() <= 8 && J::LEN <= vector::BATCH_LINES } {
        return vector::sort_each::<K, D, J, _>(keys, backend);
    }
    for row in keys.chunks_exact_mut(J::LEN) {
        run_in_place::<K, D, J>(row, backend);
    }
}
