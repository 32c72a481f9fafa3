//! The direction is part of the proof.
//!
//! Error: Descending

use sortwire::{Sorter, bsort, typenum::{U1, U2}};

fn main() {
    let descending = bsort::<U1>().reversed();
    let _: Sorter<U2, U1> = descending;
}
