//! Lines count from 0, so a list that counts from 1 names a line too many.
//!
//! Error: but the number of lines is 3

sortwire::sorter! {
    Three: 3 = [(1, 2), (2, 3), (1, 2)];
}

fn main() {}
