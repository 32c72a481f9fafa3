//! Four lines are numbered 0 to 3.
//!
//! Error: this line is out of range

use sortwire::{Line, cswap, typenum::U4};

fn main() {
    let _ = cswap(Line::<U4>::at::<0>(), Line::<U4>::at::<4>());
}
