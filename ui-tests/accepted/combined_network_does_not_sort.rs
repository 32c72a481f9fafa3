use sortwire::{Network, Sorter, batcher_merge, ceswap, typenum::U3};

const BRICKS: Sorter<U3, U3> =
    Network::from_connectors([ceswap(), batcher_merge(), ceswap()]).prove();

pub fn main() {
    assert_eq!(*BRICKS.sorted([3, 2, 1]), [1, 2, 3]);
}
