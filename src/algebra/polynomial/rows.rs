//! Polynomials as rows of integers, and back.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Coefficients, Layout, Monomial, Packed, Polynomial, Variable};
use crate::algebra::{Integer, Rational, Row, Scalar, sort_falling};
use crate::budget::{Map, polled};

/// All the monomials of some polynomials, as the places of rows. A linear map on the polynomials
/// can then be applied to the rows.
pub(crate) struct Columns {
    layout: Arc<Layout>,
    /// Falling.
    keys: Vec<u64>,
    denominator: Integer,
}

impl Columns {
    /// Takes at least one.
    pub fn of(scalars: &[Scalar]) -> (Columns, Vec<Row>) {
        let polynomials: Vec<_> = polled(scalars).map(Scalar::to_polynomial).collect();
        let mut layout = polynomials[0].layout.clone();
        let mut denominator = Integer::ONE;
        for polynomial in polled(&polynomials) {
            layout = Arc::new(layout.for_sum(&polynomial.layout));
            denominator = denominator.lcm(&polynomial.denominator);
        }
        let repacked = |polynomial: &Polynomial| {
            let moved = polynomial.layout.repack(&polynomial.keys, &layout);
            moved.unwrap_or_else(|| polynomial.keys.clone())
        };
        let keys: Vec<Vec<u64>> = polynomials
            .iter()
            .map(|polynomial| repacked(polynomial))
            .collect();
        let all = keys.iter().flat_map(|keys| keys.chunks_exact(layout.words));
        let mut places: Map<&[u64], usize> = all.map(|key| (key, 0)).collect();
        let mut ordered: Vec<_> = places.keys().map(|&key| (key, ())).collect();
        sort_falling(&mut ordered);
        places.extend(ordered.iter().map(|&(key, ())| key).zip(0..));
        let row = |(polynomial, keys): (&Polynomial, &Vec<u64>)| {
            let scale = &denominator / &polynomial.denominator;
            let entries = keys
                .chunks_exact(layout.words)
                .zip(polynomial.numerators.iter());
            Row::of_entries(
                entries
                    .map(|(key, numerator)| (places[key], numerator * &scale))
                    .collect(),
            )
        };
        let rows = polynomials
            .iter()
            .map(|polynomial| &**polynomial)
            .zip(&keys)
            .map(row)
            .collect();
        let keys = ordered.iter().flat_map(|&(key, ())| key).copied().collect();
        (
            Columns {
                layout,
                keys,
                denominator,
            },
            rows,
        )
    }

    /// The row's polynomial over a positive integer.
    pub fn scalar(&self, row: &Row, divisor: &Integer) -> Scalar {
        let words = self.layout.words;
        let mut terms = Packed::default();
        for place in polled(row.places()) {
            let numerator = row.at(place);
            if !numerator.is_zero() {
                terms.keys.extend(&self.keys[place * words..][..words]);
                terms.numerators.push(numerator);
            }
        }
        Polynomial::from_packed(self.layout.clone(), terms, &self.denominator * divisor).into()
    }
}

/// The monomial `q^i t^j` has the place `i * stride + j`. A row may pass through higher powers of
/// `t` than the stride, since `q = t^stride` keeps sums and products; it must not end with one.
#[derive(Clone, Copy)]
pub(crate) struct Plane {
    pub stride: usize,
}

/// Polynomials with integer coefficients in `q` and `t`, by their numbers, times one factor.
pub(crate) struct Layer {
    pub factor: Scalar,
    terms: Vec<(usize, Vec<PlaneTerm>)>,
}

struct PlaneTerm {
    exponents: [usize; 2],
    coefficient: Rational,
}

impl Plane {
    pub fn place(self, [q, t]: [usize; 2]) -> usize {
        q * self.stride + t
    }

    pub fn scalar(self, row: &Row) -> Scalar {
        let places = row.places();
        let Some(last) = places.clone().next_back() else {
            return Scalar::ZERO;
        };
        let lowest = places.start / self.stride;
        let bounds = [last / self.stride, last.min(self.stride - 1)];
        let degree = bounds[0] + bounds[1];
        let layout = Layout::new(
            degree.into(),
            [Variable::Q, Variable::T]
                .into_iter()
                .zip(bounds.map(Integer::from)),
        );
        let occurring = usize::from(bounds[0] == 0)..1 + usize::from(bounds[1] > 0);
        let words = row.as_words();
        let is_term = |place: usize| match words {
            Some(words) => words
                .get(place.wrapping_sub(places.start))
                .is_some_and(|&word| word != 0),
            None => places.contains(&place) && !row.at(place).is_zero(),
        };
        let mut keys = Vec::with_capacity(places.len());
        let mut found = Vec::with_capacity(places.len());
        for degree in polled(lowest..degree + 1).rev() {
            for q in (degree.saturating_sub(bounds[1]).max(lowest)..degree.min(bounds[0]) + 1).rev()
            {
                let place = self.place([q, degree - q]);
                if is_term(place) {
                    layout.pack_words(
                        &[q as u64, (degree - q) as u64][occurring.clone()],
                        &mut keys,
                    );
                    found.push(place);
                }
            }
        }
        keys.shrink_to_fit();
        let numerators = match words {
            Some(words) => Coefficients::Word(
                found
                    .iter()
                    .map(|place| words[place - places.start])
                    .collect(),
            ),
            None => found.iter().map(|&place| row.at(place)).collect(),
        };
        Polynomial::from_packed(layout, Packed { keys, numerators }, Integer::ONE).into()
    }

    /// A polynomial in `t` alone, as one in any variable.
    pub fn univariate(variable: Variable, row: &Row) -> Scalar {
        let Some(degree) = row.places().rfind(|&place| !row.at(place).is_zero()) else {
            return Scalar::ZERO;
        };
        let layout = Layout::univariate(variable, degree);
        let mut terms = Packed::with_room(row.places().len());
        for exponent in polled(row.places()).rev() {
            let coefficient = row.at(exponent);
            if !coefficient.is_zero() {
                layout.pack_words(&[exponent as u64][..layout.fields.len()], &mut terms.keys);
                terms.numerators.push(coefficient);
            }
        }
        Polynomial::from_packed(layout, terms, Integer::ONE).into()
    }

    /// Moves the terms of a polynomial in `q` and `t` with integer coefficients, as a kernel has
    /// made it, to other exponents in this plane.
    pub fn rearranged(self, scalar: &Scalar, moved: impl Fn([usize; 2]) -> [usize; 2]) -> Scalar {
        let polynomial = scalar.to_polynomial();
        let fields = [Variable::Q, Variable::T].map(|each| polynomial.layout.field_of(each));
        let entries = polynomial.all_keys().enumerate().map(|(at, key)| {
            let exponents = fields.map(|field| field.map_or(0, |f| f.read_word(key) as usize));
            (self.place(moved(exponents)), polynomial.numerators.get(at))
        });
        self.scalar(&Row::of_entries(entries.collect()))
    }
}

impl Layer {
    /// Writes each scalar as a sum over the layers. Other variables go into the factors, and so do
    /// high powers, which would make the rows long.
    pub fn split(scalars: &[Scalar]) -> Vec<Layer> {
        const WINDOW: usize = 256;
        let mut by_factor = BTreeMap::<Monomial, BTreeMap<usize, Vec<PlaneTerm>>>::new();
        for (number, scalar) in scalars.iter().enumerate() {
            for (mut factor, coefficient) in scalar.to_polynomial().terms() {
                let exponents = [Variable::Q, Variable::T].map(|variable| {
                    let exponent = factor.exponent(variable);
                    let low = &exponent % &WINDOW.into();
                    factor = factor.with(variable, exponent - &low);
                    low.saturating_usize()
                });
                let terms = by_factor
                    .entry(factor)
                    .or_default()
                    .entry(number)
                    .or_default();
                terms.push(PlaneTerm {
                    exponents,
                    coefficient,
                });
            }
        }
        let layer = |(monomial, mut terms): (Monomial, BTreeMap<usize, Vec<PlaneTerm>>)| {
            let denominators = terms
                .values()
                .flatten()
                .map(|term| term.coefficient.denominator());
            let common = denominators.fold(Integer::ONE, |common, next| common.lcm(next));
            for term in terms.values_mut().flatten() {
                term.coefficient = term.coefficient.cleared_by(&common).into();
            }
            Layer {
                factor: Polynomial::from_term(monomial, Rational::over(Integer::ONE, &common))
                    .into(),
                terms: terms.into_iter().collect(),
            }
        };
        by_factor.into_iter().map(layer).collect()
    }

    /// In `q` and in `t`.
    pub fn degrees(&self) -> [usize; 2] {
        let terms = || self.terms.iter().flat_map(|(_, terms)| terms);
        [0, 1].map(|side| terms().map(|term| term.exponents[side]).max().unwrap_or(0))
    }

    pub fn rows(&self, plane: Plane) -> impl Iterator<Item = (usize, Row)> {
        let entry = move |term: &PlaneTerm| {
            (
                plane.place(term.exponents),
                term.coefficient.numerator().clone(),
            )
        };
        self.terms.iter().map(move |(number, terms)| {
            (*number, Row::of_entries(terms.iter().map(entry).collect()))
        })
    }
}

impl Polynomial {
    /// From the constant on, over a positive integer.
    pub(crate) fn from_doubles(
        variable: Variable,
        numerators: &[i128],
        denominator: Integer,
    ) -> Polynomial {
        let layout = Layout::univariate(variable, numerators.len().saturating_sub(1));
        let mut terms = Packed::with_room(numerators.len());
        for (exponent, &numerator) in numerators.iter().enumerate().rev() {
            if numerator != 0 {
                layout.pack_words(&[exponent as u64][..layout.fields.len()], &mut terms.keys);
                terms.numerators.push_double(numerator);
            }
        }
        Polynomial::from_packed(layout, terms, denominator)
    }

    /// Whether it has a low degree, and no other variable.
    pub(crate) fn is_short_in(&self, variable: Variable) -> bool {
        const LONGEST: usize = 1 << 10;
        self.degree()
            .is_some_and(|degree| degree.saturating_usize() < LONGEST)
            && self.layout.columns().all(|(own, _)| own == variable)
    }

    /// The numerators from the constant on, if it is a short polynomial in this variable alone and
    /// they fit.
    pub(crate) fn to_doubles(&self, variable: Variable) -> Option<Vec<i128>> {
        self.is_short_in(variable).then_some(())?;
        let mut dense = vec![0; self.degree()?.saturating_usize() + 1];
        for at in 0..self.len() {
            dense[self.layout.degree.read_word(self.key(at)) as usize] = match &self.numerators {
                Coefficients::Word(words) => words[at].into(),
                Coefficients::Double(doubles) => doubles[at],
                Coefficients::Big(integers) => integers[at].to_i128()?,
            };
        }
        Some(dense)
    }
}
