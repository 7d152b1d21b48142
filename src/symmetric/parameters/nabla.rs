//! Nabla and the delta operators with no division and no Macdonald function, by operators of the
//! elliptic Hall algebra.
//!
//! The step of level `b` takes `G` to `Ω G[X + (1 - q)(1 - t)]`, where `Ω` is `1 - e[1] + ...`,
//! cuts that at degree `b`, and multiplies degree `d` by `(qt)^(b - d)`. For `F` of degree `n - r`,
//! nabla of `e[r] F` is, up to the sign `(-1)^r`, degree `n` of what the levels `n - r + 1` to `n`
//! make of nabla `F`. So Horner's scheme in the elementary basis does any function.
//!
//! A step that stays at the level below stands for the monomial of the next cell. Taking one before
//! `k` of the levels, in every way, therefore applies `Δ[e_k]` as well.
//!
//! As `t` grows, the modified Macdonald functions, suitably scaled, tend to a basis. So an operator
//! raises the degree in `t` no more than its eigenvalues have, and likewise in `q`. That sets the
//! stride of the rows, whose integers are exact.

use super::ideal::Ideal;
use crate::algebra::polynomial::{Layer, Plane};
use crate::algebra::{Additive, Indexed, Row};
use crate::budget::{self, threads};
use crate::combinat::{Family, Partition, PartitionBounds, partitions};
use crate::symmetric::Sum;

/// The operators in one degree.
pub(super) struct Steps {
    degree: usize,
    ideal: Ideal,
}

/// A Schur sum, as a coefficient for each shape of the ideal.
type Spread = Vec<Row>;

fn add_to(total: &mut Spread, more: Spread) {
    for (sum, row) in total.iter_mut().zip(more) {
        if sum.places().is_empty() {
            *sum = row;
        } else {
            sum.add_signed(&row, false);
        }
    }
}

impl Steps {
    pub fn new(degree: usize) -> Steps {
        // The sizes are checked in turn, so that a huge degree is refused before it is counted.
        for size in 0..=degree {
            let shapes = partitions(size, PartitionBounds::default())
                .count()
                .saturating_usize();
            budget::reserve::<Row>(shapes.saturating_mul(size * size));
        }
        let tops: Vec<Partition> = partitions(degree, PartitionBounds::default())
            .iter()
            .collect();
        Steps {
            degree,
            ideal: Ideal::under(tops.iter().map(Partition::parts)),
        }
    }

    /// The degree of nabla's eigenvalues in each variable.
    pub fn nabla_degree(&self) -> usize {
        self.degree * self.degree.saturating_sub(1) / 2
    }

    fn zero(&self) -> Spread {
        budget::filled(Row::default(), self.ideal.sizes().len())
    }

    fn step(&self, mut sum: Spread, level: usize, plane: Plane) -> Spread {
        let ideal = &self.ideal;
        ideal.add_letter(&mut sum, 0);
        ideal.remove_letter(&mut sum, plane.place([0, 1]));
        ideal.add_letter(&mut sum, plane.place([1, 1]));
        ideal.remove_letter(&mut sum, plane.place([1, 0]));
        ideal.add_vertical_strips(&mut sum, level);
        let lifted = |(row, &size): (Row, &usize)| {
            row.trimmed()
                .shifted(plane.place([level.saturating_sub(size); 2]))
        };
        sum.into_iter().zip(ideal.sizes()).map(lifted).collect()
    }

    /// From the sums with 0, 1, ... extra steps to those that may have had one at this level too.
    /// Those with fewer than `least` are no longer wanted.
    fn allow_step(&self, sums: &mut [Spread], least: usize, level: usize, plane: Plane) {
        let fewer = &sums[least.saturating_sub(1)..sums.len() - 1];
        let stepped = threads::map_if(level > 7, fewer, |sum| self.step(sum.clone(), level, plane));
        for (sum, more) in sums[least.max(1)..].iter_mut().zip(stepped) {
            add_to(sum, more);
        }
    }

    fn keep_degree(&self, sum: &mut Spread, degree: usize) {
        for (row, _) in sum
            .iter_mut()
            .zip(self.ideal.sizes())
            .filter(|(_, size)| **size != degree)
        {
            *row = Row::default();
        }
    }

    /// `Δ[e_k]` of nabla for `k` up to `extra`, but for the sign. The terms have this degree, are
    /// in the elementary basis and fall, and their first `done` parts are left out.
    fn horner(
        &self,
        terms: &[(Vec<usize>, Row)],
        done: usize,
        degree: usize,
        extra: usize,
        plane: Plane,
    ) -> Vec<Spread> {
        let mut sums = vec![self.zero(); extra + 1];
        if let (0, [(_, row)]) = (degree, terms) {
            sums[0] = self.ideal.spread([([], row.clone())]);
            return sums;
        }
        let mut groups = terms
            .chunk_by(|(a, _), (b, _)| a[done] == b[done])
            .peekable();
        for part in (1..=terms[0].0[done]).rev() {
            if let Some(group) = groups.next_if(|group| group[0].0[done] == part) {
                for (sum, more) in
                    sums.iter_mut()
                        .zip(self.horner(group, done + 1, degree - part, extra, plane))
                {
                    add_to(sum, more);
                }
            }
            let level = degree - part + 1;
            self.allow_step(&mut sums, 0, level - 1, plane);
            sums = sums
                .into_iter()
                .map(|sum| self.step(sum, level, plane))
                .collect();
        }
        for sum in &mut sums {
            self.keep_degree(sum, degree);
        }
        sums
    }

    /// The top degree, with the sign that the steps leave out.
    fn finish(&self, mut sum: Spread, polynomial: impl Fn(Row) -> Row, plane: Plane) -> Sum {
        self.keep_degree(&mut sum, self.degree);
        let terms: Indexed<Row> = self
            .ideal
            .gather(sum)
            .map(|(shape, row)| (shape.to_vec(), row))
            .collect();
        Sum::of_indexed(terms, |_, row| {
            let mut signed = Row::default();
            signed.add_signed(&polynomial(row), self.degree % 2 == 1);
            plane.scalar(&signed)
        })
    }

    /// Runs a map on each layer of a sum in the elementary basis, given how far it raises degrees.
    fn by_layers(
        &self,
        sum: &Sum,
        raised: usize,
        map: impl Fn(Indexed<Row>, &Layer, Plane) -> Sum,
    ) -> Sum {
        let (indices, scalars): (Vec<_>, Vec<_>) = sum.terms().unzip();
        let image = |layer: &Layer| {
            let [_, degree_in_t] = layer.degrees();
            let plane = Plane {
                stride: degree_in_t + raised + 1,
            };
            let terms = layer
                .rows(plane)
                .map(|(number, row)| (indices[number].parts().to_vec(), row));
            map(terms.collect(), layer, plane).scaled(&layer.factor)
        };
        Sum::sum_of(Layer::split(&scalars).iter().map(image).collect())
    }

    /// `Δ[e_k]` of nabla of a sum in the elementary basis, in Schur functions.
    pub fn delta_nabla(&self, k: usize, sum: &Sum) -> Sum {
        self.by_layers(
            sum,
            self.nabla_degree() + k * self.degree,
            |terms, _, plane| {
                let mut sums = self.horner(&terms, 0, self.degree, k, plane);
                self.finish(sums.swap_remove(k), |row| row, plane)
            },
        )
    }

    /// Nabla with `q` and `t` inverted, times `qt` to the power of `nabla_degree`. Between two
    /// applications of omega, inverting them inverts nabla.
    pub fn mirrored_nabla(&self, sum: &Sum) -> Sum {
        self.by_layers(sum, self.nabla_degree(), |terms, layer, plane| {
            let top = plane.place(layer.degrees());
            let terms: Indexed<Row> = terms
                .into_iter()
                .map(|(index, row)| (index, row.reflected(top)))
                .collect();
            let mut sums = self.horner(&terms, 0, self.degree, 0, plane);
            let top = top + plane.place([self.nabla_degree(); 2]);
            self.finish(sums.swap_remove(0), |row| row.reflected(top), plane)
        })
    }

    /// `Δ'[e_k] e_n` has a step at the top level, and at `k` others. The degree is not 0.
    pub fn delta_prime_of_column(&self, k: usize) -> Sum {
        let n = self.degree;
        if k >= n {
            return Sum::default();
        }
        let plane = Plane {
            stride: k * (2 * n - k - 1) / 2 + 1,
        };
        let mut sums = vec![self.zero(); k + 1];
        sums[0] = self.ideal.spread([([], Row::one())]);
        for level in 1..n {
            self.allow_step(&mut sums, k.saturating_sub(n - 1 - level), level, plane);
        }
        self.finish(self.step(sums.swap_remove(k), n, plane), |row| row, plane)
    }
}
