//! A grid of characters on which lines join up by themselves.

use crate::budget::{self, polled};
use crate::render::markup::{Line, Role, Style};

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
        for [from, to] in points.array_windows() {
            let (left, top) = *from.min(to);
            let (right, bottom) = *from.max(to);
            for x in left..right {
                self.stroke(x, top, RIGHT, role);
                self.stroke(x + 1, top, LEFT, role);
            }
            for y in top..bottom {
                self.stroke(left, y, DOWN, role);
                self.stroke(left, y + 1, UP, role);
            }
        }
    }

    fn stroke(&mut self, x: usize, y: usize, direction: usize, role: Role) {
        let spot = self.spot(x, y);
        spot.directions |= direction;
        spot.role = role;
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
        let unicode = if self.rounded { ROUND } else { SQUARE };
        let strokes: Vec<char> = style.choose(unicode, ASCII).chars().collect();
        let mut lines = Vec::new();
        for row in &self.rows {
            let line = lines.push_mut(Line::default());
            for spot in polled(row) {
                let glyph = spot.glyph.unwrap_or(strokes[spot.directions]);
                line.push(spot.role, glyph.encode_utf8(&mut [0; 4]));
            }
        }
        lines
    }
}
