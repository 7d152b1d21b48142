//! Which values have a picture, and what is in it. The terminal, LaTeX and SVG all draw from this.

use crate::budget::{self, polled};
use crate::combinat::{Cell, PTableau, Partition, Permutation, SkewShape, Tableau};
use crate::value::{Drawing, List, Look, Value, read};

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
    Rothe(&'a Permutation),
    Arcs {
        elements: usize,
        arcs: Vec<(usize, usize)>,
    },
    Tree(&'a PTableau),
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

pub(super) fn tableau_boxes(tableau: &Tableau) -> Boxes {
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

impl<'a> Picture<'a> {
    /// The picture that is the usual way to show the value.
    pub fn of(value: &'a Value) -> Option<Picture<'a>> {
        match value {
            Value::Tableau(tableau) => Some(Picture::Boxes(tableau_boxes(tableau))),
            Value::Drawing(drawing) => Some(match &**drawing {
                Drawing::Diagram(shape) => Picture::Boxes(diagram(shape)),
                Drawing::Tree(root) => Picture::Tree(root),
            }),
            Value::List(list) => Picture::of_list(value, list),
            _ => None,
        }
    }

    /// As [`Picture::of`], or else the picture that the value could be given.
    pub fn possible(value: &'a Value) -> Option<Picture<'a>> {
        match value {
            Value::Partition(partition) => {
                Some(Picture::Boxes(diagram(&(**partition).clone().into())))
            }
            Value::Skew(shape) => Some(Picture::Boxes(diagram(shape))),
            Value::Permutation(permutation) => Some(Picture::Rothe(permutation)),
            Value::SetPartition(partition) => Some(Picture::Arcs {
                elements: partition.size(),
                arcs: partition.arcs(),
            }),
            _ => Picture::of(value),
        }
    }

    fn of_list(value: &'a Value, list: &'a List) -> Option<Picture<'a>> {
        Some(match list.look() {
            Some(Look::Boxes) => {
                let filled = |entry: &Value| {
                    Some(entry.clone())
                        .filter(|entry| entry.as_number().is_none_or(|n| !n.is_zero()))
                };
                Picture::Boxes(
                    rows_of(list)?
                        .iter()
                        .map(|row| polled(*row).map(filled).collect())
                        .collect(),
                )
            }
            Some(Look::Table(labels)) => Picture::Table {
                labels: Some(labels),
                rows: rows_of(list)?,
            },
            Some(Look::PipeDream(permutation)) => Picture::PipeDream {
                permutation,
                crosses: read::cells(value).ok()?,
            },
            Some(Look::Rothe(permutation)) => Picture::Rothe(permutation),
            Some(Look::Arcs(elements)) => Picture::Arcs {
                elements: *elements,
                arcs: read::pairs(value, "", "").ok()?,
            },
            None => {
                let rows = rows_of(list).filter(|rows| rows.len() > 1 && rows[0].len() > 1)?;
                let is_entry = |entry: &Value| {
                    !matches!(
                        entry,
                        Value::List(_) | Value::Sequence(_) | Value::Drawing(_)
                    )
                };
                let regular =
                    polled(&rows).all(|row| row.len() == rows[0].len() && row.iter().all(is_entry));
                regular.then_some(Picture::Table { labels: None, rows })?
            }
        })
    }
}
