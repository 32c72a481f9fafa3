//! What stands above the comparators: titles, and headers such as `Lines: 6`.

use alloc::{format, vec::Vec};

use super::{
    Note,
    draft::{Draft, Stated},
    error::Fault,
    pairs::{label_length, split_word},
};
use crate::network::AnyNetwork;

const LINE_WORDS: [&str; 4] = ["lines", "inputs", "wires", "channels"];
const COMPARATOR_WORDS: [&str; 2] = ["comparators", "ces"];
const OPENING: [char; 3] = ['(', '[', '{'];

/// Reads the headers of `text`, which has no comments, and returns where its data starts.
///
/// A row that may be a damaged comparator is data, so that it gets an error and is not skipped.
#[inline]
pub(super) fn read(text: &str, draft: &mut Draft) -> Result<usize, Fault> {
    let (mut row_end, mut title_above) = (0, "");
    for row in text.split_inclusive('\n') {
        row_end += row.len();
        let start = row_end - row.trim_start_matches([' ', ',', ';']).len();
        let row = text[start..row_end].trim_end();
        if row.is_empty() {
            continue;
        }
        if header(text, start, row, draft)? {
            title_above = "";
            continue;
        }
        if let Some(list) = assigned_list(row) {
            return Ok(start + row.len() - list.len());
        }
        if starts_object(&text[start..]) || !is_title(row) {
            if starts_pair(row) && may_be_damaged_pair(title_above) {
                draft.notes.push(Note::TitleAssumed);
            }
            return Ok(start);
        }
        title_above = row;
    }
    Ok(text.len())
}

/// Whether `text` starts with an object, and not with a pair in braces.
#[inline]
pub(super) fn starts_object(text: &str) -> bool {
    text.strip_prefix('{')
        .is_some_and(|inside| inside.trim_start().starts_with('"'))
}

#[inline]
fn is_any(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// Takes `row`, which is at `start`, as a header if it is one.
#[inline]
fn header(text: &str, start: usize, row: &str, draft: &mut Draft) -> Result<bool, Fault> {
    let (key, rest) = split_word(row);
    let Some(value) = rest
        .trim_start()
        .strip_prefix([':', '='])
        .map(str::trim_start)
    else {
        return Ok(false);
    };
    let mut version = None;
    let slot = match key {
        _ if value.is_empty() || value.starts_with(char::is_alphabetic) => return Ok(false),
        _ if value.starts_with(OPENING) => return Ok(false),
        _ if is_any(key, &LINE_WORDS) || is_any(key, &["n"]) => &mut draft.lines,
        _ if is_any(key, &COMPARATOR_WORDS) => &mut draft.comparator_count,
        _ if is_any(key, &["base"]) => &mut draft.base,
        _ if is_any(key, &["format"]) => &mut version,
        _ => return Ok(false),
    };
    let offset = start + row.len() - value.len();
    let after = value.trim_start_matches(|c: char| c.is_ascii_digit());
    let remark = after.trim_start_matches([' ', ',', ';']);
    let ends_well = remark.is_empty() || (remark.len() < after.len() && is_title(remark));
    if after.len() == value.len() || !ends_well {
        return Err(Fault::new(
            offset,
            format!("expected one whole number after `{key}`"),
        ));
    }
    let (stated, _) = Stated::digits_at(text, offset)?;
    if slot
        .replace(stated)
        .is_some_and(|earlier| earlier.value != stated.value)
    {
        return Err(Fault::new(
            offset,
            format!("`{key}` disagrees with an earlier header"),
        ));
    }
    version.map_or(Ok(()), Stated::check_version)?;
    Ok(true)
}

/// The list in `network = [...`.
#[inline]
fn assigned_list(row: &str) -> Option<&str> {
    let (name, list) = row.split_once('=')?;
    let list = list.trim_start();
    let is_name = !split_word(name).0.is_empty() && !holds_pair(name);
    (is_name && list.starts_with(OPENING) && !list.contains(char::is_alphabetic)).then_some(list)
}

#[inline]
fn is_title(row: &str) -> bool {
    let has_words = row.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let is_rule = !row.contains(|c: char| c.is_ascii_digit()) && !row.starts_with(OPENING);
    let (word, rest) = split_word(row);
    let is_call = !word.is_empty() && rest.starts_with(['(', '!']) && rest.contains(',');
    let is_list = row.starts_with(OPENING) && row.contains(',');
    let is_labelled = label_length(row).is_some();
    let is_data = is_call || is_list || is_labelled || starts_pair(row) || holds_pair(row);
    (has_words || is_rule) && !is_data
}

/// Without brackets, nothing tells `NaN,1` or `0 one` from a title such as `Batcher 16`.
#[inline]
fn may_be_damaged_pair(title: &str) -> bool {
    let mut fields = title
        .split([' ', ',', ';', ':'])
        .filter(|field| !field.is_empty());
    fields.clone().count() <= 3 && fields.any(|field| field.parse::<usize>().is_ok())
}

/// Whether a bracket in `row` opens a pair.
#[inline]
fn holds_pair(row: &str) -> bool {
    row.split(OPENING).skip(1).any(starts_pair)
}

#[inline]
fn starts_pair(text: &str) -> bool {
    let text = text.trim_start();
    let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let second = after_number.trim_start_matches([' ', ',', ';', ':']);
    after_number.len() < text.len() && second.starts_with(|c: char| c.is_ascii_digit())
}

/// Notes where a title or a comment in `heading` counts otherwise than `network`, as in
/// "5 inputs, 9 comparators": the sign of a list that was cut between two rows.
#[inline]
pub(super) fn compare_counts(heading: &str, network: &AnyNetwork, notes: &mut Vec<Note>) {
    let contradiction = |nouns: &[&str], found: usize| {
        let words = heading.split(|c: char| c.is_whitespace() || ",;.()".contains(c));
        let words = words.filter(|word| !word.is_empty());
        let mut counts = (words.clone().zip(words.skip(1)))
            .filter(|(_, noun)| is_any(noun.strip_suffix(':').unwrap_or(noun), nouns))
            .filter_map(|(count, _)| count.parse::<usize>().ok());
        let first = counts.next()?;
        (first != found && counts.all(|count| count != found)).then_some((first, found))
    };
    if let Some((stated, found)) = contradiction(&LINE_WORDS, network.lines()) {
        notes.push(Note::LinesDiffer { stated, found });
    }
    if let Some((stated, found)) = contradiction(&COMPARATOR_WORDS, network.comparator_count()) {
        notes.push(Note::ComparatorsDiffer { stated, found });
    }
}
