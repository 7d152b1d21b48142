//! From symmetric polynomials in `x1, ..., xn` to symmetric functions.

use super::{Basis, Sum, SymmetricFunction, convert};
use crate::Result;
use crate::algebra::{Monomial, Polynomial, Variable};
use crate::combinat::Partition;
use crate::error::require;

/// The last of `x1, x2, ...` that occurs, or 0.
fn last_x(polynomial: &Polynomial) -> usize {
    polynomial
        .variables()
        .into_iter()
        .filter_map(Variable::x_index)
        .max()
        .unwrap_or(0)
}

impl SymmetricFunction {
    /// A polynomial that is symmetric in `x1, ..., xn`, where `xn` is its last such variable, in
    /// the monomial basis.
    pub fn monomials_of(polynomial: &Polynomial) -> Result<Self> {
        Self::from_polynomial(polynomial, None, Basis::Monomial)
    }

    /// As [`Self::monomials_of`], but as a sum of Schur functions of at most `n` rows.
    pub fn schurs_of(polynomial: &Polynomial) -> Result<Self> {
        Self::from_polynomial(polynomial, None, Basis::Schur)
    }

    /// The one expression for a polynomial that is symmetric in `x1, ..., xn`: in `s` and `m` with
    /// at most `n` rows, and in `e`, `h` and `p` with no part above `n`.
    ///
    /// Without an `n`, it is that of the last such variable that occurs.
    pub fn from_polynomial(
        polynomial: &Polynomial,
        n: Option<usize>,
        basis: Basis,
    ) -> Result<Self> {
        let last = last_x(polynomial);
        let n = n.unwrap_or(last);
        require!(
            last <= n,
            "the polynomial is not one in x1..x{n}: it has x{last}"
        );
        require!(
            last == n || last == 0,
            "the polynomial is not symmetric in x1..x{n}: it has x{last} but not x{n}"
        );
        let monomials = Self::new(Basis::Monomial, leading_terms(polynomial, last)?);
        Ok(monomials.in_variables(n, basis))
    }

    /// What [`Self::from_polynomial`] gives for this function's polynomial in `n` variables.
    pub(crate) fn in_variables(&self, n: usize, basis: Basis) -> Self {
        let within_rows =
            |sum: Sum| Sum::from_terms(sum.terms().filter(|(index, _)| index.len() <= n));
        let schurs = || {
            if self.basis == Basis::Monomial {
                return self
                    .sum
                    .map_with(&convert::Change::MonomialToSchur { rows: n });
            }
            within_rows(self.sum_in(Basis::Schur))
        };
        match basis {
            Basis::Monomial => Self::new(basis, within_rows(self.sum_in(basis))),
            Basis::Schur => Self::new(basis, schurs()),
            // Only the `e` above `n` vanish, and each of the others needs no larger `h` or `p`.
            Basis::Elementary | Basis::Homogeneous | Basis::PowerSum => {
                let elementary = convert::schur_to_elementary(&schurs(), n);
                Self::new(Basis::Elementary, elementary).in_basis(basis)
            }
        }
    }
}

/// The terms whose exponents fall, once the polynomial is seen to be symmetric in `x1, ..., xn`.
fn leading_terms(polynomial: &Polynomial, n: usize) -> Result<Sum> {
    let mut leading = Vec::new();
    for (monomial, coefficient) in polynomial.terms() {
        let (mut exponents, others) = monomial.split_x();
        exponents.resize(n, 0);
        // A swap and a full cycle generate every permutation.
        for cycle in [n.min(2), n].into_iter().filter(|&length| length > 1) {
            let mut permuted = exponents.clone();
            permuted[..cycle].rotate_right(1);
            let twin = Monomial::in_x(&permuted).times(&others);
            let twin_coefficient = polynomial.coefficient(&twin);
            require!(
                twin_coefficient == coefficient,
                "the polynomial is not symmetric in x1..x{n}: the term {monomial} has \
                 coefficient {coefficient}, but {twin} has {twin_coefficient}"
            );
        }
        if exponents.is_sorted_by(|a, b| a >= b) {
            let index = Partition::from_decreasing(exponents);
            leading.push((index, Polynomial::from_term(others, coefficient)));
        }
    }
    Ok(Sum::from_terms(leading))
}
