use sortwire::{Line, cswap, typenum::U4};

pub fn main() {
    let _ = cswap(Line::<U4>::at::<0>(), Line::<U4>::at::<3>());
}
