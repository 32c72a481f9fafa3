//! The safe surface of the kernels: each job for primitive keys and for any other element.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::backend::BackendChoice;
use super::key::Key;
use super::list::ComparatorList;
use super::recognise::{Compare, Job, Natural, Same, precedes, recognise};
use super::task::{Goal, Merging, Sorting, Task};
use super::{general, primitive, scalar};
use crate::network::{Array, Ascending, Orientation};

/// Elements with the back end for them. `What` says which job, in which order and direction.
struct Work<Items, B, What>(Items, B, PhantomData<What>);

/// Does the task `J` on exactly `J::LEN` items.
#[inline(always)]
fn in_place<C: Compare<T>, D: Orientation, J: Task, T>(
    items: &mut [T],
    backend: impl BackendChoice,
) {
    struct InPlace;
    impl<C: Compare<T>, D: Orientation, J: Task, T, B: BackendChoice> Job<T>
        for Work<&mut [T], B, (InPlace, C, D, J)>
    {
        type Output = ();

        #[inline(always)]
        fn primitive<K: Key>(self, same: Same<T, K>) {
            primitive::run_in_place::<K, D, J>(same.keys_mut(self.0), self.1);
        }

        #[inline(always)]
        fn general(self) {
            general::run::<J, T>(self.0, precedes::<C, D, T>);
        }
    }
    recognise::<C, T, _>(Work(items, backend, PhantomData::<(InPlace, C, D, J)>));
}

#[inline(always)]
pub(crate) fn sort<C: Compare<A::Item>, D: Orientation, A: Array>(
    array: &mut A,
    backend: impl BackendChoice,
) {
    in_place::<C, D, Sorting<A::With<()>>, _>(array.as_mut(), backend);
}

/// The elements of `first`, then those of `second`. The lengths must add up.
#[inline(always)]
pub(crate) fn concat<A: Array, First: Array<Item = A::Item>, Second: Array<Item = A::Item>>(
    first: First,
    second: Second,
) -> A {
    assert!(First::LEN + Second::LEN == A::LEN);
    let mut joined = MaybeUninit::<A>::uninit();
    let items = joined.as_mut_ptr().cast::<A::Item>();
    // SAFETY: each array is its `LEN` items and nothing else, so the two writes fill `joined`.
    unsafe {
        items.cast::<First>().write(first);
        items.add(First::LEN).cast::<Second>().write(second);
        joined.assume_init()
    }
}

/// Merges the sorted run of `First::LEN` elements at the start of `array` with the sorted rest.
#[inline(always)]
pub(crate) fn merge<D: Orientation, A: Array<Item: Ord>, First: Array>(
    array: &mut A,
    backend: impl BackendChoice,
) {
    in_place::<Natural, D, Merging<A::With<()>, First::With<()>>, _>(array.as_mut(), backend);
}

#[inline(always)]
pub(crate) fn sort_slice<C: Compare<T>, D: Orientation, T>(
    items: &mut [T],
    backend: impl BackendChoice,
) {
    struct Slice;
    impl<C: Compare<T>, D: Orientation, T, B: BackendChoice> Job<T>
        for Work<&mut [T], B, (Slice, C, D)>
    {
        type Output = ();

        #[inline(always)]
        fn primitive<K: Key>(self, same: Same<T, K>) {
            primitive::sort_slice::<K, D>(same.keys_mut(self.0), self.1);
        }

        #[inline(always)]
        fn general(self) {
            general::run_looped(self.0, Goal::Sort, precedes::<C, D, T>);
        }
    }
    recognise::<C, T, _>(Work(items, backend, PhantomData::<(Slice, C, D)>));
}

#[inline(always)]
pub(crate) fn sort_each<C: Compare<A::Item>, D: Orientation, A: Array>(
    rows: &mut [A],
    backend: impl BackendChoice,
) {
    struct Each;
    impl<C: Compare<A::Item>, D: Orientation, A: Array, B: BackendChoice> Job<A::Item>
        for Work<&mut [A], B, (Each, C, D)>
    {
        type Output = ();

        #[inline(always)]
        fn primitive<K: Key>(self, same: Same<A::Item, K>) {
            let len = self.0.len() * A::LEN;
            // SAFETY: `Array` is sealed to two types, both laid out as `LEN` items and nothing else.
            let items = unsafe { core::slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), len) };
            primitive::sort_each::<K, D, Sorting<A::With<()>>>(same.keys_mut(items), self.1);
        }

        #[inline(always)]
        fn general(self) {
            for row in self.0 {
                general::run::<Sorting<A::With<()>>, _>(row.as_mut(), precedes::<C, D, _>);
            }
        }
    }
    if const { A::LEN > 1 && size_of::<A>() > 0 } {
        recognise::<C, A::Item, _>(Work(rows, backend, PhantomData::<(Each, C, D)>));
    }
}

/// The `K` ranks that the task `J` selects from `array`.
#[inline(always)]
pub(crate) fn select<C, D, J, A, const K: usize>(
    array: &A,
    backend: impl BackendChoice,
) -> [A::Item; K]
where
    C: Compare<A::Item>,
    D: Orientation,
    J: Task,
    A: Array<Item: Clone>,
{
    struct Select<const K: usize>;
    impl<C, D, J, A, B, const K: usize> Job<A::Item> for Work<&A, B, (Select<K>, C, D, J)>
    where
        C: Compare<A::Item>,
        D: Orientation,
        J: Task,
        A: Array<Item: Clone>,
        B: BackendChoice,
    {
        type Output = [A::Item; K];

        #[inline(always)]
        fn primitive<P: Key>(self, same: Same<A::Item, P>) -> Self::Output {
            let (keys, wanted) = (same.keys(self.0.as_ref()), J::GOAL.wanted(J::LEN));
            if const { A::LEN < 2 || K == 0 } {
                return core::array::from_fn(|line| same.item(keys[line]));
            }
            assert!(J::LEN == A::LEN && wanted.len() == K && wanted.end <= A::LEN);
            let mut scratch = MaybeUninit::<A::With<P>>::uninit();
            let output = scratch.as_mut_ptr().cast::<P>();
            // SAFETY: both hold `J::LEN` keys, and the kernel writes the `K` lines that are read.
            unsafe {
                primitive::run::<P, D, J>(keys.as_ptr(), output, self.1);
                output.add(wanted.start).cast::<[A::Item; K]>().read()
            }
        }

        #[inline(always)]
        fn general(self) -> Self::Output {
            let items = self.0.as_ref();
            let mut borrowed = <A::With<&A::Item>>::from_fn(|line| &items[line]);
            general::run::<J, _>(borrowed.as_mut(), |a, b| precedes::<C, D, _>(*a, *b));
            let wanted = &borrowed.as_ref()[J::GOAL.wanted(J::LEN)];
            core::array::from_fn(|rank| wanted[rank].clone())
        }
    }
    recognise::<C, A::Item, _>(Work(array, backend, PhantomData::<(Select<K>, C, D, J)>))
}

/// Applies the list `L` to its number of `items` as straight-line scalar code.
#[inline(always)]
pub(crate) fn apply_list<L: ComparatorList, T: Ord>(items: &mut [T]) {
    struct Apply;
    impl<L: ComparatorList, T: Ord> Job<T> for Work<&mut [T], (), (Apply, L)> {
        type Output = ();

        #[inline(always)]
        fn primitive<K: Key>(self, same: Same<T, K>) {
            let keys = same.keys_mut(&mut self.0[..L::LINES]).as_mut_ptr();
            // SAFETY: the slice has `L::LINES` keys.
            unsafe { scalar::apply::<K, Ascending, L>(keys, keys, 0..L::LINES) }
        }

        #[inline(always)]
        fn general(self) {
            general::apply::<L, T>(self.0, T::lt);
        }
    }
    recognise::<Natural, T, _>(Work(items, (), PhantomData::<(Apply, L)>));
}
