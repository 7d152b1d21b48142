//! The pretty format: what to draw, what to wrap, and where to cut.

mod notation;
mod page;

use std::time::Duration;

pub(super) use notation::one_line;
use notation::{Pretty, left_side};
use page::Page;

use super::markup::{Line, Role, Style};
use super::picture::Picture;
use super::tokens::{Notation, Step};
use super::{Output, sketch};
use crate::budget;
use crate::schubert::Derivation;
use crate::value::{FaultKind, Outcome, Sequence, Value, read};

/// How long the total of a sequence that has been cut may take to count.
const PATIENCE: Duration = Duration::from_millis(400);
/// The space between pictures that stand side by side.
const GUTTER: usize = 3;

pub(super) fn show(value: &Value, name: Option<&str>, style: Style, output: Output) -> Outcome<()> {
    if let Value::Text(text) = value {
        return output(format!("{text}\n").as_bytes());
    }
    let mut page = Page::new(style, name, output);
    match write(&mut page, value) {
        Err(fault) if fault.kind == FaultKind::Enough && page.is_full() => {
            let total = total(value).map_or("there is more".into(), |total| total + " in all");
            let remedy = match (value, name.unwrap_or("_")) {
                (Value::Derivation(_), _) => "the plain format shows everything".into(),
                (Value::Sequence(_), name) => {
                    format!("{name}[i] gives one, and print({name}) lists them all")
                }
                (_, name) => format!("print({name}) shows everything"),
            };
            let note = format!("{} {total}; {remedy}", style.choose("…", "..."));
            output(format!("{}\n", Role::Dim.paint(&note, style.color)).as_bytes())
        }
        written => written,
    }
}

fn total(value: &Value) -> Option<String> {
    let (count, unit) = match value {
        Value::Sequence(sequence) => (
            read::short(&budget::attempt(PATIENCE, || sequence.known_count())??),
            "items",
        ),
        Value::Polynomial(polynomial) => (polynomial.len().to_string(), "terms"),
        Value::Symmetric(function) => (function.combination().len().to_string(), "terms"),
        Value::Schubert(sum) => (sum.len().to_string(), "terms"),
        Value::Derivation(derivation) => {
            ((derivation.equations.len() + 1).to_string(), "equations")
        }
        Value::Number(number) => (
            number
                .to_string()
                .bytes()
                .filter(u8::is_ascii_digit)
                .count()
                .to_string(),
            "digits",
        ),
        _ => (value.as_list()?.items().len().to_string(), "items"),
    };
    Some(format!("{count} {unit}"))
}

/// The value's picture, if it has one that fits the page.
fn drawn(picture: Option<Picture>, style: Style) -> Outcome<Option<Vec<Line>>> {
    let Some(picture) = picture.filter(|picture| sketch::least_width(picture) <= style.width)
    else {
        return Ok(None);
    };
    let has_no_other_form = matches!(
        picture,
        Picture::Tree(_)
            | Picture::Table {
                labels: Some(_),
                ..
            }
    );
    let lines = sketch::draw(&picture, style)?;
    Ok(
        (has_no_other_form || lines.iter().all(|line| line.width() <= style.width))
            .then_some(lines),
    )
}

/// Whether the value is one of the small pictures that look well in rows.
fn is_tile(value: &Value) -> bool {
    matches!(value, Value::Tableau(_) | Value::Drawing(_))
        || matches!(value, Value::List(list) if list.look().is_some())
}

fn write(page: &mut Page, value: &Value) -> Outcome<()> {
    match value {
        Value::Sequence(sequence) => return write_items(page, sequence),
        Value::Derivation(derivation) => return write_derivation(page, derivation),
        Value::List(list) if !list.items().is_empty() && list.items().iter().all(is_tile) => {
            return write_items(page, &*value.to_sequence()?);
        }
        Value::SetPartition(partition) if !partition.arcs().is_empty() => {
            page.wrapped(Line::default(), |out| out.value(value))?;
            return page.block(&drawn(Picture::possible(value), page.style)?.unwrap_or_default());
        }
        _ => {}
    }
    match drawn(Picture::of(value), page.style)? {
        Some(lines) => page.block(&lines),
        None => page.wrapped(Line::default(), |out| out.value(value)),
    }
}

fn write_derivation(page: &mut Page, derivation: &Derivation) -> Outcome<()> {
    let style = page.style;
    let widths = Step::all(derivation)
        .map(|step| Ok(left_side(step, style)?.width()))
        .collect::<Outcome<Vec<_>>>()?;
    let widest = widths.into_iter().max().unwrap_or(0);
    page.block(&[])?;
    Step::all(derivation).try_for_each(|step| {
        let mut start = left_side(step, style)?;
        start.pad_to(widest);
        start.push(Role::Ordinary, " = ");
        page.wrapped(start, |out: &mut Pretty| step.write_right(out))
    })
}

/// One item a line, or pictures in rows.
fn write_items(page: &mut Page, sequence: &Sequence) -> Outcome<()> {
    let (style, mut row, mut previous, mut empty) = (page.style, Vec::<Line>::new(), None, true);
    page.block(&[])?;
    sequence.for_each(|item| {
        empty = false;
        let tile = if is_tile(&item) {
            drawn(Picture::of(&item), style)?
        } else {
            None
        };
        let width = |lines: &[Line]| lines.iter().map(Line::width).max().unwrap_or(0);
        if !row.is_empty()
            && tile
                .as_ref()
                .is_none_or(|tile| width(&row) + GUTTER + width(tile) > style.width)
        {
            page.row_of_pictures(&std::mem::take(&mut row))?;
        }
        if let Some(tile) = tile {
            let start = if row.is_empty() {
                0
            } else {
                width(&row) + GUTTER
            };
            row.resize(row.len().max(tile.len()), Line::default());
            for (line, part) in row.iter_mut().zip(&tile) {
                line.pad_to(start);
                line.append(part);
            }
            return Ok(());
        }
        match (
            &item,
            previous.replace(item.clone()).filter(|_| sequence.gray),
        ) {
            (Value::Letters(now), Some(Value::Letters(before)))
                if 3 * now.entries.len() < style.width =>
            {
                page.block(&[marked_change(&before.entries, &now.entries, now.bracketed)])
            }
            _ => page.wrapped(Line::default(), |out| out.value(&item)),
        }
    })?;
    if empty {
        page.block(&[Line::new(Role::Dim, "# no items")])
    } else {
        page.row_of_pictures(&row)
    }
}

/// A string of a Gray code, with what changed in colour and its positions in a comment.
fn marked_change(before: &[usize], now: &[usize], bracketed: bool) -> Line {
    let punctuation = |mark| if bracketed { mark } else { "" };
    let mut line = Line::new(Role::Ordinary, punctuation("["));
    for (at, (old, new)) in before.iter().zip(now).enumerate() {
        line.push(
            if old == new {
                Role::Number
            } else {
                Role::Marked
            },
            &new.to_string(),
        );
        line.push(
            Role::Ordinary,
            punctuation(if at + 1 == now.len() { "]" } else { "," }),
        );
    }
    let positions = (1..)
        .zip(before.iter().zip(now))
        .filter(|(_, (old, new))| old != new)
        .map(|(position, _)| position);
    line.push(
        Role::Dim,
        &format!("  # {}", itertools::join(positions, ",")),
    );
    line
}
