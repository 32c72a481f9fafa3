//! From a back end and a length to one register type and one kernel.

use core::marker::PhantomData;

use super::coding::Coding;
use super::isa::{self, Isa};
use super::lane::{Directed, Lane};
use super::plan::MAX_LINES;
use super::register::Register;
use super::tuning::{self, Lines};
use super::{array, batch, slice};
use crate::kernel::backend::{BackendChoice, Level};
use crate::kernel::key::Key;
use crate::kernel::scalar;
use crate::kernel::task::{Goal, Task};
use crate::network::Orientation;

/// A call that any back end can serve. Its maker vouches for the pointers in it.
trait Call {
    type Lane: Lane;
    /// The lines that the registers are chosen for.
    const LINES: Lines;

    /// # Safety
    ///
    /// The processor has `V`.
    unsafe fn vector<V: Register<Lane = Self::Lane>>(self);
    fn scalar(self);
}

#[inline(always)]
fn dispatch<C: Call, B: BackendChoice>(call: C, backend: B) {
    let level = backend.level();
    if const { B::MAY_BE_SCALAR } && level == Level::Scalar {
        return call.scalar();
    }
    // SAFETY: a `Level` comes only from detection.
    unsafe {
        #[cfg(simd_neon)]
        on::<isa::Neon, C>(call);
        #[cfg(simd_x86)]
        match level {
            Level::Avx512 => on::<isa::Avx512, C>(call),
            Level::Avx2 => on::<isa::Avx2, C>(call),
            _ => baseline(call),
        }
    }
}

/// Kept out of line, so that what few processors run does not crowd the caller.
#[cfg(simd_x86)]
#[inline(never)]
fn baseline<C: Call>(call: C) {
    // SSE2 cannot compare 64-bit lanes.
    if const { size_of::<C::Lane>() == 8 } {
        call.scalar();
    } else {
        // SAFETY: the target has SSE2.
        unsafe { on::<isa::Sse2, C>(call) }
    }
}

/// # Safety
///
/// The processor has `I`.
#[inline(always)]
unsafe fn on<I: Isa, C: Call>(call: C) {
    // SAFETY: passed on from the caller.
    unsafe {
        match const { tuning::register_bytes(I::WIDEST, size_of::<C::Lane>(), C::LINES) } {
            4 => call.vector::<I::Block<C::Lane, 4>>(),
            8 => call.vector::<I::Block<C::Lane, 8>>(),
            16 => call.vector::<I::Block<C::Lane, 16>>(),
            32 => call.vector::<I::TwoBlocks<C::Lane>>(),
            _ => call.vector::<I::FourBlocks<C::Lane>>(),
        }
    }
}

/// Does the task `J` on keys of up to 8 bytes.
///
/// # Safety
///
/// Both point to `J::LEN` keys: the same ones or, to select, ones apart.
#[inline(always)]
pub(in crate::kernel) unsafe fn run<K: Key, D: Orientation, J: Task, B: BackendChoice>(
    input: *const K,
    output: *mut K,
    backend: B,
) {
    struct Fixed<K, D, J>(*const K, *mut K, PhantomData<(D, J)>);
    impl<K: Key, D: Orientation, J: Task> Call for Fixed<K, D, J> {
        type Lane = Directed<K::Lane, D>;
        const LINES: Lines = Lines::Together(J::LEN);

        #[inline(always)]
        unsafe fn vector<V: Register<Lane = Self::Lane>>(self) {
            // SAFETY: `run`'s contract, and a key of up to 8 bytes is a lane.
            unsafe { fixed::<V, J>(self.0.cast(), self.1.cast(), const { Coding::of::<K>() }) }
        }

        #[inline(always)]
        fn scalar(self) {
            // SAFETY: `run`'s contract.
            unsafe { scalar::run::<K, D, J>(self.0, self.1) }
        }
    }
    dispatch(Fixed::<K, D, J>(input, output, PhantomData), backend);
}

/// # Safety
///
/// As for [`run`], on a processor that has `V`.
#[inline(always)]
unsafe fn fixed<V: Register, J: Task>(
    input: *const V::Lane,
    output: *mut V::Lane,
    coding: Coding<V::Lane>,
) {
    // SAFETY: passed on from the caller.
    unsafe {
        array::make_bitonic(output, J::LEN, J::GOAL);
        if const { array::fits::<V>(J::LEN) } {
            return array::run::<V, J>(input, output, coding);
        }
        if const { matches!(J::GOAL, Goal::Select { .. }) } {
            output.copy_from(input, J::LEN);
        }
        slice::run::<V>(output, J::LEN, J::GOAL, coding);
    }
}

/// Sorts keys of up to 8 bytes.
#[inline]
pub(in crate::kernel) fn sort_slice<K: Key, D: Orientation, B: BackendChoice>(
    keys: &mut [K],
    backend: B,
) {
    struct Slice<'a, K, D>(&'a mut [K], PhantomData<D>);
    impl<K: Key, D: Orientation> Call for Slice<'_, K, D> {
        type Lane = Directed<K::Lane, D>;
        const LINES: Lines = Lines::Together(MAX_LINES);

        #[inline(always)]
        unsafe fn vector<V: Register<Lane = Self::Lane>>(self) {
            let (lanes, len, coding) = (
                self.0.as_mut_ptr().cast(),
                self.0.len(),
                const { Coding::of::<K>() },
            );
            // SAFETY: the caller vouches for `V`, and a key of up to 8 bytes is a lane.
            unsafe { slice::sort::<V>(lanes, len, coding) }
        }

        #[inline(always)]
        fn scalar(self) {
            scalar::sort_looped::<K, D>(self.0);
        }
    }
    assert!(size_of::<K>() == size_of::<K::Lane>());
    if keys.len() <= tuning::SCALAR_SLICE {
        return scalar::sort_looped::<K, D>(keys);
    }
    dispatch(Slice::<K, D>(keys, PhantomData), backend);
}

/// Sorts each run of `J::LEN` keys, at most `BATCH_LINES` of up to 8 bytes.
#[inline]
pub(in crate::kernel) fn sort_each<K: Key, D: Orientation, J: Task, B: BackendChoice>(
    keys: &mut [K],
    backend: B,
) {
    struct Each<'a, K, D, J>(&'a mut [K], PhantomData<(D, J)>);
    impl<K: Key, D: Orientation, J: Task> Call for Each<'_, K, D, J> {
        type Lane = Directed<K::Lane, D>;
        const LINES: Lines = Lines::PerLane(J::LEN);

        #[inline(always)]
        unsafe fn vector<V: Register<Lane = Self::Lane>>(self) {
            let rows = self.0.len() / J::LEN;
            // SAFETY: the caller vouches for `V`, and `sort_each` checked the key and the length.
            unsafe {
                batch::sort_each::<V, J>(
                    self.0.as_mut_ptr().cast(),
                    rows,
                    const { Coding::of::<K>() },
                )
            }
        }

        #[inline(always)]
        fn scalar(self) {
            for row in self.0.chunks_exact_mut(J::LEN) {
                let row = row.as_mut_ptr();
                // SAFETY: the row has `J::LEN` keys.
                unsafe { scalar::run::<K, D, J>(row, row) }
            }
        }
    }
    assert!(size_of::<K>() == size_of::<K::Lane>() && J::LEN <= batch::BATCH_LINES);
    dispatch(Each::<K, D, J>(keys, PhantomData), backend);
}
