//! The table of medians ends at 25 lines.
//!
//! Error: the table holds median networks of 1 to 25 lines

use sortwire::{median_network, typenum::U26};

fn main() {
    let _ = median_network::<U26>();
}
