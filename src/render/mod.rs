//! Turning values into text and pictures.
//!
//! `line` spells a value on one line, `picture` draws one, and `text` has the four formats, which
//! use both. `rich` has the forms for a notebook.

#![deny(clippy::wildcard_enum_match_arm)]

mod line;
mod markup;
mod output;
mod picture;
mod printer;
mod rich;
mod tex;
mod text;

pub use line::plain::{brief, one_line};
pub use markup::{Role, Style};
pub use picture::svg::document as svg_document;
pub use printer::{Format, Printer};
pub use rich::Rich;
pub use text::latex::text as latex;
pub use text::summary::summary;
