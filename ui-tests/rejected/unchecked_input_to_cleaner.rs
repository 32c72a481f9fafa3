//! `half_cleaner_rec` sorts only what is known to be bitonic.
//!
//! Error: expected `Bitonic<

use sortwire::{Ascending, half_cleaner_rec, typenum::U2};

fn main() {
    let values = [1, 3, 2, 4];
    assert!(half_cleaner_rec::<U2, Ascending>().sorted(values).is_sorted());
}
