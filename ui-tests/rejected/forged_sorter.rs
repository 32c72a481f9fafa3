//! A sorter's fields are private, so one cannot be made without a proof.
//!
//! Error: are private

use sortwire::{Ascending, Network, Sorter, ceswap, typenum::{U1, U2}};

fn main() {
    let network = Network::<U2, U1>::from_connectors([ceswap()]);
    let _: Sorter<U2, U1> = Sorter { network, order: Ascending };
}
