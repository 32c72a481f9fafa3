//! If only one end of a comparator were flipped, both would get the same value.
//!
//! Error: line 2 is linked to line 3, but only one of them is flipped

use sortwire::{Connector, typenum::U4};

const LAYER: Connector<U4> = Connector::new([1, 0, 3, 2], [false, false, true, false]);

fn main() {
    assert_eq!(LAYER.comparators().count(), 2);
}
