//! The run-time verifier: the 0-1 principle, made fast by keeping only reachable patterns.

mod budget;
mod collector;
mod explore;
mod group;
mod judge;
mod lanes;
mod pattern_set;
mod probe;
mod product;
mod property;
mod schedule;
mod verdict;
mod verifier;

pub use budget::{Limit, Progress};
pub use property::{Property, PropertyError};
pub use verdict::{Counterexample, IdleComparators, Verdict};
pub use verifier::Verifier;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/verifier.md")]
struct Manual;
