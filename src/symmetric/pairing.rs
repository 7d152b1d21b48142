//! The Hall inner product, and single coefficients.
//!
//! Where one side has few terms they are paired one by one, since a change of basis could pass
//! through every partition of the degree.

use super::convert::apply;
use super::{Basis, SymmetricFunction, character};
use crate::algebra::{Additive, Integer, Rational, Scalar, Tally};
use crate::budget::Map;
use crate::combinat::young_lattice::steps::{self, Emit};
use crate::combinat::{Partition, count_matrices, kostka};
use Basis::{Elementary, Homogeneous, Monomial, PowerSum, Schur};

/// The inner product of two elements of one degree.
type Rule = fn(&Partition, &Partition) -> Integer;

fn rule(left: Basis, right: Basis) -> Option<Rule> {
    Some(match (left, right) {
        (Schur, Homogeneous) => |shape, weight| kostka(&shape.clone().into(), weight.parts()),
        (Schur, Elementary) => |shape, weight| kostka(&shape.conjugate().into(), weight.parts()),
        (Schur, PowerSum) => {
            |shape, cycles| character(&shape.clone().into(), cycles).expect("the sizes agree")
        }
        (Schur, Monomial) => inverse_kostka,
        (Homogeneous, Homogeneous) | (Elementary, Elementary) => {
            |rows, columns| count_matrices(rows.parts(), columns.parts())
        }
        (Homogeneous, Elementary) => binary_matrices,
        (Homogeneous, PowerSum) => placings,
        (Elementary, PowerSum) => |rows, cycles| {
            placings(rows, cycles) * Integer::sign_power(cycles.size() - cycles.len())
        },
        _ => return None,
    })
}

/// The 0-1 matrices with these margins. The shorter margin has the fewer Schur functions.
fn binary_matrices(rows: &Partition, columns: &Partition) -> Integer {
    if rows.len() > columns.len() {
        return binary_matrices(columns, rows);
    }
    let schurs = SymmetricFunction::element(Homogeneous, rows.clone()).sum_in(Schur);
    let paired = |(shape, count): (Partition, Integer)| {
        count * kostka(&shape.conjugate().into(), columns.parts())
    };
    schurs.integer_terms().map(paired).sum()
}

/// The coefficient of `h[parts]` in the Jacobi-Trudi determinant of the shape.
fn inverse_kostka(shape: &Partition, parts: &Partition) -> Integer {
    let mut minors = vec![(
        [shape, parts].map(|each| each.parts().to_vec()),
        Integer::ONE,
    )];
    for _ in 0..parts.len() {
        let mut smaller = Tally::default();
        for ([shape, unused], count) in &minors {
            steps::remove_special_hooks(shape, unused[0], |hook, minor, negative| {
                if let Some(at) = unused.iter().position(|&part| part == hook) {
                    let mut signed = Integer::ZERO;
                    signed.add_signed(count, negative);
                    smaller.add(
                        [minor.to_vec(), [&unused[..at], &unused[at + 1..]].concat()],
                        &signed,
                    );
                }
            });
        }
        minors = smaller.finish();
    }
    minors.pop().map_or(Integer::ZERO, |(_, count)| count)
}

/// The ways to put each cycle into a row, so that all the rows are full.
fn placings(rows: &Partition, cycles: &Partition) -> Integer {
    let mut rooms = vec![(rows.parts().to_vec(), Integer::ONE)];
    for &length in cycles.parts() {
        let place = |rooms: &[usize], emit: Emit| {
            for row in (0..rooms.len()).take_while(|&row| rooms[row] >= length) {
                let mut smaller = rooms.to_vec();
                smaller[row] -= length;
                emit(Partition::sorted(smaller).parts(), false);
            }
        };
        let mut smaller = Tally::default();
        apply(&rooms, place, &mut smaller);
        rooms = smaller.finish();
    }
    rooms.pop().map_or(Integer::ZERO, |(_, count)| count)
}

impl SymmetricFunction {
    /// Whether its terms are better taken one by one.
    pub(super) fn is_short(&self) -> bool {
        self.sum.len() <= 4
    }

    /// The products of like coefficients, with both functions in the bases given. Power sums are
    /// not unit vectors.
    pub(super) fn pointwise(&self, ours: Basis, other: &Self, theirs: Basis) -> Self {
        let theirs: Map<Partition, Scalar> = other.sum_in(theirs).terms().collect();
        self.in_basis(ours)
            .reweighted(|index| match theirs.get(index) {
                Some(factor) if ours == PowerSum => factor * &index.centralizer().into(),
                Some(factor) => factor.clone(),
                None => Scalar::ZERO,
            })
    }

    fn term_by_term(&self, other: &Self) -> Option<Scalar> {
        let rule = rule(self.basis, other.basis).filter(|_| self.is_short() || other.is_short())?;
        let others: Vec<_> = other.sum.terms().collect();
        let pairs = itertools::iproduct!(self.sum.terms(), &others);
        let products = pairs
            .filter(|((a, _), (b, _))| a.size() == b.size())
            .map(|((a, left), (b, right))| left * right * Scalar::from(rule(&a, b)));
        Some(products.sum())
    }

    /// The Hall inner product, in which the Schur functions are orthonormal.
    pub fn inner(&self, other: &Self) -> Scalar {
        if let Some(product) = self
            .term_by_term(other)
            .or_else(|| other.term_by_term(self))
        {
            return product;
        }
        let products = match (self.basis, other.basis) {
            (Homogeneous, Monomial) | (Monomial, Homogeneous) => {
                self.pointwise(self.basis, other, other.basis)
            }
            (PowerSum | Monomial, PowerSum) | (PowerSum, Monomial) => {
                self.pointwise(PowerSum, other, PowerSum)
            }
            _ => self.pointwise(Schur, other, Schur),
        };
        products.sum.terms().map(|(_, product)| product).sum()
    }

    /// The coefficient of one element of any basis.
    pub fn coefficient(&self, basis: Basis, index: &Partition) -> Scalar {
        let dual = |basis| Self::element(basis, index.clone());
        match basis {
            _ if basis == self.basis => self.sum.coefficient(index),
            Schur => self.inner(&dual(Schur)),
            Monomial => self.inner(&dual(Homogeneous)),
            Homogeneous => self.inner(&dual(Monomial)),
            Elementary => self.omega_in_any_basis().inner(&dual(Monomial)),
            PowerSum => {
                let share = Rational::over(Integer::ONE, &index.centralizer());
                self.inner(&dual(PowerSum)) * Scalar::from(share)
            }
        }
    }
}
