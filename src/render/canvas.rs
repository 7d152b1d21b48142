//! A grid of characters on which lines join up by themselves.

use super::markup::{Line, Role, Style};
use crate::budget::{self, polled};

const UP: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 4;
const RIGHT: usize = 8;

/// The character for each set of directions.
const SQUARE: &str = " │││─┘┐┤─└┌├─┴┬┼";
const ROUND: &str = " │││─╯╮┤─╰╭├─┴┬┼";
const ASCII: &str = " |||-+++-+++-+++";

#[derive(Clone, Copy)]
struct Spot {
    directions: usize,
    glyph: Option<char>,
    role: Role,
}

const BLANK: Spot = Spot {
    directions: 0,
    glyph: None,
    role: Role::Ordinary,
};

/// Places are `(x, y)`, with `y` going down. The canvas grows to hold what is drawn.
#[derive(Default)]
pub(super) struct Canvas {
    rows: Vec<Vec<Spot>>,
    pub rounded: bool,
}

impl Canvas {
    fn spot(&mut self, x: usize, y: usize) -> &mut Spot {
        budget::poll();
        self.rows.resize_with(self.rows.len().max(y + 1), Vec::new);
        let row = &mut self.rows[y];
        row.resize(row.len().max(x + 1), BLANK);
        &mut row[x]
    }

    /// Joins each point to the next by a horizontal or vertical line.
    pub fn path(&mut self, points: &[(usize, usize)], role: Role) {
        for pair in points.windows(2) {
            let ((left, top), (right, bottom)) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            let across = (left..right).flat_map(|x| [(x, top, RIGHT), (x + 1, top, LEFT)]);
            let down = (top..bottom).flat_map(|y| [(left, y, DOWN), (left, y + 1, UP)]);
            for (x, y, direction) in across.chain(down) {
                let spot = self.spot(x, y);
                (spot.directions, spot.role) = (spot.directions | direction, role);
            }
        }
    }

    pub fn frame(
        &mut self,
        (left, top): (usize, usize),
        (right, bottom): (usize, usize),
        role: Role,
    ) {
        self.path(
            &[
                (left, top),
                (right, top),
                (right, bottom),
                (left, bottom),
                (left, top),
            ],
            role,
        );
    }

    pub fn text(&mut self, x: usize, y: usize, text: &Line) {
        for (offset, (role, glyph)) in text.chars().enumerate() {
            *self.spot(x + offset, y) = Spot {
                directions: 0,
                glyph: Some(glyph),
                role,
            };
        }
    }

    /// Text that ends just before `x`.
    pub fn text_before(&mut self, x: usize, y: usize, text: &Line) {
        self.text(x.saturating_sub(text.width()), y, text);
    }

    pub fn lines(&self, style: Style) -> Vec<Line> {
        let strokes: Vec<char> = style
            .choose(if self.rounded { ROUND } else { SQUARE }, ASCII)
            .chars()
            .collect();
        let line = |row: &Vec<Spot>| {
            let mut line = Line::default();
            polled(row).for_each(|spot| {
                line.push(
                    spot.role,
                    spot.glyph
                        .unwrap_or(strokes[spot.directions])
                        .encode_utf8(&mut [0; 4]),
                )
            });
            line
        };
        self.rows.iter().map(line).collect()
    }
}
