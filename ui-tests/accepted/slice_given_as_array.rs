pub fn main() {
    let mut values = vec![3_u8, 1, 2];
    sortwire::sort_slice(&mut values);
}
