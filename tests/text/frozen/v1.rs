sortwire::sorter! {
    /// Comparators: 3. Depth: 3. The compiler proves that it sorts.
    pub Sorter3: 3 = [
        [(0, 2)],
        [(0, 1)],
        [(1, 2)],
    ];
}

/// Comparators: 3. Depth: 3. No proof comes with it: it does not sort.
#[rustfmt::skip]
pub const NETWORK_8: sortwire::Network<sortwire::typenum::U8> =
    sortwire::Network::from_layered_list(&[
        (1, 2), (4, 3),
        (5, 6),
    ], &[2, 0, 1]);
