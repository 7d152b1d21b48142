//! Products and changes of basis: the choice of method.

mod chains;
mod coefficients;
mod engine;
mod jobs;
mod packed;
mod pieri;
mod quantum;
mod rules;

use std::collections::BTreeMap;

use super::transition::{Sweep, Transitions, transitions, transitions_within};
use super::{Kind, SchubertSum};
use crate::algebra::{Integer, IntegerSum, Monomial, Polynomial, Rational, Variable};
use crate::budget;
use crate::combinat::{Partition, Permutation};
use crate::symmetric::{Frame, lr_coefficient, schur_product};
use jobs::{Job, Setting, Term};
use pieri::Plan;

/// A transition of at most this many steps is short enough to use without looking for a better way.
const FEW_STEPS: usize = 64;
/// With so few steps, trying a second sweep costs more than it saves.
const STEPS_FOR_ONE_SWEEP: usize = 16;
/// An edge of a Pieri plan costs about as much as this many steps of a transition, on random
/// products.
const STEPS_AN_EDGE: usize = 10;

fn by_transition(
    sum: &[(Permutation, Integer)],
    factor: &Transitions,
    setting: Setting,
) -> SchubertSum {
    Job::Product {
        sum,
        factor,
        kind: setting.kind,
    }
    .run(setting)
}

/// The product of two sums of one kind, without the permutations of more than so many points. They
/// have none themselves.
pub(crate) fn product(kind: Kind, points: usize, a: &SchubertSum, b: &SchubertSum) -> SchubertSum {
    a.map_bilinear(b, |a, b| {
        multiply_sums(
            a,
            b,
            Setting {
                points,
                ..Setting::of(kind)
            },
        )
    })
}

/// The first double Schubert polynomial times the second in `x` and `z`, in the double basis.
pub(crate) fn mixed_product(u: &Permutation, v: &Permutation) -> SchubertSum {
    let second = |index| Variable::new('z', Some(index)).expect("z is a letter");
    let setting = Setting {
        second,
        ..Setting::of(Kind::Double)
    };
    by_transition(
        &[(u.clone(), Integer::ONE)],
        &transitions(v, Kind::Double),
        setting,
    )
}

/// A sum of one kind, written in another.
pub(crate) fn convert(sum: &SchubertSum, from: Kind, to: Kind) -> SchubertSum {
    if from == to {
        return sum.clone();
    }
    let one = [(Permutation::default(), Integer::ONE)];
    let converted = |(w, coefficient)| {
        let job = Job::Product {
            sum: &one,
            factor: &transitions(&w, from),
            kind: from,
        };
        job.run(Setting::of(to)).scaled(&coefficient)
    };
    SchubertSum::sum_of(sum.terms().map(converted).collect())
}

/// A polynomial in the basis of a kind. Variables other than `x1, x2, ...` are coefficients.
pub(crate) fn of_polynomial(polynomial: &Polynomial, kind: Kind) -> SchubertSum {
    let denominator = polynomial.common_denominator();
    let mut by_others = BTreeMap::<Monomial, Vec<Term>>::new();
    for (monomial, coefficient) in polynomial.terms() {
        let (exponents, others) = monomial.split_x();
        let count = coefficient.cleared_by(denominator);
        by_others
            .entry(others)
            .or_default()
            .push(Term { exponents, count });
    }
    let converted = |(others, mut terms): (Monomial, Vec<Term>)| {
        budget::sort_by(&mut terms, jobs::by_last_variables);
        let factor = Polynomial::from_term(others, Rational::over(Integer::ONE, denominator));
        Job::Polynomial(&terms)
            .run(Setting::of(kind))
            .scaled(&factor.into())
    };
    SchubertSum::sum_of(by_others.into_iter().map(converted).collect())
}

/// `X[w]` as a sum of products of a Schubert polynomial in the variables at these positions, which
/// rise from 1, and one in the others. Each side is renumbered from `x1`.
pub(crate) fn coproduct(w: &Permutation, positions: &[usize]) -> IntegerSum<[Permutation; 2]> {
    jobs::coproduct(&transitions(w, Kind::Single), positions)
}

fn multiply_sums(
    long: &IntegerSum<Permutation>,
    short: &IntegerSum<Permutation>,
    setting: Setting,
) -> SchubertSum {
    if long.len() < short.len() {
        return multiply_sums(short, long, setting);
    }
    // Only for Schubert polynomials is there a better way for each pair than one for the whole sum.
    let allowance = if setting.kind == Kind::Single && setting.points == usize::MAX {
        FEW_STEPS
    } else {
        usize::MAX
    };
    let mut products = Vec::new();
    for (v, count) in short {
        if long.len() > 1
            && let Some(steps) = transitions_within(v, setting.kind, Sweep::Lowest, allowance)
        {
            products.push(by_transition(long, &steps, setting).scaled(&count.clone().into()));
            continue;
        }
        for (u, other_count) in long {
            products.push(multiply(u, v, setting).scaled(&(count * other_count).into()));
        }
    }
    SchubertSum::sum_of(products)
}

/// Either factor can be unfolded, by each sweep of the transition, and a Schubert polynomial by
/// the Pieri rule too. Their sizes differ by orders of magnitude, so all are tried with a growing
/// allowance. Only the transition can drop terms as it goes.
fn multiply(u: &Permutation, v: &Permutation, setting: Setting) -> SchubertSum {
    let is_single = setting.kind == Kind::Single;
    if is_single
        && let [k] = u.descents()[..]
        && v.descents() == [k]
    {
        return grassmannian(u, v, k, setting);
    }
    let is_whole = is_single
        && setting.target.is_none()
        && setting.points
            >= u.trimmed().len() + v.trimmed().len() - usize::from(!u.trimmed().is_empty());
    let roles = [(u, v), (v, u)];
    let mut allowance = FEW_STEPS;
    loop {
        let mut transition = None;
        let mut steps = allowance;
        for &sweep in Sweep::all(setting.kind) {
            for (kept, unfolded) in roles {
                if let Some(found) = transitions_within(unfolded, setting.kind, sweep, steps) {
                    steps = found.nodes.len();
                    transition = Some((kept, found));
                }
            }
            if steps <= STEPS_FOR_ONE_SWEEP {
                break;
            }
        }
        if is_whole && steps > FEW_STEPS {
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
            return by_transition(&[(kept.clone(), Integer::ONE)], &steps, setting);
        }
        allowance *= 3;
    }
}

/// With their only descent at `k`, both are Schur polynomials in `k` variables.
fn grassmannian(u: &Permutation, v: &Permutation, k: usize, setting: Setting) -> SchubertSum {
    let shape = |w: &Permutation| Partition::sorted(w.code());
    if let Some(w) = setting.target {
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
    let product = schur_product(
        &shape(u),
        &shape(v),
        Frame {
            rows: k,
            columns: setting.points - k,
        },
    );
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
    let setting = Setting {
        points: w.trimmed().len(),
        target: Some(w),
        ..Setting::of(Kind::Single)
    };
    multiply(u, v, setting).integer_coefficient(w)
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::combinat::{Family, permutations};

    #[test]
    fn every_sweep_gives_the_product_that_the_last_descent_gives() {
        let kept = [(Permutation::from_code(&[1, 2, 0, 1]), Integer::ONE)];
        let sampled = permutations(6);
        let small = permutations(5);
        for kind in [
            Kind::Single,
            Kind::Double,
            Kind::Quantum,
            Kind::QuantumDouble,
        ] {
            for v in small.iter().chain(sampled.iter().step_by(23)) {
                let product = |steps| by_transition(&kept, &steps, Setting::of(kind));
                let expected = product(transitions(&v, kind));
                for &sweep in Sweep::all(kind) {
                    let steps = transitions_within(&v, kind, sweep, usize::MAX).unwrap();
                    assert_eq!(product(steps), expected, "{v}");
                }
            }
        }
    }

    #[test]
    fn the_pieri_plan_and_the_transition_agree() {
        let left = permutations(7);
        let right = permutations(6);
        let large = (
            Permutation::new(vec![2, 5, 8, 11, 1, 4, 9, 3, 6, 7, 10]).unwrap(),
            Permutation::from_code(&[0, 1, 3, 4, 0, 2, 3]),
        );
        for (u, v) in left.iter().step_by(7).zip(right.iter()).chain([large]) {
            let by_transition = by_transition(
                &[(u.clone(), Integer::ONE)],
                &transitions(&v, Kind::Single),
                Setting::of(Kind::Single),
            );
            assert_eq!(
                Plan::new(&v, usize::MAX).unwrap().multiply(&u),
                by_transition,
                "{u} {v}"
            );
        }
    }
}
