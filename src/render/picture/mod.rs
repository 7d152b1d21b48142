//! Which values have a picture, and what is in it. The terminal, LaTeX and SVG all draw from this.

mod bars;
mod canvas;
mod figure;
pub(super) mod svg;
pub(super) mod terminal;
pub(super) mod tikz;

use crate::budget::{self, polled};
use crate::combinat::{Cell, PTableau, Partition, Permutation, SkewShape, Tableau};
use crate::schubert::AlternatingSignMatrix;
use crate::value::{Dictionary, Drawing, List, Look, Value, read};

/// Rows of boxes: `None` where there is no box, and [`Value::Nothing`] in an empty one.
pub(super) type Boxes = Vec<Vec<Option<Value>>>;

pub(super) enum Picture<'a> {
    Boxes(Boxes),
    /// Rows of equal length, perhaps with labels for the rows and the columns.
    Table {
        labels: Option<&'a [Partition]>,
        rows: Vec<&'a [Value]>,
    },
    PipeDream {
        permutation: &'a Permutation,
        crosses: Vec<Cell>,
    },
    Bumpless(AlternatingSignMatrix),
    Rothe(&'a Permutation),
    Arcs {
        elements: usize,
        arcs: Vec<(usize, usize)>,
    },
    /// The steps of a Dyck path.
    Path(&'a [usize]),
    Tree(&'a PTableau),
    Bars(&'a Dictionary),
}

/// The height of a Dyck path after each number of steps, from 0.
fn heights(steps: &[usize]) -> Vec<usize> {
    let mut heights = vec![0];
    for (at, step) in steps.iter().enumerate() {
        heights.push(heights[at] + 2 * step - 1);
    }
    heights
}

fn diagram(shape: &SkewShape) -> Boxes {
    budget::reserve::<Value>(shape.outer().size());
    let row = |row| {
        let columns = shape.columns(row);
        polled(0..columns.end)
            .map(|at| columns.contains(&at).then_some(Value::Nothing))
            .collect()
    };
    (0..shape.rows()).map(row).collect()
}

fn tableau_boxes(tableau: &Tableau) -> Boxes {
    tableau
        .rows()
        .into_iter()
        .map(|row| {
            row.into_iter()
                .map(|entry| (entry > 0).then(|| entry.into()))
                .collect()
        })
        .collect()
}

fn rows_of(list: &List) -> Option<Vec<&[Value]>> {
    list.items()
        .iter()
        .map(|row| {
            if let Value::List(row) = row {
                Some(row.items())
            } else {
                None
            }
        })
        .collect()
}

/// A partition as a short label: a digit word where that is safe.
pub(super) fn short_label(partition: &Partition) -> String {
    if (1..10).contains(&partition.part(0)) {
        itertools::join(partition.parts(), "")
    } else {
        partition.to_string()
    }
}

/// Rows of numbers as boxes, in which 0 is a missing cell.
fn number_boxes(rows: &[&[Value]]) -> Boxes {
    let filled = |entry: &Value| (entry.as_small() != Some(0)).then(|| entry.clone());
    rows.iter()
        .map(|row| polled(*row).map(filled).collect())
        .collect()
}

/// The rows of a list that looks like a matrix.
fn matrix_rows(list: &List) -> Option<Vec<&[Value]>> {
    let rows = rows_of(list)?;
    let columns = rows.first()?.len();
    let is_entry = |entry: &Value| {
        !matches!(
            entry,
            Value::List(_) | Value::Dictionary(_) | Value::Sequence(_) | Value::Drawing(_)
        )
    };
    let regular = polled(&rows).all(|row| row.len() == columns && row.iter().all(is_entry));
    (regular && rows.len() > 1 && columns > 1).then_some(rows)
}

impl<'a> Picture<'a> {
    /// The picture that is the usual way to show the value.
    pub fn of(value: &'a Value) -> Option<Picture<'a>> {
        let is_usual = matches!(
            value,
            Value::Tableau(_) | Value::Drawing(_) | Value::List(_)
        ) || matches!(value, Value::Letters(letters) if letters.is_path && !letters.bracketed);
        if is_usual {
            Picture::possible(value)
        } else {
            None
        }
    }

    /// The picture that the value can be given.
    pub fn possible(value: &'a Value) -> Option<Picture<'a>> {
        Some(match value {
            Value::Tableau(tableau) => Picture::Boxes(tableau_boxes(tableau)),
            Value::Drawing(drawing) => Picture::of_drawing(drawing),
            Value::List(list) => Picture::of_list(value, list)?,
            Value::Partition(partition) => Picture::Boxes(diagram(&(**partition).clone().into())),
            Value::Skew(shape) => Picture::Boxes(diagram(shape)),
            Value::Permutation(permutation) => Picture::Rothe(permutation),
            Value::SetPartition(partition) => Picture::Arcs {
                elements: partition.size(),
                arcs: partition.arcs(),
            },
            Value::Letters(letters) if letters.is_path => Picture::Path(&letters.entries),
            Value::Letters(_) => {
                let partition = read::set_partition(value).ok()?;
                Picture::Arcs {
                    elements: partition.size(),
                    arcs: partition.arcs(),
                }
            }
            Value::Nothing
            | Value::Bool(_)
            | Value::Number(_)
            | Value::Text(_)
            | Value::Polynomial(_)
            | Value::Fraction(_)
            | Value::Series(_)
            | Value::Factored(_)
            | Value::Sum(_)
            | Value::Derivation(_)
            | Value::Code(_)
            | Value::Dictionary(_)
            | Value::Sequence(_)
            | Value::Function(_) => return None,
        })
    }

    pub fn of_drawing(drawing: &'a Drawing) -> Picture<'a> {
        match drawing {
            Drawing::Diagram(shape) => Picture::Boxes(diagram(shape)),
            Drawing::Tree(root) => Picture::Tree(root),
            Drawing::Histogram(bars) => Picture::Bars(bars),
        }
    }

    fn of_list(value: &'a Value, list: &'a List) -> Option<Picture<'a>> {
        Some(match list.look() {
            Some(Look::Boxes) => Picture::Boxes(number_boxes(&rows_of(list)?)),
            Some(Look::Table(labels)) => Picture::Table {
                labels: Some(labels),
                rows: rows_of(list)?,
            },
            Some(Look::PipeDream(permutation)) => Picture::PipeDream {
                permutation,
                crosses: read::cells(value).ok()?,
            },
            Some(Look::Bumpless) => Picture::Bumpless(read::alternating_sign_matrix(value).ok()?),
            Some(Look::Rothe(permutation)) => Picture::Rothe(permutation),
            Some(Look::Arcs(elements)) => Picture::Arcs {
                elements: *elements,
                arcs: read::pairs(value, "", "").ok()?,
            },
            None => Picture::Table {
                labels: None,
                rows: matrix_rows(list)?,
            },
        })
    }
}
