//! The order and punctuation of a value on one line, which the plain, pretty and LaTeX formats
//! share.

use crate::algebra::{
    BasisIndex, Combination, Integer, Monomial, Polynomial, Rational, Scalar, Variable,
};
use crate::budget::polled;
use crate::combinat::Permutation;
use crate::schubert::{Derivation, Equation, SchubertSum};
use crate::value::{Drawing, Outcome, Value};

pub(super) enum Token<'a> {
    /// Never negative.
    Number(&'a Rational),
    Digits(&'a str),
    Entry(usize),
    Power(Variable, &'a Integer),
    Basis(char, &'a [usize]),
    /// The sign before the first term, and between two terms.
    Minus,
    Join {
        negative: bool,
    },
    Times,
    Comma,
    /// A bracket or the slash of a skew shape.
    Mark(char),
    Name(&'a str),
    Text(&'a str),
}

/// A format. It says how each token is spelt, and may take over whole values that it has a better
/// way to write.
pub(super) trait Notation: Sized {
    fn token(&mut self, token: Token) -> Outcome<()>;

    fn value(&mut self, value: &Value) -> Outcome<()> {
        write_value(self, value)
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Outcome<()> {
        write_polynomial(self, polynomial)
    }
}

pub(super) fn write_value<N: Notation>(out: &mut N, value: &Value) -> Outcome<()> {
    match value {
        Value::Nothing => Ok(()),
        Value::Bool(truth) => out.token(Token::Name(if *truth { "true" } else { "false" })),
        Value::Number(number) => write_term(out, true, number, &Monomial::default(), None),
        Value::Word(word) => match value.as_digits() {
            Some(digits) => out.token(Token::Digits(digits)),
            None => out.token(Token::Number(&word.number)),
        },
        Value::Text(text) => out.token(Token::Text(text)),
        Value::List(list) => enclose(out, ['[', ']'], list.items(), N::value),
        Value::Polynomial(polynomial) => out.polynomial(polynomial),
        Value::Derivation(derivation) => out.polynomial(&derivation.polynomial),
        Value::Symmetric(function) => {
            write_combination(out, function.basis().letter(), function.combination())
        }
        Value::Schubert(sum) => write_combination(out, 'X', sum),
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
            sequence.for_each(|item| {
                if std::mem::replace(&mut started, true) {
                    out.token(Token::Comma)?;
                }
                out.value(&item)
            })?;
            out.token(Token::Mark(']'))
        }
        Value::Function(function) => out.token(Token::Name(&function.signature)),
        Value::Drawing(drawing) => match &**drawing {
            Drawing::Diagram(shape) => write_call(out, "diagram", |out| {
                out.value(&Value::shape(shape.clone()))
            }),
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

pub(super) fn write_polynomial(out: &mut impl Notation, polynomial: &Polynomial) -> Outcome<()> {
    if polynomial.is_empty() {
        return out.token(Token::Entry(0));
    }
    let mut terms = polynomial.terms().enumerate();
    terms.try_for_each(|(index, (monomial, coefficient))| {
        write_term(out, index == 0, &coefficient, &monomial, None)
    })
}

/// The one printer of symmetric functions and Schubert sums.
fn write_combination<I: BasisIndex>(
    out: &mut impl Notation,
    letter: char,
    sum: &Combination<I>,
) -> Outcome<()> {
    if let Some(scalar) = sum.as_scalar() {
        return out.polynomial(&scalar.to_polynomial());
    }
    let mut terms = sum.terms().enumerate();
    terms.try_for_each(|(position, (index, coefficient))| {
        write_scaled(out, position == 0, &coefficient, letter, index.entries())
    })
}

fn write_scaled(
    out: &mut impl Notation,
    first: bool,
    scalar: &Scalar,
    letter: char,
    index: &[usize],
) -> Outcome<()> {
    let basis = (!index.is_empty()).then_some(Token::Basis(letter, index));
    if let Some(number) = scalar.as_number() {
        return write_term(out, first, number, &Monomial::default(), basis);
    }
    let polynomial = scalar.to_polynomial();
    if let Some((monomial, number)) = polynomial.terms().next().filter(|_| polynomial.len() == 1) {
        return write_term(out, first, &number, &monomial, basis);
    }
    if !first {
        out.token(Token::Join { negative: false })?;
    }
    out.token(Token::Mark('('))?;
    out.polynomial(&polynomial)?;
    out.token(Token::Mark(')'))?;
    basis
        .into_iter()
        .flat_map(|basis| [Token::Times, basis])
        .try_for_each(|token| out.token(token))
}

/// One line of a derivation.
#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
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
        out.token(Token::Basis('X', left.trimmed()))
    }

    pub fn write_right(self, out: &mut impl Notation) -> Outcome<()> {
        let equation = match self {
            Step::Rule(equation) => equation,
            Step::Result(derivation) => return out.polynomial(&derivation.polynomial),
        };
        write_scaled(
            out,
            true,
            &Polynomial::from(Variable::x(equation.row)).into(),
            'X',
            equation.lower.trimmed(),
        )?;
        let others =
            SchubertSum::from_terms(equation.others.iter().map(|other| (other.clone(), 1)));
        others
            .terms()
            .try_for_each(|(other, one)| write_scaled(out, false, &one, 'X', other.trimmed()))
    }
}
