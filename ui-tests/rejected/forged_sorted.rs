//! A witness's fields are private, so one cannot be made without a check or a proved network.
//!
//! Error: are private

use sortwire::{Ascending, Sorted};

fn main() {
    let _ = Sorted { array: [2, 1], order: Ascending };
}
