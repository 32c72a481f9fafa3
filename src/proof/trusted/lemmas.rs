//! The paper's lemmas as signatures: certificates from smaller certificates (entries 1 to 9).

use typenum::{Sum, U0, U1};

use super::{Cleaner, HalfSorter, Merger, Sorter};
use crate::network::{
    Ascending, Double, Network, Orientation, Plus, Size, batcher_merge, ceswap, half_cleaner,
    knuth_jump_rec, rhalf_cleaner,
};
#[cfg(feature = "alloc")]
use crate::network::{Depth, Dyn};

macro_rules! one_line {
    ($($Certificate:ident),*) => {$(
        impl<O: Orientation> $Certificate<U1, U0, O> {
            /// Entry 1.
            pub(crate) const fn one_line() -> Self {
                Self { network: Network::idle(), order: O::UNIT }
            }
        }
    )*};
}
one_line!(Sorter, Merger, Cleaner);

/// States each lemma once, for the depth `$D`: as a `const fn` where that is a `Size`, and as a
/// plain one for `Dyn`. `$Next` is what the depth of a network that follows may be.
macro_rules! lemmas {
    ($D:ty, $Next:ident $(, $const:ident for $Fixed:ident)?) => {
        impl<N: Size, $($Fixed: Size,)? O: Orientation> Sorter<N, $D, O> {
            /// This sorter on the top half and `bottom` on the bottom half.
            // Entry 2.
            #[must_use]
            pub $($const)? fn nmerge<P: Orientation>(
                &self,
                bottom: &Sorter<N, $D, P>,
            ) -> HalfSorter<Sum<N, N>, $D, (O, P)>
            where
                N: Double,
            {
                let network = self.network.nmerge(&bottom.network);
                HalfSorter { network, order: (self.order, bottom.order) }
            }

            /// This sorter on each half, ready for a [`Merger`].
            #[must_use]
            pub $($const)? fn ndup(&self) -> HalfSorter<Sum<N, N>, $D, (O, O)>
            where
                N: Double,
            {
                self.nmerge(self)
            }

            /// The sorter for the other direction: every comparator flipped.
            // Entry 9.
            #[must_use]
            pub $($const)? fn reversed(&self) -> Sorter<N, $D, O::Reversed> {
                Sorter { network: self.network.reversed(), order: unit() }
            }
        }

        impl<N: Size, $($Fixed: Size,)? O: Orientation> Merger<N, $D, O> {
            /// The merger for the other direction: every comparator flipped.
            // Entry 9.
            #[must_use]
            pub $($const)? fn reversed(&self) -> Merger<N, $D, O::Reversed> {
                Merger { network: self.network.reversed(), order: unit() }
            }
        }

        impl<N: Size, $($Fixed: Size,)? O: Orientation, P: Orientation> HalfSorter<N, $D, (O, P)> {
            /// Two halves sorted the same way, then merged, are sorted.
            // Entry 3.
            #[must_use]
            pub $($const)? fn then<E: $Next>(
                &self,
                merger: &Merger<N, E, O>,
            ) -> Sorter<N, Sum<$D, E>, O>
            where
                P: SameDirection<O>,
                $($Fixed: Plus<E>,)?
            {
                Sorter { network: self.network.then(&merger.network), order: merger.order }
            }

            /// Two halves sorted opposite ways are bitonic, so a [`Cleaner`] sorts them.
            // Entry 4.
            #[must_use]
            pub $($const)? fn then_clean<E: $Next, Q: Orientation>(
                &self,
                cleaner: &Cleaner<N, E, Q>,
            ) -> Sorter<N, Sum<$D, E>, Q>
            where
                P: OppositeDirection<O>,
                $($Fixed: Plus<E>,)?
            {
                Sorter { network: self.network.then(&cleaner.network), order: cleaner.order }
            }
        }

        impl<N: Double, $($Fixed: Plus<U1>,)? O: Orientation> Cleaner<N, $D, O> {
            /// Entry 5.
            pub(crate) $($const)? fn ndup_after_half_cleaner(
                &self,
            ) -> Cleaner<Sum<N, N>, Sum<$D, U1>, O> {
                let network = self.network.ndup().cons(&half_cleaner(O::DIRECTION));
                Cleaner { network, order: self.order }
            }
        }

        impl<N: Double, $($Fixed: Plus<U1>)?> Cleaner<N, $D> {
            /// Entry 6.
            pub(crate) $($const)? fn ndup_after_rhalf_cleaner(&self) -> Merger<Sum<N, N>, Sum<$D, U1>> {
                let network = self.network.ndup().cons(&rhalf_cleaner());
                Merger { network, order: Ascending }
            }
        }

        impl<N: Double, $($Fixed: Plus<U1>)?> Merger<N, $D> {
            /// Entry 7. One line has no halves to recurse on, so two lines are the base case of
            /// the paper's `batcher_merge_rec_aux`: a single comparator.
            pub(crate) $($const)? fn neodup_then_batcher_merge(&self) -> Merger<Sum<N, N>, Sum<$D, U1>> {
                let last = if N::USIZE == 1 { ceswap() } else { batcher_merge() };
                Merger { network: self.network.neodup().rcons(&last), order: Ascending }
            }
        }

        impl<N: Double, $($Fixed: Size)?> Sorter<N, $D> {
            /// Entry 8, where `N` is two to the power `K`.
            pub(crate) $($const)? fn neodup_then_knuth_jumps<K: Plus<U1>>(
                &self,
            ) -> Sorter<Sum<N, N>, Sum<$D, Sum<K, U1>>>
            where
                $($Fixed: Plus<Sum<K, U1>>,)?
            {
                const { assert!(N::USIZE == 1 << K::USIZE) };
                let jumps = knuth_jump_rec::<Sum<N, N>, K>(N::USIZE - 1).cons(&ceswap());
                Sorter { network: self.network.neodup().then(&jumps), order: Ascending }
            }
        }
    };
}
lemmas!(D, Size, const for D);
#[cfg(feature = "alloc")]
lemmas!(Dyn, Depth);

const fn unit<O: Orientation>() -> O {
    O::UNIT
}

/// Holds when two directions are the same.
#[diagnostic::on_unimplemented(
    message = "a merger needs both halves of the lines sorted in the same direction",
    note = "halves sorted in opposite directions are bitonic: follow them with `then_clean`"
)]
pub trait SameDirection<O> {}
#[diagnostic::do_not_recommend]
impl<O: Orientation> SameDirection<O> for O {}

/// Holds when two directions are opposite.
#[diagnostic::on_unimplemented(
    message = "a cleaner needs the halves of the lines sorted in opposite directions",
    note = "halves sorted in the same direction are not bitonic: follow them with a merger, by `then`"
)]
pub trait OppositeDirection<O> {}
#[diagnostic::do_not_recommend]
impl<O: Orientation, P: Orientation> OppositeDirection<O> for P where O::Reversed: SameDirection<P> {}
