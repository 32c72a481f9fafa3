//! Certificates, witnesses and the verifier: the only place that mints a proof.

mod trusted;
#[cfg(feature = "alloc")]
mod verify;
mod zero_one;

#[cfg(feature = "alloc")]
pub(crate) use trusted::Recipe;
pub use trusted::{Bitonic, Cleaner, HalfSorter, Merger, Sorted, Sorter};
#[allow(unused_imports)]
pub(crate) use trusted::{sorted_by_kernel, sorter_from_table};

#[cfg(feature = "alloc")]
pub use verify::{
    Counterexample, IdleComparators, Limit, Progress, Property, PropertyError, Verdict, Verifier,
};
