//! Networks permute, commute with monotone maps, and obey the 0-1 principle.

use sortwire::typenum::{U3, U4};
use sortwire::{Line, Size};

use crate::model::{Tuple, cfun, connectors, is_sorting, networks, nfun, tuples};

fn perm_eq(a: &[u8], b: &[u8]) -> bool {
    let count = |s: &[u8], value| s.iter().filter(|x| **x == value).count();
    a.iter()
        .chain(b)
        .all(|&value| count(a, value) == count(b, value))
}

/// Every monotone map on three values, as a table.
fn monotone_maps() -> impl Iterator<Item = Tuple<u8, U3>> {
    tuples(3).filter(|f| f.is_sorted())
}

fn tmap<N: Size>(f: &[u8], t: &Tuple<u8, N>) -> Tuple<u8, N> {
    t.iter().map(|&x| f[usize::from(x)]).collect()
}

#[test]
fn cfun_is_the_papers_definition() {
    for c in connectors::<U4>() {
        for t in tuples(3) {
            let by_definition = Line::all().map(|i| {
                let (a, b) = (t[i.index()], t[c.link(i).index()]);
                if (i <= c.link(i)) != c.is_flipped(i) {
                    a.min(b)
                } else {
                    a.max(b)
                }
            });
            assert_eq!(cfun(&c, &t), by_definition.collect());
        }
    }
}

#[test]
fn nfun_is_the_papers_definition() {
    for n in networks::<U3>(2) {
        for t in tuples(3) {
            assert_eq!(nfun(&n, &t), n.connectors().fold(t, |t, c| cfun(&c, &t)));
        }
    }
}

#[test]
fn perm_cfun() {
    for c in connectors::<U4>() {
        assert!(tuples(4).all(|t| perm_eq(&cfun(&c, &t), &t)), "{c}");
    }
    assert!(!perm_eq(&[0, 0, 1], &[0, 1, 1]));
}

#[test]
fn perm_nfun() {
    for n in networks::<U3>(3) {
        assert!(tuples(3).all(|t| perm_eq(&nfun(&n, &t), &t)), "{n}");
    }
}

fn commutes(f: &[u8], choose: fn(u8, u8) -> u8) -> bool {
    let f = |x: u8| f[usize::from(x)];
    (0..3).all(|x| (0..3).all(|y| f(choose(x, y)) == choose(f(x), f(y))))
}

#[test]
fn min_homo() {
    assert!(tuples::<U3>(3).all(|f| commutes(&f, u8::min) == f.is_sorted()));
}

#[test]
fn max_homo() {
    assert!(tuples::<U3>(3).all(|f| commutes(&f, u8::max) == f.is_sorted()));
}

#[test]
fn tmap_connector() {
    for c in connectors::<U4>() {
        for f in monotone_maps() {
            assert!(tuples(3).all(|t| tmap(&f, &cfun(&c, &t)) == cfun(&c, &tmap(&f, &t))));
        }
    }
}

#[test]
fn tmap_network() {
    for n in networks::<U3>(2) {
        for f in monotone_maps() {
            assert!(tuples(3).all(|t| tmap(&f, &nfun(&n, &t)) == nfun(&n, &tmap(&f, &t))));
        }
    }
}

/// Holds the premise and the conclusion against every network of three connectors on three lines,
/// and on four lines against those that start with two comparators.
fn zero_one(implies: fn(bool, bool) -> bool) {
    fn count<N: Size>(all: Vec<sortwire::Network<N>>, implies: fn(bool, bool) -> bool) -> usize {
        let sorts_all = |n: &_| tuples(N::U8).all(|t| nfun(n, &t).is_sorted());
        assert!(all.iter().all(|n| implies(is_sorting(n), sorts_all(n))));
        all.iter().filter(|n| is_sorting(n)).count()
    }
    let four = networks::<U4>(2)
        .into_iter()
        .map(|n| n.cons(&sortwire::ceswap()));
    let sorters = [
        count(networks::<U3>(3), implies),
        count(four.collect(), implies),
    ];
    assert!(
        sorters.iter().all(|count| (1..100).contains(count)),
        "{sorters:?}"
    );
}

#[test]
fn sorted_sorting() {
    zero_one(|is_sorting, sorts_all| !sorts_all || is_sorting);
}

#[test]
fn sorting_sorted() {
    zero_one(|is_sorting, sorts_all| !is_sorting || sorts_all);
}
