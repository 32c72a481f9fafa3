//! The paper's typed constructions, for an exponent known at run time.

use typenum::{U12, Unsigned};

use super::{
    Exponent, batcher, batcher_merge_rec, bfsort, bsort, half_cleaner_rec, knuth_exchange,
    rhalf_cleaner_rec,
};
use crate::network::{AnyNetwork, Ascending, Direction};

type Largest = U12;

pub(super) const MOST_LINES: usize = 1 << Largest::U32;

#[derive(Clone, Copy)]
pub(super) enum Typed {
    Bsort,
    Bfsort(Direction),
    KnuthExchange,
    Batcher,
    HalfCleanerRec,
    RhalfCleanerRec,
    BatcherMergeRec,
}

impl Typed {
    /// `lines` must be a power of two, at most [`MOST_LINES`].
    #[inline] // See `Construction::build`.
    pub(super) fn build(self, lines: usize) -> AnyNetwork {
        self.build_at_most::<Largest>(lines.ilog2())
    }

    fn build_at_most<M: Exponent>(self, exponent: u32) -> AnyNetwork {
        if exponent < M::U32 {
            return self.build_at_most::<M::Pred>(exponent);
        }
        match self {
            Self::Bsort => bsort::<M>().into(),
            Self::Bfsort(direction) => bfsort::<M>(direction).into(),
            Self::KnuthExchange => knuth_exchange::<M>().into(),
            Self::Batcher => batcher::<M>().into(),
            Self::HalfCleanerRec => half_cleaner_rec::<M, Ascending>().into(),
            Self::RhalfCleanerRec => rhalf_cleaner_rec::<M>().into(),
            Self::BatcherMergeRec => batcher_merge_rec::<M>().into(),
        }
    }
}
