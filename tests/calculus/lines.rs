//! The ordinal operations, on every line of a small network.

use sortwire::typenum::{U0, U2, U3, U5, U6};
use sortwire::{Line, Size, Split};

use crate::hash;

fn table<N: Size, B: Size>(operation: impl Fn(Line<N>) -> Line<B>) -> Vec<usize> {
    Line::all().map(operation).map(Line::index).collect()
}

#[test]
fn only_lines_in_range_exist() {
    assert_eq!(Line::<U3>::new(2), Some(Line::at::<2>()));
    assert_eq!(Line::<U3>::new(3), None);
    assert_eq!(Line::<U0>::new(0), None);
}

#[test]
fn moves_stop_at_the_edges() {
    assert_eq!(table(Line::<U5>::rev), [4, 3, 2, 1, 0]);
    assert_eq!(table(Line::<U5>::inext), [1, 2, 3, 4, 4]);
    assert_eq!(table(Line::<U5>::ipred), [0, 0, 1, 2, 3]);
    assert_eq!(table(|line: Line<U5>| line.iadd(3)), [3, 4, 2, 3, 4]);
    assert_eq!(table(|line: Line<U5>| line.isub(3)), [0, 1, 2, 0, 1]);
    assert_eq!(table(|line: Line<U3>| line.iadd(usize::MAX)), [0, 1, 2]);
}

#[test]
fn lifts_and_shifts_are_undone() {
    assert_eq!(table(Line::<U3>::elift), [0, 2, 4]);
    assert_eq!(table(Line::<U3>::olift), [1, 3, 5]);
    assert_eq!(table(Line::<U6>::idiv2), [0, 0, 1, 1, 2, 2]);
    assert_eq!(table(Line::<U3>::lshift::<U2>), [0, 1, 2]);
    assert_eq!(table(Line::<U3>::rshift::<U2>), [2, 3, 4]);
    for line in Line::<U3>::all() {
        assert_eq!(line.lshift::<U2>().split::<U3, U2>(), Split::Top(line));
        assert_eq!(line.rshift::<U2>().split::<U2, U3>(), Split::Bottom(line));
    }
}

#[test]
fn lines_compare_and_print_as_their_numbers() {
    let (one, two) = (Line::<U3>::at::<1>(), Line::<U3>::at::<2>());
    assert!(one < two && one != two && hash(&one) != hash(&two));
    assert_eq!(format!("{two} {two:?} {}", usize::from(two)), "2 Line(2) 2");
}
