use sortwire::{Direction, half_cleaner, typenum::U8};

pub fn main() {
    let _ = half_cleaner::<U8>(Direction::Ascending);
}
