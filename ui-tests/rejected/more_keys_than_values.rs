//! Each key needs a value to move with it.
//!
//! Error: keys and values must have the same number of lines

fn main() {
    sortwire::sort_pairs(&mut [3_u8, 1, 2], &mut ['c', 'a']);
}
