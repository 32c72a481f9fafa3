//! Networks for any line count as loops: constant code size, no table.

use super::blocks::{self, Blocks};
use super::task::Goal;

/// Calls `exchange(low, high)` for each comparator of a network that reaches `goal` on `len` lines.
///
/// Always `low < high < len`; unsafe callers rely on it.
#[inline(always)]
pub(super) fn walk(len: usize, goal: Goal, mut exchange: impl FnMut(usize, usize)) {
    match goal {
        Goal::Sort => merge_exchange(len, exchange),
        Goal::Select { from, to } => blocks::sort(&mut Lines(exchange), len, from..to),
        Goal::Merge { split } => {
            let mut merger = OddEvenMerge::new(split, len - split);
            while let Some((low, high)) = merger.next() {
                exchange(low, high);
            }
        }
    }
}

/// Batcher's merge exchange: `knuth_exchange` cut to `len` lines.
#[inline(always)]
pub(super) fn merge_exchange(len: usize, mut exchange: impl FnMut(usize, usize)) {
    if len < 2 {
        return;
    }
    let top = highest_bit(len - 1);
    let mut bit = top;
    while bit > 0 {
        // Each line that has `bit` meets the one `bit` below it, and then those `span - bit` above.
        let (mut span, mut below, mut above) = (top, bit, 0);
        loop {
            let mut line = bit;
            while line + above < len {
                exchange(line - below, line + above);
                line = (line + 1) | bit;
            }
            if span == bit {
                break;
            }
            (below, above) = (0, span - bit);
            span >>= 1;
        }
        bit >>= 1;
    }
}

/// The highest set bit of a `number` above zero.
#[inline(always)]
fn highest_bit(mut number: usize) -> usize {
    if cfg!(any(simd, thumb2)) {
        return 1 << (usize::BITS - 1 - number.leading_zeros());
    }
    // Smaller than the routine that counts zeros on a core with no instruction for it.
    for step in 0..usize::BITS.ilog2() {
        number |= number >> (1 << step);
    }
    number ^ (number >> 1)
}

/// The next number after `line` whose `bit` is as in `side`.
#[inline(always)]
const fn next_on_side(line: usize, bit: usize, side: usize) -> usize {
    (((line | bit) + 1) & !bit) | side
}

/// The comparators of `batcher_merge_rec`, cut to runs of any two lengths.
///
/// The runs meet in the middle of the full merger. The lines before them stand for minus infinity
/// and those after them for plus infinity, so their comparators never act and are left out.
pub(super) struct OddEvenMerge {
    start: usize,
    end: usize,
    distance: usize,
    side: usize,
    line: usize,
}

impl OddEvenMerge {
    #[inline(always)]
    pub(super) const fn new(first: usize, second: usize) -> Self {
        let half = if first > second { first } else { second }.next_power_of_two();
        let distance = if first == 0 || second == 0 { 0 } else { half };
        Self {
            start: half - first,
            end: half + second,
            distance,
            side: 0,
            line: 0,
        }
    }

    #[inline(always)]
    pub(super) const fn next(&mut self) -> Option<(usize, usize)> {
        while self.distance > 0 {
            let (low, high) = (self.line, self.line + self.distance);
            if high >= self.end {
                self.distance /= 2;
                self.side = self.distance;
                self.line = self.distance;
                continue;
            }
            self.line = next_on_side(low, self.distance, self.side);
            if low >= self.start {
                return Some((low - self.start, high - self.start));
            }
        }
        None
    }
}

/// Blocks of one line each.
struct Lines<F>(F);

impl<F: FnMut(usize, usize)> Blocks for Lines<F> {
    fn sort(&mut self, _: usize, _: bool) {}

    fn clean(&mut self, _: usize, _: bool) {}

    #[inline]
    fn exchange(&mut self, low: usize, high: usize) {
        self.0(low, high);
    }

    #[inline]
    fn exchange_mirrored(&mut self, low: usize, high: usize) {
        self.0(low, high);
    }
}
