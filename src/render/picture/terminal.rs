//! Drawing a picture in characters.

use super::canvas::Canvas;
use super::{Boxes, Picture, bars, heights, short_label};
use crate::budget::polled;
use crate::combinat::{Cell, PTableau, Partition, Permutation};
use crate::render::line::pretty::one_line;
use crate::render::markup::{Line, Role, Style};
use crate::schubert::AlternatingSignMatrix;
use crate::value::{Outcome, Value};

/// The picture's lines. A table or a tree that is too large for the style is drawn only in part.
pub(in crate::render) fn draw(picture: &Picture, style: Style) -> Outcome<Vec<Line>> {
    let mut canvas = Canvas::default();
    match picture {
        Picture::Table {
            labels: Some(labels),
            rows,
        } => return labelled_table(labels, rows, style),
        Picture::Table { labels: None, rows } => return matrix(rows, style),
        Picture::Tree(root) => return tree(root, style),
        Picture::Bars(heights) => return bars::lines(heights, style),
        Picture::Boxes(boxes) => draw_boxes(&mut canvas, boxes, style)?,
        Picture::PipeDream {
            permutation,
            crosses,
        } => draw_pipes(&mut canvas, permutation, crosses, style),
        Picture::Path(steps) => draw_path(&mut canvas, steps, style),
        Picture::Bumpless(matrix) => draw_bumpless(&mut canvas, matrix, style),
        Picture::Rothe(permutation) => draw_rothe(&mut canvas, permutation, style),
        Picture::Arcs { elements, arcs } => draw_arcs(&mut canvas, *elements, arcs),
    }
    let lines = canvas.lines(style);
    Ok(if lines.is_empty() {
        vec![Line::new(Role::Ordinary, "[]")]
    } else {
        lines
    })
}

/// A lower bound on the picture's width, to give up on it before it is drawn.
pub(in crate::render) fn least_width(picture: &Picture) -> usize {
    match picture {
        Picture::Boxes(boxes) => 4 * boxes.first().map_or(0, Vec::len),
        Picture::Table { labels: None, rows } => 2 * rows[0].len(),
        Picture::Table { .. } | Picture::Tree(_) | Picture::Bars(_) => 0,
        Picture::PipeDream { permutation, .. } | Picture::Rothe(permutation) => {
            2 * permutation.images().len()
        }
        Picture::Arcs { elements, .. } => 2 * elements,
        Picture::Path(steps) => steps.len(),
        Picture::Bumpless(matrix) => 2 * matrix.rows().len(),
    }
}

fn label(number: usize) -> Line {
    Line::new(Role::Dim, &number.to_string())
}

fn draw_boxes(canvas: &mut Canvas, boxes: &Boxes, style: Style) -> Outcome<()> {
    let mut contents = Vec::new();
    for (row, entries) in boxes.iter().enumerate() {
        for (column, entry) in polled(entries).enumerate() {
            if let Some(entry) = entry {
                contents.push((row, column, one_line(entry, style)?));
            }
        }
    }
    let pitch = contents
        .iter()
        .map(|(_, _, text)| text.width())
        .max()
        .unwrap_or(0)
        .max(1)
        + 3;
    for (row, column, text) in &contents {
        canvas.frame(
            (column * pitch, 2 * row),
            ((column + 1) * pitch, 2 * row + 2),
            Role::Dim,
        );
        canvas.text_before((column + 1) * pitch - 1, 2 * row + 1, text);
    }
    Ok(())
}

/// The pipe that enters row `i` leaves by column `w(i)`.
fn draw_pipes(canvas: &mut Canvas, permutation: &Permutation, crosses: &[Cell], style: Style) {
    let n = permutation.images().len();
    let margin = label(n).width() + 1;
    let pitch = label(n).width().max(2) + 1;
    let height = style.choose(2, 1);
    canvas.rounded = true;
    for row in 1..=n {
        let y = 1 + (row - 1) * height + usize::from(style.unicode);
        canvas.text_before(margin + (row - 1) * pitch + 2, 0, &label(row));
        canvas.text_before(margin - 1, y, &label(permutation.image(row)));
        for column in 1..=n + 1 - row {
            let x = margin + (column - 1) * pitch + 1;
            let crossed = crosses.binary_search(&Cell { row, column }).is_ok();
            if !style.unicode {
                canvas.text(
                    x,
                    y,
                    &if crossed {
                        Line::new(Role::Marked, "+")
                    } else {
                        Line::new(Role::Dim, ".")
                    },
                );
            } else if crossed {
                canvas.path(&[(x - 1, y), (x + pitch - 1, y)], Role::Ordinary);
                canvas.path(&[(x, y - 1), (x, y + 1)], Role::Ordinary);
                canvas.text(x, y, &Line::new(Role::Marked, "┼"));
            } else {
                canvas.path(&[(x - 1, y), (x, y), (x, y - 1)], Role::Ordinary);
                if row + column <= n {
                    canvas.path(
                        &[(x, y + 1), (x + 1, y + 1), (x + 1, y), (x + pitch - 1, y)],
                        Role::Ordinary,
                    );
                }
            }
        }
    }
}

/// Each pipe is numbered by its column, at both its ends.
fn draw_bumpless(canvas: &mut Canvas, matrix: &AlternatingSignMatrix, style: Style) {
    let n = matrix.rows().len();
    let pitch = label(n).width() + 1;
    let x = |column: usize| column * pitch - 2;
    canvas.rounded = true;
    for (Cell { row, column }, tile) in matrix.tiles() {
        let centre = (x(column), row - 1);
        if tile.right {
            canvas.path(&[centre, (x(column + 1), row - 1)], Role::Ordinary);
        }
        if tile.bottom {
            canvas.path(&[centre, (x(column), row)], Role::Ordinary);
        }
        if tile.is_blank() {
            canvas.text(
                x(column),
                row - 1,
                &Line::new(Role::Marked, style.choose("□", "#")),
            );
        } else if !style.unicode && tile.top != tile.bottom {
            // In ASCII a turn would look like a crossing.
            canvas.text(
                x(column),
                row - 1,
                &Line::new(Role::Ordinary, if tile.top { "'" } else { "." }),
            );
        }
    }
    for (side, exit) in (1..).zip(matrix.exits()) {
        canvas.text(x(n + 1), side - 1, &label(exit));
        canvas.text_before(x(side) + 1, n, &label(side));
    }
}

/// Each dot casts a line down and to the right; the cells that are left are the diagram.
fn draw_rothe(canvas: &mut Canvas, permutation: &Permutation, style: Style) {
    let n = permutation.images().len();
    let margin = label(n).width() + 2;
    let pitch = label(n).width() + 1;
    let x = |column: usize| margin + (column - 1) * pitch;
    for (row, &column) in (1..).zip(permutation.images()) {
        canvas.text_before(x(row) + 1, 0, &label(row));
        canvas.text_before(margin - 2, row, &label(row));
        canvas.path(
            &[(x(column), n + 1), (x(column), row), (x(n) + 1, row)],
            Role::Dim,
        );
    }
    for (row, &column) in (1..).zip(permutation.images()) {
        canvas.text(
            x(column),
            row,
            &Line::new(Role::Ordinary, style.choose("●", "o")),
        );
    }
    for cell in permutation.rothe() {
        canvas.text(
            x(cell.column),
            cell.row,
            &Line::new(Role::Marked, style.choose("□", "#")),
        );
    }
}

/// The word stands under the path.
fn draw_path(canvas: &mut Canvas, steps: &[usize], style: Style) {
    let heights = heights(steps);
    let top = heights.iter().copied().max().unwrap_or(0);
    for (x, (&step, &[before, after])) in steps.iter().zip(heights.array_windows()).enumerate() {
        let stroke = style.choose(["╲", "╱"], ["\\", "/"])[step];
        canvas.text(x, top, &label(step));
        canvas.text(
            x,
            top - before.max(after),
            &Line::new(Role::Variable, stroke),
        );
    }
}

fn draw_arcs(canvas: &mut Canvas, elements: usize, arcs: &[(usize, usize)]) {
    let digits = label(elements).width();
    let x = |element: usize| (element - 1) * (digits + 2) + digits - 1;
    // Shorter arcs go lower; each arc clears all the shorter ones that share a gap with it.
    let mut by_length = arcs.to_vec();
    by_length.sort_by_key(|(opener, closer)| closer - opener);
    let mut tallest = vec![0; elements];
    let mut heights = Vec::new();
    for &(opener, closer) in &by_length {
        let height = 1 + tallest[opener..closer].iter().max().unwrap_or(&0);
        tallest[opener..closer].fill(height);
        heights.push(height);
    }
    let ground = heights.iter().copied().max().unwrap_or(0);
    canvas.rounded = true;
    for (&(opener, closer), height) in by_length.iter().zip(heights) {
        let top = ground - height;
        let corners = [
            (x(opener), ground),
            (x(opener), top),
            (x(closer), top),
            (x(closer), ground),
        ];
        canvas.path(&corners, Role::Variable);
    }
    for element in 1..=elements {
        let number = Line::new(Role::Number, &element.to_string());
        canvas.text_before(x(element) + 1, ground, &number);
    }
}

/// A node of a tree that is still to be drawn.
struct Twig {
    node: PTableau,
    /// What stands before it on its own line, and on those of its descendants.
    branch: String,
    trunk: String,
}

fn tree(root: &PTableau, style: Style) -> Outcome<Vec<Line>> {
    let mut lines = Vec::new();
    let mut pending = vec![Twig {
        node: root.clone(),
        branch: String::new(),
        trunk: String::new(),
    }];
    while let Some(Twig {
        node,
        branch,
        trunk,
    }) = pending.pop()
        && style.height.is_none_or(|most| lines.len() <= most)
    {
        let mut line = Line::new(Role::Dim, &branch);
        line.append(&one_line(&node.tableau().into(), style)?);
        lines.push(line);
        for (from_last, node) in node.merges().into_iter().rev().enumerate() {
            let [fork, onward] = if from_last == 0 {
                [style.choose("└─ ", "`- "), "   "]
            } else {
                style.choose(["├─ ", "│  "], ["|- ", "|  "])
            };
            pending.push(Twig {
                node,
                branch: format!("{trunk}{fork}"),
                trunk: format!("{trunk}{onward}"),
            });
        }
    }
    Ok(lines)
}

/// The rows that can be shown: one more than fits, so that the page notices the cut.
fn visible<T>(rows: &[T], style: Style) -> &[T] {
    &rows[..rows
        .len()
        .min(style.height.map_or(usize::MAX, |height| height + 1))]
}

/// Adds a column, flush right, to the lines.
fn add_column(lines: &mut [Line], cells: &[Line]) {
    let end = lines[0].width() + cells.iter().map(Line::width).max().unwrap_or(0);
    for (line, cell) in lines.iter_mut().zip(cells) {
        line.pad_to(end - cell.width());
        line.append(cell);
    }
}

fn column_of(rows: &[&[Value]], column: usize, style: Style) -> Outcome<Vec<Line>> {
    polled(rows)
        .map(|row| one_line(&row[column], style))
        .collect()
}

/// A list of lists with its columns aligned, which can still be pasted back.
fn matrix(all: &[&[Value]], style: Style) -> Outcome<Vec<Line>> {
    let rows = visible(all, style);
    let opening = |row| Line::new(Role::Ordinary, if row == 0 { "[[" } else { " [" });
    let mut lines: Vec<Line> = (0..rows.len()).map(opening).collect();
    for column in 0..rows[0].len() {
        if column > 0 {
            push_to_each(&mut lines, Role::Ordinary, ", ");
        }
        add_column(&mut lines, &column_of(rows, column, style)?);
    }
    for (row, line) in (1..).zip(&mut lines) {
        line.push(Role::Ordinary, if row == all.len() { "]]" } else { "]," });
    }
    Ok(lines)
}

fn push_to_each(lines: &mut [Line], role: Role, text: &str) {
    for line in lines {
        line.push(role, text);
    }
}

fn labelled_table(labels: &[Partition], all: &[&[Value]], style: Style) -> Outcome<Vec<Line>> {
    let rows = visible(all, style);
    let heading = |index: usize| Line::new(Role::Basis, &short_label(&labels[index]));
    let mut lines = vec![Line::default(); rows.len() + 1];
    add_column(
        &mut lines,
        &std::iter::once(Line::default())
            .chain((0..rows.len()).map(heading))
            .collect::<Vec<_>>(),
    );
    let margin = lines[0].width() + 1;
    push_to_each(&mut lines, Role::Dim, style.choose(" │", " |"));
    let mut shown = 0;
    while shown < labels.len() {
        let cells: Vec<Line> = std::iter::once(heading(shown))
            .chain(column_of(rows, shown, style)?)
            .collect();
        if style.height.is_some()
            && cells
                .iter()
                .any(|cell| lines[0].width() + 2 + cell.width() > style.width)
        {
            break;
        }
        push_to_each(
            &mut lines,
            Role::Ordinary,
            if shown == 0 { " " } else { "  " },
        );
        add_column(&mut lines, &cells);
        shown += 1;
    }
    let [stroke, crossing] = style.choose(["─", "┼"], ["-", "+"]);
    let rule = stroke.repeat(margin) + crossing + &stroke.repeat(lines[0].width() - margin - 1);
    lines.insert(1, Line::new(Role::Dim, &rule));
    if shown < labels.len() {
        lines.insert(
            0,
            Line::new(
                Role::Dim,
                &format!(
                    "# the first {shown} of {} columns; print(_) shows all",
                    labels.len()
                ),
            ),
        );
    }
    Ok(lines)
}
