use sortwire::{bsort, typenum::U4};

pub fn main() {
    let _ = bsort::<U4>();
}
