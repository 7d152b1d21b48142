//! Factoring in several variables.
//!
//! With small integers for all variables but the main one, the image is factored over the
//! rationals. Nearly always its factors are the images of the true ones, by Hilbert's theorem.
//! Modulo a prime, the other variables are then brought back one at a time, as Monagan and Tuncer
//! describe. At a few points for those that are back already, the factors are lifted in the main
//! variable and the new one. They are scaled to agree with what is known, so no leading coefficient
//! has to be guessed, and are interpolated on the known monomials.
//!
//! If the results multiply to the polynomial they are irreducible, because their images are.

use std::collections::BTreeMap;

use super::univariate;
use crate::algebra::Integer;
use crate::algebra::modular::interpolate::{
    Exponents, Nodes, Path, Term, monomial_at, nonzero_terms,
};
use crate::algebra::modular::{Chance, Lifting, Prime, Remainders, univariate as dense};
use crate::algebra::polynomial::table::{Sweep, Table, sum_by_rows};
use crate::algebra::polynomial::{Polynomial, Variable};
use crate::budget::{self, polled};

/// A polynomial modulo a prime: for each power of the main variable, the terms of its coefficient.
type Rows = Vec<Vec<Term>>;

/// A polynomial in two variables: for each power of the main one, a polynomial in the other.
type Plane = Vec<Vec<u64>>;

struct Search<'a> {
    table: Table<'a>,
    main: usize,
    /// Where the image was taken, with 1 for the main variable.
    point: Vec<u64>,
    /// The factors of the image.
    seeds: Vec<Vec<Integer>>,
}

/// The irreducible factors of a polynomial that has no content in the main variable. `None` means
/// that it has a repeated one, or that this attempt is unlucky.
pub(super) fn if_squarefree(
    f: &Polynomial,
    variables: &[Variable],
    main: Variable,
    attempt: usize,
) -> Option<Vec<Polynomial>> {
    let mut chance = Chance::new();
    let range = 40 << (2 * attempt).min(40);
    let point: Vec<_> = variables
        .iter()
        .map(|&variable| {
            if variable == main {
                1
            } else {
                chance.below(range)
            }
        })
        .collect();
    let table = Table::new(f, variables);
    let at = variables.binary_search(&main).ok()?;
    let image = image_at(&table, at, &point)?;
    let seeds = univariate::if_squarefree(
        &Polynomial::from_dense(main, image).primitive(),
        main,
        attempt,
    )?;
    if seeds.len() == 1 {
        return Some(vec![f.clone()]);
    }
    let search = Search {
        table,
        main: at,
        point,
        seeds: seeds.iter().map(Polynomial::to_dense).collect(),
    };
    let factors = search.over_the_integers(variables, attempt, &mut chance)?;
    let mut by_length: Vec<_> = factors.iter().collect();
    by_length.sort_by_key(|factor| factor.len());
    (by_length
        .into_iter()
        .fold(Polynomial::one(), |product, factor| product * factor)
        == *f)
        .then_some(factors)
}

/// The coefficients at the point, unless the first or the last vanishes.
fn image_at(table: &Table, main: usize, point: &[u64]) -> Option<Vec<Integer>> {
    let growth = table
        .degrees
        .iter()
        .zip(point)
        .map(|(&degree, &base)| f64::from(degree) * (base as f64).log2());
    let bits = growth.sum::<f64>()
        + table.polynomial.numerators.bits() as f64
        + (table.polynomial.len() as f64).log2();
    budget::reserve_bits(bits);
    let primes = Prime::enough_for(bits as usize + 2);
    let image = |&prime: &Prime| {
        let values = table.times_monomials(prime, table.residues(prime), point);
        sum_by_rows(
            prime,
            &values,
            &table.columns[main],
            table.degrees[main] as usize + 1,
        )
    };
    let coefficients =
        Remainders::new(&primes).integers(&primes.iter().map(image).collect::<Vec<_>>());
    (!coefficients.first()?.is_zero() && !coefficients.last()?.is_zero()).then_some(coefficients)
}

impl Search<'_> {
    /// Each factor is scaled to have the polynomial's first coefficient, a multiple of its own.
    fn over_the_integers(
        &self,
        variables: &[Variable],
        attempt: usize,
        chance: &mut Chance,
    ) -> Option<Vec<Polynomial>> {
        let f = self.table.polynomial;
        let degrees: usize = self
            .table
            .degrees
            .iter()
            .map(|&degree| degree as usize)
            .sum();
        // By Gelfond's bound on the coefficients of a divisor.
        let most_primes = 2 * (f.numerators.bits() + degrees) / Prime::BITS + 2;
        let mut primes = Vec::new();
        let mut residues = vec![BTreeMap::<Exponents, Vec<u64>>::new(); self.seeds.len()];
        for prime in (attempt..).map(Prime::nth).take(most_primes) {
            let lead = Some(prime.of_integer(&f.numerators.at(0))).filter(|&lead| lead != 0)?;
            for (rows, residues) in self.modulo(prime, chance)?.into_iter().zip(&mut residues) {
                for Term {
                    exponents,
                    coefficient,
                } in self.with_lead(prime, rows, lead)?
                {
                    let known = residues.entry(exponents).or_default();
                    known.resize(primes.len(), 0);
                    known.push(coefficient);
                }
            }
            primes.push(prime);
            let settled = residues.iter().map(|residues| {
                let image = |at: usize| {
                    residues
                        .values()
                        .map(|known| known.get(at).copied().unwrap_or(0))
                        .collect()
                };
                let coefficients = Remainders::settled(
                    &primes,
                    &(0..primes.len()).map(image).collect::<Vec<_>>(),
                )?;
                let monomials: Vec<_> = residues.keys().cloned().collect();
                Some(
                    Polynomial::from_exponents(variables, &monomials, coefficients)
                        .primitive()
                        .into_owned(),
                )
            });
            if let Some(factors) = settled.collect() {
                return Some(factors);
            }
        }
        None
    }

    /// The terms in all the variables, scaled so that the first has this coefficient.
    fn with_lead(&self, prime: Prime, rows: Rows, lead: u64) -> Option<Vec<Term>> {
        let mut terms = Vec::new();
        for (power, row) in rows.into_iter().enumerate() {
            for term in row {
                terms.push_mut(term).exponents[self.main] = power as u32;
            }
        }
        let first = terms.iter().max_by_key(|term| {
            (
                term.exponents
                    .iter()
                    .map(|&exponent| u64::from(exponent))
                    .sum::<u64>(),
                &term.exponents,
            )
        })?;
        let scale = prime.multiply(lead, prime.inverse(first.coefficient));
        for term in &mut terms {
            term.coefficient = prime.multiply(term.coefficient, scale);
        }
        Some(terms)
    }

    fn modulo(&self, prime: Prime, chance: &mut Chance) -> Option<Vec<Rows>> {
        let count = self.point.len();
        let row = |coefficient| {
            nonzero_terms(
                [Exponents::from_elem(0, count)],
                vec![prime.of_integer(coefficient)],
            )
        };
        let mut factors: Vec<Rows> = self
            .seeds
            .iter()
            .map(|seed| seed.iter().map(row).collect())
            .collect();
        let residues = self.table.residues(prime);
        for variable in (0..count).filter(|&variable| variable != self.main) {
            let mut path = Path::random(prime, count, chance);
            for other in (variable..count).chain([self.main]) {
                path.start[other] = if other == variable {
                    1
                } else {
                    self.point[other]
                };
                path.ratio[other] = 1;
            }
            factors = self.bring_back(prime, &residues, &factors, variable, &path)?;
        }
        Some(factors)
    }

    /// The factors with one more variable. The path moves only in the variables that they have.
    fn bring_back(
        &self,
        prime: Prime,
        residues: &[u64],
        factors: &[Rows],
        variable: usize,
        path: &Path,
    ) -> Option<Vec<Rows>> {
        let table = &self.table;
        let width = table.degrees[variable] as usize + 1;
        let len = width * (table.degrees[self.main] as usize + 1);
        budget::reserve::<[u64; 4]>(if len < 1 << 32 {
            len * factors.len()
        } else {
            usize::MAX
        });
        let cells: Vec<_> = table.columns[self.main]
            .iter()
            .zip(&table.columns[variable])
            .map(|(row, column)| row * width as u32 + column)
            .collect();
        let mut sweep = table.sweep(prime, residues.to_vec(), path, &cells, len);
        let powers: Vec<Vec<u32>> = factors
            .iter()
            .map(|rows| {
                (0..)
                    .zip(rows)
                    .flat_map(|(power, row)| vec![power; row.len()])
                    .collect()
            })
            .collect();
        let mut known: Vec<_> = factors
            .iter()
            .zip(&powers)
            .map(|(rows, powers)| sweep_of(prime, rows, powers, path))
            .collect();
        let mut images: Vec<Vec<Plane>> = Vec::new();
        for _ in 0..factors.iter().flatten().map(Vec::len).max()? {
            let plane = sweep
                .next_sums()
                .chunks(width)
                .map(<[u64]>::to_vec)
                .collect();
            let starts: Vec<_> = known.iter_mut().map(Sweep::next_sums).collect();
            images.push(lift(prime, plane, &starts, self.point[variable])?);
        }
        let interpolate = |factor: usize, power: usize, row: &[Term]| {
            let nodes = Nodes::of_monomials(prime, row.iter().map(|term| &term.exponents), path)?;
            let mut terms = Vec::new();
            for exponent in 0..width {
                let values: Vec<_> = images
                    .iter()
                    .map(|image| image[factor][power].get(exponent).copied().unwrap_or(0))
                    .collect();
                if values.iter().any(|&value| value != 0) {
                    let mut found = nonzero_terms(
                        row.iter().map(|term| term.exponents.clone()),
                        nodes.solve(&values)?,
                    );
                    for term in &mut found {
                        term.exponents[variable] = exponent as u32;
                    }
                    terms.append(&mut found);
                }
            }
            Some(terms)
        };
        let each_row = |(factor, rows): (usize, &Rows)| {
            polled(rows)
                .enumerate()
                .map(|(power, row)| interpolate(factor, power, row))
                .collect()
        };
        factors.iter().enumerate().map(each_row).collect()
    }
}

fn sweep_of<'a>(prime: Prime, rows: &Rows, powers: &'a [u32], path: &Path) -> Sweep<'a> {
    let terms = || polled(rows.iter().flatten());
    Sweep {
        prime,
        values: terms()
            .map(|term| {
                prime.multiply(
                    term.coefficient,
                    monomial_at(prime, &term.exponents, &path.start),
                )
            })
            .collect(),
        ratios: terms()
            .map(|term| prime.prepared(monomial_at(prime, &term.exponents, &path.ratio)))
            .collect(),
        rows: powers,
        len: rows.len(),
    }
}

/// The factors of a polynomial in two variables that are `starts` where the second is `at`.
fn lift(prime: Prime, mut plane: Plane, starts: &[Vec<u64>], at: u64) -> Option<Vec<Plane>> {
    let width = plane[0].len();
    for row in &mut plane {
        dense::shift(prime, row, at);
    }
    let lead = plane.last().filter(|lead| lead[0] != 0)?;
    starts
        .iter()
        .all(|start| start.last() != Some(&0))
        .then_some(())?;
    let monic: Vec<_> = starts
        .iter()
        .map(|start| dense::monic(prime, start))
        .collect();
    let mut lifting = Lifting::new(prime, false, lead[0], &monic)?;
    for digit in 1..width {
        lifting.advance(&plane.iter().map(|row| row[digit]).collect::<Vec<_>>());
    }
    let mut factors = Vec::new();
    let mut degree = 0;
    for (series, start) in lifting.factors().zip(starts) {
        // Times the whole leading coefficient, a true factor's series ends.
        let rows: Plane = series
            .iter()
            .map(|row| dense::trimmed(dense::multiply_low(prime, row, lead, width)))
            .collect();
        let content = rows.iter().rev().fold(Vec::new(), |content, row| {
            dense::gcd(prime, content, row.clone())
        });
        let scale = prime.multiply(
            prime.multiply(*start.last()?, content[0]),
            prime.inverse(lead[0]),
        );
        let mut factor: Plane = rows
            .iter()
            .map(|row| dense::scaled(prime, &dense::quotient(prime, row, &content), scale))
            .collect();
        degree += factor.iter().map(Vec::len).max()? - 1;
        for row in &mut factor {
            dense::shift(prime, row, prime.negate(at));
        }
        factors.push(factor);
    }
    (degree < width).then_some(factors)
}
