//! Linear combinations of basis elements: the one type behind symmetric functions and Schubert
//! sums.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use itertools::Itertools;

use super::polynomial::write_term;
use super::sorted::find_falling;
use super::{Integer, IntegerSum, Monomial, Polynomial, Rational, Scalar};
use crate::budget::{self, polled};

/// What names the elements of a graded basis. The default index names the element 1.
pub trait BasisIndex: Clone + Default {
    fn degree(&self) -> usize;
    fn entries(&self) -> &[usize];
    /// The inverse of `entries`.
    fn from_entries(entries: Vec<usize>) -> Self;
}

/// Basis elements with nonzero coefficients, by falling degree and then falling lexicographic
/// order.
///
/// A clone shares the terms.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Combination<I> {
    table: Arc<Table>,
    index: PhantomData<I>,
}

#[derive(Debug, Clone, Default, PartialEq)]
struct Table {
    /// The entries of all indices, nearly always one byte each: products have millions of terms.
    bytes: Vec<u8>,
    terms: Vec<Term>,
}

#[derive(Debug, Clone, PartialEq)]
struct Term {
    /// Where its index ends in the bytes.
    end: usize,
    coefficient: Scalar,
}

/// An entry from this value on is stored as this byte and eight more, which keeps byte order
/// lexicographic.
const ESCAPE: u8 = u8::MAX;

impl Table {
    fn push_entries(&mut self, entries: &[usize]) {
        for &entry in entries {
            self.bytes.push(entry.min(ESCAPE.into()) as u8);
            if entry >= ESCAPE.into() {
                self.bytes.extend((entry as u64).to_be_bytes());
            }
        }
    }

    /// Makes a term of the bytes pushed since the last one.
    fn end_term(&mut self, coefficient: Scalar) {
        let end = self.bytes.len();
        self.terms.push(Term { end, coefficient });
    }

    fn bytes_at(&self, at: usize) -> &[u8] {
        let start = if at == 0 { 0 } else { self.terms[at - 1].end };
        &self.bytes[start..self.terms[at].end]
    }

    fn entries_at(&self, at: usize) -> Vec<usize> {
        let mut bytes = self.bytes_at(at);
        let mut entries = Vec::with_capacity(bytes.len());
        while let Some((&byte, rest)) = bytes.split_first() {
            if byte == ESCAPE
                && let Some((wide, rest)) = rest.split_first_chunk()
            {
                entries.push(u64::from_be_bytes(*wide) as usize);
                bytes = rest;
            } else {
                entries.push(byte.into());
                bytes = rest;
            }
        }
        entries
    }

    /// Sorts the terms, which have these degrees, and adds up like ones.
    fn normalised(self, degrees: &[usize]) -> Table {
        let key = |at: usize| (degrees[at], self.bytes_at(at));
        if polled(1..self.terms.len()).all(|at| key(at - 1) > key(at)) {
            return self;
        }
        let mut order: Vec<usize> = (0..self.terms.len()).collect();
        budget::sort_by(&mut order, |&a, &b| key(b).cmp(&key(a)));
        let mut sum = Table::default();
        for like_terms in polled(order.chunk_by(|&a, &b| key(a) == key(b))) {
            let total: Scalar = like_terms
                .iter()
                .map(|&at| self.terms[at].coefficient.clone())
                .sum();
            if !total.is_zero() {
                sum.bytes.extend(self.bytes_at(like_terms[0]));
                sum.end_term(total);
            }
        }
        sum
    }
}

impl<I: BasisIndex> Combination<I> {
    /// The sum of the terms, which may repeat an index and come in any order.
    pub(crate) fn from_terms<C: Into<Scalar>>(terms: impl IntoIterator<Item = (I, C)>) -> Self {
        let mut table = Table::default();
        let mut degrees = Vec::new();
        for (index, coefficient) in polled(terms) {
            let coefficient = coefficient.into();
            if !coefficient.is_zero() {
                degrees.push(index.degree());
                table.push_entries(index.entries());
                table.end_term(coefficient);
            }
        }
        Combination {
            table: Arc::new(table.normalised(&degrees)),
            index: PhantomData,
        }
    }

    pub(crate) fn single(index: I, coefficient: Scalar) -> Self {
        Combination::from_terms([(index, coefficient)])
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.table.terms.len()
    }

    /// Whether there is no term: this is 0.
    pub fn is_empty(&self) -> bool {
        self.table.terms.is_empty()
    }

    fn index_at(&self, at: usize) -> I {
        I::from_entries(self.table.entries_at(at))
    }

    fn coefficient_at(&self, at: usize) -> Scalar {
        self.table.terms[at].coefficient.clone()
    }

    /// Each index with its coefficient, in order.
    pub fn terms(&self) -> impl Iterator<Item = (I, Scalar)> {
        polled(0..self.len()).map(|at| (self.index_at(at), self.coefficient_at(at)))
    }

    /// The coefficient of one basis element.
    pub fn coefficient(&self, index: &I) -> Scalar {
        let wanted = (index.degree(), index.entries());
        let order = |at: usize| {
            let other = self.index_at(at);
            (other.degree(), other.entries()).cmp(&wanted)
        };
        find_falling(self.len(), order).map_or(Scalar::ZERO, |at| self.coefficient_at(at))
    }

    /// A coefficient of a sum that a kernel has built from integers.
    pub(crate) fn integer_coefficient(&self, index: &I) -> Integer {
        let coefficient = self.coefficient(index);
        coefficient
            .as_number()
            .map_or(Integer::ZERO, |count| count.numerator().clone())
    }

    /// The coefficient of 1, if there is no other term.
    pub fn as_scalar(&self) -> Option<Scalar> {
        self.table
            .bytes
            .is_empty()
            .then(|| self.coefficient(&I::default()))
    }

    /// The sum of many combinations, sorted once.
    pub(crate) fn sum_of(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        Combination::from_terms(parts.iter().flat_map(Self::terms))
    }

    /// The sum of the two.
    pub fn plus(&self, other: &Self) -> Self {
        Combination::from_terms(self.terms().chain(other.terms()))
    }

    pub(crate) fn scaled(mut self, factor: &Scalar) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        if *factor != Scalar::ONE {
            for term in polled(&mut Arc::make_mut(&mut self.table).terms) {
                term.coefficient *= factor;
            }
        }
        self
    }

    /// The combination as a sum of scalars times integer sums, one for each monomial in the
    /// coefficients.
    fn integer_parts(&self) -> Vec<(Scalar, IntegerSum<I>)> {
        let mut by_monomial = BTreeMap::<Monomial, Vec<(I, Rational)>>::new();
        for (index, coefficient) in self.terms() {
            if let Some(number) = coefficient.as_number() {
                by_monomial
                    .entry(Monomial::default())
                    .or_default()
                    .push((index, number.clone()));
                continue;
            }
            for (monomial, number) in coefficient.to_polynomial().terms() {
                by_monomial
                    .entry(monomial)
                    .or_default()
                    .push((index.clone(), number));
            }
        }
        let mut parts = Vec::new();
        for (monomial, terms) in by_monomial {
            let mut common = Integer::ONE;
            for (_, number) in &terms {
                common = common.lcm(number.denominator());
            }
            let cleared = polled(terms).map(|(index, number)| (index, number.cleared_by(&common)));
            let factor = Polynomial::from_term(monomial, Rational::over(Integer::ONE, &common));
            parts.push((factor.into(), cleared.collect()));
        }
        parts
    }

    /// Extends a linear map on integer sums to all coefficients.
    pub(crate) fn map_linear(&self, map: impl Fn(IntegerSum<I>) -> Self) -> Self {
        let parts = self.integer_parts().into_iter();
        Self::sum_of(
            parts
                .map(|(factor, sum)| map(sum).scaled(&factor))
                .collect(),
        )
    }

    /// Extends a bilinear map on integer sums to all coefficients.
    pub(crate) fn map_bilinear(
        &self,
        other: &Self,
        map: impl Fn(&IntegerSum<I>, &IntegerSum<I>) -> Self,
    ) -> Self {
        let right_parts = other.integer_parts();
        let mut products = Vec::new();
        for (left_factor, left) in &self.integer_parts() {
            for (right_factor, right) in &right_parts {
                products.push(map(left, right).scaled(&(left_factor * right_factor)));
            }
        }
        Self::sum_of(products)
    }

    /// Writes the plain form, with this name for the basis.
    pub(crate) fn write(
        &self,
        basis: impl fmt::Display,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        if let Some(scalar) = self.as_scalar() {
            return write!(f, "{scalar}");
        }
        for (position, (index, coefficient)) in self.terms().enumerate() {
            let first = position == 0;
            let mut factors = Vec::new();
            let mut number = Rational::ONE;
            let polynomial = coefficient.to_polynomial();
            match polynomial.terms().exactly_one() {
                Ok((monomial, only)) => {
                    number = only;
                    if !monomial.is_one() {
                        factors.push(monomial.to_string());
                    }
                }
                Err(_) => factors.push(format!("({polynomial})")),
            }
            if !index.entries().is_empty() {
                factors.push(format!("{basis}[{}]", index.entries().iter().format(",")));
            }
            write_term(f, first, &number, &factors.join("*"))?;
        }
        Ok(())
    }
}
