//! A comparator has two ends, so following a link twice must lead back.
//!
//! Error: line 0 is linked to line 1, but line 1 is linked to line 2

use sortwire::{Connector, typenum::U4};

const LAYER: Connector<U4> = Connector::new([1, 2, 3, 0], [false; 4]);

fn main() {
    assert_eq!(LAYER.comparators().count(), 2);
}
