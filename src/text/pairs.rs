//! The one grammar behind all plain notations: pairs of line numbers, in brackets or not.

use alloc::format;

use super::{
    Note,
    draft::{Draft, Stated},
    error::Fault,
};

/// Brackets around a list of layers of pairs, and one more for a wrapper.
const MAX_NESTING: usize = 4;

/// Reads comparators from `start` to the end of `text`, which has no comments.
#[inline]
pub(super) fn read(text: &str, start: usize, draft: &mut Draft) -> Result<(), Fault> {
    let mut parser = Parser {
        text,
        offset: start,
        style: None,
        draft,
    };
    parser.leading_counts()?;
    while let Some(next) = parser.next_item() {
        if next.is_ascii_digit() {
            parser.loose_pair()?;
        } else if let Some(length) = label_length(parser.rest()) {
            parser.offset += length;
        } else {
            parser.item(0)?;
        }
    }
    Ok(())
}

/// The length of a label such as `Layer 2:` at the start of `text`.
#[inline]
pub(super) fn label_length(text: &str) -> Option<usize> {
    let (word, rest) = split_word(text);
    let is_label = ["layer", "stage", "step", "round", "level"]
        .iter()
        .any(|label| word.eq_ignore_ascii_case(label));
    let rest = rest.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
    let rest = rest.strip_prefix(':').filter(|_| is_label)?;
    Some(text.len() - rest.len())
}

/// Splits off the identifier that `text` starts with, which may be empty.
#[inline]
pub(super) fn split_word(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
    if rest.len() == text.len() {
        return ("", text);
    }
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    text.split_at(text.len() - rest.len())
}

/// How a pair is spelled. A text keeps to one, so that a stray number is never a comparator.
#[derive(Clone, Copy)]
enum Style<'a> {
    Bare,
    Colon,
    Bracketed,
    Call(&'a str),
}

impl Style<'_> {
    #[inline]
    fn matches(self, other: Self) -> bool {
        match (self, other) {
            (Self::Call(a), Self::Call(b)) => a.eq_ignore_ascii_case(b),
            _ => core::mem::discriminant(&self) == core::mem::discriminant(&other),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Pair,
    Group,
}

struct Parser<'a> {
    text: &'a str,
    offset: usize,
    style: Option<Style<'a>>,
    draft: &'a mut Draft,
}

impl<'a> Parser<'a> {
    #[inline]
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.offset += usize::from(is_next);
        is_next
    }

    #[inline]
    fn skip_spaces(&mut self) {
        while self.eat(b' ') {}
    }

    #[inline]
    fn skip_spaces_and_line_ends(&mut self) {
        while self.eat(b' ') || self.eat(b'\n') {}
    }

    /// Moves to the first byte of the next item.
    #[inline]
    fn next_item(&mut self) -> Option<u8> {
        while matches!(self.peek()?, b' ' | b'\n' | b',' | b';') {
            self.offset += 1;
        }
        self.peek()
    }

    #[inline]
    fn expected(&self, wanted: &str) -> Fault {
        let rest = self.rest();
        let found = match (split_word(rest).0, rest.chars().next()) {
            _ if rest.trim_start().is_empty() => {
                let cause = format!("the text is cut short: expected {wanted}, found its end");
                return Fault::new(self.text.trim_end().len(), cause);
            }
            ("", Some('\n')) => "the end of the line".into(),
            ("", Some('-')) => "`-` (line numbers are never negative)".into(),
            ("", Some('.')) => "`.` (line numbers are whole)".into(),
            ("", Some('"' | '\'')) => "a quotation mark (line numbers take none)".into(),
            ("", Some(character)) => format!("`{}`", character.escape_debug()),
            (word, _) => format!("`{word:.40}`"),
        };
        Fault::new(self.offset, format!("expected {wanted}, found {found}"))
    }

    #[inline]
    fn expect(&mut self, byte: u8) -> Result<(), Fault> {
        self.skip_spaces_and_line_ends();
        if self.eat(byte) {
            return Ok(());
        }
        Err(self.expected(&format!("`{}`", char::from(byte))))
    }

    #[inline]
    fn number(&mut self, wanted: &str) -> Result<Stated, Fault> {
        if !self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            return Err(self.expected(wanted));
        }
        let number;
        (number, self.offset) = Stated::digits_at(self.text, self.offset)?;
        Ok(number)
    }

    #[inline]
    fn second_number(&mut self) -> Result<Stated, Fault> {
        self.number("the comparator's second line")
    }

    #[inline]
    fn push(&mut self, style: Style<'a>, first: Stated, second: Stated) -> Result<Item, Fault> {
        if !self.style.get_or_insert(style).matches(style) {
            let cause = "this comparator is written unlike the first: a text keeps to one notation";
            return Err(Fault::new(first.offset, cause));
        }
        self.draft.push_pair(first, second)?;
        Ok(Item::Pair)
    }

    /// Takes a first row of one number as the line count, and one of two numbers as the line
    /// and comparator counts if the remaining rows bear both out.
    #[inline]
    fn leading_counts(&mut self) -> Result<(), Fault> {
        if self.draft.lines.is_some() || !self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            return Ok(());
        }
        let (row, below) = self.rest().split_once('\n').unwrap_or((self.rest(), ""));
        let (lines, _) = Stated::digits_at(self.text, self.offset)?;
        let mut fields = row.split([' ', ',', ';']).filter(|field| !field.is_empty());
        let mut next = || fields.next().map(str::parse::<usize>);
        match (next(), next(), next()) {
            (Some(Ok(_)), None, _) => {}
            (Some(Ok(_)), Some(Ok(count)), None) if has_counts(below, lines.value, count) => {
                self.draft.notes.push(Note::CountsAssumed);
            }
            _ => return Ok(()),
        }
        self.draft.lines = Some(lines);
        self.offset += row.len();
        Ok(())
    }

    /// `0:1` or `0 1`, outside any bracket. It may not span rows: a lost number would pair all
    /// later ones wrongly.
    #[inline]
    fn loose_pair(&mut self) -> Result<Item, Fault> {
        let first = self.number("a line number")?;
        self.skip_spaces();
        if self.eat(b':') {
            return self.colon_pair(first);
        }
        let _ = self.eat(b',') || self.eat(b';');
        self.skip_spaces();
        let second = self.second_number()?;
        self.push(Style::Bare, first, second)
    }

    #[inline]
    fn colon_pair(&mut self, first: Stated) -> Result<Item, Fault> {
        self.skip_spaces();
        let second = self.second_number()?;
        self.push(Style::Colon, first, second)
    }

    #[inline]
    fn item(&mut self, nesting: usize) -> Result<Item, Fault> {
        match self.peek() {
            Some(b'(') => self.group(b')', nesting),
            Some(b'[') => self.group(b']', nesting),
            Some(b'{') => self.group(b'}', nesting),
            _ => self.call(),
        }
    }

    /// `SWAP(0, 1)` or `SWAP(v[0], v[1])`.
    #[inline]
    fn call(&mut self) -> Result<Item, Fault> {
        let (name, rest) = split_word(self.rest());
        let arguments = rest
            .strip_prefix('!')
            .unwrap_or(rest)
            .trim_start_matches(' ');
        if name.is_empty() || !arguments.starts_with('(') {
            return Err(self.expected("a comparator"));
        }
        self.offset = self.text.len() - arguments.len() + 1;
        let (first_array, first) = self.argument()?;
        self.expect(b',')?;
        let (second_array, second) = self.argument()?;
        self.expect(b')')?;
        if !first_array.eq_ignore_ascii_case(second_array) {
            return Err(Fault::new(
                second.offset,
                "the two lines belong to different arrays",
            ));
        }
        self.push(Style::Call(name), first, second)
    }

    #[inline]
    fn argument(&mut self) -> Result<(&'a str, Stated), Fault> {
        self.skip_spaces_and_line_ends();
        let (array, rest) = split_word(self.rest());
        if array.is_empty() || !rest.starts_with('[') {
            return Ok(("", self.number("a line number")?));
        }
        self.offset += array.len() + 1;
        self.skip_spaces();
        let line = self.number("a line number")?;
        self.expect(b']')?;
        Ok((array, line))
    }

    /// A bracketed pair, a layer of pairs, or a list of layers.
    #[inline]
    fn group(&mut self, close: u8, nesting: usize) -> Result<Item, Fault> {
        let start = self.offset;
        if nesting == MAX_NESTING {
            return Err(Fault::new(
                start,
                "brackets are nested too deeply for a network",
            ));
        }
        self.offset += 1;
        let (mut items, mut pairs, mut colon_pairs) = (0, 0, 0);
        loop {
            let item = match self.next_item() {
                Some(byte) if byte == close => break,
                None | Some(b')' | b']' | b'}') => {
                    return Err(self.expected(&format!("`{}`", char::from(close))));
                }
                Some(b'0'..=b'9') => {
                    let first = self.number("a line number")?;
                    self.skip_spaces_and_line_ends();
                    if self.eat(b':') {
                        colon_pairs += 1;
                        self.colon_pair(first)?
                    } else if items == 0 {
                        return self.bracketed_pair(first, close);
                    } else {
                        return Err(Fault::new(
                            first.offset,
                            "expected a comparator, found a number",
                        ));
                    }
                }
                Some(_) => self.item(nesting + 1)?,
            };
            items += 1;
            pairs += usize::from(item == Item::Pair);
        }
        self.offset += 1;
        if (items, colon_pairs) == (1, 1) {
            return Ok(Item::Pair);
        }
        if pairs == items {
            self.draft.push_layer(pairs, start)?;
        }
        Ok(Item::Group)
    }

    #[inline]
    fn bracketed_pair(&mut self, first: Stated, close: u8) -> Result<Item, Fault> {
        let _ = self.eat(b',') || self.eat(b';');
        self.skip_spaces_and_line_ends();
        let second = self.second_number()?;
        self.skip_spaces_and_line_ends();
        let _ = self.eat(b',');
        self.skip_spaces_and_line_ends();
        if !self.eat(close) {
            let wanted = format!("`{}` after the comparator's two lines", char::from(close));
            return Err(self.expected(&wanted));
        }
        self.push(Style::Bracketed, first, second)
    }
}

/// Whether `rows` hold exactly `comparators` pairs that reach the last of `lines` lines.
#[inline]
fn has_counts(rows: &str, lines: usize, comparators: usize) -> bool {
    let (mut numbers, mut lowest, mut highest) = (0, usize::MAX, 0);
    for digits in rows
        .split(|c: char| !c.is_ascii_digit())
        .filter(|d| !d.is_empty())
    {
        let line = digits.parse().unwrap_or(usize::MAX);
        (numbers, lowest, highest) = (numbers + 1, lowest.min(line), highest.max(line));
    }
    let spans_all_lines = lowest <= 1 && lines.checked_sub(1) == Some(highest - lowest);
    comparators.checked_mul(2) == Some(numbers) && spans_all_lines
}
