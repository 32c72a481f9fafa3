use sortwire::Sorted;

pub fn main() {
    let _ = Sorted::new([1, 2]).unwrap();
}
