//! There are as many odd lines as even ones, so `neomerge` takes two networks of one width.
//!
//! Error: the two networks have different numbers of lines

use sortwire::{Network, typenum::{U1, U3, U4}};

fn main() {
    let even = Network::<U4, U1>::idle();
    let odd = Network::<U3, U1>::idle();
    let _ = even.neomerge(&odd);
}
