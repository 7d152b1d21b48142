//! Greatest common divisors.
//!
//! Contents, monomials and common steps of the exponents go first. One image in each variable then
//! bounds the degrees, which settles the usual case, a gcd of 1. The rest is in [`images`].

mod images;

use std::borrow::Cow;

use super::table::{Table, sum_by_rows, variables_of};
use super::{Monomial, Polynomial, Variable};
use crate::algebra::Integer;
use crate::algebra::modular::{Chance, Prime, univariate};
use crate::budget::polled;

impl Polynomial {
    /// The gcd that is primitive, with a positive first term. That of 0 and 0 is 0.
    pub(crate) fn gcd(&self, other: &Polynomial) -> Polynomial {
        if self.is_empty() || other.is_empty() {
            return (self + other).primitive().into_owned();
        }
        let contents = [self, other].map(Polynomial::monomial_content);
        let monomial = Polynomial::from(contents[0].gcd(&contents[1]));
        if self.len() == 1 || other.len() == 1 {
            return monomial;
        }
        let a = self.over_monomial(&contents[0]);
        let b = other.over_monomial(&contents[1]);
        let steps = exponent_steps([&a, &b]);
        let [a, b] = [&a, &b].map(|f| f.with_steps(&steps, |exponent, step| exponent / step));
        let common = without_monomials(&a.primitive(), &b.primitive());
        // The steps can change which term is the first.
        (&*common.with_steps(&steps, |exponent, step| exponent * step) * &monomial)
            .primitive()
            .into_owned()
    }

    /// Changes the exponents of some variables, each by its step.
    fn with_steps(
        &self,
        steps: &[(Variable, Integer)],
        change: fn(&Integer, &Integer) -> Integer,
    ) -> Cow<'_, Polynomial> {
        if steps.is_empty() {
            return Cow::Borrowed(self);
        }
        let changed = |mut monomial: Monomial| {
            for (variable, step) in steps {
                monomial = monomial.with(*variable, change(&monomial.exponent(*variable), step));
            }
            monomial
        };
        Cow::Owned(
            self.terms()
                .map(|(monomial, number)| (changed(monomial), number))
                .collect(),
        )
    }

    /// The gcd of the coefficients in one variable, and of `start`.
    pub(super) fn content_in(&self, variable: Variable, start: Polynomial) -> Polynomial {
        let mut coefficients = self.coefficients_in(variable);
        coefficients.sort_by_key(|(_, coefficient)| coefficient.len());
        let mut common = start;
        for (_, coefficient) in polled(&coefficients) {
            common = common.gcd(coefficient);
            if common.as_constant().is_some() {
                break;
            }
        }
        common
    }
}

/// The variables whose exponents are all multiples of a step above 1, with the largest such.
fn exponent_steps(polynomials: [&Polynomial; 2]) -> Vec<(Variable, Integer)> {
    let step_of = |variable| {
        let mut step = Integer::ZERO;
        for f in polynomials {
            let Some(field) = f.layout.field_of(variable) else {
                continue;
            };
            for at in polled(0..f.len()) {
                step = step.gcd(&field.read(f.key(at)));
                if step.is_one() {
                    return None;
                }
            }
        }
        Some((variable, step))
    };
    variables_of(polynomials)
        .into_iter()
        .filter_map(step_of)
        .collect()
}

/// Takes primitive polynomials that no variable divides.
fn without_monomials(a: &Polynomial, b: &Polynomial) -> Polynomial {
    if a == b {
        return a.clone();
    }
    let variables = variables_of([a, b]);
    let tables = [a, b].map(|f| Table::new(f, &variables));
    let bounds = degree_bounds(&tables);
    if bounds.iter().all(|&bound| bound == 0) {
        return Polynomial::one();
    }
    for (table, other) in tables.iter().zip([b, a]) {
        if table.degrees == bounds && other.divide(table.polynomial).is_ok() {
            return table.polynomial.clone();
        }
    }
    let main = main_variable(&tables, &bounds);
    let variable = variables[main];
    let leads = tables.each_ref().map(|table| {
        table
            .polynomial
            .coefficient_in(variable, &u64::from(table.degrees[main]).into())
    });
    let integer = leads[0]
        .content()
        .numerator()
        .gcd(leads[1].content().numerator());
    let lead = leads[0].gcd(&leads[1]).scaled(&integer.into());
    let part = images::primitive_part(&tables, &variables, main, &lead, &bounds);
    let reaches_bounds = variables
        .iter()
        .zip(&bounds)
        .all(|(&variable, &bound)| part.degree_in(variable) == u64::from(bound).into());
    if reaches_bounds {
        return part;
    }
    // What is missing is free of the main variable.
    part * b.content_in(variable, a.content_in(variable, lead))
}

/// For each variable, a degree that the gcd is proven not to pass: that of an image in which a
/// leading coefficient has not vanished.
fn degree_bounds(tables: &[Table; 2]) -> Vec<u32> {
    let mut chance = Chance::new();
    let count = tables[0].degrees.len();
    let bounds_modulo = |prime: Prime| {
        let point = chance.point(prime, count);
        let values = tables
            .each_ref()
            .map(|table| table.times_monomials(prime, table.residues(prime), &point));
        let bound = |variable: usize| {
            if tables.iter().any(|table| table.degrees[variable] == 0) {
                return Some(0);
            }
            let [a, b] = [0, 1].map(|side| {
                let table = &tables[side];
                sum_by_rows(
                    prime,
                    &values[side],
                    &table.columns[variable],
                    table.degrees[variable] as usize + 1,
                )
            });
            (a.last() != Some(&0)).then(|| univariate::gcd(prime, a, b).len() as u32 - 1)
        };
        (0..count).map(bound).collect()
    };
    (0..)
        .map(Prime::nth)
        .find_map(bounds_modulo)
        .expect("only finitely many primes are unlucky")
}

/// The variable that is not interpolated: best one with a short leading coefficient, which adds
/// little to the images, and then one of high degree.
fn main_variable(tables: &[Table; 2], bounds: &[u32]) -> usize {
    let lead_terms = |variable: usize| {
        let count = |table: &Table| {
            table.columns[variable]
                .iter()
                .filter(|&&exponent| exponent == table.degrees[variable])
                .count()
        };
        count(&tables[0]).min(count(&tables[1]))
    };
    let occurring = (0..bounds.len()).filter(|&variable| bounds[variable] > 0);
    occurring
        .max_by_key(|&variable| (lead_terms(variable) == 1, bounds[variable]))
        .expect("some bound is not 0")
}
