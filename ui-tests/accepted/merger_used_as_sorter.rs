use sortwire::{Sorter, batcher, typenum::{U1, U2}};

pub fn main() {
    let _: Sorter<U2, U1> = batcher::<U1>();
}
