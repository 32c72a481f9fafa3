//! Sorting while the program compiles.

/// Sorts an array in a `const`, a `static` or a `const fn`, and returns it.
///
/// ```
/// use sortwire::sorted_const;
///
/// const TABLE: [u16; 3] = sorted_const!([30, 10, 20]);
/// assert_eq!(TABLE, [10, 20, 30]);
///
/// static UNITS: [(char, &str); 3] =
///     sorted_const!([('V', "volt"), ('A', "ampere"), ('K', "kelvin")], |(symbol, _)| symbol);
/// assert_eq!(UNITS.binary_search_by_key(&'K', |unit| unit.0), Ok(1));
/// ```
///
/// [`sort`](crate::sort) cannot be called there (error E0015), because stable Rust calls no trait
/// method, such as [`Ord::cmp`], in a constant. This macro compares with the built-in `<` instead,
/// so it sorts integers, `char`s and `bool`s, or anything [`Copy`] by a key of such a type.
///
/// The key is written like a closure without types. Its pattern binds an element by value, and its
/// expression may call any `const fn`. For a descending order, invert an integer key with `!`.
///
/// Elements with equal keys keep their order. This is a merge sort, not a network, and it is not
/// constant-time if it runs with the program. Beyond some tens of thousands of elements, the
/// constant needs `#[allow(long_running_const_eval)]`.
///
/// Floats are refused, since `<` does not order NaNs:
///
/// ```compile_fail,E0277
/// const GAINS: [f32; 2] = sortwire::sorted_const!([2.0, 0.5]);
/// ```
#[macro_export]
macro_rules! sorted_const {
    ($array:expr $(,)?) => {
        $crate::sorted_const!($array, |element| element)
    };
    ($array:expr, |$element:pat_param| $key:expr $(,)?) => {{
        let mut elements: [_; _] = $array;
        let (len, mut run) = (elements.len(), 1);
        while run < len {
            let (runs, mut start) = (elements, 0);
            while start + run < len {
                let (mut left, mut right, mut place) = (start, start + run, start);
                let end = if len - right < run { len } else { right + run };
                // Once the left run is used up, the rest of the right one is in its place.
                while left < start + run {
                    let right_is_first = right < end && {
                        // In a block of its own, or it would hide the caller's item of that name.
                        ({
                            const fn ordered<K: ::core::cmp::Ord>(key: K) -> K {
                                key
                            }
                            ordered
                        })({
                            let $element = runs[right];
                            $key
                        }) < {
                            let $element = runs[left];
                            $key
                        }
                    };
                    let next = if right_is_first {
                        &mut right
                    } else {
                        &mut left
                    };
                    elements[place] = runs[*next];
                    *next += 1;
                    place += 1;
                }
                start = end;
            }
            run *= 2;
        }
        elements
    }};
}
