use sortwire::{Ascending, Bitonic, half_cleaner_rec, typenum::U2};

pub fn main() {
    let values = Bitonic::new([1, 3, 4, 2]).unwrap();
    assert!(half_cleaner_rec::<U2, Ascending>().sorted(values).is_sorted());
}
