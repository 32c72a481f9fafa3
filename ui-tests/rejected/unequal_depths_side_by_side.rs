//! The paper's `zip` would drop the last connector of the deeper network.
//!
//! Error: the two networks have different depths

use sortwire::{Network, typenum::{U2, U3, U4}};

fn main() {
    let top = Network::<U4, U3>::idle();
    let bottom = Network::<U4, U2>::idle();
    let _ = top.nmerge(&bottom);
}
