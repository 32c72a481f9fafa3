//! The twin of each rejected program: the same, with the mistake put right.

macro_rules! twins {
    ($($twin:ident)*) => {
        $(mod $twin;)*

        fn main() {
            $($twin::main();)*
        }
    };
}

twins! {
    array_too_short
    combined_network_does_not_sort
    descending_used_as_ascending
    equal_halves_cleaned
    even_jump
    exponent_out_of_range
    flips_disagree
    forged_sorted
    forged_sorter
    generic_array_too_long
    half_cleaner_on_odd_lines
    line_out_of_range
    line_used_twice
    link_not_an_involution
    link_out_of_range
    listed_line_out_of_range
    median_beyond_the_table
    median_of_nothing
    merge_into_wrong_length
    merger_used_as_sorter
    more_keys_than_values
    more_smallest_than_lines
    mutated_sorted
    mutated_sorter
    network_does_not_sort
    opposite_halves_merged
    slice_given_as_array
    sorter_beyond_the_tables
    unchecked_input_to_cleaner
    unequal_depths_side_by_side
    unequal_widths_in_sequence
    unequal_widths_interleaved
    unsorted_input_to_merger
    wrong_direction_claimed
}
