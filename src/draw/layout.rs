//! Which column each comparator stands in: what all three kinds of picture share.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::{cmp::Reverse, ops::Range};

use crate::network::AnyNetwork;

/// A comparator, placed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rung {
    pub(super) top: usize,
    pub(super) bottom: usize,
    /// Counted within the layer.
    pub(super) column: usize,
    pub(super) is_flipped: bool,
    /// Whether it exchanges the traced values.
    pub(super) swaps: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Layer {
    rungs: Range<usize>,
    /// At least 1, so that an empty layer shows as a gap.
    pub(super) columns: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) lines: usize,
    /// In the order of [`AnyNetwork::comparators`].
    pub(super) rungs: Vec<Rung>,
    layers: Vec<Layer>,
}

impl Layout {
    /// Gives each comparator the leftmost column of its layer that is free from its top line
    /// down. Comparators come ordered by that line, so this uses the fewest columns.
    #[inline]
    pub(super) fn new(network: &AnyNetwork) -> Self {
        let mut rungs = Vec::with_capacity(network.comparator_count());
        let mut layers = Vec::with_capacity(network.depth());
        let (mut busy_until, mut free) = (BinaryHeap::new(), BinaryHeap::new());
        for layer in network.layers() {
            busy_until.clear();
            free.clear();
            for comparator in layer {
                let top = comparator.min_line().min(comparator.max_line());
                let bottom = comparator.min_line().max(comparator.max_line());
                while let Some(&Reverse((end, column))) = busy_until.peek() {
                    if end > top {
                        break;
                    }
                    busy_until.pop();
                    free.push(Reverse(column));
                }
                let column = free
                    .pop()
                    .map_or(busy_until.len(), |Reverse(column)| column);
                busy_until.push(Reverse((bottom, column)));
                rungs.push(Rung {
                    top,
                    bottom,
                    column,
                    is_flipped: comparator.is_flipped(),
                    swaps: false,
                });
            }
            layers.push(Layer {
                rungs: rungs.len() - layer.len()..rungs.len(),
                columns: (busy_until.len() + free.len()).max(1),
            });
        }
        Self {
            lines: network.lines(),
            rungs,
            layers,
        }
    }

    /// Each layer's column count and rungs.
    #[inline]
    pub(super) fn layers(&self) -> impl Iterator<Item = (usize, &[Rung])> {
        (self.layers.iter()).map(|layer| (layer.columns, &self.rungs[layer.rungs.clone()]))
    }
}
