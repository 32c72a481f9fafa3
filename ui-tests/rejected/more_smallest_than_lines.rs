//! Three values have no four smallest.
//!
//! Error: cannot take more elements than the array has lines

fn main() {
    let _ = sortwire::smallest::<4, _>(&[3_u8, 1, 2]);
}
