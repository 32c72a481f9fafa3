//! The picture in box-drawing characters, written a row at a time.

use alloc::{string::String, vec, vec::Vec};
use core::{
    fmt::{self, Display, Write},
    iter::repeat_n,
};

use super::{Picture, layout::Rung};

const SWAP_COLOR: &str = "\x1b[1;33m";
const MARK_COLOR: &str = "\x1b[1;31m";
const PLAIN: &str = "\x1b[0m";

pub(super) struct Terminal<'a> {
    picture: &'a Picture,
    is_colored: bool,
    value_width: Option<usize>,
}

/// One layer as the rows pass down it.
struct Band<'a> {
    /// The rungs that start further down, each with the values that it leaves on its two lines.
    waiting: &'a [(Rung, [&'a str; 2])],
    /// The latest rung in each column.
    columns: Vec<Option<&'a (Rung, [&'a str; 2])>>,
}

impl Band<'_> {
    #[inline]
    fn move_to(&mut self, line: usize) {
        if let Some((next, rest)) = self
            .waiting
            .split_first()
            .filter(|(next, _)| next.0.top == line)
        {
            self.columns[next.0.column] = Some(next);
            self.waiting = rest;
        }
    }
}

impl<'a> Terminal<'a> {
    #[inline]
    pub(super) fn new(picture: &'a Picture, is_colored: bool) -> Self {
        Self {
            picture,
            is_colored,
            value_width: picture.value_width(),
        }
    }

    #[inline]
    fn input(&self, line: usize) -> &'a str {
        self.picture
            .inputs
            .as_ref()
            .map_or("", |inputs| &inputs[line])
    }

    #[inline]
    fn rungs_with_outputs(&self) -> Vec<(Rung, [&'a str; 2])> {
        let layout = &self.picture.layout;
        let mut held: Vec<_> = (0..layout.lines).map(|line| self.input(line)).collect();
        let with_outputs = |&rung: &Rung| {
            if rung.swaps {
                held.swap(rung.top, rung.bottom);
            }
            (rung, [held[rung.top], held[rung.bottom]])
        };
        layout.rungs.iter().map(with_outputs).collect()
    }

    #[inline]
    fn paint(&self, row: &mut String, symbol: char, color: Option<&str>) {
        match color.filter(|_| self.is_colored) {
            Some(color) => row.extend([color, symbol.encode_utf8(&mut [0; 4]), PLAIN]),
            None => row.push(symbol),
        }
    }

    /// The row of `line` itself.
    #[inline]
    fn wire_row(&self, row: &mut String, line: usize, bands: &[Band<'a>]) -> fmt::Result {
        let mut value = self.input(line);
        write!(row, "{line:>width$}", width = self.picture.number_width())?;
        row.push(if self.value_width.is_some() { ':' } else { ' ' });
        self.push_value(row, value);
        for band in bands {
            row.push_str(if self.value_width.is_some() {
                " ─"
            } else {
                "──"
            });
            for column in &band.columns {
                match column.filter(|(rung, _)| line <= rung.bottom) {
                    None => row.push('─'),
                    Some((rung, outputs)) => {
                        let is_end = line == rung.top || line == rung.bottom;
                        if is_end {
                            value = outputs[usize::from(line == rung.bottom)];
                        }
                        let symbols = if is_end {
                            ['●', '╳']
                        } else {
                            ['┼', '╂']
                        };
                        let symbol = symbols[usize::from(rung.swaps)];
                        self.paint(row, symbol, rung.swaps.then_some(SWAP_COLOR));
                    }
                }
                row.push('─');
            }
            self.push_value(row, value);
            row.extend(self.value_width.is_none().then_some('─'));
        }
        if bands.is_empty() && self.value_width.is_none() {
            row.push_str("─────");
        }
        if self.picture.is_marked[line] {
            row.push(' ');
            self.paint(row, '◀', Some(MARK_COLOR));
        }
        Ok(())
    }

    #[inline]
    fn push_value(&self, row: &mut String, value: &str) {
        if let Some(width) = self.value_width {
            row.extend(repeat_n(' ', 1 + width - value.chars().count()));
            row.push_str(value);
        }
    }

    /// The row between `line` and the next.
    #[inline]
    fn gap_row(&self, row: &mut String, line: usize, bands: &[Band<'a>]) {
        let value_room = self.value_width.map(|width| width + 1);
        row.extend(repeat_n(
            ' ',
            self.picture.number_width() + 1 + value_room.unwrap_or(0),
        ));
        for band in bands {
            row.push_str("  ");
            for column in &band.columns {
                match column.filter(|(rung, _)| line < rung.bottom) {
                    None => row.push(' '),
                    Some((rung, _)) => {
                        let symbol = match (rung.is_flipped && line == rung.top, rung.swaps) {
                            (true, _) => '▲',
                            (false, true) => '┃',
                            (false, false) => '│',
                        };
                        self.paint(row, symbol, rung.swaps.then_some(SWAP_COLOR));
                    }
                }
                row.push(' ');
            }
            row.extend(repeat_n(' ', value_room.unwrap_or(1)));
        }
    }
}

impl Display for Terminal<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(title) = &self.picture.title {
            writeln!(f, "{title}")?;
        }
        let layout = &self.picture.layout;
        let rungs = self.rungs_with_outputs();
        let mut later = &rungs[..];
        let mut bands = Vec::new();
        for (columns, layer) in layout.layers() {
            let waiting;
            (waiting, later) = later.split_at(layer.len());
            let columns = vec![None; columns];
            bands.push(Band { waiting, columns });
        }
        let mut row = String::new();
        for line in 0..layout.lines {
            bands.iter_mut().for_each(|band| band.move_to(line));
            row.clear();
            self.wire_row(&mut row, line, &bands)?;
            if line + 1 < layout.lines {
                row.push('\n');
                self.gap_row(&mut row, line, &bands);
            }
            writeln!(f, "{}", row.trim_end_matches(' '))?;
        }
        Ok(())
    }
}
