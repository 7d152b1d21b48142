//! Text tagged by role, which gets its colour only as it is written.

use colored::{Color, ColoredString, Colorize};
use unicode_width::UnicodeWidthStr;

/// What the terminal can do, and how much of it a result may take.
#[derive(Debug, Clone, Copy)]
pub struct Style {
    pub color: bool,
    pub unicode: bool,
    pub width: usize,
    /// A result is cut after this many lines.
    pub height: Option<usize>,
}

impl Style {
    pub const BARE: Style = Style {
        color: false,
        unicode: false,
        width: 80,
        height: None,
    };

    pub(super) fn choose<T>(self, unicode: T, ascii: T) -> T {
        if self.unicode { unicode } else { ascii }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Ordinary,
    Number,
    Variable,
    Basis,
    Keyword,
    Function,
    Text,
    /// Frames, labels and remarks.
    Dim,
    /// What has just changed, or what a picture is about.
    Marked,
}

impl Role {
    pub fn paint(self, text: &str, color: bool) -> String {
        let painted: ColoredString = match self {
            _ if !color => return text.to_owned(),
            Role::Ordinary => text.normal(),
            Role::Number => text.color(Color::Cyan),
            Role::Variable => text.color(Color::Green),
            Role::Basis | Role::Keyword => text.color(Color::Magenta),
            Role::Function => text.color(Color::Blue).bold(),
            Role::Text => text.color(Color::Yellow),
            Role::Dim => text.dimmed(),
            Role::Marked => text.color(Color::Red).bold(),
        };
        painted.to_string()
    }
}

/// Text of one role.
#[derive(Clone)]
struct Run {
    role: Role,
    text: String,
}

#[derive(Clone, Default)]
pub(super) struct Line {
    runs: Vec<Run>,
    width: usize,
}

impl Line {
    pub fn new(role: Role, text: &str) -> Line {
        let mut line = Line::default();
        line.push(role, text);
        line
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn push(&mut self, role: Role, text: &str) {
        self.width += text.width();
        match self.runs.last_mut() {
            Some(last) if last.role == role => last.text.push_str(text),
            _ if text.is_empty() => {}
            _ => self.runs.push(Run {
                role,
                text: text.to_owned(),
            }),
        }
    }

    pub fn append(&mut self, other: &Line) {
        for run in &other.runs {
            self.push(run.role, &run.text);
        }
    }

    /// Adds spaces until the line is this wide.
    pub fn pad_to(&mut self, width: usize) {
        self.push(
            Role::Ordinary,
            &" ".repeat(width.saturating_sub(self.width)),
        );
    }

    pub fn chars(&self) -> impl Iterator<Item = (Role, char)> {
        self.runs
            .iter()
            .flat_map(|run| run.text.chars().map(|c| (run.role, c)))
    }

    /// The finished text, with no space at its end.
    pub fn painted(&self, color: bool) -> String {
        let Some(last) = self
            .runs
            .iter()
            .rposition(|run| !run.text.trim_end().is_empty())
        else {
            return String::new();
        };
        let mut painted: String = self.runs[..last]
            .iter()
            .map(|run| run.role.paint(&run.text, color))
            .collect();
        let Run { role, text } = &self.runs[last];
        painted += &role.paint(text.trim_end(), color);
        painted
    }
}
