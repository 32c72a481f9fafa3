use sortwire::{Connector, typenum::U4};

const LAYER: Connector<U4> = Connector::new([1, 0, 3, 2], [false; 4]);

pub fn main() {
    assert_eq!(LAYER.comparators().count(), 2);
}
