use sortwire::{Network, typenum::{U1, U4}};

pub fn main() {
    let even = Network::<U4, U1>::idle();
    let odd = Network::<U4, U1>::idle();
    let _ = even.neomerge(&odd);
}
