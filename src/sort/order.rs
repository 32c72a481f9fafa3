//! Every job in either order, either direction and on any back end.

use core::marker::PhantomData;

use crate::kernel::{
    self, Backend, BackendChoice, Compare, Detected, Floats, Middle, Natural, Prefix,
};
use crate::network::{Array, Ascending, Descending, Orientation, require};
use crate::proof::{Sorted, sorted_by_kernel};

/// How to compare, in which direction, and on which back end.
///
/// The free functions are the methods of [`Order::natural()`]. Start from [`Order::floats()`] for
/// `f32` and `f64`, and add [`descending`](Self::descending) or [`on`](Self::on) as needed. The
/// choices are types, so they cost nothing at run time.
///
/// ```
/// use sortwire::Order;
///
/// let scores = [0.25, 0.5, f32::NEG_INFINITY, 0.75];
/// let best_first = Order::floats().descending();
/// assert_eq!(best_first.argsort(&scores), [3, 1, 0, 2]);
/// assert_eq!(best_first.smallest(&scores), [0.75, 0.5]);
/// assert_eq!(Order::floats().median(&scores), 0.5);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Order<C = Natural, D = Ascending, B = Detected> {
    backend: B,
    choices: PhantomData<(C, D)>,
}

impl<C, D> Order<C, D> {
    pub(super) const fn oriented() -> Self {
        Self {
            backend: Detected,
            choices: PhantomData,
        }
    }
}

impl Order {
    /// Ascending by [`Ord`].
    pub const fn natural() -> Self {
        Self::oriented()
    }
}

impl Default for Order {
    fn default() -> Self {
        Self::natural()
    }
}

impl Order<Floats> {
    /// Ascending by [`f32::total_cmp`] or [`f64::total_cmp`]; see [`sort_floats`](crate::sort_floats).
    pub const fn floats() -> Self {
        Self::oriented()
    }
}

impl<C, B: BackendChoice> Order<C, Ascending, B> {
    /// The same order with the largest first.
    pub const fn descending(self) -> Order<C, Descending, B> {
        Order {
            backend: self.backend,
            choices: PhantomData,
        }
    }
}

impl<C, D: Orientation, B: BackendChoice> Order<C, D, B> {
    /// The same order on the given back end. The results are the same on all of them.
    pub const fn on(self, backend: Backend) -> Order<C, D, Backend> {
        Order {
            backend,
            choices: PhantomData,
        }
    }

    /// [`sort`](crate::sort) in this order.
    #[inline]
    pub fn sort<A: Array>(self, array: &mut A)
    where
        C: Compare<A::Item>,
    {
        kernel::sort::<C, D, A>(array, self.backend);
    }

    /// [`sort_slice`](crate::sort_slice) in this order.
    #[inline]
    pub fn sort_slice<T>(self, slice: &mut [T])
    where
        C: Compare<T>,
    {
        kernel::sort_slice::<C, D, T>(slice, self.backend);
    }

    /// [`sort_each`](crate::sort_each) in this order.
    #[inline]
    pub fn sort_each<A: Array>(self, rows: &mut [A])
    where
        C: Compare<A::Item>,
    {
        kernel::sort_each::<C, D, A>(rows, self.backend);
    }

    /// [`median`](crate::median) in this order: what sorting would put at index `N / 2`.
    #[inline]
    #[must_use]
    pub fn median<A: Array<Item: Clone>>(self, array: &A) -> A::Item
    where
        C: Compare<A::Item>,
    {
        const { require(A::LEN > 0, "an array of no lines has no median") };
        let [median] = kernel::select::<C, D, Middle<A::With<()>>, A, 1>(array, self.backend);
        median
    }

    /// [`smallest`](crate::smallest) in this order, so the largest if it is descending.
    #[inline]
    #[must_use]
    #[doc(alias("top_k", "largest"))]
    pub fn smallest<const K: usize, A: Array<Item: Clone>>(self, array: &A) -> [A::Item; K]
    where
        C: Compare<A::Item>,
    {
        const {
            require(
                K <= A::LEN,
                "cannot take more elements than the array has lines",
            )
        };
        kernel::select::<C, D, Prefix<A::With<()>, K>, A, K>(array, self.backend)
    }

    /// [`argsort`](crate::argsort) in this order. Ties keep their order in either direction.
    #[inline]
    #[must_use]
    pub fn argsort<A: Array>(self, keys: &A) -> A::With<usize>
    where
        C: Compare<A::Item>,
    {
        kernel::argsort::<C, D, A>(keys, self.backend)
    }

    /// [`sort_pairs`](crate::sort_pairs) in this order.
    #[inline]
    pub fn sort_pairs<A: Array, V: Array>(self, keys: &mut A, values: &mut V)
    where
        C: Compare<A::Item>,
    {
        const {
            require(
                A::LEN == V::LEN,
                "keys and values must have the same number of lines",
            )
        };
        kernel::sort_pairs::<C, D, A, V>(keys, values, self.backend);
    }
}

impl<D: Orientation, B: BackendChoice> Order<Natural, D, B> {
    /// Sorts `array` and returns it with the proof, ready for [`merge`](crate::merge).
    ///
    /// ```
    /// let sorted = sortwire::Order::natural().descending().sorted([1, 3, 2]);
    /// assert_eq!(sorted.into_inner(), [3, 2, 1]);
    /// ```
    #[inline]
    #[must_use]
    pub fn sorted<A: Array<Item: Ord>>(self, mut array: A) -> Sorted<A, D> {
        self.sort(&mut array);
        sorted_by_kernel(array)
    }

    /// [`merge`](crate::merge) on this back end.
    #[inline]
    #[must_use]
    pub fn merge<Merged, First, Second>(
        self,
        first: Sorted<First, D>,
        second: Sorted<Second, D>,
    ) -> Sorted<Merged, D>
    where
        Merged: Array<Item: Ord>,
        First: Array<Item = Merged::Item>,
        Second: Array<Item = Merged::Item>,
    {
        const {
            require(
                First::LEN + Second::LEN == Merged::LEN,
                "a merge has as many lines as its two inputs together",
            )
        };
        let mut merged: Merged = kernel::concat(first.into_inner(), second.into_inner());
        kernel::merge::<D, Merged, First>(&mut merged, self.backend);
        sorted_by_kernel(merged)
    }
}
