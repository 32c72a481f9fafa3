//! A half-cleaner links two equal halves, and seven lines have none.
//!
//! Error: this needs an even number of lines

use sortwire::{Direction, half_cleaner, typenum::U7};

fn main() {
    let _ = half_cleaner::<U7>(Direction::Ascending);
}
