//! What a kernel is asked to do, as a type, so that its plan is a constant.

use core::marker::PhantomData;
use core::ops::Range;

use crate::network::Array;

/// The job of a network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Sort,
    /// Put ranks `from..to` on those lines. The other lines end up unspecified.
    Select {
        from: usize,
        to: usize,
    },
    /// Merge the sorted runs before and from line `split`.
    Merge {
        split: usize,
    },
}

impl Goal {
    /// The lines, out of `len`, whose output matters.
    #[inline(always)]
    pub(crate) const fn wanted(self, len: usize) -> Range<usize> {
        match self {
            Self::Select { from, to } => from..to,
            Self::Sort | Self::Merge { .. } => 0..len,
        }
    }
}

/// A goal on a number of lines.
///
/// Implementors take an array of `()` for its length, so all key types of one width share kernels.
pub(crate) trait Task {
    const LEN: usize;
    const GOAL: Goal;
}

/// Sort as many lines as `A` has.
pub(crate) struct Sorting<A>(PhantomData<A>);

impl<A: Array<Item = ()>> Task for Sorting<A> {
    const LEN: usize = A::LEN;
    const GOAL: Goal = Goal::Sort;
}

/// Find rank `A::LEN / 2`.
pub(crate) struct Middle<A>(PhantomData<A>);

impl<A: Array<Item = ()>> Task for Middle<A> {
    const LEN: usize = A::LEN;
    const GOAL: Goal = select(A::LEN, A::LEN / 2, A::LEN / 2 + 1);
}

/// Find the first `K` ranks.
pub(crate) struct Prefix<A, const K: usize>(PhantomData<A>);

impl<A: Array<Item = ()>, const K: usize> Task for Prefix<A, K> {
    const LEN: usize = A::LEN;
    const GOAL: Goal = select(A::LEN, 0, K);
}

/// Callers refuse ranks beyond `len`; clamping keeps their compile error the only one.
const fn select(len: usize, from: usize, to: usize) -> Goal {
    Goal::Select {
        from,
        to: if to < len { to } else { len },
    }
}

/// Merge a run as long as `First` with the rest of `A`.
pub(crate) struct Merging<A, First>(PhantomData<(A, First)>);

impl<A: Array<Item = ()>, First: Array<Item = ()>> Task for Merging<A, First> {
    const LEN: usize = A::LEN;
    const GOAL: Goal = Goal::Merge {
        split: if First::LEN < A::LEN {
            First::LEN
        } else {
            A::LEN
        },
    };
}
