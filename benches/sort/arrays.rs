//! `sort` and `sort_floats` against every peer.

use sortwire::{Backend, Compare, Floats, Natural, Order};

use crate::numpy::Numpy;
use crate::race::{Contender, Element, Table, Times, per_row, race};

pub const PEERS: &[&str] = &["sort_unstable", "sortnet", "turbosort", "djbsort", "NumPy"];

/// A key type that every peer can sort.
pub trait Key: Element + PartialOrd + turbosort::SortableKey + djbsort::Sortable {
    type By: Compare<Self> + Copy + 'static;
    const ORDER: Order<Self::By>;
    fn sort_unstable(keys: &mut [Self]);
}

macro_rules! keys {
    ($($key:ty),*: $by:ty, $order:expr, |$keys:ident| $sort:expr) => {$(
        impl Key for $key {
            type By = $by;
            const ORDER: Order<$by> = $order;

            #[inline]
            fn sort_unstable($keys: &mut [Self]) {
                $sort
            }
        }
    )*};
}

keys!(u8, i16, i32, u64: Natural, Order::natural(), |keys| keys.sort_unstable());
keys!(f32, f64: Floats, Order::floats(), |keys| keys.sort_unstable_by(Self::total_cmp));

/// The Rust peers, each seeing the length as a constant.
pub fn peers<'a, K: Key, const N: usize>() -> Vec<Contender<'a, K>> {
    let mut peers = vec![
        per_row::<K, N>("sort_unstable", |row| K::sort_unstable(row)),
        per_row::<K, N>("turbosort", |row| turbosort::sort(row)),
        per_row::<K, N>("djbsort", |row| djbsort::sort(row, djbsort::Order::Asc)),
    ];
    if const { N <= 16 } {
        peers.push(per_row::<K, N>("sortnet", sortnet_directly));
    }
    peers
}

/// `sortnet`'s function for `N` lines, without the run-time choice of its slice interface.
#[inline(always)]
fn sortnet_directly<K: Key, const N: usize>(row: &mut [K; N]) {
    macro_rules! sizes {
        ($($len:literal $function:ident)*) => {
            match N {
                $($len => sortnet::$function((&mut row[..]).try_into().unwrap()),)*
                _ => sortnet::sortnet(row),
            }
        };
    }
    sizes!(3 sortnet3 4 sortnet4 5 sortnet5 8 sortnet8 9 sortnet9 12 sortnet12 13 sortnet13 16 sortnet16);
}

/// The times of one cell.
pub struct Cell {
    pub key: &'static str,
    pub len: usize,
    pub times: Times,
}

/// Measures every cell, on `backend` if one is given.
fn cells(table: &mut Table, backend: Option<Backend>, numpy: &mut Numpy) -> Vec<Cell> {
    fn cell<K: Key, const N: usize>(
        table: &mut Table,
        backend: Option<Backend>,
        numpy: &mut Numpy,
    ) -> Cell {
        let mut contenders = vec![match backend {
            Some(backend) => per_row::<K, N>("ours", move |row| K::ORDER.on(backend).sort(row)),
            None => per_row::<K, N>("ours", |row| K::ORDER.sort(row)),
        }];
        contenders.extend(peers::<K, N>());
        let times = race(N, &contenders, numpy);
        table.row(format!("{} {N}", K::NAMES.0), &times);
        Cell {
            key: K::NAMES.0,
            len: N,
            times,
        }
    }
    let mut cells = Vec::new();
    macro_rules! measure {
        ($($key:ty),*; $lens:tt) => { $(measure!(@ $key, $lens);)* };
        (@ $key:ty, [$($len:literal),*]) => { $(cells.push(cell::<$key, $len>(table, backend, numpy));)* };
    }
    measure!(u8, i16, i32, f32, u64, f64; [3, 4, 5, 8, 9, 13, 16, 25, 32, 47, 64, 100, 128, 199, 256]);
    cells
}

pub fn detected(numpy: &mut Numpy) -> Vec<Cell> {
    let mut table = Table::new("`sort` and `sort_floats`", PEERS);
    let cells = cells(&mut table, None, numpy);
    table.finish();
    cells
}

pub fn forced_avx2() {
    let Some(avx2) = Backend::available().find(|backend| backend.name() == "avx2") else {
        return println!("\nAVX2 forced: skipped, this processor has none");
    };
    let mut table = Table::new(
        "The same with AVX2 forced, against the Rust peers",
        &PEERS[..4],
    );
    cells(&mut table, Some(avx2), &mut Numpy::default());
    table.finish();
}
