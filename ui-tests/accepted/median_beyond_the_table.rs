use sortwire::{median_network, typenum::U25};

pub fn main() {
    let _ = median_network::<U25>();
}
