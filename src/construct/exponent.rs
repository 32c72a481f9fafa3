//! The exponents that the constructions accept, and case analysis on them.

use core::marker::PhantomData;

#[cfg(feature = "alloc")]
use typenum::Sum;
use typenum::U0;

use super::batcher::{Batcher, BatcherMergeRec};
use super::bitonic::{Bfsort, Bsort, HalfCleanerRec, RhalfCleanerRec};
use super::exchange::KnuthExchange;
use crate::network::for_each_successor;
#[cfg(feature = "alloc")]
use crate::network::{Depth, Network, Pow2};

/// The `M` of [`Pow2<M>`](crate::Pow2): `U0` to `U8`, and on to `U12` with the feature `alloc`.
///
/// Up to `U8`, 256 lines, a construction is a constant with its depth in its type. Above, it has
/// depth [`Dyn`](crate::Dyn), and is built on the heap each time it is used; `to_dyn` builds it
/// once and keeps it. Code that is generic over `M` calls `to_dyn` before any combinator.
///
/// `M: Exponent` is the only bound that a recursive construction of your own needs. Matching on
/// [`STEP`](Self::STEP) is the paper's `if m is m1.+1`:
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use sortwire::{Exponent, Network, Pow2, rhalf_cleaner, typenum::U2};
///
/// fn mirrors<M: Exponent>() -> Network<Pow2<M>> {
///     match M::STEP {
///         None => Network::idle(),
///         Some(step) => step.cast(&mirrors::<M::Pred>().ndup()).cons(&rhalf_cleaner()),
///     }
/// }
/// assert_eq!(mirrors::<U2>().to_string(), "[(0,3),(1,2)]\n[(0,1),(2,3)]\n");
/// # }
/// ```
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "there is no network on this many lines: the exponent is out of range",
    note = "the argument is the exponent, so `U3` means 8 lines",
    note = "exponents go up to `U8`, or `U12` with the feature `alloc`"
)]
pub trait Exponent: Constructions {
    /// `M - 1`, or zero if `M` is zero.
    type Pred: Exponent;
    /// Evidence that `M` is `Pred + 1`, or `None` if `M` is zero.
    const STEP: Option<Step<Self>>;
}

/// Every construction exists at this exponent.
pub trait Constructions:
    HalfCleanerRec + RhalfCleanerRec + Bsort + Bfsort + KnuthExchange + BatcherMergeRec + Batcher
{
}

/// Evidence that the exponent `M` is not zero, so that `Pow2<M>` is twice `Pow2<M::Pred>`.
///
/// See [`Exponent`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step<M>(PhantomData<M>);

#[cfg(feature = "alloc")]
impl<M: Exponent> Step<M> {
    /// The same network, with its line count written the other way.
    ///
    /// Coq learns this equation from the `match`. Rust must be handed it.
    ///
    /// Only the doubled count is known to be [`Even`](crate::Even), so add a
    /// [`half_cleaner`](crate::half_cleaner) before the cast.
    #[must_use]
    pub fn cast<D: Depth>(self, network: &Network<Doubled<M::Pred>, D>) -> Network<Pow2<M>> {
        let connectors = network.connectors();
        connectors.map(|connector| connector.cast()).collect()
    }
}

#[cfg(feature = "alloc")]
type Doubled<M> = Sum<Pow2<M>, Pow2<M>>;

macro_rules! exponent {
    ($kind:ident $M:ident = $M1:ident + 1;) => {
        exponent!(typenum::$M, typenum::$M1, Some(Step(PhantomData)));
    };
    ($M:ty, $Pred:ty, $step:expr) => {
        impl Constructions for $M {}

        #[diagnostic::do_not_recommend]
        impl Exponent for $M {
            type Pred = $Pred;
            const STEP: Option<Step<Self>> = $step;
        }
    };
}
exponent!(U0, U0, None);
for_each_successor!(exponent;);
