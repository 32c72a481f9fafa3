pub fn main() {
    let _ = sortwire::median(&[7_u8; 1]);
}
