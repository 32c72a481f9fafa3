//! From a network value to machine code.
//!
//! `jobs` is the safe surface. It recognises primitive keys (`key`) and hands them to the planned
//! vector kernels (`vector`) or to constant-time scalar code (`scalar`); every other element type
//! runs the scalar networks through its comparator (`general`).

#![allow(unsafe_code)]

mod backend;
mod general;
mod jobs;
mod key;
mod keyed;
mod list;
mod primitive;
#[cfg(all(test, feature = "std"))]
mod proofs;
mod recognise;
mod scalar;
mod schedule;
mod task;
mod unroll;
#[cfg(simd)]
mod vector;

pub use backend::{Backend, BackendChoice, Detected};
pub(crate) use general::run as run_by;
pub(crate) use jobs::{apply_list, concat, merge, select, sort, sort_each, sort_slice};
pub(crate) use keyed::{argsort, sort_by_key, sort_pairs};
pub(crate) use list::ComparatorList;
pub use recognise::{Compare, Float, Floats, Natural};
pub(crate) use task::{Middle, Prefix, Sorting};
