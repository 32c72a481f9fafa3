//! Networks built by rule or found by search.

pub(crate) mod tables;

#[cfg(feature = "alloc")]
mod any_size;
#[cfg(feature = "alloc")]
mod construction;

#[cfg(feature = "alloc")]
pub use construction::{Construction, ConstructionError, ParseConstructionError, odd_even_merger};
