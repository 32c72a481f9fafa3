//! The comparators of a connector act at once, so they may not share a line.
//!
//! Error: line 1 is used twice in one connector

use sortwire::{Connector, typenum::U4};

const LAYER: Connector<U4> = Connector::from_pairs(&[(0, 1), (1, 2)]);

fn main() {
    assert_eq!(LAYER.comparators().count(), 2);
}
