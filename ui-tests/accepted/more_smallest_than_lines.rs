pub fn main() {
    let _ = sortwire::smallest::<3, _>(&[3_u8, 1, 2]);
}
