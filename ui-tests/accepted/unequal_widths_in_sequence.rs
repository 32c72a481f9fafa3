use sortwire::{Network, typenum::{U1, U4}};

pub fn main() {
    let first = Network::<U4, U1>::idle();
    let second = Network::<U4, U1>::idle();
    let _ = first.then(&second);
}
