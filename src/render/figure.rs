//! A picture as lines, curves and labels in the plane, for SVG and TikZ.

use super::markup::Style;
use super::picture::{Boxes, Picture, tableau_boxes};
use super::pretty::one_line;
use super::sketch::short_label;
use crate::budget::{poll, polled};
use crate::combinat::{Cell, PTableau, Permutation};
use crate::value::{Outcome, Value};

/// In units of one box, with `y` going down.
pub(super) type Point = (f64, f64);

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
    /// Text, by its centre.
    Label(Point, String),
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
    Ok(one_line(
        value,
        Style {
            unicode: true,
            ..Style::BARE
        },
    )?
    .painted(false))
}

fn width_for<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    (texts
        .into_iter()
        .map(|text| text.chars().count())
        .max()
        .unwrap_or(0) as f64
        * CHARACTER_WIDTH
        + 0.36)
        .max(1.0)
}

impl Figure {
    fn at(&mut self, x: f64, y: f64) -> Point {
        poll();
        let point = (self.origin.0 + x, self.origin.1 + y);
        self.size = (self.size.0.max(point.0), self.size.1.max(point.1));
        point
    }

    fn square(&mut self, x: f64, y: f64, width: f64, shaded: bool) {
        self.at(x + width, y + 1.0);
        let corner = self.at(x, y);
        self.marks.push(Mark::Box {
            corner,
            width,
            shaded,
        });
    }

    fn line(&mut self, from: Point, to: Point, faint: bool) {
        let (from, to) = (self.at(from.0, from.1), self.at(to.0, to.1));
        self.marks.push(Mark::Line { from, to, faint });
    }

    fn curve(&mut self, from: Point, via: Point, to: Point) {
        let (from, via, to) = (
            self.at(from.0, from.1),
            self.at(via.0, via.1),
            self.at(to.0, to.1),
        );
        self.marks.push(Mark::Curve { from, via, to });
    }

    fn dot(&mut self, x: f64, y: f64) {
        let centre = self.at(x, y);
        self.marks.push(Mark::Dot(centre));
    }

    fn label(&mut self, x: f64, y: f64, text: impl ToString) {
        let text = text.to_string();
        self.at(x + width_for([&text]) / 2.0, y + 0.5);
        let centre = self.at(x, y);
        self.marks
            .extend((!text.is_empty()).then_some(Mark::Label(centre, text)));
    }

    pub fn draw(&mut self, picture: &Picture) -> Outcome<()> {
        match picture {
            Picture::Boxes(boxes) => self.boxes(boxes, (0.0, 0.0))?,
            Picture::Table { labels, rows } => {
                let mut texts: Vec<Vec<String>> = rows
                    .iter()
                    .map(|row| row.iter().map(text_of).collect())
                    .collect::<Outcome<_>>()?;
                if let Some(labels) = labels {
                    texts
                        .iter_mut()
                        .zip(*labels)
                        .for_each(|(row, label)| row.insert(0, short_label(label)));
                    texts.insert(
                        0,
                        std::iter::once(String::new())
                            .chain(labels.iter().map(short_label))
                            .collect(),
                    );
                }
                self.table(&texts, labels.is_some());
            }
            Picture::PipeDream {
                permutation,
                crosses,
            } => self.pipes(permutation, crosses),
            Picture::Rothe(permutation) => self.rothe(permutation),
            Picture::Arcs { elements, arcs } => self.arcs(*elements, arcs),
            Picture::Tree(root) => drop(self.tree(root, 0.0, &mut 0.0)?),
        }
        Ok(())
    }

    fn boxes(&mut self, boxes: &Boxes, (left, top): Point) -> Outcome<()> {
        let places = boxes.iter().enumerate().flat_map(|(row, entries)| {
            entries
                .iter()
                .enumerate()
                .map(move |(at, entry)| (row, at, entry))
        });
        let filled = polled(places)
            .filter_map(|(row, column, entry)| Some((row as f64, column as f64, entry.as_ref()?)));
        let texts = filled
            .map(|(row, column, entry)| Ok((row, column, text_of(entry)?)))
            .collect::<Outcome<Vec<_>>>()?;
        let width = width_for(texts.iter().map(|(_, _, text)| text));
        for (row, column, text) in texts {
            self.square(left + column * width, top + row, width, false);
            self.label(left + (column + 0.5) * width, top + row + 0.5, text);
        }
        Ok(())
    }

    fn table(&mut self, texts: &[Vec<String>], ruled: bool) {
        let mut x = 0.0;
        for column in 0..texts[0].len() {
            let width = width_for(texts.iter().map(|row| &row[column]));
            texts.iter().enumerate().for_each(|(row, texts)| {
                self.label(x + width / 2.0, row as f64 + 0.5, &texts[column])
            });
            x += width;
            if ruled && column == 0 {
                self.line((x, 0.0), (x, texts.len() as f64), true);
            }
        }
        if ruled {
            self.line((0.0, 1.0), (x, 1.0), true);
        }
    }

    fn pipes(&mut self, permutation: &Permutation, crosses: &[Cell]) {
        let n = permutation.images().len();
        for row in 1..=n {
            let y = row as f64 + 0.5;
            self.label(y, 0.5, row);
            self.label(0.5, y, permutation.image(row));
            for column in 1..=n + 1 - row {
                let x = column as f64 + 0.5;
                if crosses.binary_search(&Cell { row, column }).is_ok() {
                    self.square(x - 0.5, y - 0.5, 1.0, true);
                    self.line((x - 0.5, y), (x + 0.5, y), false);
                    self.line((x, y - 0.5), (x, y + 0.5), false);
                    continue;
                }
                self.curve((x - 0.5, y), (x, y), (x, y - 0.5));
                if row + column <= n {
                    self.curve((x, y + 0.5), (x, y), (x + 0.5, y));
                }
            }
        }
    }

    fn rothe(&mut self, permutation: &Permutation) {
        let edge = permutation.images().len() as f64 + 1.0;
        permutation
            .rothe()
            .iter()
            .for_each(|cell| self.square(cell.column as f64, cell.row as f64, 1.0, true));
        for (row, &column) in (1..).zip(permutation.images()) {
            let (x, y) = (column as f64 + 0.5, f64::from(row) + 0.5);
            self.label(y, 0.5, row);
            self.label(0.5, y, row);
            self.line((x, y), (edge, y), true);
            self.line((x, y), (x, edge), true);
            self.dot(x, y);
        }
    }

    fn arcs(&mut self, elements: usize, arcs: &[(usize, usize)]) {
        let rise = |&(opener, closer): &(usize, usize)| 0.6 * (closer - opener) as f64 + 0.3;
        // A parabola reaches half way to its control point.
        let ground = arcs.iter().map(rise).fold(0.0, f64::max) / 2.0 + 0.2;
        for arc in arcs {
            let (from, to) = (arc.0 as f64 - 0.5, arc.1 as f64 - 0.5);
            self.curve(
                (from, ground),
                (from.midpoint(to), ground - rise(arc)),
                (to, ground),
            );
        }
        for element in 1..=elements {
            self.dot(element as f64 - 0.5, ground);
            self.label(element as f64 - 0.5, ground + 0.55, element);
        }
    }

    /// Leaves take the next free place from the left, and a parent stands over its children.
    /// Returns its left edge.
    fn tree(&mut self, node: &PTableau, top: f64, free: &mut f64) -> Outcome<f64> {
        let tableau = node.tableau();
        let cell_width = width_for([&tableau.entries().len().to_string()]);
        let (width, height) = (
            tableau.shape().outer().part(0) as f64 * cell_width,
            tableau.shape().rows() as f64,
        );
        let children = node
            .merges()
            .iter()
            .map(|child| self.tree(child, top + height + 1.2, free))
            .collect::<Outcome<Vec<_>>>()?;
        let left = if children.is_empty() {
            *free
        } else {
            children.iter().sum::<f64>() / children.len() as f64
        };
        *free = free.max(left + width + 0.8);
        for child in children {
            self.line(
                (left + width / 2.0, top + height + 0.1),
                (child + width / 2.0, top + height + 1.1),
                true,
            );
        }
        self.boxes(&tableau_boxes(&tableau), (left, top))?;
        Ok(left)
    }
}
