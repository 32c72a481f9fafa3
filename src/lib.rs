//! Sorting networks whose sizes are types and whose correctness travels with them.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod construct;
#[cfg(feature = "alloc")]
pub mod draw;
#[cfg(all(any(doc, doctest), feature = "alloc"))]
pub mod guide;
mod kernel;
mod network;
mod proof;
mod sort;
#[cfg(feature = "alloc")]
pub mod text;

pub use generic_array::{self, GenericArray};
pub use typenum;

pub use construct::{
    Exponent, InMedianTable, InSorterTables, Step, batcher, batcher_merge_rec, bfsort, bsort,
    half_cleaner_rec, knuth_exchange, median_network, rhalf_cleaner_rec, shallowest_sorter,
    smallest_sorter,
};
pub use network::{
    Connector, Depth, Double, Dyn, Even, Fits, Line, MergerDepth, Network, Odd, Plus, Pow2,
    ShapeError, Size, SorterDepth, Split, batcher_merge, ceswap, codd_jump, cswap, half_cleaner,
    knuth_jump_rec, rhalf_cleaner,
};
#[cfg(feature = "alloc")]
pub use proof::ProofError;
pub use proof::{Bitonic, Cleaner, HalfSorter, Merger, Sorted, Sorter};
pub use sort::Unrolled;

#[cfg(feature = "alloc")]
pub use construct::{Construction, ConstructionError, ParseConstructionError, odd_even_merger};
pub use kernel::{Backend, BackendChoice, Compare, Detected, Float, Floats, Natural};
#[cfg(feature = "alloc")]
pub use network::AnyNetwork;
pub use network::NetworkError;
pub use network::{Array, Ascending, Comparator, Descending, Direction, Orientation};
#[cfg(feature = "alloc")]
pub use proof::{
    Counterexample, IdleComparators, Limit, Progress, Property, PropertyError, Verdict, Verifier,
};
pub use sort::{
    Order, argsort, median, merge, smallest, sort, sort_by, sort_by_key, sort_descending,
    sort_each, sort_floats, sort_pairs, sort_slice,
};
