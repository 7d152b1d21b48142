//! Products in the Schubert basis: the choice of method.

mod by_transition;
mod chains;
mod packed;
mod pieri;

use super::SchubertSum;
use super::transition::transitions_within;
use crate::algebra::{Integer, IntegerSum};
use crate::combinat::{Partition, Permutation};
use crate::symmetric::{lr_coefficient, schur_product};
use pieri::Plan;

/// A transition of at most this many steps is short enough to use without looking for a better way.
const FEW_STEPS: usize = 64;
/// An edge of a Pieri plan costs about as much as this many steps of a transition, on random
/// products.
const STEPS_AN_EDGE: usize = 10;

pub(super) fn multiply_sums(
    long: &IntegerSum<Permutation>,
    short: &IntegerSum<Permutation>,
) -> SchubertSum {
    if long.len() < short.len() {
        return multiply_sums(short, long);
    }
    let mut products = Vec::new();
    for (v, count) in short {
        if long.len() > 1
            && let Some(steps) = transitions_within(v, FEW_STEPS)
        {
            let product = by_transition::multiply(long, &steps, None);
            products.push(product.scaled(&count.clone().into()));
            continue;
        }
        for (u, other_count) in long {
            products.push(multiply(u, v, None).scaled(&(count * other_count).into()));
        }
    }
    SchubertSum::sum_of(products)
}

/// Either factor can be unfolded in two ways, whose sizes differ by orders of magnitude, so all
/// four are tried with a growing allowance. Only the transition can drop what is not below a
/// target.
fn multiply(u: &Permutation, v: &Permutation, target: Option<&Permutation>) -> SchubertSum {
    if let [k] = u.descents()[..]
        && v.descents() == [k]
    {
        return grassmannian(u, v, k, target);
    }
    let roles = [(u, v), (v, u)];
    let mut allowance = FEW_STEPS;
    loop {
        let transitions = roles
            .iter()
            .filter_map(|&(kept, unfolded)| Some((kept, transitions_within(unfolded, allowance)?)));
        let transition = transitions.min_by_key(|(_, steps)| steps.nodes.len());
        let steps = transition
            .as_ref()
            .map_or(allowance, |(_, steps)| steps.nodes.len());
        if target.is_none() && steps > FEW_STEPS {
            let plans = roles
                .iter()
                .filter_map(|&(kept, unfolded)| Some((kept, Plan::new(unfolded, steps)?)));
            let best = plans.min_by_key(|(_, plan)| plan.edges());
            if let Some((kept, plan)) =
                best.filter(|(_, plan)| STEPS_AN_EDGE * plan.edges() <= steps)
            {
                return plan.multiply(kept);
            }
        }
        if let Some((kept, steps)) = transition {
            return by_transition::multiply(&vec![(kept.clone(), Integer::ONE)], &steps, target);
        }
        allowance *= 3;
    }
}

/// With their only descent at `k`, both are Schur polynomials in `k` variables.
fn grassmannian(
    u: &Permutation,
    v: &Permutation,
    k: usize,
    target: Option<&Permutation>,
) -> SchubertSum {
    let shape = |w: &Permutation| Partition::sorted(w.code());
    if let Some(w) = target {
        if w.descents() != [k] {
            return SchubertSum::default();
        }
        let count = lr_coefficient(&shape(w), &shape(u), &shape(v));
        return SchubertSum::single(w.clone(), count.into());
    }
    let permutation = |shape: Partition| {
        let mut code = shape.padded(k);
        code.reverse();
        Permutation::from_code(&code)
    };
    let product = schur_product(&shape(u), &shape(v), k);
    SchubertSum::from_terms(
        product
            .terms()
            .map(|(shape, count)| (permutation(shape), count)),
    )
}

/// The coefficient of `X[w]` in `X[u] * X[v]`.
pub fn schubert_coefficient(u: &Permutation, v: &Permutation, w: &Permutation) -> Integer {
    if u.inversions() + v.inversions() != w.inversions() || !u.bruhat_le(w) || !v.bruhat_le(w) {
        return Integer::ZERO;
    }
    multiply(u, v, Some(w)).integer_coefficient(w)
}

#[cfg(test)]
mod tests {
    use super::super::transition::transitions;
    use super::*;
    use crate::combinat::{Family, permutations};

    #[test]
    fn the_pieri_plan_and_the_transition_agree() {
        let left = permutations(7);
        let right = permutations(6);
        let large = (
            Permutation::new(vec![2, 5, 8, 11, 1, 4, 9, 3, 6, 7, 10]).unwrap(),
            Permutation::from_code(&[0, 1, 3, 4, 0, 2, 3]),
        );
        for (u, v) in left.iter().step_by(7).zip(right.iter()).chain([large]) {
            let by_transition =
                by_transition::multiply(&vec![(u.clone(), Integer::ONE)], &transitions(&v), None);
            assert_eq!(
                Plan::new(&v, usize::MAX).unwrap().multiply(&u),
                by_transition,
                "{u} {v}"
            );
        }
    }
}
