use sortwire::{bsort, typenum::U2};

pub fn main() {
    let mut values = [3, 1, 2, 4];
    bsort::<U2>().apply(&mut values);
    assert!(values.is_sorted());
}
