//! Linear combinations of basis elements: the one type behind symmetric functions and Schubert sums.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use super::{Integer, IntegerSum, Monomial, Polynomial, Rational, Scalar};
use crate::budget::{self, polled};

/// What names the elements of a graded basis. The default index names the element 1.
pub trait BasisIndex: Clone + Default {
    fn degree(&self) -> usize;
    fn entries(&self) -> &[usize];
    /// The inverse of `entries`.
    fn from_entries(entries: Vec<usize>) -> Self;
}

/// An entry from this value on is stored as this byte and eight more, which keeps byte order lexicographic.
const ESCAPE: u8 = u8::MAX;

/// Basis elements with nonzero coefficients, by falling degree and then falling lexicographic order.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Combination<I> {
    /// The entries of all indices, nearly always one byte each: products have millions of terms.
    bytes: Vec<u8>,
    /// Where each index ends in `bytes`, and its coefficient.
    terms: Vec<(usize, Scalar)>,
    index: PhantomData<I>,
}

fn encode(entries: &[usize], bytes: &mut Vec<u8>) {
    for &entry in entries {
        bytes.push(entry.min(ESCAPE.into()) as u8);
        if entry >= ESCAPE.into() {
            bytes.extend((entry as u64).to_be_bytes());
        }
    }
}

fn decode(mut bytes: &[u8]) -> Vec<usize> {
    let mut entries = Vec::with_capacity(bytes.len());
    while let Some((&byte, rest)) = bytes.split_first() {
        let wide = rest.split_first_chunk().filter(|_| byte == ESCAPE);
        entries.push(wide.map_or(byte.into(), |(entry, _)| {
            u64::from_be_bytes(*entry) as usize
        }));
        bytes = wide.map_or(rest, |(_, rest)| rest);
    }
    entries
}

impl<I: BasisIndex> Combination<I> {
    /// The sum of the terms, which may repeat an index and come in any order. Terms in order are not copied again.
    pub(crate) fn from_terms<C: Into<Scalar>>(terms: impl IntoIterator<Item = (I, C)>) -> Self {
        let (mut given, mut degrees) = (Self::default(), Vec::new());
        for (index, coefficient) in polled(terms) {
            let coefficient = coefficient.into();
            if !coefficient.is_zero() {
                degrees.push(index.degree());
                encode(index.entries(), &mut given.bytes);
                given.terms.push((given.bytes.len(), coefficient));
            }
        }
        let key = |at: usize| (degrees[at], given.bytes_at(at));
        if polled(1..given.len()).all(|at| key(at - 1) > key(at)) {
            return given;
        }
        let (mut order, mut sum): (Vec<usize>, _) = ((0..given.len()).collect(), Self::default());
        budget::sort_by(&mut order, |&a, &b| key(b).cmp(&key(a)));
        for like_terms in polled(order.chunk_by(|&a, &b| key(a) == key(b))) {
            let total = like_terms
                .iter()
                .fold(Scalar::ZERO, |total, &at| &total + &given.terms[at].1);
            if !total.is_zero() {
                sum.bytes.extend(given.bytes_at(like_terms[0]));
                sum.terms.push((sum.bytes.len(), total));
            }
        }
        sum
    }

    pub(crate) fn single(index: I, coefficient: Scalar) -> Self {
        Combination::from_terms([(index, coefficient)])
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    fn bytes_at(&self, at: usize) -> &[u8] {
        &self.bytes[at.checked_sub(1).map_or(0, |before| self.terms[before].0)..self.terms[at].0]
    }

    fn index_at(&self, at: usize) -> I {
        I::from_entries(decode(self.bytes_at(at)))
    }

    pub fn terms(&self) -> impl Iterator<Item = (I, Scalar)> {
        polled(0..self.len()).map(|at| (self.index_at(at), self.terms[at].1.clone()))
    }

    pub fn coefficient(&self, index: &I) -> Scalar {
        let wanted = (index.degree(), index.entries());
        let order = |at: usize| {
            let other = self.index_at(at);
            (other.degree(), other.entries()).cmp(&wanted)
        };
        super::find_falling(self.len(), order).map_or(Scalar::ZERO, |at| self.terms[at].1.clone())
    }

    /// A coefficient of a sum that a kernel has built from integers.
    pub(crate) fn integer_coefficient(&self, index: &I) -> Integer {
        self.coefficient(index)
            .as_number()
            .map_or(Integer::ZERO, |count| count.numerator().clone())
    }

    /// The coefficient of 1, if there is no other term.
    pub fn as_scalar(&self) -> Option<Scalar> {
        self.bytes
            .is_empty()
            .then(|| self.coefficient(&I::default()))
    }

    /// The sum of many combinations, sorted once.
    pub(crate) fn sum_of(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Combination::from_terms(parts.iter().flat_map(Self::terms))
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Combination::from_terms(self.terms().chain(other.terms()))
    }

    pub(crate) fn scaled(mut self, factor: &Scalar) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        if *factor != Scalar::ONE {
            polled(&mut self.terms)
                .for_each(|(_, coefficient)| *coefficient = &*coefficient * factor);
        }
        self
    }

    /// The combination as a sum of scalars times integer sums, one for each monomial in the coefficients.
    pub(crate) fn integer_parts(&self) -> Vec<(Scalar, IntegerSum<I>)> {
        let mut parts = BTreeMap::<Monomial, Vec<(I, Rational)>>::new();
        for (index, coefficient) in self.terms() {
            let mut file =
                |monomial, index, number| parts.entry(monomial).or_default().push((index, number));
            match coefficient.as_number() {
                Some(number) => file(Monomial::default(), index, number.clone()),
                None => coefficient
                    .to_polynomial()
                    .terms()
                    .for_each(|term| file(term.0, index.clone(), term.1)),
            }
        }
        let cleared = parts.into_iter().map(|(monomial, terms)| {
            let common = terms.iter().fold(Integer::ONE, |common, term| {
                common.lcm(term.1.denominator())
            });
            let sum = polled(terms)
                .map(|(index, number)| (index, number.cleared_by(&common)))
                .collect();
            (
                Polynomial::from_term(monomial, Rational::over(Integer::ONE, &common)).into(),
                sum,
            )
        });
        cleared.collect()
    }

    /// Extends a linear map on integer sums to all coefficients.
    pub(crate) fn map_linear(&self, map: impl Fn(IntegerSum<I>) -> Self) -> Self {
        Self::sum_of(
            self.integer_parts()
                .into_iter()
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
        let (left, right) = (self.integer_parts(), other.integer_parts());
        Self::sum_of(
            itertools::iproduct!(&left, &right)
                .map(|(a, b)| map(&a.1, &b.1).scaled(&(&a.0 * &b.0)))
                .collect(),
        )
    }
}
