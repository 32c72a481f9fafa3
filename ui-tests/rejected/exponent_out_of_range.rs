//! The argument of `bsort` is the exponent, not the number of lines.
//!
//! Error: the exponent is out of range

use sortwire::{bsort, typenum::U16};

fn main() {
    let _ = bsort::<U16>();
}
