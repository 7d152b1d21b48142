//! Kostka-Foulkes polynomials by Morris's recurrence, with equal shapes merged.

use super::SymmetricFunction;
use crate::algebra::{Integer, Monomial, Polynomial, Variable};
use crate::budget::{Map, polled};
use crate::combinat::{Partition, SkewShape, steps};

/// The polynomial in `t` that counts the tableaux of this shape and weight by charge.
pub fn kostka_foulkes(shape: &SkewShape, weight: &[usize]) -> Polynomial {
    let weight = Partition::sorted(weight.to_vec());
    if weight.size() != shape.size() {
        return Polynomial::zero();
    }
    // Each shape has a dense polynomial in t as its coefficient.
    let mut shapes = Map::<Partition, Vec<Integer>>::default();
    for (straight, count) in SymmetricFunction::skew_schur(shape).sum.terms() {
        shapes.insert(
            straight,
            count
                .as_number()
                .map(|count| count.numerator().clone())
                .into_iter()
                .collect(),
        );
    }
    for (done, &part) in weight.parts().iter().enumerate() {
        let rest = Partition::from_decreasing(weight.parts()[done + 1..].to_vec());
        let mut smaller = Map::<Partition, Vec<Integer>>::default();
        for (shape, series) in &shapes {
            for (row, &length) in shape.parts().iter().enumerate() {
                let Some(cells) = length.checked_sub(row + part) else {
                    break;
                };
                let raised = shape.parts()[..row].iter().map(|part| part + 1);
                let minor: Vec<usize> = raised
                    .chain(shape.parts()[row + 1..].iter().copied())
                    .collect();
                steps::add_strips(&minor, cells, &mut |parts, _| {
                    let next = Partition::from_decreasing(parts.to_vec());
                    if next.dominates(&rest) {
                        let total = smaller.entry(next).or_default();
                        total.resize(total.len().max(cells + series.len()), Integer::ZERO);
                        let pairs = polled(&mut total[cells..]).zip(series);
                        pairs.for_each(|(sum, term)| {
                            if row % 2 == 0 {
                                *sum += term
                            } else {
                                *sum -= term
                            }
                        });
                    }
                });
            }
        }
        shapes = smaller;
    }
    let series = shapes.into_values().flatten().enumerate();
    series
        .map(|(power, count)| (Monomial::from(Variable::T).pow(&power.into()), count.into()))
        .collect()
}
