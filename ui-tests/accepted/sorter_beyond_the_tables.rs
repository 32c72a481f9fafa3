use sortwire::{smallest_sorter, typenum::U64};

pub fn main() {
    let _ = smallest_sorter::<U64>();
}
