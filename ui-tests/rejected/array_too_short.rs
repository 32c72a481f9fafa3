//! A network on four lines takes exactly four values.
//!
//! Error: the array's length is not the number of lines

use sortwire::{bsort, typenum::U2};

fn main() {
    let mut values = [3, 1, 2];
    bsort::<U2>().apply(&mut values);
    assert!(values.is_sorted());
}
