//! A network pasted from print, proved by the compiler and run as straight-line code.
//!
//! Run it with `cargo run --example pasted`. Then delete a comparator, and the build fails with an
//! input that is no longer sorted.

sortwire::sorter! {
    /// Ten lines and 29 comparators, one layer a row, as found by this crate's search.
    Ten: 10 = [
        [(0,9),(1,5),(2,3),(4,8),(6,7)]
        [(1,6),(2,4),(3,8),(5,7)]
        [(0,2),(3,6),(7,9)]
        [(0,1),(2,5),(4,7),(8,9)]
        [(1,4),(2,3),(5,8),(6,7)]
        [(1,2),(3,4),(5,6),(7,8)]
        [(3,5),(4,6)]
        [(2,3),(4,5),(6,7)]
    ];
}

fn main() {
    let (comparators, depth) = (Ten::SORTER.comparator_count(), Ten::SORTER.depth());
    println!("proved while compiling: {comparators} comparators, depth {depth}");

    let mut readings = [512, 498, 4095, 505, 501, 0, 509, 499, 503, 507_u16];
    Ten::sort(&mut readings);
    println!("{readings:?}");
    assert!(readings.is_sorted());
}
