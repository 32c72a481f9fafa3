use sortwire::{Connector, Network, typenum::{U2, U3, U4}};

pub fn main() {
    let top = Network::<U4, U3>::idle();
    let bottom = Network::<U4, U2>::idle();
    let _ = top.nmerge(&bottom.rcons(&Connector::idle()));
}
