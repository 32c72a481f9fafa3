//! Reading and writing networks as text.

#![cfg(feature = "alloc")]

mod declared;
mod errors;
mod exports;
mod frozen;
mod notations;
mod pasted;
mod pipeline;
#[cfg(feature = "json")]
mod published;
mod round_trip;
mod rust;

/// Whether the features of this build can read `text`.
fn is_readable(text: &str) -> bool {
    cfg!(feature = "json") || !text.contains('"')
}
