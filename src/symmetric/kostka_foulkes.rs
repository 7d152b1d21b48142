//! Kostka-Foulkes polynomials by Morris's recurrence, with equal shapes merged.
//!
//! A step takes the largest part `k` off the weight. Row `i` of a shape, from 0, is deleted and the
//! rows above it gain a cell. The `length - i - k` cells left over come back as a horizontal strip,
//! with the sign `(-1)^i` and that power of `t`. So `[2]` with the weight `1,1` becomes `t*[1]`.

use super::SymmetricFunction;
use crate::algebra::{Integer, Monomial, Polynomial, Variable};
use crate::budget::{Map, polled};
use crate::combinat::young_lattice::steps;
use crate::combinat::{Partition, SkewShape};

/// Each shape has a dense polynomial in `t` as its coefficient.
type Shapes = Map<Partition, Vec<Integer>>;

/// The polynomial in `t` that counts the tableaux of this shape and weight by charge.
pub fn kostka_foulkes(shape: &SkewShape, weight: &[usize]) -> Polynomial {
    let weight = Partition::sorted(weight.to_vec());
    if weight.size() != shape.size() {
        return Polynomial::zero();
    }
    let mut shapes = Shapes::default();
    for (straight, count) in SymmetricFunction::skew_schur(shape).sum.terms() {
        let count = count.as_number().expect("these coefficients are integers");
        shapes.insert(straight, vec![count.numerator().clone()]);
    }
    for (done, &part) in weight.parts().iter().enumerate() {
        let rest = Partition::from_decreasing(weight.parts()[done + 1..].to_vec());
        shapes = remove_part(&shapes, part, &rest);
    }
    let t = Monomial::from(Variable::T);
    let series = shapes.into_values().flatten().enumerate();
    series
        .map(|(power, count)| (t.pow(&power.into()), count.into()))
        .collect()
}

/// Keeps only the shapes that the rest of the weight can fill.
fn remove_part(shapes: &Shapes, part: usize, rest: &Partition) -> Shapes {
    let mut smaller = Shapes::default();
    for (shape, series) in shapes {
        for (row, &length) in shape.parts().iter().enumerate() {
            let Some(cells) = length.checked_sub(row + part) else {
                break;
            };
            let mut minor: Vec<usize> = shape.parts()[..row].iter().map(|part| part + 1).collect();
            minor.extend(&shape.parts()[row + 1..]);
            steps::add_strips(&minor, cells, &mut |parts, _| {
                let next = Partition::from_decreasing(parts.to_vec());
                if next.dominates(rest) {
                    add_shifted(
                        smaller.entry(next).or_default(),
                        series,
                        cells,
                        row % 2 == 1,
                    );
                }
            });
        }
    }
    smaller
}

/// Adds or subtracts `t^shift * series`.
fn add_shifted(total: &mut Vec<Integer>, series: &[Integer], shift: usize, negative: bool) {
    total.resize(total.len().max(shift + series.len()), Integer::ZERO);
    for (sum, term) in polled(&mut total[shift..]).zip(series) {
        if negative {
            *sum -= term;
        } else {
            *sum += term;
        }
    }
}
