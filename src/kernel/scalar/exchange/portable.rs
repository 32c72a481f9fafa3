//! Comparators from masks, for architectures without a file of their own.
//!
//! The mask comes from arithmetic alone and passes through `black_box`. That hides it from the
//! optimiser in practice, but Rust does not promise so.

use core::hint::black_box;

use super::Exchange;

macro_rules! masked {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl Exchange for $unsigned {
            #[inline(always)]
            fn min_max(a: Self, b: Self) -> (Self, Self) {
                // The top bit is the borrow out of `b - a`.
                let borrow = (!b & a) | (!(a ^ b) & b.wrapping_sub(a));
                let swap = black_box((borrow as $signed >> (Self::BITS - 1)) as Self) & (a ^ b);
                (a ^ swap, b ^ swap)
            }
        }

        by_bias!($signed as $unsigned);
    )*};
}

masked!(u32, i32; u64, i64; u128, i128;);
