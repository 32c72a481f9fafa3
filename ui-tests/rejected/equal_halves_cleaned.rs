//! Two halves sorted the same way are not bitonic, so a cleaner may not sort them.
//!
//! Error: a cleaner needs the halves of the lines sorted in opposite directions

use sortwire::{Ascending, bsort, half_cleaner_rec, typenum::{U1, U2}};

fn main() {
    let (top, bottom) = (bsort::<U1>(), bsort::<U1>());
    let _ = top.nmerge(&bottom).then_clean(&half_cleaner_rec::<U2, Ascending>());
}
