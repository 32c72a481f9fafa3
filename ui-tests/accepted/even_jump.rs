use sortwire::{codd_jump, typenum::{U3, U8}};

pub fn main() {
    let _ = codd_jump::<U8, U3>();
}
