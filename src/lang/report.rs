//! An error as text, with a caret under its place.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::source::Source;
use crate::value::Fault;

/// `source` is the one that the fault's span lies in.
pub fn report(fault: &Fault, source: Option<&Source>, color: bool) -> String {
    let mut group =
        annotate_snippets::Group::with_title(Level::ERROR.primary_title(&fault.message));
    if let Some((span, source)) = fault.span.zip(source) {
        // Only the first line of the span is shown.
        let (before, after) = source.text.split_at(span.start);
        let (start, end) = (
            before.rfind('\n').map_or(0, |at| at + 1),
            span.start + after.find('\n').unwrap_or(after.len()),
        );
        let snippet = Snippet::source(&source.text[start..end])
            .path(&source.name)
            .line_start(before.split('\n').count());
        group = group.element(snippet.annotation(
            AnnotationKind::Primary.span(span.start - start..span.end.min(end) - start),
        ));
    }
    let group = group.elements(fault.hint.iter().map(|hint| Level::HELP.message(hint)));
    if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    }
    .term_width(100)
    .render(&[group])
        + "\n"
}
