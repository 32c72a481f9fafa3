//! The jobs around `sort`: batches, slices, medians and records.

use std::cmp::Ordering;

use fastrand::Rng;

use crate::arrays::{Key, PEERS, peers};
use crate::numpy::Numpy;
use crate::race::{Contender, Element, Table, per_row, race, race_with};

pub fn batches(numpy: &mut Numpy) {
    fn row<K: Key, const N: usize>(table: &mut Table, numpy: &mut Numpy) {
        let mut contenders: Vec<Contender<K>> = vec![(
            "ours",
            Box::new(|keys| K::ORDER.sort_each(keys.as_chunks_mut::<N>().0)),
        )];
        contenders.extend(peers::<K, N>());
        let times = race(N, &contenders, numpy);
        table.row(format!("{} {N}", K::NAMES.0), &times);
    }
    let mut table = Table::new("`sort_each`", PEERS);
    macro_rules! rows {
        ($($len:literal)*) => { $(row::<i32, $len>(&mut table, numpy); row::<f32, $len>(&mut table, numpy);)* };
    }
    rows!(4 5 8 9 16 25 32);
    table.finish();
}

pub fn slices(numpy: &mut Numpy) {
    let contenders: [Contender<i32>; 4] = [
        ("ours", Box::new(sortwire::sort_slice)),
        ("sort_unstable", Box::new(<[i32]>::sort_unstable)),
        ("turbosort", Box::new(turbosort::sort)),
        (
            "djbsort",
            Box::new(|keys| djbsort::sort(keys, djbsort::Order::Asc)),
        ),
    ];
    let mut table = Table::new(
        "`sort_slice`, `i32`",
        &["sort_unstable", "turbosort", "djbsort", "NumPy"],
    );
    let mut growth = Vec::new();
    for len in [761, 1024, 8192, 100_000] {
        let by_row = contenders.each_ref().map(|(name, sort)| -> Contender<i32> {
            (
                name,
                Box::new(move |keys| keys.chunks_mut(len).for_each(sort)),
            )
        });
        let times = race(len, &by_row, numpy);
        table.row(len.to_string(), &times);
        growth.push(format!(
            "{:.1}",
            times.0[0].1 * 1e3 / (len as f64 * (len as f64).log2().powi(2))
        ));
    }
    table.finish();
    println!(
        "Picoseconds per n log² n, in the same order: {}.",
        growth.join(", ")
    );
}

pub fn medians() {
    fn row<const N: usize>(table: &mut Table) {
        // Each leaves the median in the middle, ours in place of whatever was there.
        let contenders = [
            per_row::<i32, N>("ours", |row| row[N / 2] = sortwire::median(row)),
            per_row::<i32, N>("select_nth_unstable", |row| {
                _ = row.select_nth_unstable(N / 2)
            }),
        ];
        let central = |row: &[i32]| {
            (N / 2 - 1..=N / 2).contains(&row.iter().filter(|&&key| key < row[N / 2]).count())
        };
        table.row(
            format!("i32 {N}"),
            &race_with(N, &contenders, &mut Numpy::default(), |_| {}, central),
        );
    }
    let mut table = Table::new("`median`", &["select_nth_unstable"]);
    row::<9>(&mut table);
    row::<25>(&mut table);
    table.finish();
}

/// Sixteen bytes, sorted by the first field.
#[derive(Clone, Copy)]
struct Record<K, Rest> {
    key: K,
    _rest: Rest,
}

impl<K: Element + Ord, Rest: Copy + Default + 'static> Element for Record<K, Rest> {
    const NAMES: (&str, &str) = K::NAMES;

    fn random(rng: &mut Rng) -> Self {
        Self {
            key: K::random(rng),
            _rest: Rest::default(),
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

pub fn records() {
    fn row<K: Element + Ord, Rest: Copy + Default + 'static, const N: usize>(table: &mut Table) {
        const { assert!(size_of::<Record<K, Rest>>() == 16) };
        let contenders = [
            per_row::<Record<K, Rest>, N>("ours", |row| {
                sortwire::sort_by_key(row, |record| record.key)
            }),
            per_row::<Record<K, Rest>, N>("sort_unstable_by_key", |row| {
                row.sort_unstable_by_key(|record| record.key)
            }),
        ];
        table.row(
            format!("{} {N}", K::NAMES.0),
            &race(N, &contenders, &mut Numpy::default()),
        );
    }
    let mut table = Table::new(
        "`sort_by_key`, 16-byte records, by key type",
        &["sort_unstable_by_key"],
    );
    macro_rules! rows {
        ($($len:literal)*) => { $(row::<u64, u64, $len>(&mut table); row::<i32, [u32; 3], $len>(&mut table);)* };
    }
    rows!(4 8 13 16 20 25 32);
    table.finish();
}
