//! The order and punctuation of a value on one line, which the plain, pretty and LaTeX formats
//! share.

use crate::algebra::{Integer, Monomial, Polynomial, Rational, Variable};
use crate::budget::polled;
use crate::combinat::Permutation;
use crate::schubert::{Derivation, Equation, SchubertSum};
use crate::value::{Basis, BasisSum, Dictionary, Drawing, Outcome, Value};

pub(in crate::render) enum Token<'a> {
    /// Never negative.
    Number(&'a Rational),
    Digits(&'a str),
    Entry(usize),
    Power(Variable, &'a Integer),
    Basis(&'a str, &'a [usize]),
    /// The sign before the first term, and between two terms.
    Minus,
    Join {
        negative: bool,
    },
    Times,
    Comma,

    /// Between the pairs of a dictionary, and within one.
    PairComma,
    Colon,
    /// A bracket, the slash of a skew shape, or the colon of an empty dictionary.
    Mark(char),
    Name(&'a str),
    Text(&'a str),
}

/// A format. It says how each token is spelt, and may take over whole values that it has a better
/// way to write.
pub(in crate::render) trait Notation: Sized {
    fn token(&mut self, token: Token) -> Outcome<()>;

    fn value(&mut self, value: &Value) -> Outcome<()> {
        write_value(self, value)
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Outcome<()> {
        write_polynomial(self, polynomial)
    }
}

pub(in crate::render) fn write_value<N: Notation>(out: &mut N, value: &Value) -> Outcome<()> {
    match value {
        Value::Nothing => Ok(()),
        Value::Bool(truth) => out.token(Token::Name(if *truth { "true" } else { "false" })),
        Value::Number(number) if number.is_padded() => {
            out.token(Token::Digits(&number.digits().unwrap_or_default()))
        }
        Value::Number(number) => write_term(out, true, &number.value(), &Monomial::default(), None),
        Value::Text(text) => out.token(Token::Text(text)),
        Value::List(list) => enclose(out, ['[', ']'], list.items(), N::value),
        Value::Dictionary(dictionary) => write_pairs(out, dictionary),
        Value::Polynomial(polynomial) => out.polynomial(polynomial),
        Value::Derivation(derivation) => out.polynomial(&derivation.polynomial),
        Value::Sum(sum) => write_sum(out, sum),
        Value::Partition(partition) => write_entries(out, partition.parts()),
        Value::Permutation(permutation) => write_entries(out, permutation.images()),
        Value::Skew(shape) => {
            write_entries(out, shape.outer().parts())?;
            out.token(Token::Mark('/'))?;
            write_entries(out, shape.inner().parts())
        }
        Value::Code(code) => write_call(out, "code", |out| write_entries(out, code)),
        Value::Tableau(tableau) => enclose(out, ['[', ']'], tableau.rows(), |out, row| {
            write_entries(out, &row)
        }),
        Value::Letters(letters) if letters.bracketed => write_entries(out, &letters.entries),
        Value::Letters(letters) => out.token(Token::Digits(&itertools::join(&letters.entries, ""))),
        Value::SetPartition(partition) => {
            enclose(out, ['{', '}'], partition.blocks(), |out, block| {
                enclose(out, ['{', '}'], block, |out, element| {
                    out.token(Token::Entry(element))
                })
            })
        }
        Value::Sequence(sequence) => {
            out.token(Token::Mark('['))?;
            let mut started = false;
            sequence.walk_all(|item| {
                if started {
                    out.token(Token::Comma)?;
                }
                started = true;
                out.value(&item)
            })?;
            out.token(Token::Mark(']'))
        }
        Value::Function(function) => out.token(Token::Name(&function.signature)),
        Value::Drawing(drawing) => match &**drawing {
            Drawing::Diagram(shape) => write_call(out, "diagram", |out| {
                out.value(&Value::shape(shape.clone()))
            }),
            Drawing::Histogram(bars) => write_call(out, "histogram", |out| write_pairs(out, bars)),
            Drawing::Tree(root) => {
                write_call(out, "p_tree", |out| out.value(&root.tableau().into()))
            }
        },
    }
}

fn write_call<N: Notation>(
    out: &mut N,
    name: &str,
    argument: impl FnOnce(&mut N) -> Outcome<()>,
) -> Outcome<()> {
    out.token(Token::Name(name))?;
    out.token(Token::Mark('('))?;
    argument(out)?;
    out.token(Token::Mark(')'))
}

fn enclose<N: Notation, T>(
    out: &mut N,
    [open, close]: [char; 2],
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut N, T) -> Outcome<()>,
) -> Outcome<()> {
    out.token(Token::Mark(open))?;
    for (index, item) in polled(items).enumerate() {
        if index > 0 {
            out.token(Token::Comma)?;
        }
        write(out, item)?;
    }
    out.token(Token::Mark(close))
}

fn write_pairs(out: &mut impl Notation, dictionary: &Dictionary) -> Outcome<()> {
    out.token(Token::Mark('['))?;
    if dictionary.is_empty() {
        out.token(Token::Mark(':'))?;
    }
    for (position, (key, value)) in dictionary.pairs().enumerate() {
        if position > 0 {
            out.token(Token::PairComma)?;
        }
        out.value(key)?;
        out.token(Token::Colon)?;
        out.value(value)?;
    }
    out.token(Token::Mark(']'))
}

fn write_entries(out: &mut impl Notation, entries: &[usize]) -> Outcome<()> {
    enclose(out, ['[', ']'], entries, |out, &entry| {
        out.token(Token::Entry(entry))
    })
}

fn write_term(
    out: &mut impl Notation,
    first: bool,
    coefficient: &Rational,
    monomial: &Monomial,
    basis: Option<Token>,
) -> Outcome<()> {
    match (first, coefficient.is_negative()) {
        (true, false) => {}
        (true, true) => out.token(Token::Minus)?,
        (false, negative) => out.token(Token::Join { negative })?,
    }
    let magnitude = coefficient.abs();
    let number = (!magnitude.is_one() || (monomial.is_one() && basis.is_none()))
        .then_some(Token::Number(&magnitude));
    let powers = monomial
        .powers()
        .iter()
        .map(|(variable, exponent)| Token::Power(*variable, exponent));
    for (index, factor) in number.into_iter().chain(powers).chain(basis).enumerate() {
        if index > 0 {
            out.token(Token::Times)?;
        }
        out.token(factor)?;
    }
    Ok(())
}

pub(in crate::render) fn write_polynomial(
    out: &mut impl Notation,
    polynomial: &Polynomial,
) -> Outcome<()> {
    if polynomial.is_empty() {
        return out.token(Token::Entry(0));
    }
    for (position, (monomial, coefficient)) in polynomial.terms().enumerate() {
        write_term(out, position == 0, &coefficient, &monomial, None)?;
    }
    Ok(())
}

fn write_sum(out: &mut impl Notation, sum: &BasisSum) -> Outcome<()> {
    if let Some(scalar) = sum.as_scalar() {
        return out.value(&scalar);
    }
    for (position, (index, coefficient)) in sum.terms().enumerate() {
        write_scaled(out, position == 0, &coefficient, sum.basis(), &index)?;
    }
    Ok(())
}

/// A coefficient of several terms stands in parentheses.
fn write_scaled(
    out: &mut impl Notation,
    first: bool,
    coefficient: &Value,
    basis: &Basis,
    index: &[usize],
) -> Outcome<()> {
    let element = (!index.is_empty()).then_some(Token::Basis(basis.name, index));
    if let Some(number) = coefficient.as_number() {
        return write_term(out, first, &number, &Monomial::default(), element);
    }
    if let Value::Polynomial(polynomial) = coefficient
        && polynomial.len() == 1
        && let Some((monomial, number)) = polynomial.terms().next()
    {
        return write_term(out, first, &number, &monomial, element);
    }
    if !first {
        out.token(Token::Join { negative: false })?;
    }
    out.token(Token::Mark('('))?;
    out.value(coefficient)?;
    out.token(Token::Mark(')'))?;
    if let Some(element) = element {
        out.token(Token::Times)?;
        out.token(element)?;
    }
    Ok(())
}

/// One line of a derivation.
#[derive(Clone, Copy)]
pub(in crate::render) enum Step<'a> {
    Rule(&'a Equation),
    Result(&'a Derivation),
}

impl<'a> Step<'a> {
    pub fn all(derivation: &'a Derivation) -> impl Iterator<Item = Step<'a>> {
        polled(&derivation.equations)
            .map(Step::Rule)
            .chain([Step::Result(derivation)])
    }

    pub fn write_left(self, out: &mut impl Notation) -> Outcome<()> {
        let left: &Permutation = match self {
            Step::Rule(equation) => &equation.left,
            Step::Result(derivation) => &derivation.permutation,
        };
        out.token(Token::Basis(Basis::schubert().name, left.trimmed()))
    }

    pub fn write_right(self, out: &mut impl Notation) -> Outcome<()> {
        let equation = match self {
            Step::Rule(equation) => equation,
            Step::Result(derivation) => return out.polynomial(&derivation.polynomial),
        };
        let basis = Basis::schubert();
        let variable = Polynomial::from(Variable::x(equation.row));
        write_scaled(out, true, &variable.into(), basis, equation.lower.trimmed())?;
        let others =
            SchubertSum::from_terms(equation.others.iter().map(|other| (other.clone(), 1)));
        for (index, one) in BasisSum::from(others).terms() {
            write_scaled(out, false, &one, basis, &index)?;
        }
        Ok(())
    }
}
