use sortwire::{bsort, rhalf_cleaner_rec, typenum::{U1, U2}};

pub fn main() {
    let (top, bottom) = (bsort::<U1>(), bsort::<U1>());
    let _ = top.nmerge(&bottom).then(&rhalf_cleaner_rec::<U2>());
}
