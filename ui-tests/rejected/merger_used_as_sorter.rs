//! A merger does not sort every input, so it cannot stand for a sorter.
//!
//! Error: expected `Sorter<

use sortwire::{Sorter, batcher_merge_rec, typenum::{U1, U2}};

fn main() {
    let _: Sorter<U2, U1> = batcher_merge_rec::<U1>();
}
