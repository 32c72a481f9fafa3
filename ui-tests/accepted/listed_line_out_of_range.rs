sortwire::sorter! {
    Three: 3 = [(0, 1), (1, 2), (0, 1)];
}

pub fn main() {}
