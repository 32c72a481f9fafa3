pub fn main() {
    sortwire::sort_pairs(&mut [3_u8, 1, 2], &mut ['c', 'a', 'b']);
}
