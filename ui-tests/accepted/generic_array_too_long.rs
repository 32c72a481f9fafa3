use sortwire::{GenericArray, bsort, typenum::U1};

pub fn main() {
    let mut values = GenericArray::from([2, 1]);
    bsort::<U1>().apply(&mut values);
    assert!(values.is_sorted());
}
