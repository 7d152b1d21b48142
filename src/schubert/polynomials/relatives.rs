//! Double, Grothendieck, quantum and key polynomials. The first three have transition formulas of
//! their own.

use crate::algebra::{Monomial, Polynomial, Variable};
use crate::budget::{poll, polled};
use crate::combinat::Permutation;
use crate::schubert::recurrence::Recurrence;
use crate::schubert::transition::{Transition, exchanged};

/// Evaluates a recurrence that gives each `w` as a sum of polynomial multiples of others, and the
/// identity as 1.
fn solve(
    w: &Permutation,
    rule: impl Fn(&Transition) -> Vec<(Polynomial, Permutation)>,
) -> Polynomial {
    let recurrence = Recurrence::unfold(w, |w| {
        let terms = Transition::of(w).map_or_else(Vec::new, |step| rule(&step));
        terms.into_iter().unzip()
    });
    recurrence.evaluate(|node, values: Vec<&Polynomial>| {
        let factors: &Vec<Polynomial> = &node.step;
        if factors.is_empty() {
            return Polynomial::one();
        }
        factors.iter().zip(values).map(|(a, b)| a * b).sum()
    })
}

fn x(index: usize) -> Polynomial {
    Variable::x(index).into()
}

/// The double Schubert polynomial, in `x` and `y`.
pub fn double_schubert(w: &Permutation) -> Polynomial {
    solve(w, |step| {
        let factor = &x(step.row) - &Variable::y(step.lower.image(step.row)).into();
        step.others()
            .map(|other| (Polynomial::one(), other))
            .chain([(factor, step.lower.clone())])
            .collect()
    })
}

/// The Grothendieck polynomial, with signs. Lascoux's transition sums over all sets of pivots.
pub fn grothendieck(w: &Permutation) -> Polynomial {
    solve(w, |step| {
        let mut terms = vec![(&x(step.row) - &Polynomial::one(), step.lower.clone())];
        for &pivot in &step.pivots {
            let more: Vec<_> = polled(&terms)
                .map(|(factor, v)| (-factor, exchanged(v, pivot, step.row)))
                .collect();
            terms.extend(more);
        }
        // The empty set of pivots also brings the lower polynomial itself.
        terms[0] = (x(step.row), step.lower.clone());
        terms
    })
}

/// The quantum Schubert polynomial of Fomin, Gelfand and Postnikov, in `x` and `q`, by the quantum
/// Monk rule.
pub fn quantum_schubert(w: &Permutation) -> Polynomial {
    solve(w, |step| {
        let Transition { lower, row, .. } = step;
        let mut terms: Vec<_> = step
            .others()
            .map(|other| (Polynomial::one(), other))
            .collect();
        terms.push((x(*row), lower.clone()));
        for other in polled(1..=lower.images().len()) {
            let a = other.min(*row);
            let b = other.max(*row);
            if is_quantum_edge(lower, a, b) {
                let powers = (a..b).map(|i| (Variable::q(i), 1.into()));
                let q = Polynomial::from(Monomial::from_powers(powers.collect()));
                terms.push((if other < *row { q } else { -q }, exchanged(lower, a, b)));
            }
        }
        terms
    })
}

/// Whether the entries at `a <= b` are out of order, with every entry between them in between.
fn is_quantum_edge(w: &Permutation, a: usize, b: usize) -> bool {
    let between = w.image(b)..w.image(a);
    !between.is_empty() && (a + 1..b).all(|at| between.contains(&w.image(at)))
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
