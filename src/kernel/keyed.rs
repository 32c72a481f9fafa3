//! Sorting one thing by another: find the order of the keys, then move the elements once.

use core::marker::PhantomData;
use core::mem::{MaybeUninit, needs_drop};

use super::backend::{BackendChoice, Detected};
use super::key::Key;
use super::recognise::{Compare, Job, Natural, Same, descends, precedes, recognise};
use super::task::Sorting;
use super::{general, primitive};
use crate::network::{Array, Ascending, Orientation};

/// Arrays up to this size are permuted through a copy on the stack.
const COPIED_BYTES: usize = 4096;

/// `sort_by_key` keeps at most this many keys on the stack.
const CACHED_KEYS: usize = 256;

/// Up to here, a vector kernel waits longer for its freshly packed input than it saves.
const UNPACKED_LINES: usize = 14;

/// The lines of `keys` in sorted order, ties by line. Always a permutation, whatever the order does.
#[inline(always)]
pub(crate) fn argsort<C: Compare<A::Item>, D: Orientation, A: Array>(
    keys: &A,
    backend: impl BackendChoice,
) -> A::With<usize> {
    recognise::<C, A::Item, _>(Argsort(keys, backend, PhantomData::<(C, D)>))
}

struct Argsort<'a, A, B, How>(&'a A, B, PhantomData<How>);

impl<C: Compare<A::Item>, D: Orientation, A: Array, B: BackendChoice> Job<A::Item>
    for Argsort<'_, A, B, (C, D)>
{
    type Output = A::With<usize>;

    /// Packs each key above its line number, so that one integer sort orders both and breaks ties.
    #[inline(always)]
    fn primitive<K: Key>(self, same: Same<A::Item, K>) -> Self::Output {
        let keys = same.keys(self.0.as_ref());
        macro_rules! packed {
            ($word:ty, $half:ty) => {{
                let invert = if descends::<D>() { <$half>::MAX } else { 0 };
                let mut words = <A::With<$word>>::from_fn(|line| {
                    <$word>::from(keys[line].ordinal() as $half ^ invert) << <$half>::BITS
                        | line as $word
                });
                primitive::run_in_place::<$word, Ascending, Sorting<A::With<()>>>(
                    words.as_mut(),
                    self.1,
                );
                Array::from_fn(|rank| words.as_ref()[rank] as $half as usize)
            }};
        }
        if const { size_of::<K>() <= 2 && A::LEN <= u16::MAX as usize } {
            packed!(u32, u16)
        } else if const { size_of::<K>() <= 4 && A::LEN as u64 <= u32::MAX as u64 } {
            packed!(u64, u32)
        } else {
            self.general()
        }
    }

    #[inline(always)]
    fn general(self) -> Self::Output {
        let keys = self.0.as_ref();
        let mut lines = <A::With<usize>>::from_fn(|line| line);
        general::run::<Sorting<A::With<()>>, _>(lines.as_mut(), |&a, &b| {
            // One comparison decides: the earlier line goes first unless the later key precedes it.
            let (earlier, later) = (a.min(b), a.max(b));
            precedes::<C, D, _>(&keys[later], &keys[earlier]) == (a > b)
        });
        lines
    }
}

/// Sorts `keys`, stably, and moves each value with its key. The lengths must be equal.
#[inline(always)]
pub(crate) fn sort_pairs<C: Compare<A::Item>, D: Orientation, A: Array, V: Array>(
    keys: &mut A,
    values: &mut V,
    backend: impl BackendChoice,
) {
    assert!(A::LEN == V::LEN);
    let sources = argsort::<C, D, A>(keys, backend);
    // SAFETY: `argsort` returns a permutation of `0..A::LEN`.
    unsafe {
        permute(keys, sources.as_ref());
        permute(values, sources.as_ref());
    }
}

/// Small keys are taken once and sorted with their line numbers, so that each element moves once.
#[inline(always)]
pub(crate) fn sort_by_key<A: Array, K: Ord>(array: &mut A, mut key: impl FnMut(&A::Item) -> K) {
    if const { A::LEN > 2 && A::LEN <= CACHED_KEYS && size_of::<K>() <= 8 && !needs_drop::<K>() } {
        let items = array.as_ref();
        let mut keys = <A::With<K>>::from_fn(|line| key(&items[line]));
        let sources = if const { A::LEN <= general::STRAIGHT_LINES } {
            recognise::<Natural, K, _>(LinesByKey(&mut keys))
        } else {
            argsort::<Natural, Ascending, _>(&keys, Detected)
        };
        // SAFETY: both ways only permute the line numbers.
        unsafe { permute(array, sources.as_ref()) }
    } else {
        general::run::<Sorting<A::With<()>>, _>(array.as_mut(), |a, b| key(a) < key(b));
    }
}

/// Like [`argsort`] for few small keys, but free to reorder ties, and the keys too.
struct LinesByKey<'a, A>(&'a mut A);

impl<A: Array<Item: Ord>> Job<A::Item> for LinesByKey<'_, A> {
    type Output = A::With<usize>;

    #[inline(always)]
    fn primitive<K: Key>(self, same: Same<A::Item, K>) -> Self::Output {
        if const { size_of::<K>() <= 4 && A::LEN > UNPACKED_LINES } {
            Argsort(&*self.0, Detected, PhantomData::<(Natural, Ascending)>).primitive(same)
        } else {
            self.general()
        }
    }

    #[inline(always)]
    fn general(self) -> Self::Output {
        let mut lines = <A::With<usize>>::from_fn(|line| line);
        general::sort_with_lines::<Sorting<A::With<()>>, _>(self.0.as_mut(), lines.as_mut());
        lines
    }
}

/// Moves element `sources[i]` to place `i`.
///
/// # Safety
///
/// `sources` is a permutation of `0..A::LEN`.
#[inline(always)]
unsafe fn permute<A: Array>(array: &mut A, sources: &[usize]) {
    if const { size_of::<A>() <= COPIED_BYTES } {
        // SAFETY: the copy is never dropped, and each of its elements moves back exactly once.
        unsafe {
            let copy = core::ptr::from_ref(array).cast::<MaybeUninit<A>>().read();
            let (old, new) = (copy.as_ptr().cast::<A::Item>(), array.as_mut().as_mut_ptr());
            for (place, &source) in sources.iter().enumerate() {
                new.add(place).copy_from_nonoverlapping(old.add(source), 1);
            }
        }
    } else {
        let mut pending = <A::With<bool>>::from_fn(|_| true);
        let (items, pending) = (array.as_mut(), pending.as_mut());
        for start in 0..A::LEN {
            let mut place = start;
            while core::mem::take(&mut pending[place]) && sources[place] != start {
                items.swap(place, sources[place]);
                place = sources[place];
            }
        }
    }
}
