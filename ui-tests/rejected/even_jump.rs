//! `codd_jump` takes odd lines to even ones, which only an odd jump does.
//!
//! Error: the jump between lines must be odd

use sortwire::{codd_jump, typenum::{U2, U8}};

fn main() {
    let _ = codd_jump::<U8, U2>();
}
