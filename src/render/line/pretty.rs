//! How the pretty format spells each token. All of it can be pasted back.

use super::blackboard::Group;
use super::spelling::quoted;
use super::tokens::{Notation, Step, Token, write_groups};
use crate::algebra::{Integer, Variable};
use crate::render::markup::{Line, Role, Style};
use crate::value::{Outcome, Value};

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// An inner list is broken at a comma only when it is longer than this.
const UNBROKEN: usize = 24;

/// Gathers tokens into pieces, between which a line may break.
pub(in crate::render) struct Pretty<'a> {
    style: Style,
    piece: Line,
    place: &'a mut dyn FnMut(Line) -> Outcome<()>,
    depth: usize,
    /// Whether a factor can follow the last one with nothing between them.
    can_abut: bool,
    has_hidden_times: bool,
}

impl<'a> Pretty<'a> {
    pub fn new(style: Style, place: &'a mut dyn FnMut(Line) -> Outcome<()>) -> Self {
        Pretty {
            style,
            piece: Line::default(),
            place,
            depth: 0,
            can_abut: false,
            has_hidden_times: false,
        }
    }

    pub fn end_piece(&mut self) -> Outcome<()> {
        (self.place)(std::mem::take(&mut self.piece))
    }
}

fn unbroken(style: Style, write: impl FnOnce(&mut Pretty) -> Outcome<()>) -> Outcome<Line> {
    let mut line = Line::default();
    let mut append = |piece: Line| {
        line.append(&piece);
        Ok(())
    };
    let mut out = Pretty::new(style, &mut append);
    write(&mut out)?;
    out.end_piece()?;
    Ok(line)
}

pub(in crate::render) fn one_line(value: &Value, style: Style) -> Outcome<Line> {
    unbroken(style, |out| out.value(value))
}

/// One side of a fraction that is stacked. It cannot be pasted back anyway, so brackets abut.
pub(in crate::render) fn side(groups: &[Group], style: Style) -> Outcome<Line> {
    let spelt = unbroken(style, |out| write_groups(out, groups, false))?;
    let mut line = Line::default();
    let mut chars = spelt.chars().peekable();
    while let Some((role, c)) = chars.next() {
        if !matches!(c, '·' | '*') || chars.peek().is_none_or(|(_, next)| *next != '(') {
            line.push(role, c.encode_utf8(&mut [0; 4]));
        }
    }
    Ok(line)
}

pub(in crate::render) fn left_side(step: Step, style: Style) -> Outcome<Line> {
    unbroken(style, |out| step.write_left(out))
}

fn small(number: impl ToString, digits: [char; 10]) -> String {
    number
        .to_string()
        .bytes()
        .map(|digit| digits[usize::from(digit - b'0')])
        .collect()
}

fn power(variable: Variable, exponent: &Integer, style: Style) -> String {
    let mut text = String::from(variable.letter());
    if let Some(index) = variable.index() {
        text += &style.choose(small(index, SUBSCRIPTS), index.to_string());
    }
    if !exponent.is_one() {
        text += &style.choose(small(exponent, SUPERSCRIPTS), format!("^{exponent}"));
    }
    text
}

impl Notation for Pretty<'_> {
    fn token(&mut self, token: Token) -> Outcome<()> {
        let style = self.style;
        let piece = &mut self.piece;
        let can_abut = std::mem::take(&mut self.can_abut);
        // Only a name can be a factor with no sign before it.
        if std::mem::take(&mut self.has_hidden_times)
            && !matches!(token, Token::Power(..) | Token::Basis(..))
        {
            piece.push(Role::Ordinary, "·");
        }
        match token {
            Token::Number(number) => {
                piece.push(Role::Number, &number.to_string());
                self.can_abut = number.as_integer().is_some();
            }
            Token::Digits(digits) => piece.push(Role::Number, digits),
            Token::Entry(entry) => piece.push(Role::Number, &entry.to_string()),
            Token::Power(variable, exponent) => {
                piece.push(Role::Variable, &power(variable, exponent, style));
                self.can_abut = variable.index().is_some() || !exponent.is_one();
            }
            Token::Basis(name, entries) => {
                let index = itertools::join(entries, ",");
                piece.push(Role::Basis, &format!("{name}[{index}]"));
            }
            Token::Exponent(exponent) => {
                piece.push(
                    Role::Number,
                    &style.choose(small(exponent, SUPERSCRIPTS), format!("^{exponent}")),
                );
            }
            Token::Minus => piece.push(Role::Ordinary, style.choose("−", "-")),
            Token::Join { negative } => {
                let sign = if negative {
                    style.choose(" − ", " - ")
                } else {
                    " + "
                };
                piece.push(Role::Ordinary, sign);
                return self.end_piece();
            }
            Token::Times if can_abut && style.unicode => self.has_hidden_times = true,
            Token::Times => piece.push(Role::Ordinary, style.choose("·", "*")),
            Token::Colon => piece.push(Role::Ordinary, ": "),
            Token::Comma | Token::PairComma => {
                piece.push(
                    Role::Ordinary,
                    if let Token::Comma = token { "," } else { ", " },
                );
                if self.depth <= 1 || piece.width() > UNBROKEN {
                    return self.end_piece();
                }
            }
            Token::Mark(mark) => {
                piece.push(Role::Ordinary, mark.encode_utf8(&mut [0; 4]));
                match mark {
                    '[' | '{' | '(' => self.depth += 1,
                    ']' | '}' | ')' => self.depth = self.depth.saturating_sub(1),
                    _ => {}
                }
            }
            Token::Name(name) => piece.push(Role::Keyword, name),
            Token::Text(text) => piece.push(Role::Text, &quoted(text, !style.unicode)),
        }
        Ok(())
    }
}
