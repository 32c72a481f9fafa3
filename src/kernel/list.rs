//! Comparator lists for straight-line code, chosen and pruned at compile time.

use core::marker::PhantomData;

use super::schedule::OddEvenMerge;
use super::task::{Goal, Task};
use super::unroll::Passes;
use crate::construct::tables::{MEDIAN, SMALLEST};

/// The most lines that the tables cover.
pub(super) const TABLE_LINES: usize = SMALLEST.len() - 1;

/// A network as a constant list.
pub(crate) trait ComparatorList {
    const LINES: usize;
    /// The line that gets the minimum, then the line that gets the maximum.
    const PAIRS: &'static [(u8, u8)];
}

/// The comparators of `L`, as passes to unroll. Using it checks that each joins two lines of `L`.
pub(super) struct Checked<L>(PhantomData<L>);

impl<L: ComparatorList> Passes for Checked<L> {
    const PASSES: usize = {
        let mut rest = L::PAIRS;
        while let [(min, max), tail @ ..] = rest {
            let in_range = (*min as usize) < L::LINES && (*max as usize) < L::LINES;
            assert!(
                in_range && *min != *max,
                "a comparator must join two lines of its network"
            );
            rest = tail;
        }
        L::PAIRS.len()
    };
}

/// The shortest list that we have for the task `J`; empty above [`TABLE_LINES`].
pub(super) struct Shortest<J>(PhantomData<J>);

impl<J: Task> Shortest<J> {
    const LIST: &'static List = &List::shortest(J::LEN, J::GOAL);
}

impl<J: Task> ComparatorList for Shortest<J> {
    const LINES: usize = if J::LEN <= TABLE_LINES { J::LEN } else { 0 };
    const PAIRS: &'static [(u8, u8)] = Self::LIST.pairs();
}

const CAPACITY: usize = SMALLEST[TABLE_LINES].len();

/// A comparator list of bounded length that `const` code can build.
pub(super) struct List {
    pairs: [(u8, u8); CAPACITY],
    len: usize,
}

impl List {
    const EMPTY: Self = Self {
        pairs: [(0, 0); CAPACITY],
        len: 0,
    };

    pub(super) const fn shortest(lines: usize, goal: Goal) -> Self {
        if lines > TABLE_LINES {
            return Self::EMPTY;
        }
        match goal {
            Goal::Sort => Self::of(SMALLEST[lines]),
            Goal::Merge { split } => Self::merger(split, lines - split),
            Goal::Select { from, to } => {
                let pruned = Self::pruned(SMALLEST[lines], from, to);
                if lines < 2 || lines >= MEDIAN.len() || from != lines / 2 || to != from + 1 {
                    return pruned;
                }
                let median = Self::median(lines);
                if median.len <= pruned.len {
                    median
                } else {
                    pruned
                }
            }
        }
    }

    pub(super) const fn pairs(&self) -> &[(u8, u8)] {
        self.pairs.split_at(self.len).0
    }

    const fn of(pairs: &[(u8, u8)]) -> Self {
        let mut list = Self::EMPTY;
        list.pairs
            .split_at_mut(pairs.len())
            .0
            .copy_from_slice(pairs);
        list.len = pairs.len();
        list
    }

    const fn push(&mut self, low: usize, high: usize) {
        self.pairs[self.len] = (low as u8, high as u8);
        self.len += 1;
    }

    const fn merger(first: usize, second: usize) -> Self {
        let (mut list, mut merger) = (Self::EMPTY, OddEvenMerge::new(first, second));
        while let Some((low, high)) = merger.next() {
            list.push(low, high);
        }
        list
    }

    const fn median(lines: usize) -> Self {
        let mut list = Self::of(MEDIAN[lines]);
        // For an even count the table leaves the two middle values in either order.
        if lines.is_multiple_of(2) {
            list.push(lines / 2 - 1, lines / 2);
        }
        list
    }

    /// The comparators of `sorter` that lines `from..to` depend on.
    const fn pruned(sorter: &[(u8, u8)], from: usize, to: usize) -> Self {
        let mut live = (1_u128 << to) - (1 << from);
        let mut kept = [(0, 0); CAPACITY];
        let mut first = CAPACITY;
        let mut rest = sorter;
        while let [head @ .., (low, high)] = rest {
            let lines = 1 << *low | 1 << *high;
            if live & lines != 0 {
                live |= lines;
                first -= 1;
                kept[first] = (*low, *high);
            }
            rest = head;
        }
        Self::of(kept.split_at(first).1)
    }
}
