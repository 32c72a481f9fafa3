//! The free functions: short forms of [`Order`]'s methods, and sorting by a closure.

use core::cmp::Ordering;

use super::Order;
use crate::kernel::{self, Float, Sorting};
use crate::network::{Array, Orientation};
use crate::proof::Sorted;

/// Sorts an array of any length, in place and without allocating.
///
/// Primitive integers take vector or branch-free scalar code; in an optimised build, its branches
/// and addresses do not depend on the keys. The sort is not stable. If [`Ord`] panics or is no
/// order, every element is still there exactly once.
///
/// ```
/// let mut keys = [5, -3, 8, 0, 2];
/// sortwire::sort(&mut keys);
/// assert_eq!(keys, [-3, 0, 2, 5, 8]);
///
/// // Any `Ord` type, and no bound on `N`.
/// fn first<const N: usize>(mut names: [&str; N]) -> Option<&str> {
///     sortwire::sort(&mut names);
///     names.first().copied()
/// }
/// assert_eq!(first(["pear", "fig"]), Some("fig"));
/// ```
#[inline]
pub fn sort<A: Array<Item: Ord>>(array: &mut A) {
    Order::natural().sort(array);
}

/// Like [`sort`], with the largest first. [`Order::descending`] does so for every other job.
///
/// ```
/// let mut keys = [2_u8, 200, 7];
/// sortwire::sort_descending(&mut keys);
/// assert_eq!(keys, [200, 7, 2]);
/// ```
#[inline]
pub fn sort_descending<A: Array<Item: Ord>>(array: &mut A) {
    Order::natural().descending().sort(array);
}

/// Sorts `f32` or `f64` as [`total_cmp`](f32::total_cmp) orders them, keeping every bit.
///
/// So `-0.0` comes before `0.0`, a NaN with its sign bit set comes first and any other NaN last.
/// [`Order::floats`] gives floats every other job.
///
/// ```
/// let mut samples = [5.0, f32::NAN.abs(), 4.0];
/// sortwire::sort_floats(&mut samples);
/// assert_eq!(samples[..2], [4.0, 5.0]);
/// assert!(samples[2].is_nan());
/// ```
#[inline]
pub fn sort_floats<A: Array<Item: Float>>(array: &mut A) {
    Order::floats().sort(array);
}

/// Sorts an array by a comparator. The sort is not stable.
///
/// If `compare` panics or is no order, every element is still there exactly once.
///
/// ```
/// let mut words = ["three", "a", "to"];
/// sortwire::sort_by(&mut words, |a, b| b.len().cmp(&a.len()));
/// assert_eq!(words, ["three", "to", "a"]);
/// ```
#[inline]
pub fn sort_by<A: Array>(array: &mut A, mut compare: impl FnMut(&A::Item, &A::Item) -> Ordering) {
    kernel::run_by::<Sorting<A::With<()>>, _>(array.as_mut(), |a, b| compare(a, b).is_lt());
}

/// Sorts an array by a key. The sort is not stable, and `key` may be called many times per element.
///
/// If `key` panics, every element is still there exactly once.
///
/// ```
/// let mut jobs = [(30, "lint"), (10, "fetch"), (20, "build")];
/// sortwire::sort_by_key(&mut jobs, |job| job.0);
/// assert_eq!(jobs.map(|job| job.1), ["fetch", "build", "lint"]);
/// ```
#[inline]
pub fn sort_by_key<A: Array, K: Ord>(array: &mut A, key: impl FnMut(&A::Item) -> K) {
    kernel::sort_by_key(array, key);
}

/// Sorts a slice in place, without allocating, by comparisons that depend only on its length.
///
/// It takes time in proportion to n log² n. On targets without vector kernels it is also the
/// smallest way to sort: one short loop serves every length.
///
/// ```
/// let mut secrets: Vec<i32> = (0..761).map(|i| i * 7919 % 761).collect();
/// sortwire::sort_slice(&mut secrets);
/// assert!(secrets.into_iter().eq(0..761));
/// ```
#[inline]
#[doc(alias = "compact")]
pub fn sort_slice<T: Ord>(slice: &mut [T]) {
    Order::natural().sort_slice(slice);
}

/// Sorts each of many arrays.
///
/// Rows of up to 32 primitive keys are sorted many at a time, one row per vector lane.
///
/// ```
/// let mut rows = [[3, 1, 2], [9, 8, 7]];
/// sortwire::sort_each(&mut rows);
/// assert_eq!(rows, [[1, 2, 3], [7, 8, 9]]);
/// ```
#[inline]
pub fn sort_each<A: Array<Item: Ord>>(rows: &mut [A]) {
    Order::natural().sort_each(rows);
}

/// The element of rank `N / 2`: the middle one, or the upper of the middle two.
///
/// The median of an empty array does not compile. The work is done in a copy on the stack.
///
/// ```
/// assert_eq!(sortwire::median(&[12, 999, 10, 11, 13]), 12);
/// assert_eq!(sortwire::median(&[4, 1, 3, 2]), 3);
/// ```
#[inline]
#[must_use]
pub fn median<A: Array<Item: Ord + Clone>>(array: &A) -> A::Item {
    Order::natural().median(array)
}

/// The `K` smallest elements, in order. A `K` above the array's length does not compile.
///
/// The work is done in a copy on the stack.
///
/// ```
/// let distances = [40, 7, 19, 3, 25];
/// let [nearest, next] = sortwire::smallest(&distances);
/// assert_eq!((nearest, next), (3, 7));
/// assert_eq!(sortwire::smallest::<3, _>(&distances), [3, 7, 19]);
/// ```
#[inline]
#[must_use]
pub fn smallest<const K: usize, A: Array<Item: Ord + Clone>>(array: &A) -> [A::Item; K] {
    Order::natural().smallest(array)
}

/// The indices that would sort `keys`; equal keys keep their order.
///
/// It returns `[usize; N]` for `[T; N]`. Primitive keys of up to 32 bits take the vector path. It
/// is not promised to be constant-time.
///
/// ```
/// assert_eq!(sortwire::argsort(&[30, 10, 30, 20]), [1, 3, 0, 2]);
/// ```
#[inline]
#[must_use]
pub fn argsort<A: Array<Item: Ord>>(keys: &A) -> A::With<usize> {
    Order::natural().argsort(keys)
}

/// Sorts `keys` and moves each of `values` with its key; equal keys keep their order.
///
/// Arrays of different lengths do not compile. Primitive keys of up to 32 bits take the vector
/// path, but elements move by index, so this is not constant-time. The indices take up to 16
/// bytes of stack per element.
///
/// ```
/// let (mut ages, mut names) = ([7, 2, 5], ["oak", "fern", "ivy"]);
/// sortwire::sort_pairs(&mut ages, &mut names);
/// assert_eq!((ages, names), ([2, 5, 7], ["fern", "ivy", "oak"]));
/// ```
#[inline]
pub fn sort_pairs<A: Array<Item: Ord>, V: Array>(keys: &mut A, values: &mut V) {
    Order::natural().sort_pairs(keys, values);
}

/// Merges two sorted arrays of any two lengths. The merge is not stable.
///
/// Name the result's type; a length other than the sum of the two does not compile.
///
/// ```
/// use sortwire::{Order, Sorted, merge};
///
/// let checked = Sorted::new([1, 4, 9]).unwrap();
/// let merged: Sorted<[i32; 5]> = merge(checked, Order::natural().sorted([5, 2]));
/// assert_eq!(merged.into_inner(), [1, 2, 4, 5, 9]);
/// ```
#[inline]
#[must_use]
pub fn merge<Merged, First, Second, D>(
    first: Sorted<First, D>,
    second: Sorted<Second, D>,
) -> Sorted<Merged, D>
where
    Merged: Array<Item: Ord>,
    First: Array<Item = Merged::Item>,
    Second: Array<Item = Merged::Item>,
    D: Orientation,
{
    Order::oriented().merge(first, second)
}
