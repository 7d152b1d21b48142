//! Three quotients of the symmetric functions in `k` variables: the cohomology of the Grassmannian
//! `Gr(k, n)`, its quantum cohomology, and the fusion ring of `sl(k)` at level `n - k`.
//!
//! In the last two a shape is `k` beads on a circle of `n` places, at its beta-numbers. A bead that
//! goes once round is a rim hook, and stands for `q`. Turning the circle is multiplying by a
//! column, which has an inverse, so each factor is first turned to its smallest shape.

use smallvec::SmallVec;

use super::product::schur::{Frame, multiply_within, schur_product};
use super::{Basis, Sum, SymmetricFunction};
use crate::Result;
use crate::algebra::{Integer, IntegerSum, Monomial, Polynomial, Scalar, Variable};
use crate::budget::{self, polled};
use crate::combinat::Partition;
use crate::error::require;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Theory {
    Cohomology,
    Quantum,
    Fusion,
}

#[derive(Clone, Copy)]
pub(crate) struct QuotientRing {
    theory: Theory,
    k: usize,
    n: usize,
}

/// Different places on the circle, falling.
type Beads = SmallVec<[usize; 16]>;

impl QuotientRing {
    pub fn new(theory: Theory, k: usize, n: usize) -> Result<QuotientRing> {
        require!(k <= n, "Gr(k,n) needs k <= n, but k is {k} and n is {n}");
        require!(
            k > 0 || theory != Theory::Fusion,
            "sl(r) needs r to be at least 1"
        );
        Ok(QuotientRing { theory, k, n })
    }

    fn frame(self) -> Frame {
        Frame {
            rows: self.k,
            columns: self.n - self.k,
        }
    }

    /// The beads of a shape of at most `k` rows, turned forward, and whether bringing them onto the
    /// circle gives a minus sign. `None` if two meet.
    fn beads(self, shape: &Partition, turn: usize) -> Option<(Beads, bool)> {
        let mut beads = Beads::with_capacity(self.k);
        let mut exchanges = 0;
        for row in polled(0..self.k) {
            let place = shape.part(row) + (self.k - 1 - row) + turn;
            let rounds = place / self.n;
            let bead = place % self.n;
            let before = beads.partition_point(|&other| other > bead);
            (beads.get(before) != Some(&bead)).then_some(())?;
            exchanges += beads.len() - before + rounds * (self.k - 1);
            beads.insert(before, bead);
        }
        Some((beads, exchanges % 2 == 1))
    }

    fn shape(beads: &[usize]) -> Partition {
        let parts = beads.iter().zip((0..beads.len()).rev());
        Partition::from_decreasing(parts.map(|(bead, lower)| bead - lower).collect())
    }

    /// The shape in the frame that one of at most `k` rows becomes, turned forward, with its sign.
    fn folded(
        self,
        shape: &Partition,
        turn: usize,
        coefficient: Scalar,
    ) -> Option<(Partition, Scalar)> {
        let (beads, negative) = self.beads(shape, turn)?;
        Some((
            Self::shape(&beads),
            if negative { -coefficient } else { coefficient },
        ))
    }

    /// The term of a shape in the frame, with the power of `q` that gives it this degree.
    fn in_degree(
        self,
        degree: usize,
        shape: Partition,
        coefficient: Scalar,
    ) -> (Partition, Scalar) {
        let hooks = (degree - shape.size()).checked_div(self.n).unwrap_or(0);
        if self.theory == Theory::Quantum {
            let power = || Monomial::from(Variable::Q).pow(&hooks.into());
            let coefficient = match coefficient.as_number() {
                _ if hooks == 0 => coefficient,
                Some(number) => Polynomial::from_term(power(), number.clone()).into(),
                None => coefficient * Scalar::from(Polynomial::from(power())),
            };
            return (shape, coefficient);
        }
        let mut beads: Beads = (0..self.k)
            .map(|row| shape.part(row) + (self.k - 1 - row))
            .collect();
        // Each `q` takes the lowest bead once round, and full columns are 1.
        let moved = hooks % self.k;
        beads.rotate_right(moved);
        for bead in &mut beads[..moved] {
            *bead += self.n;
        }
        let lowest = beads[self.k - 1];
        let lowered: Beads = beads.iter().map(|bead| bead - lowest).collect();
        (Self::shape(&lowered), coefficient)
    }

    /// The image of any function, in Schur functions.
    pub fn reduce(self, function: &SymmetricFunction) -> SymmetricFunction {
        let schurs = function.in_variables(self.k, Basis::Schur).sum;
        budget::reserve::<usize>(self.k);
        let terms = schurs
            .terms()
            .filter_map(|(shape, coefficient)| match self.theory {
                Theory::Cohomology => self.frame().holds(&shape).then_some((shape, coefficient)),
                Theory::Quantum | Theory::Fusion => {
                    let (folded, coefficient) = self.folded(&shape, 0, coefficient)?;
                    Some(self.in_degree(shape.size(), folded, coefficient))
                }
            });
        SymmetricFunction::new(Basis::Schur, Sum::from_terms(terms))
    }

    /// The smallest shape on the way round, and how far forward it must be turned to come back.
    fn smallest_turn(self, shape: &Partition) -> (Partition, usize) {
        let (beads, _) = self.beads(shape, 0).expect("the shape is in the frame");
        // With this bead at 0, all have gone back by as much, and those below it round the circle.
        let growth = |(lower, &bead): (usize, &usize)| {
            ((lower * self.n) as i128 - (self.k * bead) as i128, bead)
        };
        let (_, turn) = beads
            .iter()
            .rev()
            .enumerate()
            .map(growth)
            .min()
            .unwrap_or_default();
        let (turned, _) = self
            .beads(shape, self.n - turn)
            .expect("turning keeps beads apart");
        (Self::shape(&turned), turn)
    }

    fn times_shapes(self, a: &Partition, b: &Partition) -> Sum {
        let [(small_a, turn_a), (small_b, turn_b)] = [a, b].map(|shape| self.smallest_turn(shape));
        let product = schur_product(
            &small_a,
            &small_b,
            Frame {
                columns: usize::MAX,
                ..self.frame()
            },
        );
        let degree = a.size() + b.size();
        // Single terms may have a negative power of `q`. They cancel, so the sum comes first.
        let folded = product
            .terms()
            .filter_map(|(shape, count)| self.folded(&shape, turn_a + turn_b, count));
        let folded = Sum::from_terms(folded);
        Sum::from_terms(
            folded
                .terms()
                .map(|(shape, count)| self.in_degree(degree, shape, count)),
        )
    }

    /// Takes two images of `reduce`.
    pub fn times(self, a: &SymmetricFunction, b: &SymmetricFunction) -> SymmetricFunction {
        let multiply = |a: &IntegerSum<Partition>, b: &IntegerSum<Partition>| {
            if self.theory == Theory::Cohomology {
                return multiply_within(a, b, self.frame());
            }
            let term = |((a, left), (b, right)): (&(Partition, Integer), &(Partition, Integer))| {
                self.times_shapes(a, b).scaled(&(left * right).into())
            };
            Sum::sum_of(itertools::iproduct!(a, b).map(term).collect())
        };
        SymmetricFunction::new(Basis::Schur, a.sum.map_bilinear(&b.sum, multiply))
    }
}
