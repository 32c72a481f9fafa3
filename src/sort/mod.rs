//! The everyday functions: each picks a network and a back end.

mod custom;

pub use custom::Unrolled;
