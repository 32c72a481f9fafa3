//! From bytes as people save them to text, and from offsets back to lines and columns.

use alloc::{borrow::Cow, string::String};

/// Decodes UTF-8, UTF-16 or UTF-32 and drops the byte-order mark.
///
/// Only ASCII carries data, so a byte of a legacy code page can stand for any character: it is
/// harmless in a title and an error among the comparators. The second value is false when the
/// bytes stop inside a UTF-16 or UTF-32 unit.
#[inline]
pub(super) fn decode(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => (utf8(rest), true),
        [1..=0xFF, 0, _, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0xFF, 0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => (utf8(bytes), true),
    }
}

#[inline]
fn utf8(bytes: &[u8]) -> Cow<'_, str> {
    match core::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

#[inline]
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (Cow<'_, str>, bool) {
    let chunks = bytes.chunks_exact(2);
    let is_whole = chunks.remainder().is_empty();
    let text = char::decode_utf16(chunks.map(|b| unit([b[0], b[1]])))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    (text.collect(), is_whole)
}

#[inline]
fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> (Cow<'_, str>, bool) {
    let chunks = bytes.chunks_exact(4);
    let is_whole = chunks.remainder().is_empty();
    let text = chunks
        .map(|b| char::from_u32(unit([b[0], b[1], b[2], b[3]])))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    (text.collect(), is_whole)
}

#[inline]
pub(super) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space within a line, with the invisible marks that pasting leaves behind.
#[inline]
fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(
            character,
            '\u{1A}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}'
        )
}

/// The text with every line end as `\n`, and comments and other blanks as spaces.
///
/// Each character keeps its offset. The error is the offset of a `/*` that is never closed.
#[inline]
pub(super) fn without_comments(text: &str) -> Result<Cow<'_, str>, usize> {
    let is_plain =
        |byte| matches!(byte, b'\n' | b' '..=b'~') && !matches!(byte, b'#' | b'%' | b'/' | b'`');
    if text.bytes().all(is_plain) {
        return Ok(Cow::Borrowed(text));
    }
    let mut clean = String::with_capacity(text.len());
    let (mut comment_end, mut in_string, mut is_escaped) = (0, false, false);
    for (offset, character) in text.char_indices() {
        if offset >= comment_end && !in_string && matches!(character, '#' | '%' | '/' | '`') {
            comment_end = offset + comment_length(&text[offset..]).ok_or(offset)?;
        }
        if is_line_end(character) {
            (in_string, is_escaped) = (false, false);
            clean.extend(core::iter::repeat_n('\n', character.len_utf8()));
        } else if offset < comment_end || is_blank(character) {
            is_escaped = false;
            clean.extend(core::iter::repeat_n(' ', character.len_utf8()));
        } else {
            in_string ^= character == '"' && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
            clean.push(character);
        }
    }
    Ok(Cow::Owned(clean))
}

/// How many bytes of comment `rest` starts with, or `None` for a comment that never ends.
#[inline]
fn comment_length(rest: &str) -> Option<usize> {
    if let Some(inside) = rest.strip_prefix("/*") {
        inside.find("*/").map(|length| length + "/**/".len())
    } else if ["#", "%", "//", "```"]
        .iter()
        .any(|mark| rest.starts_with(mark))
    {
        Some(rest.find(is_line_end).unwrap_or(rest.len()))
    } else {
        Some(0)
    }
}

/// The line and the column of `offset`, both from 1, the column in characters.
#[inline]
pub(super) fn position(text: &str, offset: usize) -> (usize, usize) {
    let (mut line, mut column, mut previous) = (1, 1, ' ');
    for (_, character) in text.char_indices().take_while(|&(at, _)| at < offset) {
        if !is_line_end(character) {
            column += 1;
        } else if (previous, character) != ('\r', '\n') {
            (line, column) = (line + 1, 1);
        }
        previous = character;
    }
    (line, column)
}
