//! The everyday functions: each picks a network and a back end.

mod custom;
mod functions;
mod order;

pub use custom::Unrolled;
pub use functions::{
    argsort, median, merge, smallest, sort, sort_by, sort_by_key, sort_descending, sort_each,
    sort_floats, sort_pairs, sort_slice,
};
pub use order::Order;
