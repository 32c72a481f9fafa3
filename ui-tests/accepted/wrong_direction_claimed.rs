use sortwire::{Direction, Sorter, bfsort, typenum::{U1, U2}};

const UP: Sorter<U2, U1> = bfsort::<U1>(Direction::Ascending).oriented();

pub fn main() {
    assert_eq!(*UP.sorted([2, 1]), [1, 2]);
}
