//! Bose and Nelson's sorter.

use alloc::vec::Vec;
use core::ops::Range;

use crate::network::AnyNetwork;

#[inline]
pub fn bose_nelson(lines: usize) -> AnyNetwork {
    let mut comparators = Vec::new();
    sort(0..lines, &mut comparators);
    AnyNetwork::from_comparators(lines, comparators)
        .expect("a construction's comparators fit its lines")
}

#[inline]
fn split(run: &Range<usize>, first_length: usize) -> (Range<usize>, Range<usize>) {
    let middle = run.start + first_length;
    (run.start..middle, middle..run.end)
}

#[inline]
fn sort(run: Range<usize>, comparators: &mut Vec<(usize, usize)>) {
    if run.len() > 1 {
        let (low, high) = split(&run, run.len() / 2);
        sort(low.clone(), comparators);
        sort(high.clone(), comparators);
        merge(low, high, comparators);
    }
}

/// Merges sorted runs whose lengths differ by at most one: the lower halves, the upper halves,
/// and then the two halves in the middle.
#[inline]
fn merge(a: Range<usize>, b: Range<usize>, comparators: &mut Vec<(usize, usize)>) {
    match (a.len(), b.len()) {
        (1, 1) => comparators.push((a.start, b.start)),
        (1, 2) => comparators.extend([(a.start, b.start + 1), (a.start, b.start)]),
        (2, 1) => comparators.extend([(a.start, b.start), (a.start + 1, b.start)]),
        (a_length, b_length) => {
            let (a_low, a_high) = split(&a, a_length / 2);
            let (b_low, b_high) = split(&b, (b_length + 1 - a_length % 2) / 2);
            merge(a_low, b_low.clone(), comparators);
            merge(a_high.clone(), b_high, comparators);
            merge(a_high, b_low, comparators);
        }
    }
}
