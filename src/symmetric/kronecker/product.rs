//! Kronecker products: the choice of method.

use std::f64::consts::PI;

use itertools::Itertools;

use super::classes;
use super::first_row::Plan;
use crate::algebra::{Integer, IntegerSum};
use crate::combinat::Partition;
use crate::symmetric::{Basis, Sum, SymmetricFunction, convert};

impl SymmetricFunction {
    /// The product that multiplies characters of the symmetric group.
    pub fn kronecker(&self, other: &Self) -> Self {
        // A power sum is only scaled, by the other's character.
        let by_characters = |sums: &Self, other: &Self| {
            sums.reweighted(|index| other.inner(&Self::element(Basis::PowerSum, index.clone())))
        };
        let product = match [self, other].map(|f| f.basis == Basis::PowerSum) {
            [true, _] if self.is_short() => by_characters(self, other),
            [_, true] if other.is_short() => by_characters(other, self),
            [false, false] => {
                let [a, b] = [self, other].map(|f| f.sum_in(Basis::Schur));
                Self::new(Basis::Schur, a.map_bilinear(&b, multiply_sums))
            }
            _ => self.pointwise(Basis::PowerSum, other, Basis::PowerSum),
        };
        product.in_basis(self.basis)
    }
}

fn multiply_sums(a: &IntegerSum<Partition>, b: &IntegerSum<Partition>) -> Sum {
    let [a, b] = [a, b].map(|sum| {
        sum.iter()
            .cloned()
            .into_group_map_by(|(shape, _)| shape.size())
    });
    let products = a
        .iter()
        .filter_map(|(n, a)| Some(of_one_degree(a, b.get(n)?)));
    Sum::sum_of(products.collect())
}

fn of_one_degree(a: &IntegerSum<Partition>, b: &IntegerSum<Partition>) -> Sum {
    let most = |sum: &IntegerSum<Partition>, measure: fn(&Partition) -> usize| {
        sum.iter()
            .map(|(shape, _)| measure(shape))
            .max()
            .unwrap_or(0)
    };
    for (tall, other) in [(a, b), (b, a)] {
        if most(tall, Partition::len) > most(tall, |shape| shape.part(0)) {
            let turned = tall
                .iter()
                .map(|(shape, count)| (shape.conjugate(), count.clone()));
            return convert::conjugate(&of_one_degree(&turned.collect(), other));
        }
    }
    let n = most(a, Partition::size);
    let rows = n.min(most(a, Partition::len) * most(b, Partition::len));
    let mut allowance = cost_by_classes(n, rows);
    let mut plans = Vec::new();
    for ((left, left_count), (right, right_count)) in itertools::iproduct!(a, b) {
        let plan = Plan::new(left, right);
        match cost_by_first_row(&plan, rows, allowance) {
            Some(cost) if n > 0 => allowance -= cost,
            _ => return classes::multiply([a, b], n, rows),
        }
        plans.push((plan, left_count * right_count));
    }
    let products = plans
        .into_iter()
        .map(|(plan, count)| plan.multiply(of_one_degree).scaled(&count.into()));
    Sum::sum_of(products.collect())
}

/// One coefficient, if a whole product by Littlewood's rule costs less than a visit to each cycle
/// type.
pub(super) fn coefficient_by_first_row(mut three: [&Partition; 3]) -> Option<Integer> {
    const LEAST_SIZE: usize = 30;
    let n = three[0].size();
    (n >= LEAST_SIZE).then_some(())?;
    three.sort_by_key(|shape| shape.part(0).max(shape.len()));
    three[..2].sort_by_key(|shape| shape.multiplicities().count());
    let [whole, wanted, longest] = three;
    let plan = Plan::new(whole, longest);
    let thickness = |shape: &Partition| shape.len().min(shape.part(0));
    cost_by_first_row(
        &plan,
        n.min(thickness(whole) * thickness(longest)),
        100.0 * shapes(n, n),
    )?;
    Some(plan.multiply(of_one_degree).integer_coefficient(wanted))
}

/// About how many partitions of `n` have at most so many rows.
fn shapes(n: usize, rows: usize) -> f64 {
    let n = n.max(1) as f64;
    let all = (PI * (2.0 * n / 3.0).sqrt()).exp() / (7.0 * n);
    let shifted = n + (rows * (rows + 1) / 4) as f64;
    let within = (1..rows).map(|row| shifted / (row * (row + 1)) as f64);
    // The second estimate holds only for few rows.
    if (rows * rows) as f64 > 4.0 * n {
        all
    } else {
        all.min(within.product())
    }
}

/// In nanoseconds, roughly: a visit to each cycle type, and the table of rim hooks.
fn cost_by_classes(n: usize, rows: usize) -> f64 {
    400.0 * shapes(n, n) + 50.0 * n as f64 * shapes(n, rows)
}

/// Each cut costs a smaller Kronecker product and an ordinary one, whose size grows with the
/// corners. `None` if that passes the allowance.
fn cost_by_first_row(plan: &Plan, rows: usize, allowance: f64) -> Option<f64> {
    let corners = plan.whole.multiplicities().count().pow(2) as f64;
    let most_terms = shapes(plan.whole.size(), rows);
    let is_line = plan.tail.len().min(plan.tail.part(0)) <= 1;
    let smaller = if is_line {
        0.0
    } else {
        cost_by_classes(plan.tail.size(), rows)
    };
    let mut cost = 0.0;
    for (cuts, _) in (1..).map(f64::from).zip(plan.cuts()) {
        cost = cuts * (smaller + 2000.0 + 40.0 * corners * most_terms.min(cuts * corners));
        (cost <= allowance).then_some(())?;
    }
    Some(cost)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::combinat::{Family, PartitionBounds, partitions};

    #[test]
    fn both_methods_multiply_the_characters() {
        for n in 1..=7 {
            let shapes: Vec<_> = partitions(n, PartitionBounds::default()).iter().collect();
            for (a, b) in itertools::iproduct!(&shapes, &shapes) {
                let [f, g] =
                    [a, b].map(|shape| SymmetricFunction::element(Basis::Schur, shape.clone()));
                let wanted = f
                    .pointwise(Basis::PowerSum, &g, Basis::PowerSum)
                    .sum_in(Basis::Schur);
                let sums = [a, b].map(|shape| vec![(shape.clone(), Integer::ONE)]);
                let rows = n.min(a.len() * b.len());
                assert_eq!(
                    classes::multiply(sums.each_ref(), n, rows),
                    wanted,
                    "{a} {b}"
                );
                assert_eq!(Plan::new(a, b).multiply(of_one_degree), wanted, "{a} {b}");
            }
        }
    }
}
