use sortwire::{Network, ceswap, smallest_sorter, typenum::U2};

fn spoil(network: &mut Network<U2>) {
    network.push(ceswap().reversed());
}

pub fn main() {
    spoil(&mut smallest_sorter().into_network());
}
