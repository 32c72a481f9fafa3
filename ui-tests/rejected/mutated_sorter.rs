//! One more connector could undo the sorting, so a sorter lends its network for reading only.
//!
//! Error: cannot borrow data in dereference

use sortwire::{Sorter, ceswap, smallest_sorter, typenum::U2};

fn spoil(network: &mut Sorter<U2>) {
    network.push(ceswap().reversed());
}

fn main() {
    spoil(&mut smallest_sorter());
}
