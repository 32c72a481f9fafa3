//! The typed calculus, as a user sees it.

#![cfg(feature = "alloc")]

mod constructions;
