//! A picture as lines, curves and labels in the plane, for SVG and TikZ.

use super::bars::{Scale, is_negative};
use super::{Boxes, Picture, heights, short_label, tableau_boxes};
use crate::budget::{poll, polled};
use crate::combinat::{Cell, PTableau, Partition, Permutation};
use crate::render::line::pretty::one_line;
use crate::render::markup::Style;
use crate::schubert::AlternatingSignMatrix;
use crate::value::{Dictionary, Outcome, Value};

/// In units of one box, with `y` going down.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) fn at(x: f64, y: f64) -> Point {
    Point { x, y }
}

pub(super) enum Mark {
    Box {
        corner: Point,
        width: f64,
        shaded: bool,
    },
    Line {
        from: Point,
        to: Point,
        faint: bool,
    },
    /// A parabola, with its control point.
    Curve {
        from: Point,
        via: Point,
        to: Point,
    },
    Dot(Point),
    Label {
        centre: Point,
        text: String,
    },
}

#[derive(Default)]
pub(super) struct Figure {
    pub marks: Vec<Mark>,
    /// The far corner.
    pub size: Point,
    /// Where what is drawn next is put.
    pub origin: Point,
}

const CHARACTER_WIDTH: f64 = 0.32;

fn text_of(value: &Value) -> Outcome<String> {
    if let Value::Text(text) = value {
        return Ok(text.to_string());
    }
    let style = Style {
        unicode: true,
        ..Style::BARE
    };
    Ok(one_line(value, style)?.painted(false))
}

fn width_for<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    let longest = texts
        .into_iter()
        .map(|text| text.chars().count())
        .max()
        .unwrap_or(0);
    (longest as f64 * CHARACTER_WIDTH + 0.36).max(1.0)
}

impl Figure {
    /// Moves a point by the origin, and makes the figure reach it.
    fn place(&mut self, point: Point) -> Point {
        poll();
        let placed = at(self.origin.x + point.x, self.origin.y + point.y);
        self.size = at(self.size.x.max(placed.x), self.size.y.max(placed.y));
        placed
    }

    fn square(&mut self, corner: Point, width: f64, shaded: bool) {
        self.place(at(corner.x + width, corner.y + 1.0));
        let corner = self.place(corner);
        self.marks.push(Mark::Box {
            corner,
            width,
            shaded,
        });
    }

    fn line(&mut self, from: Point, to: Point, faint: bool) {
        let [from, to] = [from, to].map(|point| self.place(point));
        self.marks.push(Mark::Line { from, to, faint });
    }

    fn curve(&mut self, from: Point, via: Point, to: Point) {
        let [from, via, to] = [from, via, to].map(|point| self.place(point));
        self.marks.push(Mark::Curve { from, via, to });
    }

    fn dot(&mut self, centre: Point) {
        let centre = self.place(centre);
        self.marks.push(Mark::Dot(centre));
    }

    fn label(&mut self, centre: Point, text: impl ToString) {
        let text = text.to_string();
        self.place(at(centre.x + width_for([&text]) / 2.0, centre.y + 0.5));
        let centre = self.place(centre);
        if !text.is_empty() {
            self.marks.push(Mark::Label { centre, text });
        }
    }

    /// A line of text under all that is drawn.
    pub fn footnote(&mut self, text: &str) {
        self.origin = at(0.0, self.size.y + 0.5);
        self.label(at(width_for([&text.to_owned()]) / 2.0, 0.5), text);
    }

    pub fn draw(&mut self, picture: &Picture) -> Outcome<()> {
        match picture {
            Picture::Boxes(boxes) => self.boxes(boxes, Point::default())?,
            Picture::Table { labels, rows } => self.table(*labels, rows)?,
            Picture::PipeDream {
                permutation,
                crosses,
            } => self.pipes(permutation, crosses),
            Picture::Bumpless(matrix) => self.bumpless(matrix),
            Picture::Rothe(permutation) => self.rothe(permutation),
            Picture::Path(steps) => self.path(steps),
            Picture::Bars(bars) => self.bars(bars)?,
            Picture::Arcs { elements, arcs } => self.arcs(*elements, arcs),
            Picture::Tree(root) => {
                self.tree(root, 0.0, &mut 0.0)?;
            }
        }
        Ok(())
    }

    fn boxes(&mut self, boxes: &Boxes, corner: Point) -> Outcome<()> {
        let mut texts = Vec::new();
        for (row, entries) in boxes.iter().enumerate() {
            for (column, entry) in polled(entries).enumerate() {
                if let Some(entry) = entry {
                    texts.push((row as f64, column as f64, text_of(entry)?));
                }
            }
        }
        let width = width_for(texts.iter().map(|(_, _, text)| text));
        for (row, column, text) in texts {
            let top = corner.y + row;
            self.square(at(corner.x + column * width, top), width, false);
            self.label(at(corner.x + (column + 0.5) * width, top + 0.5), text);
        }
        Ok(())
    }

    fn table(&mut self, labels: Option<&[Partition]>, rows: &[&[Value]]) -> Outcome<()> {
        let mut texts: Vec<Vec<String>> = Vec::new();
        for row in rows {
            texts.push(row.iter().map(text_of).collect::<Outcome<_>>()?);
        }
        if let Some(labels) = labels {
            texts.insert(0, labels.iter().map(short_label).collect());
            let margin = std::iter::once(String::new()).chain(labels.iter().map(short_label));
            for (row, label) in texts.iter_mut().zip(margin) {
                row.insert(0, label);
            }
        }
        let mut x = 0.0;
        for column in 0..texts[0].len() {
            let width = width_for(texts.iter().map(|row| &row[column]));
            for (row, texts) in texts.iter().enumerate() {
                self.label(at(x + width / 2.0, row as f64 + 0.5), &texts[column]);
            }
            x += width;
            if labels.is_some() && column == 0 {
                self.line(at(x, 0.0), at(x, texts.len() as f64), true);
            }
        }
        if labels.is_some() {
            self.line(at(0.0, 1.0), at(x, 1.0), true);
        }
        Ok(())
    }

    fn bars(&mut self, bars: &Dictionary) -> Outcome<()> {
        /// The bars take 12 boxes from end to end, measured in hundredths.
        const WHOLE: usize = 1200;
        let boxes = |units: usize| units as f64 / 100.0;
        let labels: Vec<_> = bars.keys().iter().map(text_of).collect::<Outcome<_>>()?;
        let margin = width_for(&labels);
        let scale = Scale::of(bars);
        let axis = margin + boxes(scale.axis(WHOLE));
        for (row, (label, value)) in labels.iter().zip(bars.values()).enumerate() {
            let top = row as f64;
            let length = boxes(scale.length(value, WHOLE));
            let left = if is_negative(value) {
                axis - length
            } else {
                axis
            };
            let number = text_of(value)?;
            self.label(at(margin - width_for([label]) / 2.0, top + 0.5), label);
            self.square(at(left, top), length, true);
            self.label(
                at(left + length + width_for([&number]) / 2.0, top + 0.5),
                number,
            );
        }
        self.line(at(axis, 0.0), at(axis, bars.len() as f64), true);
        Ok(())
    }

    fn pipes(&mut self, permutation: &Permutation, crosses: &[Cell]) {
        let n = permutation.images().len();
        for row in 1..=n {
            let y = row as f64 + 0.5;
            self.label(at(y, 0.5), row);
            self.label(at(0.5, y), permutation.image(row));
            for column in 1..=n + 1 - row {
                let x = column as f64 + 0.5;
                if crosses.binary_search(&Cell { row, column }).is_ok() {
                    self.square(at(x - 0.5, y - 0.5), 1.0, true);
                    self.line(at(x - 0.5, y), at(x + 0.5, y), false);
                    self.line(at(x, y - 0.5), at(x, y + 0.5), false);
                    continue;
                }
                self.curve(at(x - 0.5, y), at(x, y), at(x, y - 0.5));
                if row + column <= n {
                    self.curve(at(x, y + 0.5), at(x, y), at(x + 0.5, y));
                }
            }
        }
    }

    /// Each pipe is numbered by its column, at both its ends.
    fn bumpless(&mut self, matrix: &AlternatingSignMatrix) {
        let edge = matrix.rows().len() as f64;
        let corners = [
            at(0.0, 0.0),
            at(edge, 0.0),
            at(edge, edge),
            at(0.0, edge),
            at(0.0, 0.0),
        ];
        for &[from, to] in corners.array_windows() {
            self.line(from, to, true);
        }
        for (cell, tile) in matrix.tiles() {
            let centre = at(cell.column as f64 - 0.5, cell.row as f64 - 0.5);
            let [top, bottom] = [-0.5, 0.5].map(|step| at(centre.x, centre.y + step));
            let [left, right] = [-0.5, 0.5].map(|step| at(centre.x + step, centre.y));
            if tile.is_blank() {
                self.square(at(left.x, top.y), 1.0, true);
            } else if tile.top != tile.bottom {
                let [from, to] = if tile.top {
                    [left, top]
                } else {
                    [bottom, right]
                };
                self.curve(from, centre, to);
            } else {
                for (is_there, from, to) in [(tile.top, top, bottom), (tile.left, left, right)] {
                    if is_there {
                        self.line(from, to, false);
                    }
                }
            }
        }
        for (at_side, exit) in matrix.exits().into_iter().enumerate() {
            self.label(at(edge + 0.5, at_side as f64 + 0.5), exit);
            self.label(at(at_side as f64 + 0.5, edge + 0.5), at_side + 1);
        }
    }

    fn rothe(&mut self, permutation: &Permutation) {
        let edge = permutation.images().len() as f64 + 1.0;
        for cell in permutation.rothe() {
            self.square(at(cell.column as f64, cell.row as f64), 1.0, true);
        }
        for (row, &column) in (1..).zip(permutation.images()) {
            let dot = at(column as f64 + 0.5, f64::from(row) + 0.5);
            self.label(at(dot.y, 0.5), row);
            self.label(at(0.5, dot.y), row);
            self.line(dot, at(edge, dot.y), true);
            self.line(dot, at(dot.x, edge), true);
            self.dot(dot);
        }
    }

    /// Faint lines cut what is under the path into the diamonds that its area counts.
    fn path(&mut self, steps: &[usize]) {
        const STEP: f64 = 0.6;
        let heights = heights(steps);
        let top = heights.iter().copied().max().unwrap_or(0);
        let point = |x: usize, height: usize| at(STEP * x as f64, STEP * (top - height) as f64);
        self.line(point(0, 0), point(steps.len(), 0), true);
        for (x, &[before, after]) in heights.array_windows().enumerate() {
            if after > before && before > 0 {
                self.line(point(x, before), point(x + before, 0), true);
            } else if before > after && after > 0 {
                self.line(point(x + 1, after), point(x + 1 - after, 0), true);
            }
        }
        for (x, &[before, after]) in heights.array_windows().enumerate() {
            self.line(point(x, before), point(x + 1, after), false);
        }
        for (x, &height) in heights.iter().enumerate() {
            self.dot(point(x, height));
        }
    }

    fn arcs(&mut self, elements: usize, arcs: &[(usize, usize)]) {
        let x = |element: usize| element as f64 - 0.5;
        let rise = |&(opener, closer): &(usize, usize)| 0.6 * (closer - opener) as f64 + 0.3;
        // A parabola reaches half way to its control point.
        let ground = arcs.iter().map(rise).fold(0.0, f64::max) / 2.0 + 0.2;
        for arc @ &(opener, closer) in arcs {
            let control = at(x(opener).midpoint(x(closer)), ground - rise(arc));
            self.curve(at(x(opener), ground), control, at(x(closer), ground));
        }
        for element in 1..=elements {
            self.dot(at(x(element), ground));
            self.label(at(x(element), ground + 0.55), element);
        }
    }

    /// Leaves take the next free place from the left, and a parent stands over its children.
    /// Returns its left edge.
    fn tree(&mut self, node: &PTableau, top: f64, free: &mut f64) -> Outcome<f64> {
        let tableau = node.tableau();
        let cell_width = width_for([&tableau.entries().len().to_string()]);
        let width = tableau.shape().outer().part(0) as f64 * cell_width;
        let bottom = top + tableau.shape().rows() as f64;
        let mut children = Vec::new();
        for child in node.merges() {
            children.push(self.tree(&child, bottom + 1.2, free)?);
        }
        let left = if children.is_empty() {
            *free
        } else {
            children.iter().sum::<f64>() / children.len() as f64
        };
        *free = free.max(left + width + 0.8);
        for child in children {
            self.line(
                at(left + width / 2.0, bottom + 0.1),
                at(child + width / 2.0, bottom + 1.1),
                true,
            );
        }
        self.boxes(&tableau_boxes(&tableau), at(left, top))?;
        Ok(left)
    }
}
