//! Sizes, lines, connectors, networks and their combinators.

#[cfg(feature = "alloc")]
mod any;
mod array;
mod comparator;
mod direction;
mod error;
#[cfg(feature = "alloc")]
mod operations;

#[cfg(feature = "alloc")]
pub use any::AnyNetwork;
pub use array::Array;
pub use comparator::Comparator;
pub use direction::{Ascending, Descending, Direction, Orientation};
pub use error::NetworkError;
