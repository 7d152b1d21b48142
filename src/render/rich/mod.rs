//! A result for a notebook: its pretty text, and whichever of LaTeX, SVG and HTML it has.
//!
//! A notebook shows one form, and prefers HTML, then LaTeX, then SVG. So a picture gets no LaTeX, and
//! a value that is usually read as text has HTML, lest its picture hide that text.

mod html;
mod mathjax;

use std::cell::RefCell;
use std::time::Duration;

use super::line::blackboard::renew_patience;
use super::line::pretty::one_line;
use super::markup::Style;
use super::picture::{Picture, svg, terminal};
use super::text::pretty::{self, Shown};
use crate::budget;
use crate::value::{Outcome, Value};

/// A larger or slower picture is left out.
const MOST_MARKS: usize = 6000;
const WIDEST_PICTURE: usize = 1000;
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Rich {
    /// For MathJax, with its dollar signs.
    pub latex: Option<String>,
    pub svg: Option<String>,
    pub html: Option<String>,
}

impl Rich {
    /// The pretty text goes to `text`, and stays there even if a sequence fails midway. The style
    /// must have a height.
    pub fn of(value: &Value, style: Style, text: &RefCell<Vec<u8>>) -> Outcome<Rich> {
        renew_patience();
        let shown = pretty::show_and_tell(value, style, &|bytes| {
            text.borrow_mut().extend(bytes);
            Ok(())
        })?;
        let rows = style.height.unwrap_or(usize::MAX);
        let drawn = budget::attempt(PATIENCE, || drawing(value, &shown, rows))
            .transpose()?
            .flatten();
        let latex = mathjax::formula(value, &shown, rows)?;
        let is_matrix = matches!(value, Value::List(list) if list.look().is_none());
        let html = match &drawn {
            Some(drawn) if drawn.goes_with_text => Some(html::text_and_picture(
                &one_line(value, style)?.painted(false),
                &drawn.svg,
            )),
            Some(drawn) if !drawn.is_usual => Some(html::text_and_picture(
                &String::from_utf8_lossy(&text.borrow()),
                "",
            )),
            // A matrix of formulas looks better typeset.
            _ if is_matrix && latex.is_some() => None,
            _ => html::table(value, style)?,
        };
        Ok(Rich {
            latex,
            svg: drawn.map(|drawn| drawn.svg),
            html,
        })
    }
}

struct Drawn {
    svg: String,
    /// Whether the prompt draws it too, in place of its text.
    is_usual: bool,
    /// Whether it is worth its space under the text.
    goes_with_text: bool,
}

/// The value's own picture, or those of its first items.
fn drawing(value: &Value, shown: &Shown, most_items: usize) -> Outcome<Option<Drawn>> {
    let is_one = Picture::possible(value).is_some();
    let mut total = shown.total.clone();
    let items = if is_one {
        total = None;
        std::slice::from_ref(value)
    } else if let Value::List(list) = value
        && shown.items.is_empty()
    {
        let items = list.items();
        total = (items.len() > most_items).then(|| pretty::total_in_words(value));
        &items[..items.len().min(most_items)]
    } else {
        &shown.items
    };
    let fits = |item: &Value| {
        Picture::possible(item)
            .is_some_and(|picture| terminal::least_width(&picture) <= WIDEST_PICTURE)
    };
    if items.is_empty() || !items.iter().all(fits) {
        return Ok(None);
    }
    let footnote = total.map(|total| format!("… {total}"));
    Ok(
        svg::gallery(items, footnote.as_deref(), MOST_MARKS)?.map(|svg| Drawn {
            svg,
            is_usual: is_one && Picture::of(value).is_some() || items.iter().all(pretty::is_tile),
            // A word may be a rim or a tail, which its arcs would not explain.
            goes_with_text: is_one
                && Picture::of(value).is_none()
                && !matches!(value, Value::Letters(_)),
        }),
    )
}
