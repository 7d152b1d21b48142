//! Tables and dictionaries in HTML.

use itertools::Itertools;

use crate::render::line::pretty::Pretty;
use crate::render::line::tokens::Notation;
use crate::render::markup::{Line, Style};
use crate::render::picture::svg::escaped;
use crate::render::picture::{Picture, short_label};
use crate::render::text::pretty::total_in_words;
use crate::value::{Dictionary, Fault, FaultKind, Makeup, Outcome, Value};

/// It keeps MathJax from setting a string that has dollar signs.
const NO_MATH: &str = "class=\"mathjax_ignore tex2jax_ignore\"";
/// In characters.
const LONGEST_CELL: usize = 2000;
/// In bytes. No row starts after this.
const LONGEST_TABLE: usize = 100_000;

pub(super) fn text_and_picture(text: &str, svg: &str) -> String {
    let lines = text.lines().map(escaped).join("\n");
    format!("<pre {NO_MATH} style=\"margin: 0\">{lines}</pre>\n{svg}")
}

/// `None` unless the value is a table, a matrix or a dictionary.
pub(super) fn table(value: &Value, style: Style) -> Outcome<Option<String>> {
    let mut table = Table {
        style,
        most: style.height.unwrap_or(usize::MAX),
        body: String::new(),
        is_cut: false,
    };
    let total = if let Value::Dictionary(dictionary) = value {
        if dictionary.is_empty() || !table.dictionary(dictionary)? {
            return Ok(None);
        }
        total_in_words(value)
    } else if let Some(Picture::Table { labels, rows }) = Picture::of(value) {
        let labels = labels.map(|labels| labels.iter().map(short_label).collect_vec());
        table.grid(labels.as_deref(), &rows)?;
        format!(
            "{} rows and {} columns in all",
            rows.len(),
            rows.first().map_or(0, |row| row.len())
        )
    } else {
        return Ok(None);
    };
    let note = table
        .is_cut
        .then(|| format!("<p>… {total}; print(_) shows everything</p>\n"));
    Ok(Some(format!(
        "<table {NO_MATH}>\n{}</table>\n{}",
        table.body,
        note.unwrap_or_default()
    )))
}

/// Whether writing it out could run the user's code, which the pretty text has done once already.
fn may_run_code(value: &Value) -> bool {
    match value.makeup() {
        Makeup::Lazy(sequence) => !sequence.never_repeats(),
        Makeup::Items(list) => list.items().iter().any(may_run_code),
        Makeup::Keyed(dictionary) => dictionary
            .pairs()
            .any(|(key, value)| may_run_code(key) || may_run_code(value)),
        Makeup::Algebraic
        | Makeup::Entries(_)
        | Makeup::Rows(_)
        | Makeup::Blocks(_)
        | Makeup::Whole => false,
    }
}

struct Table {
    style: Style,
    /// Of rows, and of columns.
    most: usize,
    body: String,
    is_cut: bool,
}

impl Table {
    /// Whether the row with this number, from 0, may be written.
    fn has_room(&mut self, row: usize) -> bool {
        let has_room = row < self.most && self.body.len() < LONGEST_TABLE;
        self.is_cut |= !has_room;
        has_room
    }

    fn text(&mut self, value: &Value) -> Outcome<String> {
        let mut line = Line::default();
        let mut place = |piece: Line| {
            line.append(&piece);
            if line.width() > LONGEST_CELL {
                return Err(Fault::new("the cell is full").of_kind(FaultKind::Enough));
            }
            Ok(())
        };
        let mut out = Pretty::new(self.style, &mut place);
        let written = out.value(value).and_then(|()| out.end_piece());
        let text: String = line.chars().map(|(_, c)| c).take(LONGEST_CELL).collect();
        match written {
            Err(fault) if fault.kind == FaultKind::Enough => {
                self.is_cut = true;
                Ok(escaped(&text) + "…")
            }
            written => written.map(|()| escaped(&text)),
        }
    }

    /// Says whether it could be written.
    fn dictionary(&mut self, dictionary: &Dictionary) -> Outcome<bool> {
        let has_numbers = dictionary
            .values()
            .iter()
            .take(self.most)
            .all(Value::is_number);
        let alignment = if has_numbers { "right" } else { "left" };
        for (row, (key, value)) in dictionary.pairs().enumerate() {
            if !self.has_room(row) {
                break;
            }
            if may_run_code(key) || may_run_code(value) {
                return Ok(false);
            }
            let key = self.text(key)?;
            let value = self.text(value)?;
            self.body += &format!(
                "<tr><th>{key}</th><td style=\"text-align: {alignment}\">{value}</td></tr>\n"
            );
        }
        Ok(true)
    }

    fn grid(&mut self, labels: Option<&[String]>, rows: &[&[Value]]) -> Outcome<()> {
        if let Some(labels) = labels {
            let headings = labels
                .iter()
                .take(self.most)
                .map(|label| format!("<th>{label}</th>"))
                .join("");
            self.body += &format!("<thead><tr><th></th>{headings}</tr></thead>\n");
        }
        for (row, entries) in rows.iter().enumerate() {
            if !self.has_room(row) {
                break;
            }
            self.is_cut |= entries.len() > self.most;
            self.body += "<tr>";
            if let Some(labels) = labels {
                self.body += &format!("<th>{}</th>", labels[row]);
            }
            for entry in entries.iter().take(self.most) {
                let text = self.text(entry)?;
                self.body += &format!("<td>{text}</td>");
            }
            self.body += "</tr>\n";
        }
        Ok(())
    }
}
