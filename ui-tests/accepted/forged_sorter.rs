use sortwire::{Network, Sorter, ceswap, typenum::{U1, U2}};

pub fn main() {
    let network = Network::<U2, U1>::from_connectors([ceswap()]);
    let _: Sorter<U2, U1> = network.prove();
}
