//! A merger expects both halves sorted the same way.
//!
//! Error: a merger needs both halves of the lines sorted in the same direction

use sortwire::{bsort, rhalf_cleaner_rec, typenum::{U1, U2}};

fn main() {
    let (top, bottom) = (bsort::<U1>(), bsort::<U1>().reversed());
    let _ = top.nmerge(&bottom).then(&rhalf_cleaner_rec::<U2>());
}
