//! Reading and writing networks as text.

#![cfg(feature = "alloc")]

mod errors;
mod frozen;
mod notations;
mod published;
mod round_trip;
