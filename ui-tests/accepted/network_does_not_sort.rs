sortwire::sorter! {
    Four: 4 = [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)];
}

pub fn main() {}
