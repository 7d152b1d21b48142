//! Linear combinations of basis elements: the one type behind symmetric functions and Schubert
//! sums.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use itertools::Itertools;

use super::polynomial::{Columns, write_term};

use super::{Additive, Integer, IntegerSum, Monomial, Polynomial, Rational, Scalar, Terms};
use crate::budget::polled;

/// What names the elements of a graded basis. The default index names the element 1.
pub trait BasisIndex: Clone + Default {
    fn degree(&self) -> usize;
    fn entries(&self) -> &[usize];
    /// The inverse of `entries`.
    fn from_entries(entries: Vec<usize>) -> Self;

    /// The degree of the index with these entries.
    fn degree_of(entries: &[usize]) -> usize {
        Self::from_entries(entries.to_vec()).degree()
    }
}

/// Basis elements with nonzero coefficients, by falling degree and then falling lexicographic
/// order.
///
/// A clone shares the terms.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Combination<I> {
    terms: Terms,
    index: PhantomData<I>,
}

/// Indices, as their entries, with coefficients that are only added.
pub(crate) type Indexed<V> = Vec<(Vec<usize>, V)>;

/// A linear map whose matrix has integer entries, up to a divisor for each index of the image.
pub(crate) trait LinearMap {
    fn apply<V: Additive>(&self, terms: Indexed<V>) -> Indexed<V>;

    fn divisor(&self, _index: &[usize]) -> Integer {
        Integer::ONE
    }
}

impl<I: BasisIndex> Combination<I> {
    /// The sum of the terms, which may repeat an index and come in any order.
    pub(crate) fn from_terms<C: Into<Scalar>>(terms: impl IntoIterator<Item = (I, C)>) -> Self {
        let terms = terms
            .into_iter()
            .map(|(index, coefficient)| (index, coefficient.into()));
        Self::typed(Terms::collect(terms, I::entries, I::degree))
    }

    /// Takes terms whose indices are known to be of this kind.
    pub(crate) fn typed(terms: Terms) -> Self {
        Combination {
            terms,
            index: PhantomData,
        }
    }

    pub(crate) fn untyped(self) -> Terms {
        self.terms
    }

    pub(crate) fn single(index: I, coefficient: Scalar) -> Self {
        Combination::from_terms([(index, coefficient)])
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Whether there is no term: this is 0.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each index with its coefficient, in order.
    pub fn terms(&self) -> impl Iterator<Item = (I, Scalar)> {
        self.terms
            .iter()
            .map(|(entries, coefficient)| (I::from_entries(entries), coefficient))
    }

    /// The coefficient of one basis element.
    pub fn coefficient(&self, index: &I) -> Scalar {
        self.terms.coefficient(index.entries(), I::degree_of)
    }

    /// A coefficient of a sum that a kernel has built from integers.
    pub(crate) fn integer_coefficient(&self, index: &I) -> Integer {
        let coefficient = self.coefficient(index);
        coefficient
            .as_number()
            .map_or(Integer::ZERO, |count| count.numerator().clone())
    }

    /// The terms of such a sum.
    pub(crate) fn integer_terms(&self) -> impl Iterator<Item = (I, Integer)> {
        self.terms()
            .filter_map(|(index, scalar)| Some((index, scalar.as_number()?.numerator().clone())))
    }

    /// The coefficient of 1, if there is no other term.
    pub fn as_scalar(&self) -> Option<Scalar> {
        self.terms.as_scalar()
    }

    /// The sum of many combinations, sorted once.
    pub(crate) fn sum_of(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        Self::typed(Terms::sum_of(
            parts.iter().map(|part| &part.terms),
            I::degree_of,
        ))
    }

    /// The sum of the two.
    pub fn plus(&self, other: &Self) -> Self {
        Self::typed(Terms::sum_of([&self.terms, &other.terms], I::degree_of))
    }

    pub(crate) fn scaled(self, factor: &Scalar) -> Self {
        Self::typed(self.terms.scaled(factor))
    }

    /// The combination as a sum of scalars times integer sums: one for each monomial in the
    /// coefficients, or for each index if those are long polynomials.
    pub(crate) fn integer_parts(&self) -> Vec<(Scalar, IntegerSum<I>)> {
        let is_integer =
            |scalar: Scalar| scalar.as_number().and_then(Rational::as_integer).is_some();
        if !self.is_empty() && self.terms.coefficients().all(is_integer) {
            return vec![(Scalar::ONE, self.integer_terms().collect())];
        }
        if self
            .terms
            .coefficients()
            .map(|scalar| scalar.len())
            .sum::<usize>()
            > 2 * self.len()
        {
            let alone = |(index, scalar)| (scalar, vec![(index, Integer::ONE)]);
            return self.terms().map(alone).collect();
        }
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

    /// Runs the map once, on integers or on a row for each polynomial.
    pub(crate) fn map_with<J: BasisIndex>(&self, map: &impl LinearMap) -> Combination<J> {
        let scalars: Vec<Scalar> = self.terms.coefficients().collect();
        let indices = self.terms.indices();
        let Some(numbers) = scalars
            .iter()
            .map(Scalar::as_number)
            .collect::<Option<Vec<_>>>()
        else {
            let (columns, rows) = Columns::of(&scalars);
            return Combination::of_indexed(
                map.apply(indices.zip(rows).collect()),
                |index, row| columns.scalar(&row, &map.divisor(index)),
            );
        };
        let common = polled(&numbers).fold(Integer::ONE, |common, number| {
            common.lcm(number.denominator())
        });
        let cleared = numbers.iter().map(|number| number.cleared_by(&common));
        Combination::of_indexed(map.apply(indices.zip(cleared).collect()), |index, count| {
            Rational::over(count, &(map.divisor(index) * &common)).into()
        })
    }

    /// The sum of valid indices, each with the scalar that its coefficient stands for.
    pub(crate) fn of_indexed<V>(terms: Indexed<V>, scalar: impl Fn(&[usize], V) -> Scalar) -> Self {
        Combination::from_terms(terms.into_iter().map(|(index, coefficient)| {
            let scalar = scalar(&index, coefficient);
            (I::from_entries(index), scalar)
        }))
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
