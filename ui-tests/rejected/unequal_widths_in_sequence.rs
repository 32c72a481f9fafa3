//! A network can only be followed by one on as many lines.
//!
//! Error: the two networks have different numbers of lines

use sortwire::{Network, typenum::{U1, U2, U4}};

fn main() {
    let first = Network::<U4, U1>::idle();
    let second = Network::<U2, U1>::idle();
    let _ = first.then(&second);
}
