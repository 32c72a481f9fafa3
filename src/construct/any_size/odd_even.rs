//! Batcher's odd-even merge of runs of any two lengths, and the sorter made from it.
//!
//! The recursion leaves ranks on whichever lines suit it and reports where. Standardizing the
//! result brings every rank to its own line.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{Layer, assemble};
use crate::network::AnyNetwork;

#[inline]
pub fn odd_even_merge_sort(lines: usize) -> AnyNetwork {
    let mut layers = Vec::new();
    sort(0..lines, &mut layers);
    assemble(lines, layers).standardized()
}

#[inline]
pub fn odd_even_merger(first: usize, second: usize) -> AnyNetwork {
    let lines: Vec<_> = (0..first + second).collect();
    let mut layers = Vec::new();
    merge(&lines[..first], &lines[first..], 0, &mut layers);
    assemble(lines.len(), layers).standardized()
}

/// Lines in the order of their values, once the layers before `ready` have run.
struct Run {
    lines: Vec<usize>,
    ready: usize,
}

#[inline]
fn sort(lines: Range<usize>, layers: &mut Vec<Layer>) -> Run {
    if lines.len() < 2 {
        return Run {
            lines: lines.collect(),
            ready: 0,
        };
    }
    let middle = lines.start + lines.len().div_ceil(2);
    let (low, high) = (
        sort(lines.start..middle, layers),
        sort(middle..lines.end, layers),
    );
    merge(&low.lines, &high.lines, low.ready.max(high.ready), layers)
}

#[inline]
fn merge(a: &[usize], b: &[usize], start: usize, layers: &mut Vec<Layer>) -> Run {
    let (lines, first_compared, layer) = match (a, b) {
        ([], run) | (run, []) => {
            return Run {
                lines: run.to_vec(),
                ready: start,
            };
        }
        (&[a], &[b]) => (vec![a, b], 0, start),
        _ => {
            let [even, odd] = [0, 1].map(|parity| {
                let take =
                    |run: &[usize]| run[parity..].iter().copied().step_by(2).collect::<Vec<_>>();
                merge(&take(a), &take(b), start, layers)
            });
            (
                interleave(&even.lines, &odd.lines),
                1,
                even.ready.max(odd.ready),
            )
        }
    };
    layers.resize(layers.len().max(layer + 1), Vec::new());
    layers[layer].extend(
        lines[first_compared..]
            .chunks_exact(2)
            .map(|pair| (pair[0], pair[1])),
    );
    Run {
        lines,
        ready: layer + 1,
    }
}

/// Alternates between the two, `longer` first, and ends with what is left of it.
#[inline]
fn interleave(longer: &[usize], shorter: &[usize]) -> Vec<usize> {
    let pairs = longer.iter().zip(shorter).flat_map(|(&a, &b)| [a, b]);
    pairs
        .chain(longer[shorter.len()..].iter().copied())
        .collect()
}
