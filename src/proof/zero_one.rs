//! The 0-1 principle as a `const fn`, so that the compiler can prove a network.
//!
//! A line is a word that holds its value under 128 inputs at once, so a comparator is an `&` and
//! an `|`. A comparator on two untouched lines maps `10` and `01` to the same output, so only one
//! of them is tried: 16 lines usually take 3^8 inputs, not 2^16.

use crate::network::{Connector, Message, Size};

const MAX_LINES: usize = 32;
const MAX_COMPARATORS: usize = 1024;
/// rustc stops an evaluation (`long_running_const_eval`) after two million loop turns and calls.
const MAX_STEPS: u64 = 1_600_000;

/// Lines that take their inputs together. Digit 1 sets `high`, and digit 2 sets `low` as well.
#[derive(Clone, Copy)]
struct Group {
    low: usize,
    high: usize,
    /// 3 for the two lines of a first comparator, 2 for a single line.
    digits: u64,
}

#[track_caller]
pub(super) const fn assert_connectors_sort<N: Size>(mut connectors: &[Connector<N>]) {
    let (mut pairs, mut count) = ([(0, 0); MAX_COMPARATORS], 0);
    while let [connector, rest @ ..] = connectors {
        let mut line = 0;
        while line < N::USIZE {
            if let Some(comparator) = connector.comparator_from(line) {
                if count == MAX_COMPARATORS {
                    too_large();
                }
                pairs[count] = (comparator.min_line() as u8, comparator.max_line() as u8);
                count += 1;
            }
            line += 1;
        }
        connectors = rest;
    }
    assert_pairs_sort(N::USIZE, pairs.split_at(count).0);
}

/// Each pair must name two different lines below `lines`.
#[track_caller]
pub(super) const fn assert_pairs_sort(lines: usize, pairs: &[(u8, u8)]) {
    if lines > MAX_LINES || pairs.len() > MAX_COMPARATORS {
        too_large();
    }
    let (groups, group_count) = groups(lines, pairs);
    let (in_word, mut across_words) = fill_word(groups.split_at(group_count).0);
    let outer = across_words;
    let mut words = 1;
    while let [group, rest @ ..] = across_words {
        (words, across_words) = (words * group.digits, rest);
    }
    // A counterexample is worth finding even where the proof would not finish.
    let affordable = MAX_STEPS / (pairs.len() + 2 * lines + 8) as u64;
    let mut word = 0;
    while word < words {
        if word == affordable {
            too_large();
        }
        let mut input = in_word;
        set_inputs(&mut input, outer, word, u128::MAX);
        let output = run(input, pairs);
        let (mut unsorted, mut line) = (0, 1);
        while line < lines {
            unsorted |= output[line - 1] & !output[line];
            line += 1;
        }
        if unsorted != 0 {
            let bit = unsorted.trailing_zeros();
            let mut message = Message::new("this network does not sort: input ", &[]);
            append_bits(&mut message, input.split_at(lines).0, bit);
            message.append(" gives ", &[]);
            append_bits(&mut message, output.split_at(lines).0, bit);
            message.panic();
        }
        word += 1;
    }
}

#[track_caller]
const fn too_large() -> ! {
    let text = "this network has too many lines or comparators for the compiler to prove; \
                check it at run time with the verifier";
    Message::new(text, &[]).panic()
}

const fn groups(lines: usize, mut pairs: &[(u8, u8)]) -> ([Group; MAX_LINES], usize) {
    let single = Group {
        low: 0,
        high: 0,
        digits: 2,
    };
    let (mut groups, mut count) = ([single; MAX_LINES], 0);
    let (mut touched, mut grouped) = ([false; MAX_LINES], [false; MAX_LINES]);
    while let [(low, high), rest @ ..] = pairs {
        let (low, high) = (*low as usize, *high as usize);
        if !touched[low] && !touched[high] {
            groups[count] = Group {
                low,
                high,
                digits: 3,
            };
            (grouped[low], grouped[high]) = (true, true);
            count += 1;
        }
        (touched[low], touched[high]) = (true, true);
        pairs = rest;
    }
    let mut line = 0;
    while line < lines {
        if !grouped[line] {
            groups[count].high = line;
            count += 1;
        }
        line += 1;
    }
    (groups, count)
}

/// Spreads every input of the first few groups over the bits of a word, and returns the others.
const fn fill_word(groups: &[Group]) -> ([u128; MAX_LINES], &[Group]) {
    let (mut count, mut inputs) = (0, 1);
    while count < groups.len() && inputs * groups[count].digits <= u128::BITS as u64 {
        inputs *= groups[count].digits;
        count += 1;
    }
    let (inner, outer) = groups.split_at(count);
    let (mut lines, mut bit) = ([0; MAX_LINES], 0);
    while bit < inputs {
        set_inputs(&mut lines, inner, bit, 1 << bit);
        bit += 1;
    }
    (lines, outer)
}

/// Writes the input with this `number`, one digit a group, into the bits of `mask`.
const fn set_inputs(lines: &mut [u128], mut groups: &[Group], mut number: u64, mask: u128) {
    while let [group, rest @ ..] = groups {
        let digit = number % group.digits;
        if digit >= 1 {
            lines[group.high] |= mask;
        }
        if digit == 2 {
            lines[group.low] |= mask;
        }
        (number, groups) = (number / group.digits, rest);
    }
}

const fn run(mut lines: [u128; MAX_LINES], pairs: &[(u8, u8)]) -> [u128; MAX_LINES] {
    // Indexing, with the length read once: the evaluator is slow at calls and slice patterns.
    let (mut next, count) = (0, pairs.len());
    while next < count {
        let (min, max) = (pairs[next].0 as usize, pairs[next].1 as usize);
        let (a, b) = (lines[min], lines[max]);
        lines[min] = a & b;
        lines[max] = a | b;
        next += 1;
    }
    lines
}

const fn append_bits(message: &mut Message, mut lines: &[u128], bit: u32) {
    let mut template = "[{}";
    while let [line, rest @ ..] = lines {
        message.append(template, &[(*line >> bit) as usize & 1]);
        (template, lines) = (", {}", rest);
    }
    message.append("]", &[]);
}
