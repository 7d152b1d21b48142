//! The order and punctuation of a value on one line, which the plain, pretty and LaTeX formats
//! share.

use super::blackboard::{Blackboard, Group};
use crate::algebra::{Fraction, Integer, Monomial, Polynomial, Rational, Series, Variable};
use crate::budget::polled;
use crate::combinat::Permutation;
use crate::schubert::{Derivation, Equation, SchubertSum};
use crate::value::{Basis, BasisSum, Dictionary, Drawing, Factors, Outcome, Product, Value};

pub(in crate::render) enum Token<'a> {
    /// Never negative.
    Number(&'a Rational),
    Digits(&'a str),
    Entry(usize),
    Power(Variable, &'a Integer),

    /// After a bracket or a number.
    Exponent(&'a Integer),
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

    fn fraction(&mut self, fraction: &Fraction) -> Outcome<()> {
        self.quotient(true, &Blackboard::of(fraction))
    }

    /// Writes it with its sign, as the first term or as a later one.
    fn quotient(&mut self, first: bool, quotient: &Blackboard) -> Outcome<()> {
        write_quotient(self, first, quotient)
    }

    /// Whether a fraction is arranged as on a blackboard, with its sign in front.
    fn arranges_fractions(&self) -> bool {
        true
    }

    /// Whether a fraction holds together without brackets.
    fn stacks(&self) -> bool {
        false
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
        Value::Fraction(fraction) => out.fraction(fraction),
        Value::Series(series) => write_series(out, series),
        Value::Factored(factored) => write_factors(out, &factored.form),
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

pub(in crate::render) fn write_sign(
    out: &mut impl Notation,
    first: bool,
    negative: bool,
) -> Outcome<()> {
    match (first, negative) {
        (true, false) => Ok(()),
        (true, true) => out.token(Token::Minus),
        (false, negative) => out.token(Token::Join { negative }),
    }
}

fn write_term(
    out: &mut impl Notation,
    first: bool,
    coefficient: &Rational,
    monomial: &Monomial,
    basis: Option<Token>,
) -> Outcome<()> {
    write_sign(out, first, coefficient.is_negative())?;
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
        write_scaled(
            out,
            position == 0,
            &coefficient,
            element(sum.basis(), &index),
        )?;
    }
    Ok(())
}

/// A coefficient of several terms stands in parentheses.
fn write_scaled(
    out: &mut impl Notation,
    first: bool,
    coefficient: &Value,
    element: Option<Token>,
) -> Outcome<()> {
    if let Some(number) = coefficient.as_number() {
        return write_term(out, first, &number, &Monomial::default(), element);
    }
    if let Value::Polynomial(polynomial) = coefficient
        && polynomial.len() == 1
        && let Some((monomial, number)) = polynomial.terms().next()
    {
        return write_term(out, first, &number, &monomial, element);
    }
    if let Value::Fraction(fraction) = coefficient
        && out.arranges_fractions()
    {
        let mut quotient = Blackboard::of(fraction);
        if out.stacks() {
            out.quotient(first, &quotient)?;
        } else {
            write_sign(out, first, std::mem::take(&mut quotient.is_negative))?;
            bracketed(out, true, |out| out.quotient(true, &quotient))?;
        }
    } else {
        write_sign(out, first, false)?;
        bracketed(out, true, |out| out.value(coefficient))?;
    }
    write_times(out, element)
}

fn write_times(out: &mut impl Notation, element: Option<Token>) -> Outcome<()> {
    element.map_or(Ok(()), |element| {
        out.token(Token::Times).and_then(|()| out.token(element))
    })
}

/// `None` for the element 1.
fn element<'a>(basis: &Basis, index: &'a [usize]) -> Option<Token<'a>> {
    (!index.is_empty()).then_some(Token::Basis(basis.name, index))
}

pub(super) fn bracketed<N: Notation>(
    out: &mut N,
    is_needed: bool,
    write: impl FnOnce(&mut N) -> Outcome<()>,
) -> Outcome<()> {
    if !is_needed {
        return write(out);
    }
    out.token(Token::Mark('('))?;
    write(out)?;
    out.token(Token::Mark(')'))
}

fn write_series(out: &mut impl Notation, series: &Series) -> Outcome<()> {
    let variable = series.variable();
    let mut first = true;
    for (power, coefficient) in series.terms() {
        let element = (!power.is_zero()).then_some(Token::Power(variable, &power));
        write_scaled(
            out,
            std::mem::take(&mut first),
            &coefficient.into(),
            element,
        )?;
    }
    write_sign(out, first, false)?;
    out.token(Token::Power(Variable::O, &Integer::ONE))?;
    bracketed(out, true, |out| {
        out.token(Token::Power(variable, &series.precision().into()))
    })
}

fn write_factors(out: &mut impl Notation, factors: &Factors) -> Outcome<()> {
    let (basis, terms) = match factors {
        Factors::Whole(product) => return out.quotient(true, &Blackboard::of_product(product)),
        Factors::Coefficients(basis, terms) => (basis, terms),
    };
    for (position, (index, product)) in polled(terms).enumerate() {
        write_scaled_by_product(out, position == 0, product, element(basis, index))?;
    }
    Ok(())
}

fn write_scaled_by_product(
    out: &mut impl Notation,
    first: bool,
    product: &Product,
    element: Option<Token>,
) -> Outcome<()> {
    if product.powers.is_empty() {
        return write_term(out, first, &product.constant, &Monomial::default(), element);
    }
    let quotient = Blackboard::of_product(product);
    if quotient.below.is_empty() {
        write_sign(out, first, quotient.is_negative)?;
        write_groups(out, &quotient.above, true)?;
    } else if out.stacks() {
        out.quotient(first, &quotient)?;
    } else {
        write_sign(out, first, false)?;
        bracketed(out, true, |out| out.quotient(true, &quotient))?;
    }
    write_times(out, element)
}

/// On one line.
pub(in crate::render) fn write_quotient(
    out: &mut impl Notation,
    first: bool,
    quotient: &Blackboard,
) -> Outcome<()> {
    write_sign(out, first, quotient.is_negative)?;
    write_groups(
        out,
        &quotient.above,
        quotient.is_negative || !quotient.below.is_empty(),
    )?;
    if quotient.below.is_empty() {
        return Ok(());
    }
    out.token(Token::Mark('/'))?;
    let is_product = quotient.below.len() > 1;
    bracketed(out, is_product, |out| {
        write_groups(out, &quotient.below, !is_product)
    })
}

/// A product. `is_tight` says that even a lone sum needs brackets.
pub(in crate::render) fn write_groups(
    out: &mut impl Notation,
    groups: &[Group],
    is_tight: bool,
) -> Outcome<()> {
    if groups.is_empty() {
        return out.token(Token::Entry(1));
    }
    for (position, Group { terms, exponent }) in polled(groups).enumerate() {
        if position > 0 {
            out.token(Token::Times)?;
        }
        if let [(monomial, number)] = &terms[..]
            && !monomial.is_one()
        {
            write_term(out, true, number, &monomial.pow(exponent), None)?;
            continue;
        }
        let needs_brackets =
            terms.len() > 1 && (is_tight || groups.len() > 1 || !exponent.is_one());
        bracketed(out, needs_brackets, |out| {
            for (position, (monomial, number)) in polled(terms).enumerate() {
                write_term(out, position == 0, number, monomial, None)?;
            }
            Ok(())
        })?;
        if !exponent.is_one() {
            out.token(Token::Exponent(exponent))?;
        }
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
        write_scaled(
            out,
            true,
            &variable.into(),
            element(basis, equation.lower.trimmed()),
        )?;
        let others =
            SchubertSum::from_terms(equation.others.iter().map(|other| (other.clone(), 1)));
        for (index, one) in BasisSum::from(others).terms() {
            write_scaled(out, false, &one, element(basis, &index))?;
        }
        Ok(())
    }
}
