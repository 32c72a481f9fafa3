//! Three lines take three rounds of neighbour swaps, not two.
//!
//! Error: this network does not sort: input

use sortwire::{Network, Sorter, batcher_merge, ceswap, typenum::{U2, U3}};

const BRICKS: Sorter<U3, U2> =
    Network::from_connectors([ceswap(), batcher_merge()]).prove();

fn main() {
    assert_eq!(*BRICKS.sorted([3, 2, 1]), [1, 2, 3]);
}
