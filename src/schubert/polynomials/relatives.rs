//! Double, Grothendieck, quantum and key polynomials. The first three have transition formulas of
//! their own.

use crate::algebra::{Monomial, Polynomial, Variable};
use crate::budget::poll;
use crate::combinat::Permutation;
use crate::schubert::transition::transitions;
use crate::schubert::{Kind, Weight, schubert};

/// Evaluates a recurrence that gives each `w` as a sum of polynomial multiples of others, and the
/// identity as 1.
impl Kind {
    /// The polynomial of a basis element.
    pub(crate) fn polynomial(self, w: &Permutation) -> Polynomial {
        if self == Kind::Single {
            return schubert(w);
        }
        transitions(w, self).evaluate(|node, children: Vec<&Polynomial>| {
            let Some(step) = &node.step else {
                return Polynomial::one();
            };
            let weighted = |(weight, child): (&Weight, &&Polynomial)| {
                let sign = if weight.negative { -1 } else { 1 };
                *child * &Polynomial::from_term(weight.factor.monomial(Variable::y), sign.into())
            };
            let others: Polynomial = step.weights.iter().zip(&children[1..]).map(weighted).sum();
            if self == Kind::Grothendieck {
                (x(step.row) - Polynomial::one()) * others + children[0]
            } else {
                x(step.row) * children[0] + others
            }
        })
    }
}

fn x(index: usize) -> Polynomial {
    Variable::x(index).into()
}

/// The double Schubert polynomial, in `x` and `y`.
pub fn double_schubert(w: &Permutation) -> Polynomial {
    Kind::Double.polynomial(w)
}

/// The Grothendieck polynomial, with signs.
pub fn grothendieck(w: &Permutation) -> Polynomial {
    Kind::Grothendieck.polynomial(w)
}

/// The quantum Schubert polynomial of Fomin, Gelfand and Postnikov, in `x` and `q`.
pub fn quantum_schubert(w: &Permutation) -> Polynomial {
    Kind::Quantum.polynomial(w)
}

/// The key polynomial of a weak composition: Demazure operators applied to the monomial of its
/// sorted parts.
pub fn key(composition: &[usize]) -> Polynomial {
    let mut parts = composition.to_vec();
    let mut swaps = Vec::new();
    for next in 1..parts.len() {
        let mut i = next;
        while i > 0 && parts[i - 1] < parts[i] {
            poll();
            parts.swap(i - 1, i);
            swaps.push(i);
            i -= 1;
        }
    }
    let demazure = |f: Polynomial, &i: &usize| {
        (&x(i) * &f)
            .divided_difference(i)
            .expect("swaps are numbered from 1")
    };
    swaps
        .iter()
        .rev()
        .fold(Monomial::in_x(&parts).into(), demazure)
}
