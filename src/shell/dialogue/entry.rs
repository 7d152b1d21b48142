//! One entry or cell, which can hold both code and commands.

use crate::lang;

pub(super) enum Piece<'a> {
    Code(&'a str),
    /// Without its colon.
    Command(&'a str),
    Quit,
}

fn as_command(line: &str) -> Option<Piece<'_>> {
    match line.trim() {
        "quit" | "exit" | "quit()" | "exit()" | ":quit" | ":q" => Some(Piece::Quit),
        line => line.strip_prefix(':').map(Piece::Command),
    }
}

/// A command has a line to itself, between statements.
pub(super) fn pieces(entry: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut code_start = 0;
    let mut line_end = 0;
    for line in entry.split_inclusive(['\n', '\r']) {
        let code = &entry[code_start..line_end];
        line_end += line.len();
        if let Some(command) = as_command(line)
            && !lang::is_unfinished(code)
        {
            pieces.extend([Piece::Code(code), command]);
            code_start = line_end;
        }
    }
    pieces.push(Piece::Code(&entry[code_start..]));
    pieces.retain(|piece| !matches!(piece, Piece::Code(code) if code.trim().is_empty()));
    pieces
}

/// Whether the entry goes on in a further line.
pub fn is_unfinished(entry: &str) -> bool {
    matches!(pieces(entry).last(), Some(Piece::Code(code)) if lang::is_unfinished(code))
}

/// Whether all of its code can be parsed.
pub fn is_well_formed(entry: &str) -> bool {
    let is_wrong =
        |piece: &Piece| matches!(piece, Piece::Code(code) if !lang::is_well_formed(code));
    !pieces(entry).iter().any(is_wrong)
}

pub fn only_quits(entry: &str) -> bool {
    matches!(pieces(entry)[..], [Piece::Quit])
}
