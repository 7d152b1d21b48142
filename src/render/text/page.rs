//! The lines of one result, counted so that it can be cut.

use crate::render::line::pretty::Pretty;
use crate::render::markup::{Line, Role, Style};
use crate::render::output::Output;
use crate::value::{Fault, FaultKind, Outcome, Value};

pub(super) struct Page<'a> {
    pub style: Style,
    /// The name that the result is kept under, until it has been written.
    name: Option<&'a str>,
    output: Output<'a>,
    lines: usize,
    full: bool,
    /// If wanted, the items of a sequence as they are written, since a walk may run code.
    pub items: Option<Vec<Value>>,
}

impl<'a> Page<'a> {
    pub fn new(style: Style, name: Option<&'a str>, output: Output<'a>) -> Self {
        Page {
            style,
            name,
            output,
            lines: 0,
            full: false,
            items: None,
        }
    }

    pub fn is_full(&self) -> bool {
        self.full
    }

    fn take_name(&mut self) -> Line {
        self.name.take().map_or_else(Line::default, |name| {
            Line::new(Role::Dim, &format!("{name} = "))
        })
    }

    fn need_room(&mut self, lines: usize) -> Outcome<()> {
        self.full = self
            .style
            .height
            .is_some_and(|height| self.lines + lines > height);
        if self.full {
            Err(Fault::new("the page is full").of_kind(FaultKind::Enough))
        } else {
            Ok(())
        }
    }

    fn line(&mut self, line: &Line) -> Outcome<()> {
        self.need_room(1)?;
        self.lines += 1;
        (self.output)((line.painted(self.style.color) + "\n").as_bytes())
    }

    /// Lines that keep their layout, under the name.
    pub fn block(&mut self, lines: &[Line]) -> Outcome<()> {
        let name = self.take_name();
        if name.width() > 0 {
            self.line(&name)?;
        }
        for line in lines {
            self.line(line)?;
        }
        Ok(())
    }

    /// As `block`, but after the first a row is shown whole or not at all.
    pub fn row_of_pictures(&mut self, lines: &[Line]) -> Outcome<()> {
        if self.lines > 1 {
            self.need_room(lines.len())?;
        }
        self.block(lines)
    }

    /// Text that is broken between terms, each further line starting under the end of `start`.
    pub fn wrapped(
        &mut self,
        start: Line,
        write: impl FnOnce(&mut Pretty) -> Outcome<()>,
    ) -> Outcome<()> {
        let style = self.style;
        let mut line = self.take_name();
        line.append(&start);
        let indent = line.width().min(style.width / 2);
        let mut place = |piece: Line| {
            if line.width() > indent && line.width() + piece.width() > style.width {
                self.line(&std::mem::take(&mut line))?;
                line.pad_to(indent);
            }
            // A piece wider than the page, such as a huge number, is split only where it may also
            // be cut.
            if style.height.is_none() || line.width() + piece.width() <= style.width {
                line.append(&piece);
                return Ok(());
            }
            for (role, c) in piece.chars() {
                if line.width() >= style.width {
                    self.line(&std::mem::take(&mut line))?;
                }
                line.push(role, c.encode_utf8(&mut [0; 4]));
            }
            Ok(())
        };
        let mut out = Pretty::new(style, &mut place);
        write(&mut out)?;
        out.end_piece()?;
        self.line(&line)
    }
}
