//! Each connector has the link function that the paper defines, and that is an involution.

use sortwire::typenum::{U1, U2, U3, U5, U6, U7};
use sortwire::{
    Connector, Direction, Double, Even, Line, Odd, Size, Split, ceswap, codd_jump, cswap,
    half_cleaner, rhalf_cleaner,
};

use crate::model::connectors;

#[track_caller]
fn assert_links<N: Size>(c: &Connector<N>, definition: impl Fn(Line<N>) -> Line<N>) {
    for i in Line::all() {
        assert_eq!(c.link(i), definition(i));
        assert_eq!(c.link(c.link(i)), i);
        assert_eq!(c.is_flipped(c.link(i)), c.is_flipped(i));
    }
}

fn odd<N: Size>(i: Line<N>) -> bool {
    i.index() % 2 == 1
}

#[test]
fn clink_swap_proof() {
    for i in Line::<U5>::all() {
        for j in Line::all() {
            assert_links(&cswap(i, j), |x| {
                if x == i {
                    j
                } else if x == j {
                    i
                } else {
                    x
                }
            });
            assert_eq!(cswap(i, j).is_flipped(i), i > j);
        }
    }
}

#[test]
fn clink_merge_proof() {
    for c1 in connectors::<U3>() {
        for c2 in connectors::<U2>() {
            assert_links(&c1.cmerge(&c2), |i| match i.split::<U3, U2>() {
                Split::Top(x) => c1.link(x).lshift::<U2>(),
                Split::Bottom(x) => c2.link(x).rshift::<U3>(),
            });
        }
    }
}

#[test]
fn clink_eomerge_proof() {
    for c1 in connectors::<U3>() {
        for c2 in connectors::<U3>() {
            assert_links(&c1.ceomerge(&c2), |i: Line<U6>| match odd(i) {
                true => c2.link(i.idiv2()).olift(),
                false => c1.link(i.idiv2()).elift(),
            });
        }
    }
}

#[test]
fn clink_half_cleaner_proof() {
    fn check<M: Double>() {
        for direction in [Direction::Ascending, Direction::Descending] {
            assert_links(&half_cleaner(direction), |i| match i.split::<M, M>() {
                Split::Top(x) => x.rshift::<M>(),
                Split::Bottom(x) => x.lshift::<M>(),
            });
        }
    }
    at!(check: U0 U1 U2 U3 U8);
}

#[test]
fn cflip_default() {
    fn check<N: Even>() {
        assert!(Line::<N>::all().all(|i| !half_cleaner(Direction::Ascending).is_flipped(i)));
        assert!(Line::<N>::all().all(|i| half_cleaner(Direction::Descending).is_flipped(i)));
    }
    at!(check: U2 U6 U8);
}

#[test]
fn clink_rhalf_cleaner_proof() {
    fn check<N: Size>() {
        assert_links(&rhalf_cleaner::<N>(), Line::rev);
    }
    at!(check: U0 U1 U2 U5 U8);
}

#[test]
fn clink_eswap_proof() {
    fn check<N: Size>() {
        assert_links(
            &ceswap::<N>(),
            |i| if odd(i) { i.ipred() } else { i.inext() },
        );
    }
    at!(check: U0 U1 U2 U5 U8);
}

#[test]
fn clink_odd_jump_proof() {
    fn jump<N: Size, K: Odd>() {
        let k = K::USIZE;
        assert_links(&codd_jump::<N, K>(), |i| {
            if odd(i) { i.iadd(k) } else { i.isub(k) }
        });
    }
    fn check<N: Size>() {
        [jump::<N, U1>, jump::<N, U3>, jump::<N, U7>]
            .iter()
            .for_each(|check| check());
    }
    at!(check: U0 U1 U2 U5 U8 U9);
}
