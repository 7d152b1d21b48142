//! Polynomials in several variables, from their values at the points `start * ratio^k`.
//!
//! There each monomial runs through a geometric sequence, whose ratio is its *node*. If the
//! monomials are known, as many values give the coefficients. If they are not, twice as many
//! satisfy a linear recurrence whose roots are the nodes, as Ben-Or and Tiwari saw. Then tripling
//! one variable in `start` multiplies each coefficient by 3 to that variable's exponent, which
//! reveals it.

use smallvec::SmallVec;

use super::univariate::{derivative, values_at, with_roots};
use super::{Chance, Prime, factor};
use crate::budget::{self, Map, poll, polled};

pub(crate) type Exponents = SmallVec<[u32; 4]>;

#[derive(Clone)]
pub(crate) struct Term {
    pub exponents: Exponents,
    pub coefficient: u64,
}

/// The points `start * ratio^k`, coordinate by coordinate.
#[derive(Clone)]
pub(crate) struct Path {
    pub start: Vec<u64>,
    pub ratio: Vec<u64>,
}

impl Path {
    pub fn random(prime: Prime, coordinates: usize, chance: &mut Chance) -> Path {
        Path {
            start: chance.point(prime, coordinates),
            ratio: chance.point(prime, coordinates),
        }
    }
}

/// Gives the values of some polynomials at the next point of a path, or `None` at an unlucky one.
pub(crate) type Values<'a> = Box<dyn FnMut() -> Option<Vec<u64>> + 'a>;

pub(crate) fn monomial_at(prime: Prime, exponents: &[u32], point: &[u64]) -> u64 {
    let powers = point
        .iter()
        .zip(exponents)
        .filter(|(_, exponent)| **exponent > 0);
    powers.fold(1, |value, (&base, &exponent)| {
        prime.multiply(value, prime.pow(base, exponent.into()))
    })
}

/// The values of each polynomial so far.
pub(crate) struct Sequences<'a> {
    values: Values<'a>,
    pub rows: Vec<Vec<u64>>,
    len: usize,
}

impl<'a> Sequences<'a> {
    pub fn new(values: Values<'a>) -> Self {
        Sequences {
            values,
            rows: Vec::new(),
            len: 0,
        }
    }

    /// `None` if a point is unlucky, or gives another number of values than the first.
    pub fn extend_to(&mut self, len: usize) -> Option<()> {
        while self.len < len {
            poll();
            let values = (self.values)()?;
            if self.len == 0 {
                self.rows = vec![Vec::new(); values.len()];
            }
            (values.len() == self.rows.len()).then_some(())?;
            for (row, value) in self.rows.iter_mut().zip(values) {
                row.push(value);
            }
            self.len += 1;
        }
        Some(())
    }
}

/// A sum of geometric sequences with known ratios.
pub(crate) struct Nodes {
    prime: Prime,
    nodes: Vec<u64>,
    /// The monic polynomial that has them as its roots.
    master: Vec<u64>,
    /// What each weight is to be multiplied by.
    scales: Vec<u64>,
}

impl Nodes {
    /// `starts` are the values of the monomials at the first point. `None` if two nodes are equal.
    fn new(prime: Prime, nodes: Vec<u64>, starts: &[u64]) -> Option<Nodes> {
        let master = with_roots(prime, &nodes);
        let mut slopes = values_at(prime, &derivative(prime, &master), &nodes);
        for (slope, &start) in slopes.iter_mut().zip(starts) {
            *slope = prime.multiply(*slope, start);
        }
        let mut scales = vec![1; nodes.len()];
        prime.divide_all(&mut scales, &slopes)?;
        Some(Nodes {
            prime,
            nodes,
            master,
            scales,
        })
    }

    pub fn of_monomials<'a>(
        prime: Prime,
        monomials: impl Iterator<Item = &'a Exponents> + Clone,
        path: &Path,
    ) -> Option<Nodes> {
        let at = |point: &[u64]| {
            polled(monomials.clone())
                .map(|exponents| monomial_at(prime, exponents, point))
                .collect::<Vec<_>>()
        };
        Nodes::new(prime, at(&path.ratio), &at(&path.start))
    }

    /// The coefficients that give these values, which are at least as many as the nodes. One more
    /// value is checked, if it is there.
    pub fn solve(&self, values: &[u64]) -> Option<Vec<u64>> {
        let prime = self.prime;
        if values.len() > self.nodes.len() && prime.dot(&self.master, values) != 0 {
            return None;
        }
        let numerator: Vec<_> = polled(1..self.master.len())
            .map(|from| prime.dot(&self.master[from..], values))
            .collect();
        let mut weights = values_at(prime, &numerator, &self.nodes);
        for (weight, &scale) in weights.iter_mut().zip(&self.scales) {
            *weight = prime.multiply(*weight, scale);
        }
        Some(weights)
    }
}

/// The characteristic polynomial of the shortest linear recurrence, by Berlekamp and Massey, if two
/// spare values bear it out.
fn recurrence(prime: Prime, values: &[u64]) -> Option<Vec<u64>> {
    let mut connection = vec![1];
    // The connection before the length last grew, over the discrepancy then, and shifted since.
    let mut fallback = vec![1];
    let mut len = 0;
    for (at, _) in polled(values).enumerate() {
        fallback.insert(0, 0);
        let discrepancy = prime.dot(&connection, values[..=at].iter().rev());
        if discrepancy == 0 {
            continue;
        }
        let before = connection.clone();
        connection.resize(connection.len().max(fallback.len()), 0);
        for (entry, &other) in connection.iter_mut().zip(&fallback) {
            *entry = prime.subtract(*entry, prime.multiply(discrepancy, other));
        }
        if 2 * len <= at {
            len = at + 1 - len;
            fallback = super::univariate::scaled(prime, &before, prime.inverse(discrepancy));
        }
    }
    connection.resize(len + 1, 0);
    connection.reverse();
    (2 * len + 2 <= values.len()).then_some(connection)
}

/// Finds the terms of some polynomials whose degrees are bounded. `None` means bad luck.
pub(crate) fn discover<'a>(
    prime: Prime,
    bounds: &[u32],
    along: &dyn Fn(&Path) -> Values<'a>,
    chance: &mut Chance,
) -> Option<Vec<Vec<Term>>> {
    /// Up to this many monomials are all taken to occur.
    const FEW: usize = 150;
    let path = Path::random(prime, bounds.len(), chance);
    let possible = bounds.iter().fold(1usize, |count, &bound| {
        count.saturating_mul(bound as usize + 1)
    });
    let occurring = bounds.iter().filter(|&&bound| bound > 0).count();
    let mut sequences = Sequences::new(along(&path));
    let mut recurrences = Vec::new();
    let mut len = 4;
    // Finding the monomials takes another half as many values for each variable.
    while possible > FEW && len * (2 + occurring) / 2 < possible {
        sequences.extend_to(len)?;
        while let Some(found) = sequences
            .rows
            .get(recurrences.len())
            .and_then(|row| recurrence(prime, row))
        {
            recurrences.push(found);
        }
        if recurrences.len() == sequences.rows.len() {
            let search = Search {
                prime,
                bounds,
                path,
                along,
            };
            return search.sparse(&sequences.rows, &recurrences, chance);
        }
        len += len / 2;
    }
    budget::reserve::<Exponents>(possible);
    let monomials = all_within(bounds);
    let nodes = Nodes::of_monomials(prime, monomials.iter(), &path)?;
    sequences.extend_to(possible)?;
    let solve = |row: &Vec<u64>| Some(nonzero_terms(monomials.iter().cloned(), nodes.solve(row)?));
    sequences.rows.iter().map(solve).collect()
}

fn all_within(bounds: &[u32]) -> Vec<Exponents> {
    let mut monomials = vec![Exponents::from_elem(0, bounds.len())];
    for (variable, &bound) in bounds.iter().enumerate() {
        for at in polled(0..monomials.len() * bound as usize) {
            let mut next = monomials[at].clone();
            next[variable] += 1;
            monomials.push(next);
        }
    }
    monomials
}

pub(crate) fn nonzero_terms(
    monomials: impl IntoIterator<Item = Exponents>,
    coefficients: Vec<u64>,
) -> Vec<Term> {
    let terms = monomials
        .into_iter()
        .zip(coefficients)
        .map(|(exponents, coefficient)| Term {
            exponents,
            coefficient,
        });
    terms.filter(|term| term.coefficient != 0).collect()
}

struct Search<'a, 'v> {
    prime: Prime,
    bounds: &'a [u32],
    path: Path,
    along: &'a dyn Fn(&Path) -> Values<'v>,
}

impl Search<'_, '_> {
    fn sparse(
        &self,
        rows: &[Vec<u64>],
        recurrences: &[Vec<u64>],
        chance: &mut Chance,
    ) -> Option<Vec<Vec<Term>>> {
        let prime = self.prime;
        let mut all_nodes = Vec::new();
        let mut polynomials = Vec::new();
        for (row, recurrence) in rows.iter().zip(recurrences) {
            let nodes = all_nodes.push_mut(Nodes::new(
                prime,
                factor::roots(prime, recurrence, chance)?,
                &[],
            )?);
            let unknown = |coefficient| Term {
                exponents: Exponents::from_elem(0, self.bounds.len()),
                coefficient,
            };
            polynomials.push(
                nodes
                    .solve(row)?
                    .into_iter()
                    .map(unknown)
                    .collect::<Vec<_>>(),
            );
        }
        for variable in (0..self.bounds.len()).filter(|&variable| self.bounds[variable] > 0) {
            self.find_exponents(variable, &all_nodes, &mut polynomials)?;
        }
        for term in polled(polynomials.iter_mut().flatten()) {
            let start = monomial_at(prime, &term.exponents, &self.path.start);
            term.coefficient = prime.multiply(term.coefficient, prime.inverse(start));
        }
        Some(polynomials)
    }

    /// The terms have their weights for coefficients.
    fn find_exponents(
        &self,
        variable: usize,
        all_nodes: &[Nodes],
        polynomials: &mut [Vec<Term>],
    ) -> Option<()> {
        /// Its order is at least 2^32.
        const BASE: u64 = 3;
        let prime = self.prime;
        let mut logarithms = Map::default();
        let mut power = 1;
        for exponent in 0..=self.bounds[variable] {
            logarithms.insert(power, exponent);
            power = prime.multiply(power, BASE);
        }
        let mut path = self.path.clone();
        path.start[variable] = prime.multiply(path.start[variable], BASE);
        let mut sequences = Sequences::new((self.along)(&path));
        sequences.extend_to(polynomials.iter().map(Vec::len).max()?)?;
        (sequences.rows.len() == polynomials.len()).then_some(())?;
        for ((nodes, row), terms) in all_nodes.iter().zip(&sequences.rows).zip(polynomials) {
            let mut ratios = nodes.solve(row)?;
            prime.divide_all(
                &mut ratios,
                &terms
                    .iter()
                    .map(|term| term.coefficient)
                    .collect::<Vec<_>>(),
            )?;
            for (term, ratio) in terms.iter_mut().zip(ratios) {
                term.exponents[variable] = *logarithms.get(&ratio)?;
            }
        }
        Some(())
    }
}
