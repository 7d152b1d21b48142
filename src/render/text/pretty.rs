//! The pretty format: what to draw, what to wrap, and where to cut.

use std::time::Duration;

use super::marks::marked;
use super::page::Page;
use super::summary::{Extent, extent};
use crate::budget;
use crate::render::line::blackboard::Blackboard;
use crate::render::line::pretty::{left_side, one_line, side};
use crate::render::line::tokens::{Notation, Step, Token};
use crate::render::markup::{Line, Role, Style};
use crate::render::output::Output;
use crate::render::picture::{Picture, terminal};
use crate::schubert::Derivation;
use crate::value::{Dictionary, FaultKind, Outcome, Sequence, Value, read};

/// How long the total of a sequence that has been cut may take to count.
const PATIENCE: Duration = Duration::from_millis(400);
/// The space between pictures that stand side by side.
const GUTTER: usize = 3;

pub(in crate::render) fn show(
    value: &Value,
    name: Option<&str>,
    style: Style,
    output: Output,
) -> Outcome<()> {
    show_on(&mut Page::new(style, name, output), value, name, output).map(drop)
}

/// What a page has shown of a value.
pub(in crate::render) struct Shown {
    /// Those of a sequence, or of a list of pictures.
    pub items: Vec<Value>,
    /// If it was cut, how much there is.
    pub total: Option<String>,
}

/// As [`show`], for a style that has a height.
pub(in crate::render) fn show_and_tell(
    value: &Value,
    style: Style,
    output: Output,
) -> Outcome<Shown> {
    let mut page = Page::new(style, None, output);
    page.items = Some(Vec::new());
    let total = show_on(&mut page, value, None, output)?;
    Ok(Shown {
        items: page.items.unwrap_or_default(),
        total,
    })
}

/// Returns the total, if the value is cut.
fn show_on(
    page: &mut Page,
    value: &Value,
    name: Option<&str>,
    output: Output,
) -> Outcome<Option<String>> {
    if let Value::Text(text) = value {
        output(format!("{text}\n").as_bytes())?;
        return Ok(None);
    }
    match write(page, value) {
        Err(fault) if fault.kind == FaultKind::Enough && page.is_full() => {
            let total = total_in_words(value);
            let remedy = remedy(value, name.unwrap_or("_"));
            let note = format!("{} {total}; {remedy}", page.style.choose("…", "..."));
            output(format!("{}\n", Role::Dim.paint(&note, page.style.color)).as_bytes())?;
            Ok(Some(total))
        }
        written => written.map(|()| None),
    }
}

pub(in crate::render) fn total_in_words(value: &Value) -> String {
    total(value).map_or("there is more".into(), |total| total + " in all")
}

fn total(value: &Value) -> Option<String> {
    if let Value::Sequence(sequence) = value {
        let count = budget::attempt(PATIENCE, || sequence.known_count())??;
        return Some(format!("{} items", read::short(&count)));
    }
    let Extent { count, unit } = extent(value)?;
    Some(format!("{count} {unit}"))
}

/// How to see the rest of a value that has been cut.
fn remedy(value: &Value, name: &str) -> String {
    if let Value::Derivation(_) = value {
        "the plain format shows everything".into()
    } else if let Value::Sequence(_) = value {
        format!("{name}[i] gives one, and print({name}) lists them all")
    } else {
        format!("print({name}) shows everything")
    }
}

fn width_of(lines: &[Line]) -> usize {
    lines.iter().map(Line::width).max().unwrap_or(0)
}

/// The picture's lines, if it fits the page.
fn drawn(picture: Option<Picture>, style: Style) -> Outcome<Option<Vec<Line>>> {
    let Some(picture) = picture else {
        return Ok(None);
    };
    if terminal::least_width(&picture) > style.width {
        return Ok(None);
    }
    let has_no_other_form = matches!(
        picture,
        Picture::Tree(_)
            | Picture::Bars(_)
            | Picture::Table {
                labels: Some(_),
                ..
            }
    );
    let lines = terminal::draw(&picture, style)?;
    Ok((has_no_other_form || width_of(&lines) <= style.width).then_some(lines))
}

/// Whether the value is one of the small pictures that look well in rows.
pub(in crate::render) fn is_tile(value: &Value) -> bool {
    matches!(value, Value::Tableau(_) | Value::Drawing(_))
        || matches!(value, Value::List(list) if list.look().is_some())
        || matches!(value, Value::Letters(letters) if letters.is_path)
}

fn write(page: &mut Page, value: &Value) -> Outcome<()> {
    if let Value::Sequence(sequence) = value {
        return write_items(page, sequence);
    }
    if let Value::Derivation(derivation) = value {
        return write_derivation(page, derivation);
    }
    if let Value::Fraction(fraction) = value {
        return write_fraction(page, &Blackboard::of(fraction));
    }
    if let Value::Dictionary(dictionary) = value
        && !dictionary.is_empty()
    {
        return write_columns(page, dictionary);
    }
    if let Value::List(list) = value
        && !list.items().is_empty()
        && list.items().iter().all(is_tile)
    {
        return write_items(page, &*value.to_sequence()?);
    }
    if let Some(lines) = drawn(Picture::of(value), page.style)? {
        return page.block(&lines);
    }
    page.wrapped(Line::default(), |out| out.value(value))?;
    if let Value::SetPartition(partition) = value
        && !partition.arcs().is_empty()
        && let Some(arcs) = drawn(Picture::possible(value), page.style)?
    {
        page.block(&arcs)?;
    }
    Ok(())
}

fn write_derivation(page: &mut Page, derivation: &Derivation) -> Outcome<()> {
    let mut widest = 0;
    for step in Step::all(derivation) {
        widest = widest.max(left_side(step, page.style)?.width());
    }
    page.block(&[])?;
    for step in Step::all(derivation) {
        let mut start = left_side(step, page.style)?;
        start.pad_to(widest);
        start.push(Role::Ordinary, " = ");
        page.wrapped(start, |out| step.write_right(out))?;
    }
    Ok(())
}

/// Stacked, if it fits the page.
fn write_fraction(page: &mut Page, quotient: &Blackboard) -> Outcome<()> {
    let style = page.style;
    let terms = quotient.term_count();
    let on_one_line =
        |page: &mut Page| page.wrapped(Line::default(), |out| out.quotient(true, quotient));
    if terms > style.width {
        return on_one_line(page);
    }
    let sides = [side(&quotient.above, style)?, side(&quotient.below, style)?];
    let width = width_of(&sides);
    let mut bar = Line::new(
        Role::Ordinary,
        if quotient.is_negative {
            style.choose("− ", "- ")
        } else {
            ""
        },
    );
    let margin = bar.width();
    if margin + width > style.width {
        return on_one_line(page);
    }
    bar.push(Role::Ordinary, &style.choose("─", "-").repeat(width));
    let [above, below] = sides.map(|side| {
        let mut line = Line::default();
        line.pad_to(margin + (width - side.width()) / 2);
        line.append(&side);
        line
    });
    page.block(&[above, bar, below])
}

/// A pair a line, with the values in a column of their own. It too can be pasted back.
fn write_columns(page: &mut Page, dictionary: &Dictionary) -> Outcome<()> {
    let style = page.style;
    // A key that is too long for the column goes unaligned, and does not widen it.
    let mut column = 0;
    for key in dictionary
        .keys()
        .iter()
        .take(style.height.unwrap_or(usize::MAX))
    {
        let width = one_line(key, style)?.width() + "[: ".len();
        if width <= style.width / 2 {
            column = column.max(width);
        }
    }
    page.block(&[])?;
    for (position, (key, value)) in dictionary.pairs().enumerate() {
        let mut start = Line::new(Role::Ordinary, if position == 0 { "[" } else { " " });
        let label = one_line(key, style)?;
        let fits = label.width() < column;
        if fits {
            start.append(&label);
            start.push(Role::Ordinary, ": ");
            start.pad_to(column);
        }
        page.wrapped(start, |out| {
            if !fits {
                out.value(key)?;
                out.token(Token::Colon)?;
            }
            out.value(value)?;
            out.token(Token::Mark(if position + 1 == dictionary.len() {
                ']'
            } else {
                ','
            }))
        })?;
    }
    Ok(())
}

/// Puts a picture to the right of those in a row, level with their top or with their ground.
fn add_tile(row: &mut Vec<Line>, tile: &[Line], on_the_ground: bool) {
    let start = if row.is_empty() {
        0
    } else {
        width_of(row) + GUTTER
    };
    let added = tile.len().saturating_sub(row.len());
    row.resize(row.len() + added, Line::default());
    let mut top = 0;
    if on_the_ground {
        row.rotate_right(added);
        top = row.len() - tile.len();
    }
    for (line, part) in row[top..].iter_mut().zip(tile) {
        line.pad_to(start);
        line.append(part);
    }
}

/// One item a line, or pictures in rows.
fn write_items(page: &mut Page, sequence: &Sequence) -> Outcome<()> {
    let style = page.style;
    let mut row = Vec::new();
    let mut previous: Option<Value> = None;
    page.block(&[])?;
    sequence.walk_all(|item| {
        let before = previous.replace(item.clone());
        if let Some(items) = &mut page.items {
            items.push(item.clone());
        }
        let tile = if is_tile(&item) {
            drawn(Picture::of(&item), style)?
        } else {
            None
        };
        let fits = |tile: &Vec<Line>| width_of(&row) + GUTTER + width_of(tile) <= style.width;
        if !row.is_empty() && !tile.as_ref().is_some_and(fits) {
            page.row_of_pictures(&std::mem::take(&mut row))?;
        }
        if let Some(tile) = tile {
            add_tile(&mut row, &tile, matches!(item, Value::Letters(_)));
            return Ok(());
        }
        if let Some((change, before)) = sequence.change.zip(before)
            && let Some(line) = marked(change, &before, &item)
            && line.width() <= style.width
        {
            return page.block(&[line]);
        }
        page.wrapped(Line::default(), |out| out.value(&item))
    })?;
    match previous {
        Some(_) => page.row_of_pictures(&row),
        None => page.block(&[Line::new(Role::Dim, "# no items")]),
    }
}
