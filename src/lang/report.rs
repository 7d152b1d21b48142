//! An error as text, with a caret under its place and the calls that led there.

use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::source::Source;
use crate::value::{Fault, LeftCall, Span};

/// No more of a line than this is looked at: one of saved data can have millions of characters.
const LONGEST_LINE: usize = 10_000;

/// A long chain of calls is shown by this many lines at each end.
const CALLS_AT_AN_END: usize = 4;

/// `source_of` gives the text that a span lies in.
pub fn report(fault: &Fault, source_of: impl Fn(Span) -> Arc<Source>, color: bool) -> String {
    let source = fault.span.map(&source_of);
    let mut group = Group::with_title(Level::ERROR.primary_title(&fault.message));
    if let Some((span, source)) = fault.span.zip(source.as_deref()) {
        group = with_place(group, span, source);
    }
    let calls = chain_of_calls(&fault.calls, source_of);
    let group = group
        .elements(calls.iter().map(|call| Level::NOTE.no_name().message(call)))
        .elements(fault.hint.iter().map(|hint| Level::HELP.message(hint)));
    let renderer = if color {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.term_width(100).render(&[group]) + "\n"
}

/// A line for each call, or for each run of calls from one place.
fn chain_of_calls(calls: &[LeftCall], source_of: impl Fn(Span) -> Arc<Source>) -> Vec<String> {
    let line = |run: &&[LeftCall]| {
        let LeftCall { signature, site } = &run[0];
        let times = if run.len() > 1 {
            format!(" {} times", run.len())
        } else {
            String::new()
        };
        format!(
            "in {signature}, called{times} at {}",
            position(*site, &source_of(*site))
        )
    };
    let runs: Vec<_> = calls.chunk_by(|a, b| a == b).collect();
    if runs.len() <= 2 * CALLS_AT_AN_END + 1 {
        return runs.iter().map(line).collect();
    }
    let (innermost, rest) = runs.split_at(CALLS_AT_AN_END);
    let (middle, outermost) = rest.split_at(rest.len() - CALLS_AT_AN_END);
    let skipped: usize = middle.iter().map(|run| run.len()).sum();
    let mut lines: Vec<_> = innermost.iter().map(line).collect();
    lines.push(format!("... {skipped} more calls"));
    lines.extend(outermost.iter().map(line));
    lines
}

/// As `file:line:column`.
fn position(span: Span, source: &Source) -> String {
    let before = &source.text[..span.start];
    let line = before.split('\n').count();
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    format!("{}:{line}:{column}", source.name)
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
