//! The length of a slice is not in its type, so it takes `sort_slice`.
//!
//! Error: is not an array of a fixed number of lines

fn main() {
    let mut values = vec![3_u8, 1, 2];
    sortwire::sort(&mut values);
}
