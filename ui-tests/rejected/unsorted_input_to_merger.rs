//! A merger promises nothing unless both halves are known to be sorted.
//!
//! Error: expected `Sorted<

use sortwire::{Sorted, bsort, rhalf_cleaner_rec, typenum::{U1, U2}};

fn main() {
    let top = bsort::<U1>().sorted([4, 1]);
    let bottom = [3, 2];
    let all: Sorted<[u8; 4]> = rhalf_cleaner_rec::<U2>().merge(top, bottom);
    assert_eq!(*all, [1, 2, 3, 4]);
}
