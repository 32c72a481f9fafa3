//! A fifth recursive sorter, Parberry's pairwise network, from the public combinators alone.
//!
//! Run it with `cargo run --example pairwise`.

use sortwire::draw::Picture;
use sortwire::typenum::{U3, U5};
use sortwire::{Exponent, Network, Pow2, ProofError, Verifier, ceswap, knuth_jump_rec};

/// Orders neighbours, sorts the winners and the losers, then lets the losers catch up.
fn pairwise<M: Exponent>() -> Network<Pow2<M>> {
    let Some(step) = M::STEP else {
        return Network::idle();
    };
    let both = step.cast(&pairwise::<M::Pred>().neodup());
    let longest_jump = both.lines() / 2 - 1;
    both.cons(&ceswap())
        .then(&knuth_jump_rec::<Pow2<M>, M::Pred>(longest_jump))
}

fn main() -> Result<(), ProofError> {
    println!("{}", Picture::new(&pairwise::<U3>().into()).terminal());

    let sorter = Verifier::new().prove_sorter(&pairwise::<U5>())?;
    let (comparators, depth) = (sorter.comparator_count(), sorter.depth());
    println!("proved on 32 lines: {comparators} comparators, depth {depth}");

    let sorted = sorter.sorted(*b"the five boxing wizards jump off");
    println!("{:?}", String::from_utf8_lossy(&*sorted));
    assert!(sorted.is_sorted());
    Ok(())
}
