//! Exact division by values, for a quotient that fills much of its box.
//!
//! The quotient is found modulo primes, from the values of both sides at as many roots of unity as
//! its own box has slots. Each variable is first scaled at random, so that the divisor does not
//! vanish there. The result is checked by multiplying back.

use super::Verdict;
use crate::algebra::Integer;
use crate::algebra::modular::{Chance, Prime, Transform};
use crate::algebra::polynomial::grid::{Grid, Side};
use crate::algebra::polynomial::table::{Table, prepared_powers, variables_of};
use crate::algebra::polynomial::{Polynomial, Variable, dense};
use crate::budget::{self, threads};

/// A true quotient is 0 in these further slots, which refuses most others at once.
const SPARE_SLOTS: usize = 2;

pub(super) struct Plan<'a> {
    dividend: &'a Polynomial,
    divisor: &'a Polynomial,
    variables: Vec<Variable>,
    /// Of the dividend and the divisor.
    sides: [Vec<Side>; 2],
    grid: Grid,
    /// How many primes are likely to be enough.
    primes: usize,
}

impl<'a> Plan<'a> {
    /// The divisor is primitive.
    pub fn new(dividend: &'a Polynomial, divisor: &'a Polynomial) -> Option<Self> {
        /// The heap is quicker for a divisor of fewer terms.
        const FEWEST_TERMS: usize = 8;
        (divisor.len() >= FEWEST_TERMS).then_some(())?;
        let variables = variables_of([dividend, divisor]);
        let sides_of = |f| {
            variables
                .iter()
                .map(|&variable| Side::of(f, variable).filter(|side| side.high < 1 << 31))
                .collect::<Option<Vec<_>>>()
        };
        let sides = [sides_of(dividend)?, sides_of(divisor)?];
        let difference = |(a, b): (&Side, &Side)| {
            let side = Side {
                low: a.low.checked_sub(b.low)?,
                high: a.high.checked_sub(b.high)?,
                ..*a
            };
            (side.low <= side.high).then_some(side)
        };
        let grid = Grid::new(
            sides[0]
                .iter()
                .zip(&sides[1])
                .map(difference)
                .collect::<Option<_>>()?,
        )?;
        let bits = dividend
            .numerators
            .bits()
            .saturating_sub(divisor.numerators.bits());
        let primes = (bits + 16).div_ceil(Prime::BITS);
        budget::has_room::<u64>(grid.len * (primes + 12)).then_some(())?;
        Some(Plan {
            dividend,
            divisor,
            variables,
            sides,
            grid,
            primes,
        })
    }

    /// Roughly as many steps of the heap as would take as long.
    pub fn steps(&self) -> usize {
        (self.grid.len + 200) * (2 + self.primes / 8)
    }

    pub fn quotient(&self) -> Verdict {
        let tables = [self.dividend, self.divisor].map(|f| Table::new(f, &self.variables));
        let slots = [0, 1].map(|side| self.grid.slots(tables[side].polynomial, &self.sides[side]));
        let mut chance = Chance::new();
        let mut primes = Vec::new();
        let mut images = Vec::new();
        // A quotient with much larger coefficients than the dividend is rare enough to be left to
        // the heap.
        let most = 2 * self.dividend.numerators.bits() / Prime::BITS + 3;
        let mut wanted = self.primes;
        while primes.len() < most {
            let more = (primes.len()..wanted).map(Prime::nth);
            let tasks: Vec<_> = more
                .map(|prime| (prime, chance.point(prime, self.variables.len())))
                .collect();
            let is_large = self.grid.len + self.dividend.len() > 1 << 12;
            for image in threads::map_if(is_large, &tasks, |(prime, scales)| {
                self.image(&tables, &slots, *prime, scales)
            }) {
                match image {
                    Ok(image) => images.push(image),
                    Err(verdict) => return verdict,
                }
            }
            primes.extend(tasks.iter().map(|(prime, _)| *prime));
            let candidate = dense::from_residues(&self.grid, &primes, &images, Integer::ONE);
            if candidate.numerators.bits() + 4 < primes.len() * Prime::BITS {
                let product = &candidate * self.divisor;
                if product.numerators == self.dividend.numerators
                    && product.has_monomials_of(self.dividend)
                {
                    let denominator = self.dividend.denominator.clone();
                    return Verdict::Quotient(Polynomial {
                        denominator,
                        ..candidate
                    });
                }
            }
            wanted += wanted.div_ceil(4);
        }
        Verdict::GaveUp
    }

    /// The quotient modulo a prime, if there is one.
    fn image(
        &self,
        tables: &[Table; 2],
        slots: &[Vec<u32>; 2],
        prime: Prime,
        scales: &[u64],
    ) -> Result<Vec<u64>, Verdict> {
        let len = self.grid.len + SPARE_SLOTS;
        let period = len.next_power_of_two();
        let transform = Transform::new(prime, period);
        let [mut values, divisors] = [0, 1].map(|side| {
            let table = &tables[side];
            let terms = table.times_monomials(prime, table.residues(prime), scales);
            let mut folded = vec![0; period];
            for (&slot, term) in slots[side].iter().zip(terms) {
                let sum = &mut folded[slot as usize & (period - 1)];
                *sum = prime.add(*sum, term);
            }
            transform.values(folded, len)
        });
        prime
            .divide_all(&mut values, &divisors)
            .ok_or(Verdict::GaveUp)?;
        transform.backward(&mut values, len);
        if values.drain(self.grid.len..).any(|spare| spare != 0) {
            return Err(Verdict::Inexact);
        }
        self.unscale(prime, &mut values, scales);
        Ok(values)
    }

    fn unscale(&self, prime: Prime, coefficients: &mut [u64], scales: &[u64]) {
        let mut factors = vec![prime.prepared(1)];
        for (side, &scale) in self.grid.sides.iter().zip(scales) {
            let inverse = prime.inverse(scale);
            let corner = prime.prepared(prime.pow(inverse, side.low));
            let powers = prepared_powers(prime, inverse, side.len());
            let times_powers = |factor| {
                let factor = prime.times(factor, corner);
                powers.iter().map(move |&power| prime.times(factor, power))
            };
            factors = factors.into_iter().flat_map(times_powers).collect();
        }
        for (coefficient, factor) in coefficients.iter_mut().zip(factors) {
            *coefficient = prime.times(*coefficient, factor);
        }
    }
}
