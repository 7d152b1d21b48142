//! An error as text, with a caret under its place.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::source::Source;
use crate::value::{Fault, Span};

/// No more of a line than this is looked at: one of saved data can have millions of characters.
const LONGEST_LINE: usize = 10_000;

/// `source` is the one that the fault's span lies in.
pub fn report(fault: &Fault, source: Option<&Source>, color: bool) -> String {
    let mut group = Group::with_title(Level::ERROR.primary_title(&fault.message));
    if let Some((span, source)) = fault.span.zip(source) {
        group = with_place(group, span, source);
    }
    let group = group.elements(fault.hint.iter().map(|hint| Level::HELP.message(hint)));
    let renderer = if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.term_width(100).render(&[group]) + "\n"
}

/// Only the first line of the span is shown.
fn with_place<'a>(group: Group<'a>, span: Span, source: &'a Source) -> Group<'a> {
    let before = &source.text[..span.start];
    let number = before.split('\n').count();
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    let rest = &source.text[line_start..];
    let line = rest.split('\n').next().unwrap_or_default();
    let line = &line[..line.floor_char_boundary(LONGEST_LINE)];
    let start = span.start - line_start;
    if start > line.len() {
        let column = rest[..start].chars().count() + 1;
        return group.element(Origin::path(&source.name).line(number).char_column(column));
    }
    let end = line.len().min(span.end - line_start);
    let snippet = Snippet::source(line).path(&source.name).line_start(number);
    group.element(snippet.annotation(AnnotationKind::Primary.span(start..end)))
}
