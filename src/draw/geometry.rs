//! The picture as shapes on a plane, for SVG and TikZ to spell. Units are pixels, `y` downwards.

use alloc::{string::ToString, vec::Vec};
use core::fmt;

use super::{Picture, layout::Rung};

const MARGIN: usize = 14;
const TITLE_HEIGHT: usize = 26;
const LINE_GAP: usize = 26;
const COLUMN_GAP: usize = 10;
/// The wire on each side of a layer.
const LAYER_MARGIN: usize = 15;
/// Generous for digits and most letters at the sizes used.
const CHARACTER_WIDTH: usize = 8;
const MARK_WIDTH: usize = 16;

/// What a piece of text is, which decides its alignment and its colour.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Starts at its point.
    Title,
    /// Ends at its point.
    LineNumber,
    /// Centred on its point, as are swapped values.
    Value,
    SwappedValue,
}

pub(super) enum Shape<'a> {
    Wire {
        left: usize,
        right: usize,
        y: usize,
    },
    Rung {
        x: usize,
        top: usize,
        bottom: usize,
        swaps: bool,
    },
    /// A head that points up, with its tip here.
    Arrow {
        x: usize,
        y: usize,
        swaps: bool,
    },
    /// A head that points left, with its tip here.
    Mark {
        x: usize,
        y: usize,
    },
    /// `y` is the baseline.
    Text {
        x: usize,
        y: usize,
        role: Role,
        text: &'a str,
    },
}

pub(super) struct Geometry<'a> {
    picture: &'a Picture,
    /// The room for a column of traced values, or 0.
    value_room: usize,
    left: usize,
    right: usize,
    top: usize,
}

impl<'a> Geometry<'a> {
    #[inline]
    pub(super) fn new(picture: &'a Picture) -> Self {
        let value_room = picture
            .value_width()
            .map_or(0, |width| width * CHARACTER_WIDTH + 4);
        let layers = picture
            .layout
            .layers()
            .map(|(columns, _)| layer_width(columns) + value_room);
        let length = (value_room + layers.sum::<usize>()).max(layer_width(1));
        let left = MARGIN + (picture.number_width() + 1) * CHARACTER_WIDTH;
        let title_room = if picture.title.is_some() {
            TITLE_HEIGHT
        } else {
            0
        };
        Self {
            picture,
            value_room,
            left,
            right: left + length,
            top: MARGIN + title_room + if value_room > 0 { 14 } else { 4 },
        }
    }

    #[inline]
    pub(super) fn width(&self) -> usize {
        let mark_room = usize::from(self.picture.is_marked.contains(&true)) * MARK_WIDTH;
        let title = self.picture.title.as_deref().unwrap_or("");
        // Beyond Latin, Greek and Cyrillic, a character may be twice as wide.
        let cells: usize = title
            .chars()
            .map(|c| 1 + usize::from(c >= '\u{1100}'))
            .sum();
        (self.right + mark_room).max(MARGIN + cells * CHARACTER_WIDTH) + MARGIN
    }

    #[inline]
    pub(super) fn height(&self) -> usize {
        self.y(self.picture.layout.lines.saturating_sub(1)) + 4 + MARGIN
    }

    #[inline]
    fn y(&self, line: usize) -> usize {
        self.top + line * LINE_GAP
    }

    /// Hands over every shape, back to front.
    pub(super) fn draw(&self, put: &mut impl FnMut(Shape<'_>) -> fmt::Result) -> fmt::Result {
        self.draw_frame(put)?;
        let inputs = self.picture.inputs.iter().flatten();
        let mut held: Vec<(&str, Role)> = inputs.map(|text| (&**text, Role::Value)).collect();
        let mut x = self.left;
        self.draw_values(x, &mut held, put)?;
        for (columns, rungs) in self.picture.layout.layers() {
            x += self.value_room;
            for rung in rungs {
                self.draw_rung(x + LAYER_MARGIN + rung.column * COLUMN_GAP, rung, put)?;
                if rung.swaps {
                    held.swap(rung.top, rung.bottom);
                    held[rung.top].1 = Role::SwappedValue;
                    held[rung.bottom].1 = Role::SwappedValue;
                }
            }
            x += layer_width(columns);
            self.draw_values(x, &mut held, put)?;
        }
        Ok(())
    }

    fn draw_frame(&self, put: &mut impl FnMut(Shape<'_>) -> fmt::Result) -> fmt::Result {
        if let Some(text) = &self.picture.title {
            put(Shape::Text {
                x: MARGIN,
                y: MARGIN + 10,
                role: Role::Title,
                text,
            })?;
        }
        let (left, right) = (self.left, self.right);
        for (line, &is_marked) in self.picture.is_marked.iter().enumerate() {
            let (y, text) = (self.y(line), &line.to_string());
            put(Shape::Text {
                x: left - CHARACTER_WIDTH,
                y: y + 4,
                role: Role::LineNumber,
                text,
            })?;
            put(Shape::Wire { left, right, y })?;
            if is_marked {
                put(Shape::Mark { x: right + 5, y })?;
            }
        }
        Ok(())
    }

    fn draw_rung(
        &self,
        x: usize,
        rung: &Rung,
        put: &mut impl FnMut(Shape<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let (top, bottom, swaps) = (self.y(rung.top), self.y(rung.bottom), rung.swaps);
        put(Shape::Rung {
            x,
            top,
            bottom,
            swaps,
        })?;
        if rung.is_flipped {
            put(Shape::Arrow {
                x,
                y: top + 7,
                swaps,
            })?;
        }
        Ok(())
    }

    /// Draws a value above each line, and forgets which were just swapped.
    fn draw_values(
        &self,
        left: usize,
        held: &mut [(&str, Role)],
        put: &mut impl FnMut(Shape<'_>) -> fmt::Result,
    ) -> fmt::Result {
        for (line, (text, role)) in held.iter_mut().enumerate() {
            let role = core::mem::replace(role, Role::Value);
            put(Shape::Text {
                x: left + self.value_room / 2,
                y: self.y(line) - 5,
                role,
                text,
            })?;
        }
        Ok(())
    }
}

#[inline]
fn layer_width(columns: usize) -> usize {
    2 * LAYER_MARGIN + (columns - 1) * COLUMN_GAP
}
