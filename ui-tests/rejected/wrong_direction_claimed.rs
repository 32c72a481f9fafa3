//! A direction given as a value enters the type only if it is the sorter's own.
//!
//! Error: this network sorts its lines in the other direction

use sortwire::{Direction, Sorter, bfsort, typenum::{U1, U2}};

const UP: Sorter<U2, U1> = bfsort::<U1>(Direction::Descending).oriented();

fn main() {
    assert_eq!(*UP.sorted([2, 1]), [1, 2]);
}
