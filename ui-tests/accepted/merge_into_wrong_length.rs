use sortwire::{Sorted, merge};

pub fn main() {
    let (first, second) = (Sorted::new([1, 4]).unwrap(), Sorted::new([2, 3, 5]).unwrap());
    let _: Sorted<[u8; 5]> = merge(first, second);
}
