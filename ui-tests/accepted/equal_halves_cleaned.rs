use sortwire::{Ascending, bsort, half_cleaner_rec, typenum::{U1, U2}};

pub fn main() {
    let (top, bottom) = (bsort::<U1>(), bsort::<U1>().reversed());
    let _ = top.nmerge(&bottom).then_clean(&half_cleaner_rec::<U2, Ascending>());
}
