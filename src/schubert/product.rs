//! Products in the Schubert basis: the choice of method.

use super::pieri_product::Plan;
use super::transition::transitions_within;
use super::{SchubertSum, transition_product};
use crate::algebra::{Integer, IntegerSum};
use crate::combinat::{Partition, Permutation};
use crate::symmetric::{lr_coefficient, schur_product};

/// A transition of at most this many steps is short enough to use without looking for a better way.
const FEW_STEPS: usize = 64;
/// An edge of a Pieri plan costs about as much as this many steps of a transition, on random products.
const STEPS_AN_EDGE: usize = 10;

pub(super) fn multiply_sums(
    a: &IntegerSum<Permutation>,
    b: &IntegerSum<Permutation>,
) -> SchubertSum {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let products = short.iter().flat_map(|(v, count)| {
        match (long.len() > 1)
            .then(|| transitions_within(v, FEW_STEPS))
            .flatten()
        {
            Some(steps) => {
                vec![transition_product::multiply(long, &steps, None).scaled(&count.clone().into())]
            }
            None => long
                .iter()
                .map(|(u, other_count)| multiply(u, v, None).scaled(&(count * other_count).into()))
                .collect(),
        }
    });
    SchubertSum::sum_of(products.collect())
}

/// Either factor can be unfolded in two ways, whose sizes differ by orders of magnitude, so all four are tried with
/// a growing allowance. Only the transition can drop what is not below a target.
fn multiply(u: &Permutation, v: &Permutation, target: Option<&Permutation>) -> SchubertSum {
    if let ([k], [other]) = (&u.descents()[..], &v.descents()[..])
        && k == other
    {
        return grassmannian(u, v, *k, target);
    }
    let (roles, mut allowance) = ([(u, v), (v, u)], FEW_STEPS);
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
            return transition_product::multiply(
                &vec![(kept.clone(), Integer::ONE)],
                &steps,
                target,
            );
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
        let count = (w.descents() == [k]).then(|| lr_coefficient(&shape(w), &shape(u), &shape(v)));
        return SchubertSum::from_terms(count.map(|count| (w.clone(), count)));
    }
    SchubertSum::from_terms(
        schur_product(&shape(u), &shape(v), k)
            .terms()
            .map(|(shape, count)| {
                (
                    Permutation::from_code(
                        &(0..k).rev().map(|row| shape.part(row)).collect::<Vec<_>>(),
                    ),
                    count,
                )
            }),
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
        let (left, right) = (permutations(7), permutations(6));
        let large = (
            Permutation::new(vec![2, 5, 8, 11, 1, 4, 9, 3, 6, 7, 10]).unwrap(),
            Permutation::from_code(&[0, 1, 3, 4, 0, 2, 3]),
        );
        for (u, v) in left.iter().step_by(7).zip(right.iter()).chain([large]) {
            let by_transition = transition_product::multiply(
                &vec![(u.clone(), Integer::ONE)],
                &transitions(&v),
                None,
            );
            assert_eq!(
                Plan::new(&v, usize::MAX).unwrap().multiply(&u),
                by_transition,
                "{u} {v}"
            );
        }
    }
}
