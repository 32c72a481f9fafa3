//! The tables end at 64 lines.
//!
//! Error: the tables hold sorters of at most 64 lines

use sortwire::{smallest_sorter, typenum::U65};

fn main() {
    let _ = smallest_sorter::<U65>();
}
