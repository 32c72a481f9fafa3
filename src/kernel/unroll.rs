//! Loops that become straight-line code, each pass seeing its index as a constant.

/// The most passes that [`unroll`] makes.
pub(super) const MAX_PASSES: usize = 1024;

/// A number of passes.
pub(crate) trait Passes {
    const PASSES: usize;
}

/// Calls the macro `$each` with `$base + $stride * k` for `k` in `0..8`.
#[cfg(unrolled)]
macro_rules! eight {
    ($each:ident, $base:expr, $stride:literal) => {
        $each!($base);
        $each!($base + $stride);
        $each!($base + $stride * 2);
        $each!($base + $stride * 3);
        $each!($base + $stride * 4);
        $each!($base + $stride * 5);
        $each!($base + $stride * 6);
        $each!($base + $stride * 7);
    };
}

/// Calls `pass` with each index in `0..P::PASSES`.
#[inline(always)]
pub(super) fn unroll<P: Passes>(mut pass: impl FnMut(usize)) {
    const {
        assert!(
            P::PASSES <= MAX_PASSES,
            "too many comparators for straight-line code"
        )
    };
    #[cfg(not(unrolled))]
    for index in 0..P::PASSES {
        pass(index);
    }
    // The constant guards keep unused passes out of code generation altogether.
    #[cfg(unrolled)]
    {
        macro_rules! chunk {
            ($base:expr) => {
                if const { $base < P::PASSES } {
                    up_to_64($base, P::PASSES, &mut pass);
                }
            };
        }
        eight!(chunk, 0, 64);
        eight!(chunk, 512, 64);
    }
}

#[cfg(unrolled)]
#[inline(always)]
fn up_to_64(base: usize, end: usize, pass: &mut impl FnMut(usize)) {
    macro_rules! one {
        ($index:expr) => {
            if $index >= end {
                return;
            }
            pass($index);
        };
    }
    macro_rules! row {
        ($base:expr) => {
            eight!(one, $base, 1);
        };
    }
    eight!(row, base, 8);
}

/// Calls `pass` with each index in `0..count`, for a `count` of at most `MAX`, itself at most 32,
/// that is a constant once inlined.
#[cfg(simd)]
#[inline(always)]
pub(super) fn unroll_few<const MAX: usize>(count: usize, mut pass: impl FnMut(usize)) {
    debug_assert!(count <= MAX && MAX <= 32);
    #[cfg(not(unrolled))]
    for index in 0..count {
        pass(index);
    }
    #[cfg(unrolled)]
    {
        macro_rules! one {
            ($index:expr) => {
                if $index >= count {
                    return;
                }
                pass($index);
            };
        }
        eight!(one, 0, 1);
        eight!(one, 8, 1);
        if const { MAX > 16 } {
            eight!(one, 16, 1);
            eight!(one, 24, 1);
        }
    }
}
