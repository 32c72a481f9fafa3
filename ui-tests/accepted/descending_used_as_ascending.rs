use sortwire::{Sorter, bsort, typenum::{U1, U2}};

pub fn main() {
    let descending = bsort::<U1>().reversed();
    let _: Sorter<U2, U1> = descending.reversed();
}
