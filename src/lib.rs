//! Sorting networks whose sizes are types and whose correctness travels with them.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod construct;
mod kernel;
mod network;
mod proof;
mod sort;
#[cfg(feature = "alloc")]
pub mod text;

pub use generic_array::{self, GenericArray};
pub use typenum;

#[cfg(feature = "alloc")]
pub use construct::{Construction, ConstructionError, ParseConstructionError, odd_even_merger};
#[cfg(feature = "alloc")]
pub use network::AnyNetwork;
pub use network::NetworkError;
pub use network::{Array, Ascending, Comparator, Descending, Direction, Orientation};
#[cfg(feature = "alloc")]
pub use proof::{
    Counterexample, IdleComparators, Limit, Progress, Property, PropertyError, Verdict, Verifier,
};
