//! Pictures of networks.

#![cfg(feature = "alloc")]

mod media;
mod pictures;
