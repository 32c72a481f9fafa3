//! The comparator on integers, with the choice taken away from the optimiser.
//!
//! LLVM turns `min`, `max` and even masks into branches when it thinks that faster, so the choice
//! is made in inline assembly, one file per architecture.

/// Orders signed integers as unsigned ones with the top bit inverted. Between two comparators the
/// inversions cancel.
#[allow(unused_macros, reason = "some architectures compare signed integers")]
macro_rules! by_bias {
    ($($signed:ty as $unsigned:ty),*) => {$(
        impl Exchange for $signed {
            #[inline(always)]
            fn min_max(a: Self, b: Self) -> (Self, Self) {
                let (a, b) = ((a ^ Self::MIN) as $unsigned, (b ^ Self::MIN) as $unsigned);
                let (min, max) = Exchange::min_max(a, b);
                (min as Self ^ Self::MIN, max as Self ^ Self::MIN)
            }
        }
    )*};
}

#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[cfg_attr(thumb2, path = "thumb2.rs")]
#[cfg_attr(all(target_arch = "arm", not(thumb2)), path = "thumb1.rs")]
#[cfg_attr(
    not(any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "arm")),
    path = "portable.rs"
)]
mod arch;
#[cfg(target_arch = "arm")]
mod arm_wide;
#[cfg(test)]
mod tests;

/// An integer that can be ordered without a branch.
pub trait Exchange: Copy {
    /// The smaller, then the larger.
    fn min_max(a: Self, b: Self) -> (Self, Self);
}

/// The bits of a float. As unsigned integers, two are in reverse order exactly if either is negative.
pub trait FloatBits: Exchange {
    /// The smaller by `total_cmp`, then the larger.
    fn min_max_as_floats(a: Self, b: Self) -> (Self, Self);
}

macro_rules! float_bits {
    ($bits:ty) => {
        impl FloatBits for $bits {
            #[inline(always)]
            fn min_max_as_floats(a: Self, b: Self) -> (Self, Self) {
                let invert = ((a | b).cast_signed() >> (Self::BITS - 1)).cast_unsigned();
                let (min, max) = Exchange::min_max(a ^ invert, b ^ invert);
                (min ^ invert, max ^ invert)
            }
        }
    };
}

float_bits!(u32);
#[cfg(not(target_arch = "arm"))]
float_bits!(u64);
