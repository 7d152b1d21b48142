//! Sums of Schubert polynomials as elements of the polynomial ring.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::polynomials::single;
use super::transition::exchanged;
use super::{Kind, product};
use crate::Result;
use crate::algebra::operators::ring_operators;
use crate::algebra::{Combination, Polynomial, Scalar};
use crate::budget::polled;
use crate::combinat::Permutation;
use crate::error::require;

/// A polynomial in the Schubert basis. Coefficients are polynomials in variables other than
/// `x1, x2, ...`.
pub type SchubertSum = Combination<Permutation>;

impl SchubertSum {
    /// The basis element `X[w]`.
    pub fn element(w: Permutation) -> Self {
        Self::single(w, Scalar::ONE)
    }

    /// Writes a polynomial in the Schubert basis.
    pub fn from_polynomial(polynomial: &Polynomial) -> Self {
        product::of_polynomial(polynomial, Kind::Single)
    }

    /// The polynomial that this sum is.
    pub fn expand(&self) -> Polynomial {
        let parts = self.integer_parts().into_iter();
        parts
            .map(|(factor, sum)| single::of_sum(&sum) * &*factor.to_polynomial())
            .sum()
    }

    /// The product of the two.
    pub fn times(&self, other: &Self) -> Self {
        product::product(Kind::Single, usize::MAX, self, other)
    }

    /// Monk's formula for `(x1 + ... + xk) * X[w]`: the covers of `w` that exchange across position
    /// `k`.
    pub fn monk_product(w: &Permutation, k: usize) -> Self {
        let last = w.images().len().max(k) + 1;
        let mut covers = Vec::new();
        for i in polled(1..=k) {
            // The least entry above `w(i)` among those passed.
            let mut ceiling = usize::MAX;
            for j in i + 1..=last {
                if ceiling == w.image(i) + 1 {
                    break;
                }
                if (w.image(i)..ceiling).contains(&w.image(j)) {
                    ceiling = w.image(j);
                    if j > k {
                        covers.push((exchanged(w, i, j), 1));
                    }
                }
            }
        }
        Self::from_terms(covers)
    }

    /// Takes `X[w]` to `X[w s_i]` if `w` has a descent at `i`, and otherwise to 0.
    pub fn divided_difference(&self, i: usize) -> Result<Self> {
        require!(
            i > 0,
            "there is no divided difference 0: indices start at 1"
        );
        let descending = self.terms().filter(|(w, _)| w.image(i) > w.image(i + 1));
        Ok(Self::from_terms(descending.map(|(w, coefficient)| {
            (exchanged(&w, i, i + 1), coefficient)
        })))
    }
}

impl Add for &SchubertSum {
    type Output = SchubertSum;
    fn add(self, other: &SchubertSum) -> SchubertSum {
        self.plus(other)
    }
}

impl Sub for &SchubertSum {
    type Output = SchubertSum;
    fn sub(self, other: &SchubertSum) -> SchubertSum {
        self.plus(&-other)
    }
}

impl Mul for &SchubertSum {
    type Output = SchubertSum;
    fn mul(self, other: &SchubertSum) -> SchubertSum {
        self.times(other)
    }
}

impl Neg for &SchubertSum {
    type Output = SchubertSum;
    fn neg(self) -> SchubertSum {
        self.clone().scaled(&Scalar::from(-1))
    }
}

ring_operators!(SchubertSum);

impl fmt::Display for SchubertSum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write('X', f)
    }
}
