//! Without a last comparator the two middle lines can be out of order; the proof runs even if
//! nothing uses the network.
//!
//! Error: this network does not sort: input

sortwire::sorter! {
    Four: 4 = [(0, 1), (2, 3), (0, 2), (1, 3)];
}

fn main() {}
