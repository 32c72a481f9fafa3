use sortwire::Sorted;

fn spoil(values: &mut [u8; 2]) {
    values[0] = 3;
}

pub fn main() {
    spoil(&mut Sorted::new([1, 2]).unwrap().into_inner());
}
