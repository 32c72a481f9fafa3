//! The smart constructors, and what they refuse.

use sortwire::typenum::{U0, U1, U2, U4, U8, U16384};
use sortwire::{Connector, Line, cswap, knuth_jump_rec, rhalf_cleaner};

use crate::{hash, panic_message};

#[test]
fn of_all_tables_exactly_the_involutions_with_agreeing_flips_pass() {
    let mut accepted = 0;
    for code in 0..5_usize.pow(4) * 16 {
        let links = [1, 5, 25, 125].map(|place| code / 16 / place % 5);
        let flips = [1, 2, 4, 8].map(|bit| code & bit != 0);
        let lawful = (0..4).all(|i| links.get(links[i]) == Some(&i) && flips[links[i]] == flips[i]);
        let result = Connector::<U4>::try_new(&links, &flips);
        assert_eq!(result.is_ok(), lawful, "{links:?} {flips:?}");
        let Ok(connector) = result else { continue };
        for line in Line::all() {
            let i = line.index();
            assert_eq!(connector.link(line).index(), links[i]);
            assert_eq!(connector.is_flipped(line), flips[i] && links[i] != i);
        }
        accepted += 1;
    }
    assert_eq!(accepted, 16 + 6 * 8 + 3 * 4);
}

#[test]
fn a_refusal_names_the_line() {
    let refusal = |links: &[usize], flips: &[bool]| {
        Connector::<U4>::try_new(links, flips)
            .unwrap_err()
            .to_string()
    };
    let plain = [false; 4];
    assert_eq!(
        refusal(&[0, 1, 4, 3], &plain),
        "line 2 is linked to line 4, but the number of lines is 4"
    );
    assert_eq!(
        refusal(&[0, 2, 3, 2], &plain),
        "line 1 is linked to line 2, but line 2 is linked to line 3"
    );
    assert_eq!(
        refusal(&[0, 3, 2, 1], &[false, false, false, true]),
        "line 1 is linked to line 3, but only one of them is flipped"
    );
    let wrong_count = |found| format!("the number of lines is {found}, but the type asks for 4");
    assert_eq!(refusal(&[0, 1, 2], &plain), wrong_count(3));
    assert_eq!(refusal(&[0, 1, 2, 3], &[false; 5]), wrong_count(5));
}

#[test]
fn pairs_must_be_disjoint_and_in_range() {
    let refusal = |pairs| {
        Connector::<U4>::try_from_pairs(pairs)
            .unwrap_err()
            .to_string()
    };
    let out_of_range = "line 1 is linked to line 4, but the number of lines is 4";
    assert_eq!(refusal(&[(1, 4)]), out_of_range);
    assert_eq!(refusal(&[(4, 1)]), out_of_range);
    assert_eq!(refusal(&[(2, 2)]), "line 2 is used twice in one connector");
    assert_eq!(
        refusal(&[(0, 1), (1, 2)]),
        "line 1 is used twice in one connector"
    );
    assert_eq!(
        refusal(&[(0, 1), (2, 0)]),
        "line 0 is used twice in one connector"
    );
    assert_eq!(
        panic_message(|| Connector::<U4>::from_pairs(&[(1, 4)])),
        out_of_range
    );
    assert_eq!(
        panic_message(|| Connector::<U4>::new([0, 4, 2, 3], [false; 4])),
        out_of_range
    );
}

#[test]
fn flips_survive_every_combinator() {
    let mixed = Connector::<U4>::from_pairs(&[(3, 0)]);
    let other = Connector::<U4>::from_pairs(&[(1, 2)]);
    assert_eq!(mixed.cdup(), Connector::from_pairs(&[(3, 0), (7, 4)]));
    assert_eq!(
        mixed.ceomerge(&other),
        Connector::from_pairs(&[(6, 0), (3, 5)])
    );
    assert_eq!(mixed.reversed(), Connector::from_pairs(&[(0, 3)]));
    assert_eq!(Connector::<U0>::idle().cmerge(&mixed), mixed);
    assert!(mixed != other && hash(&mixed) != hash(&other));
    assert_eq!(
        format!("{mixed:?} {}", Connector::<U1>::default()),
        "[(3,0)] []"
    );
}

#[test]
fn a_line_swapped_with_itself_is_idle() {
    for line in Line::<U4>::all() {
        assert_eq!(cswap(line, line), Connector::idle());
    }
}

#[test]
fn the_widest_connector_reaches_across() {
    let (first, last) = (Line::at::<0>(), Line::at::<0>().rev());
    let mirror = rhalf_cleaner::<U16384>().reversed();
    assert_eq!((mirror.link(first), mirror.link(last)), (last, first));
    assert!(mirror.is_flipped(first) && mirror.is_flipped(last));
}

#[test]
fn even_or_huge_jumps_are_idle() {
    assert_eq!(
        knuth_jump_rec::<U8, U2>(4).to_string(),
        "[]\n[(1,2),(3,4),(5,6)]\n"
    );
    assert_eq!(knuth_jump_rec::<U8, U2>(0).to_string(), "[]\n[]\n");
    assert_eq!(knuth_jump_rec::<U8, U1>(usize::MAX).to_string(), "[]\n");
}
