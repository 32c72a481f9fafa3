//! The primitive keys, and how each maps onto an integer that the hardware can order.

use super::scalar::{Exchange, FloatBits};
#[cfg(simd)]
use super::vector::Lane;

/// How the bits of a key are ordered.
#[cfg(simd)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Unsigned,
    Signed,
    Float,
}

/// A primitive key.
///
/// # Safety
///
/// Every bit pattern is a valid key, and `Lane` has the key's size unless that is above 8 bytes.
pub unsafe trait Key: Copy + 'static {
    /// An integer that scalar code orders as the key is ordered.
    type Rank: Exchange;
    /// The vector lane that holds the key's bits.
    #[cfg(simd)]
    type Lane: Lane;
    #[cfg(simd)]
    const KIND: Kind;

    fn rank(self) -> Self::Rank;
    fn from_rank(rank: Self::Rank) -> Self;
    /// For keys of up to 32 bits, the number of smaller keys of this type.
    fn ordinal(self) -> u32;

    /// The smaller key, then the larger: for loops, where keys do not stay ranked.
    #[inline(always)]
    fn min_max(a: Self, b: Self) -> (Self, Self) {
        let (min, max) = Exchange::min_max(a.rank(), b.rank());
        (Self::from_rank(min), Self::from_rank(max))
    }
}

macro_rules! integer_keys {
    ($kind:ident: $($key:ty => $rank:ty, $lane:ty;)*) => {$(
        // SAFETY: an integer, in a lane of its own size up to 8 bytes.
        unsafe impl Key for $key {
            type Rank = $rank;
            #[cfg(simd)]
            type Lane = $lane;
            #[cfg(simd)]
            const KIND: Kind = Kind::$kind;

            #[inline(always)]
            fn rank(self) -> $rank {
                self as $rank
            }

            #[inline(always)]
            fn from_rank(rank: $rank) -> Self {
                rank as Self
            }

            #[inline(always)]
            fn ordinal(self) -> u32 {
                (self as u32).wrapping_sub(Self::MIN as u32)
            }
        }
    )*};
}

integer_keys!(Unsigned: u8 => u32, u8; u16 => u32, i16; u32 => u32, i32; u64 => u64, i64; u128 => u128, i64;);
integer_keys!(Signed: i8 => i32, u8; i16 => i32, i16; i32 => i32, i32; i64 => i64, i64; i128 => i128, i64;);

macro_rules! float_keys {
    ($($key:ty => $signed:ty, $unsigned:ty;)*) => {$(
        // SAFETY: a float, in a lane of its own size.
        unsafe impl Key for $key {
            type Rank = $signed;
            #[cfg(simd)]
            type Lane = $signed;
            #[cfg(simd)]
            const KIND: Kind = Kind::Float;

            /// Inverts the magnitude of negative floats, which gives `total_cmp` order.
            #[inline(always)]
            fn rank(self) -> $signed {
                let bits = self.to_bits() as $signed;
                bits ^ ((bits >> (<$signed>::BITS - 1)) as $unsigned >> 1) as $signed
            }

            /// The inversion keeps the sign, so it undoes itself.
            #[inline(always)]
            fn from_rank(rank: $signed) -> Self {
                Self::from_bits(Self::from_bits(rank as $unsigned).rank() as $unsigned)
            }

            #[inline(always)]
            fn ordinal(self) -> u32 {
                self.rank().ordinal()
            }

            /// Shorter than ranking both keys and undoing it.
            #[inline(always)]
            fn min_max(a: Self, b: Self) -> (Self, Self) {
                let (min, max) = <$unsigned>::min_max_as_floats(a.to_bits(), b.to_bits());
                (Self::from_bits(min), Self::from_bits(max))
            }
        }
    )*};
}

float_keys!(f32 => i32, u32; f64 => i64, u64;);
