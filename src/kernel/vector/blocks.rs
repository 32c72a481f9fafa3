//! `bsort` over blocks of lines, cut to any number of blocks and pruned to the wanted ones.
//!
//! Every comparator is standard, so blocks past the end can stand for plus infinity and are skipped.

use core::ops::Range;

/// `half_cleaner_rec` on four lines.
pub(super) const FOUR: [(usize, usize); 4] = [(0, 2), (1, 3), (0, 1), (2, 3)];

/// Equal blocks of a power of two of lines. Indices are below the count given to [`sort`] or
/// [`clean`], and `low < high`. `last` marks the final visit to a block.
pub(super) trait Blocks {
    /// `bsort` inside one block: the first visit to it.
    fn sort(&mut self, block: usize, last: bool);
    /// `half_cleaner_rec` inside one block.
    fn clean(&mut self, block: usize, last: bool);
    /// Compares line `i` of one block with line `i` of the other.
    fn exchange(&mut self, low: usize, high: usize);
    /// Compares line `i` of one block with line `i` from the end of the other.
    fn exchange_mirrored(&mut self, low: usize, high: usize);
    /// [`FOUR`] on the blocks `first + k * stride`. Comparing across blocks is bound by stores, and
    /// two layers in one pass halve them.
    fn exchange_four(&mut self, first: usize, stride: usize);
}

/// Leaves the `wanted` blocks as a full sort of `count` blocks would.
pub(super) fn sort(blocks: &mut impl Blocks, count: usize, wanted: Range<usize>) {
    if wanted.start < wanted.end {
        Walk { blocks, count }.sort(0, count.next_power_of_two(), wanted, true);
    }
}

/// Sorts `count` blocks whose lines first fall, then rise.
pub(super) fn clean(blocks: &mut impl Blocks, count: usize) {
    Walk { blocks, count }.clean(0, count.next_power_of_two(), &(0..count), true);
}

struct Walk<'a, B> {
    blocks: &'a mut B,
    count: usize,
}

impl<B: Blocks> Walk<'_, B> {
    fn sort(&mut self, start: usize, span: usize, wanted: Range<usize>, last: bool) {
        if span == 1 {
            return self.blocks.sort(start, last);
        }
        let (half, middle) = (span / 2, start + span / 2);
        if middle >= self.count {
            return self.sort(start, half, wanted, last);
        }
        // The first `kept` blocks of the whole are among the first `kept` of each half.
        let kept = half.min((wanted.end - start).next_power_of_two());
        self.sort(start, half, start..start + kept, false);
        self.sort(middle, half, middle..middle + kept, false);
        for offset in 0..kept.min(self.count - middle) {
            self.blocks
                .exchange_mirrored(start + kept - 1 - offset, middle + offset);
        }
        self.clean(start, kept, &wanted, last);
        self.clean(middle, half, &wanted, last);
    }

    fn clean(&mut self, start: usize, span: usize, wanted: &Range<usize>, last: bool) {
        if start >= self.count.min(wanted.end) || start + span <= wanted.start {
            return;
        }
        if span == 1 {
            return self.blocks.clean(start, last);
        }
        if span >= 4 && start + span <= self.count {
            let quarter = span / 4;
            (start..start + quarter).for_each(|first| self.blocks.exchange_four(first, quarter));
            return (0..4)
                .for_each(|part| self.clean(start + part * quarter, quarter, wanted, last));
        }
        let half = span / 2;
        for high in start + half..self.count.min(start + span) {
            self.blocks.exchange(high - half, high);
        }
        self.clean(start, half, wanted, last);
        self.clean(start + half, half, wanted, last);
    }
}
