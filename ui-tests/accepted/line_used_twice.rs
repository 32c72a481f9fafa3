use sortwire::{Connector, typenum::U4};

const LAYER: Connector<U4> = Connector::from_pairs(&[(0, 1), (3, 2)]);

pub fn main() {
    assert_eq!(LAYER.comparators().count(), 2);
}
