//! Pictures in TikZ.

use super::Picture;
use super::figure::{Figure, Mark, Point, at};
use crate::budget::polled;
use crate::render::tex::escaped;
use crate::value::Outcome;

pub(in crate::render) fn picture(picture: &Picture) -> Outcome<String> {
    let mut figure = Figure::default();
    figure.draw(picture)?;
    let mut source =
        String::from("\\begin{tikzpicture}[x=5mm,y=-5mm,baseline=(current bounding box.center)]");
    for mark in polled(figure.marks) {
        source += &format!(" {};", command(mark));
    }
    Ok(source + " \\end{tikzpicture}")
}

fn place(Point { x, y }: Point) -> String {
    format!("({x:.2},{y:.2})")
}

/// A control point of the cubic curve that is this parabola.
fn control(end: Point, via: Point) -> String {
    place(at((end.x + 2.0 * via.x) / 3.0, (end.y + 2.0 * via.y) / 3.0))
}

fn command(mark: Mark) -> String {
    match mark {
        Mark::Box {
            corner,
            width,
            shaded,
        } => {
            let options = if shaded { "[gray,fill=black!10]" } else { "" };
            format!(
                "\\draw{options} {} rectangle ++({width:.2},1)",
                place(corner)
            )
        }
        Mark::Line { from, to, faint } => {
            let options = if faint { "[gray]" } else { "" };
            format!("\\draw{options} {} -- {}", place(from), place(to))
        }
        Mark::Curve { from, via, to } => {
            let controls = format!("controls {} and {}", control(from, via), control(to, via));
            format!("\\draw {} .. {controls} .. {}", place(from), place(to))
        }
        Mark::Dot(centre) => format!("\\fill {} circle (1.6pt)", place(centre)),
        Mark::Label { centre, text } => {
            format!("\\node at {} {{{}}}", place(centre), escaped(&text))
        }
    }
}
