//! A `GenericArray` must have as many elements as the network has lines.
//!
//! Error: the array's length is not the number of lines

use sortwire::{GenericArray, bsort, typenum::U1};

fn main() {
    let mut values = GenericArray::from([2, 1, 3]);
    bsort::<U1>().apply(&mut values);
    assert!(values.is_sorted());
}
