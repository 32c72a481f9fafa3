//! The integers that vector instructions compare.

use core::marker::PhantomData;

use crate::kernel::recognise::descends;
use crate::network::Orientation;

/// The most lanes in any register.
pub(super) const MAX_LANES: usize = 64;

/// The integer of one width for which even the oldest instruction set has a comparison, in the
/// direction that it is sorted in.
pub trait Lane: Copy + 'static {
    const SIGNED: bool;
    const DESCENDING: bool = false;
    /// The value that comes after every other.
    const LAST: Self;
    const NO_BITS: Self;
    const TOP_BIT: Self;
    const ALL_BITS: Self;
    /// Runs of [`MAX_LANES`] of the last value, the first value and the last value again.
    const PADDING: *const Self;

    fn xor(self, other: Self) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            const SIGNED: bool = Self::MIN != 0;
            const LAST: Self = Self::MAX;
            const NO_BITS: Self = 0;
            const TOP_BIT: Self = 1 << (Self::BITS - 1);
            const ALL_BITS: Self = !0;
            // The fourth run serves the descending lane, which starts at the second.
            const PADDING: *const Self = {
                let runs: &[[Self; MAX_LANES]; 4] = &[[Self::MAX; MAX_LANES], [Self::MIN; MAX_LANES], [Self::MAX; MAX_LANES], [Self::MIN; MAX_LANES]];
                runs.as_ptr().cast()
            };

            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                self ^ other
            }
        }
    )*};
}

lanes!(u8, i16, i32, i64);

/// The integer `L` sorted in the direction `D`. Descending swaps the roles of the minimum and the
/// maximum, so both directions run the same instructions.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Directed<L, D>(L, PhantomData<D>);

impl<L: Lane, D: Orientation> Directed<L, D> {
    const SKIPPED: usize = if Self::DESCENDING { MAX_LANES } else { 0 };
}

impl<L: Lane, D: Orientation> Lane for Directed<L, D> {
    const SIGNED: bool = L::SIGNED;
    const DESCENDING: bool = descends::<D>();
    // SAFETY: the padding starts with the last value.
    const LAST: Self = unsafe { Self::PADDING.read() };
    const NO_BITS: Self = Self(L::NO_BITS, PhantomData);
    const TOP_BIT: Self = Self(L::TOP_BIT, PhantomData);
    const ALL_BITS: Self = Self(L::ALL_BITS, PhantomData);
    const PADDING: *const Self = L::PADDING.wrapping_add(Self::SKIPPED).cast();

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(self.0.xor(other.0), PhantomData)
    }
}
