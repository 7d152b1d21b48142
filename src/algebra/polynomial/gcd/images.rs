//! A gcd from its images in one variable.
//!
//! At a point for the other variables and modulo a prime, Euclid's algorithm gives the gcd up to a
//! factor. Scaled by a known multiple of its leading coefficient, the images are those of one
//! polynomial, which is interpolated: densely as Brown does, or sparsely as Hu and Monagan do.
//! Further primes reuse its monomials, as Zippel does. A candidate that divides both sides is the
//! gcd, since no image has too small a degree. Anything else starts again with other primes and
//! points.

use crate::algebra::modular::interpolate::{self, Exponents, Nodes, Path, Sequences, Term, Values};
use crate::algebra::modular::{Chance, Prime, Remainders, univariate};
use crate::algebra::polynomial::table::Table;
use crate::algebra::polynomial::{Polynomial, Variable};
use crate::budget::threads;

struct Search<'a> {
    /// The two sides, and a multiple of the gcd's leading coefficient.
    tables: [&'a Table<'a>; 3],
    variables: &'a [Variable],
    main: usize,
    /// On the degrees of the scaled gcd's coefficients.
    bounds: Vec<u32>,
}

/// The gcd without its content in the main variable. `bounds` are those on the gcd's degrees.
pub(super) fn primitive_part(
    tables: &[Table; 2],
    variables: &[Variable],
    main: usize,
    lead: &Polynomial,
    bounds: &[u32],
) -> Polynomial {
    let lead = Table::new(lead, variables);
    let bound = |variable: usize| {
        let both = tables[0].degrees[variable].min(tables[1].degrees[variable]);
        if variable == main {
            0
        } else {
            both.min(bounds[variable] + lead.degrees[variable])
        }
    };
    let search = Search {
        tables: [&tables[0], &tables[1], &lead],
        variables,
        main,
        bounds: (0..variables.len()).map(bound).collect(),
    };
    let mut chance = Chance::new();
    let mut primes = (0..).map(Prime::nth);
    loop {
        let Some(scaled) = search.scaled_gcd(&mut primes, &mut chance) else {
            continue;
        };
        let content = scaled.content_in(variables[main], Polynomial::zero());
        let candidate = scaled.exact_quotient(&content).primitive().into_owned();
        let is_large = tables[0].polynomial.len().min(tables[1].polynomial.len()) > 1 << 10;
        if !threads::map_if(is_large, tables, |table| {
            table.polynomial.divide(&candidate).is_ok()
        })
        .contains(&false)
        {
            return candidate;
        }
    }
}

impl Search<'_> {
    /// The coefficients of the scaled gcd in the main variable, along a path.
    fn along(&self, prime: Prime, residues: &[Vec<u64>; 3], path: &Path) -> Values<'_> {
        let mut path = path.clone();
        path.start[self.main] = 1;
        path.ratio[self.main] = 1;
        let mut sweeps = [0, 1, 2].map(|side| {
            let table = self.tables[side];
            let len = table.degrees[self.main] as usize + 1;
            table.sweep(
                prime,
                residues[side].clone(),
                &path,
                &table.columns[self.main],
                len,
            )
        });
        Box::new(move || {
            let [a, b, lead] = sweeps.each_mut().map(|sweep| sweep.next_sums());
            (lead[0] != 0)
                .then(|| univariate::scaled(prime, &univariate::gcd(prime, a, b), lead[0]))
        })
    }

    /// `None` means bad luck. Anything else is only likely to be right.
    fn scaled_gcd(
        &self,
        primes: &mut impl Iterator<Item = Prime>,
        chance: &mut Chance,
    ) -> Option<Polynomial> {
        let prime = primes.next()?;
        let residues = self.tables.map(|table| table.residues(prime));
        let rows = interpolate::discover(
            prime,
            &self.bounds,
            &|path| self.along(prime, &residues, path),
            chance,
        )?;
        let mut used = vec![prime];
        let mut images = vec![
            rows.iter()
                .flatten()
                .map(|term| term.coefficient)
                .collect::<Vec<_>>(),
        ];
        let coefficients = loop {
            // Remainders are quadratic in the number of primes, so many are tried only now and
            // then.
            if (used.len() < 8 || used.len().is_power_of_two())
                && let Some(settled) = Remainders::settled(&used, &images)
            {
                break settled;
            }
            (used.len() <= self.most_primes()).then_some(())?;
            let prime = *used.push_mut(primes.next()?);
            images.push(self.image_on(&rows, prime, chance)?);
        };
        let mut monomials: Vec<Exponents> = Vec::new();
        for (power, row) in rows.into_iter().enumerate() {
            for Term { exponents, .. } in row {
                monomials.push_mut(exponents)[self.main] = power as u32;
            }
        }
        Some(Polynomial::from_exponents(
            self.variables,
            &monomials,
            coefficients,
        ))
        .filter(|scaled| !scaled.is_empty())
    }

    /// More than the scaled gcd can need, by Gelfond's bound on the coefficients of a divisor.
    fn most_primes(&self) -> usize {
        let bits = |table: &Table| {
            table.polynomial.numerators.bits()
                + table
                    .degrees
                    .iter()
                    .map(|&degree| 2 * degree as usize)
                    .sum::<usize>()
        };
        2 * (self.tables.into_iter().map(bits).sum::<usize>() / Prime::BITS + 2)
    }

    /// The coefficients modulo another prime, if the monomials are the same there.
    fn image_on(&self, rows: &[Vec<Term>], prime: Prime, chance: &mut Chance) -> Option<Vec<u64>> {
        let path = Path::random(prime, self.bounds.len(), chance);
        let mut sequences = Sequences::new(self.along(
            prime,
            &self.tables.map(|table| table.residues(prime)),
            &path,
        ));
        let is_univariate =
            self.bounds.iter().all(|&bound| bound == 0) && rows.iter().all(|row| !row.is_empty());
        sequences.extend_to(rows.iter().map(Vec::len).max()? + usize::from(!is_univariate))?;
        (sequences.rows.len() == rows.len()).then_some(())?;
        let mut image = Vec::new();
        for (row, values) in rows.iter().zip(&sequences.rows) {
            image.extend(
                Nodes::of_monomials(prime, row.iter().map(|term| &term.exponents), &path)?
                    .solve(values)?,
            );
        }
        Some(image)
    }
}
