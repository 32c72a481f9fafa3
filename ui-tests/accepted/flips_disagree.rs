use sortwire::{Connector, typenum::U4};

const LAYER: Connector<U4> = Connector::new([1, 0, 3, 2], [false, false, true, true]);

pub fn main() {
    assert_eq!(LAYER.comparators().count(), 2);
}
