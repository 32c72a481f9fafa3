//! Orders on element types, and finding out whether an element type is a primitive key.
//!
//! Stable Rust has no specialisation, so `T: Ord` is recognised by its type id. The optimiser folds
//! the test away, and a constant test on the layout keeps other widths out of code generation.

use core::any::TypeId;
use core::marker::PhantomData;

use super::key::Key;

/// The order of [`Ord`]; see [`Order::natural`](crate::Order::natural).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Natural;

/// The order of [`f32::total_cmp`]; see [`Order::floats`](crate::Order::floats).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Floats;

/// `f32` or `f64`. The trait is sealed.
///
/// ```
/// fn lowest<F: sortwire::Float>(mut values: [F; 3]) -> F {
///     sortwire::sort_floats(&mut values);
///     values[0]
/// }
/// assert_eq!(lowest([2.0, -1.5, 0.0]), -1.5);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `f32` or `f64`",
    note = "for elements that are `Ord`, call `sort` or start from `Order::natural()`"
)]
pub trait Float: Copy + sealed::Float {}

impl Float for f32 {}
impl Float for f64 {}

/// A way to compare values of `T`: [`Natural`] for `T: Ord`, [`Floats`] for a [`Float`].
/// The trait is sealed.
///
/// ```
/// use sortwire::{Compare, Order};
///
/// fn highest<T: Clone, C: Compare<T>>(order: Order<C>, values: &[T; 3]) -> T {
///     let [highest] = order.descending().smallest(values);
///     highest
/// }
/// assert_eq!(highest(Order::natural(), &[1, 3, 2]), 3);
/// assert_eq!(highest(Order::floats(), &[1.0, 3.0, 2.0]), 3.0);
/// ```
#[diagnostic::on_unimplemented(
    message = "the order `{Self}` cannot compare values of `{T}`",
    note = "`Order::natural()` needs `Ord`; `Order::floats()` needs `f32` or `f64`"
)]
pub trait Compare<T>: sealed::Compare<T> {}

impl<T: Ord> Compare<T> for Natural {}
impl<T: Float> Compare<T> for Floats {}

mod sealed {
    pub trait Float: 'static {
        fn total_less(&self, other: &Self) -> bool;
    }

    impl Float for f32 {
        fn total_less(&self, other: &Self) -> bool {
            self.total_cmp(other).is_lt()
        }
    }

    impl Float for f64 {
        fn total_less(&self, other: &Self) -> bool {
            self.total_cmp(other).is_lt()
        }
    }

    pub trait Compare<T> {
        const FLOATS: bool;
        fn less(a: &T, b: &T) -> bool;
    }

    impl<T: Ord> Compare<T> for super::Natural {
        const FLOATS: bool = false;

        #[inline(always)]
        fn less(a: &T, b: &T) -> bool {
            a < b
        }
    }

    impl<T: super::Float> Compare<T> for super::Floats {
        const FLOATS: bool = true;

        #[inline(always)]
        fn less(a: &T, b: &T) -> bool {
            a.total_less(b)
        }
    }
}

/// Whether `a` comes strictly before `b` in the order `C` and the direction `D`.
#[inline(always)]
pub(super) fn precedes<C: Compare<T>, D: crate::network::Orientation, T>(a: &T, b: &T) -> bool {
    if const { descends::<D>() } {
        C::less(b, a)
    } else {
        C::less(a, b)
    }
}

pub(super) const fn descends<D: crate::network::Orientation>() -> bool {
    matches!(D::DIRECTION, crate::network::Direction::Descending)
}

/// Evidence that `T` has the layout, the values and the order of the key `K`.
pub(super) struct Same<T, K>(PhantomData<(*mut T, K)>);

impl<T, K: Key> Same<T, K> {
    #[inline(always)]
    pub(super) fn keys<'a>(&self, items: &'a [T]) -> &'a [K] {
        // SAFETY: `recognise` alone makes a `Same`, and only for a `T` that is a `K` bit for bit.
        unsafe { core::slice::from_raw_parts(items.as_ptr().cast(), items.len()) }
    }

    #[inline(always)]
    pub(super) fn keys_mut<'a>(&self, items: &'a mut [T]) -> &'a mut [K] {
        // SAFETY: as in `keys`.
        unsafe { core::slice::from_raw_parts_mut(items.as_mut_ptr().cast(), items.len()) }
    }

    #[inline(always)]
    pub(super) fn item(&self, key: K) -> T {
        // SAFETY: as in `keys`.
        unsafe { core::mem::transmute_copy(&key) }
    }
}

/// Work on elements of `T`, with one way for primitive keys and one for everything else.
pub(super) trait Job<T> {
    type Output;
    fn primitive<K: Key>(self, same: Same<T, K>) -> Self::Output;
    fn general(self) -> Self::Output;
}

/// Does `job` in the way that suits `T` under the order `C`.
#[inline(always)]
pub(super) fn recognise<C: Compare<T>, T, J: Job<T>>(job: J) -> J::Output {
    macro_rules! attempt {
        ($floats:literal: $($key:ty $(| $alias:ty)?),*) => {$(
            if const { C::FLOATS == $floats && laid_out_like::<T, $key>() } {
                if is::<T, $key>() $(|| is::<T, $alias>())? {
                    return job.primitive::<$key>(Same(PhantomData));
                }
            }
        )*};
    }
    // The layout test leaves `usize` and `isize` exactly one alias each.
    attempt!(false: u8, u16 | usize, u32 | usize, u64 | usize, u128);
    attempt!(false: i8, i16 | isize, i32 | isize, i64 | isize, i128);
    attempt!(true: f32, f64);
    if const { C::FLOATS } {
        unreachable!("every `Float` is a key")
    } else {
        job.general()
    }
}

const fn laid_out_like<T, K>() -> bool {
    size_of::<T>() == size_of::<K>()
        && align_of::<T>() == align_of::<K>()
        && !core::mem::needs_drop::<T>()
}

/// `typeid` ignores lifetimes, which is exact here because primitives have none.
#[inline(always)]
fn is<T, Primitive: 'static>() -> bool {
    typeid::of::<T>() == const { TypeId::of::<Primitive>() }
}
