//! Changing an element could spoil the order, so a witness lends its array for reading only.
//!
//! Error: cannot assign to data in dereference

use sortwire::Sorted;

fn spoil(values: &mut Sorted<[u8; 2]>) {
    values[0] = 3;
}

fn main() {
    spoil(&mut Sorted::new([1, 2]).unwrap());
}
