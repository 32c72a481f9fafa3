//! A link must lead to a line of the same connector.
//!
//! Error: line 2 is linked to line 4, but the number of lines is 4

use sortwire::{Connector, typenum::U4};

const LAYER: Connector<U4> = Connector::new([1, 0, 4, 2], [false; 4]);

fn main() {
    assert_eq!(LAYER.comparators().count(), 2);
}
