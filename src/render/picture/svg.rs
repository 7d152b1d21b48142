//! Pictures as SVG files.

use super::Picture;
use super::figure::{Figure, Mark, Point, at};
use crate::budget::polled;
use crate::value::{Fault, Outcome, Sequence, Value};

/// Pixels to a box.
const SCALE: f64 = 28.0;
const MARGIN: f64 = 0.4;
/// A list of pictures starts a new row after this many boxes.
const ROW_WIDTH: f64 = 24.0;

/// The picture of a value, or of each item of a list or sequence.
pub fn document(value: &Value) -> Outcome<String> {
    let mut figure = Figure::default();
    match Picture::possible(value) {
        Some(picture) => figure.draw(&picture)?,
        None => draw_in_rows(
            &mut figure,
            &*value.to_sequence().map_err(|_| no_picture(value))?,
        )?,
    }
    Ok(finished(&figure))
}

/// Pictures in rows, perhaps with a line of text under them. `None` if there is nothing to see, or
/// too much.
pub(in crate::render) fn gallery(
    items: &[Value],
    footnote: Option<&str>,
    most_marks: usize,
) -> Outcome<Option<String>> {
    let mut figure = Figure::default();
    draw_in_rows(&mut figure, &*Value::from(items.to_vec()).to_sequence()?)?;
    if let Some(text) = footnote {
        figure.footnote(text);
    }
    Ok((1..=most_marks)
        .contains(&figure.marks.len())
        .then(|| finished(&figure)))
}

fn finished(figure: &Figure) -> String {
    let width = (figure.size.x + 2.0 * MARGIN) * SCALE;
    let height = (figure.size.y + 2.0 * MARGIN) * SCALE;
    let marks: String = polled(&figure.marks)
        .map(|mark| element(mark) + "\n")
        .collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"serif\" font-size=\"15\" \
         text-anchor=\"middle\" stroke-width=\"1.4\" stroke-linecap=\"round\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{marks}</svg>\n"
    )
}

fn draw_in_rows(figure: &mut Figure, items: &Sequence) -> Outcome<()> {
    let mut row_end = 0.0;
    items.walk_all(|item| {
        let picture = Picture::possible(&item).ok_or_else(|| no_picture(&item))?;
        figure.origin = if row_end > ROW_WIDTH {
            at(0.0, figure.size.y + 1.0)
        } else {
            at(row_end, figure.origin.y)
        };
        // For the moment the figure ends at the origin, so that it shows where this picture ends.
        let widest = std::mem::replace(&mut figure.size.x, figure.origin.x);
        figure.draw(&picture)?;
        row_end = figure.size.x + 1.0;
        figure.size.x = figure.size.x.max(widest);
        Ok(())
    })
}

fn no_picture(value: &Value) -> Fault {
    Fault::new(format!("{} has no picture", value.kind())).hint(
        "partition(...) and perm(...) values, tableaux, pipe dreams, set partitions, Dyck paths, \
         tables, trees and histograms have one",
    )
}

/// The two coordinates as they are written.
fn pixels(point: Point) -> [f64; 2] {
    [point.x, point.y].map(|value| ((value + MARGIN) * SCALE * 10.0).round() / 10.0)
}

/// As text in XML or HTML.
pub(in crate::render) fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => " ".into(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

fn element(mark: &Mark) -> String {
    match mark {
        Mark::Box {
            corner,
            width,
            shaded,
        } => {
            let [x, y] = pixels(*corner);
            let width = width * SCALE;
            let paint = if *shaded {
                "fill=\"#fde3b8\" stroke=\"#d9a653\""
            } else {
                "fill=\"none\" stroke=\"#222\""
            };
            format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width:.1}\" height=\"{SCALE}\" {paint}/>")
        }
        Mark::Line { from, to, faint } => {
            let [x1, y1] = pixels(*from);
            let [x2, y2] = pixels(*to);
            let stroke = if *faint { "#999" } else { "#1f4e9c" };
            format!("<path d=\"M{x1} {y1}L{x2} {y2}\" stroke=\"{stroke}\"/>")
        }
        Mark::Curve { from, via, to } => {
            let [x1, y1] = pixels(*from);
            let [x, y] = pixels(*via);
            let [x2, y2] = pixels(*to);
            format!("<path d=\"M{x1} {y1}Q{x} {y} {x2} {y2}\" fill=\"none\" stroke=\"#1f4e9c\"/>")
        }
        Mark::Dot(centre) => {
            let [x, y] = pixels(*centre);
            format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3.5\"/>")
        }
        Mark::Label { centre, text } => {
            let [x, y] = pixels(*centre);
            format!(
                "<text x=\"{x}\" y=\"{y}\" dy=\"5\">{}</text>",
                escaped(text)
            )
        }
    }
}
