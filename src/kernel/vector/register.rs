//! What an instruction set must provide.

use super::lane::Lane;
use super::plan::{MAX_LINES, Shape};

/// A vector of lanes. A value exists only on a processor that has its instructions: every way to
/// make the first one is `unsafe`, which lets the operations on it be safe.
///
/// All methods are inlined, with constant arguments, into a function made by [`Self::enter`].
pub(in crate::kernel) trait Register: Copy {
    type Lane: Lane;
    const LANES: usize;
    /// Lanes in a 128-bit block, or all of them if the register is narrower.
    const BLOCK: usize;

    /// Calls `kernel(a, b, c)` in a function compiled for this register's instructions.
    /// The arguments stand apart so that they travel in machine registers.
    ///
    /// # Safety
    ///
    /// The processor has the instructions. So it is for the other `unsafe` methods too.
    unsafe fn enter<A, B, C>(a: A, b: B, c: C, kernel: impl FnOnce(A, B, C));

    /// # Safety
    ///
    /// See [`Self::enter`].
    unsafe fn splat(lane: Self::Lane) -> Self;

    /// Loads the first `count` lanes, at least one, and leaves the others unspecified.
    ///
    /// # Safety
    ///
    /// `from` points to `count` lanes; nothing beyond them is read.
    unsafe fn load(from: *const Self::Lane, count: usize) -> Self;

    /// Stores the first `count` lanes, at least one.
    ///
    /// # Safety
    ///
    /// `to` points to `count` lanes; nothing beyond them is written.
    unsafe fn store(self, to: *mut Self::Lane, count: usize);

    /// Loads block `k` from `from + k * stride`.
    ///
    /// # Safety
    ///
    /// Each of those addresses has `BLOCK` lanes.
    unsafe fn load_blocks(from: *const Self::Lane, stride: usize) -> Self;

    /// Stores block `k` to `to + k * stride`.
    ///
    /// # Safety
    ///
    /// Each of those addresses has `BLOCK` lanes.
    unsafe fn store_blocks(self, to: *mut Self::Lane, stride: usize);

    fn xor(self, other: Self) -> Self;

    /// Inverts all bits but the sign in negative lanes. Only lanes of 32 and 64 bits need it.
    fn invert_negatives(self) -> Self;

    /// The minima and the maxima, lane by lane.
    fn min_max(self, other: Self) -> (Self, Self);

    /// What comes first and what comes second, lane by lane.
    #[inline(always)]
    fn exchange(self, other: Self) -> (Self, Self) {
        let (min, max) = self.min_max(other);
        if Self::Lane::DESCENDING {
            (max, min)
        } else {
            (min, max)
        }
    }

    /// Moves lane `i` to lane `i ^ mask`.
    fn flip(self, mask: usize) -> Self;

    /// Interleaves the two in runs of `run` lanes: first their lower halves, then their upper ones.
    /// Runs shorter than a block are interleaved in each block separately.
    fn zip(self, other: Self, run: usize) -> (Self, Self);

    /// In each 128-bit block, the even lanes of both, then the odd ones: the inverse of `zip(_, 1)`.
    fn unzip(self, other: Self) -> (Self, Self);

    /// In each 128-bit block, the upper half of `self` followed by the lower half of `other`.
    fn straddle(self, other: Self) -> Self;
}

/// The fewest registers of `V`, at least two, that hold `len` lines; beyond [`MAX_LINES`], some
/// number that no plan has.
pub(in crate::kernel) const fn shape<V: Register>(len: usize) -> Shape {
    let registers = if V::LANES == 0 || len <= V::LANES {
        2
    } else if len > MAX_LINES {
        2 * MAX_LINES
    } else {
        len.div_ceil(V::LANES).next_power_of_two()
    };
    Shape {
        block: V::BLOCK,
        lanes: V::LANES,
        registers,
    }
}
