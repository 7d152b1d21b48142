//! Splitting a composite number: Pollard's rho for small factors, and then Lenstra's elliptic
//! curves.
//!
//! Modulo a prime factor, the points of a curve form a group of about that size. If its order has
//! only small primes, a point times all of those is the identity, whose last coordinate shares the
//! factor with the number. Each curve has another order, and the bound on the small primes slowly
//! grows.

use super::residues::{Residue, Residues};
use crate::algebra::Integer;

/// A divisor other than 1 and itself, of an odd composite number that is no power.
pub(super) fn some_divisor(number: &Integer) -> Integer {
    let ring = Residues::new(number);
    let mut bound = 200;
    for attempt in 1.. {
        // Tiny primes tend to be found all at once by a curve, and rho parts them.
        let by_rho = (attempt == 1 || number.bits() < 64)
            .then(|| rho(&ring, attempt))
            .flatten();
        if let Some(divisor) = by_rho.or_else(|| by_curve(&ring, attempt + 5, bound)) {
            return divisor;
        }
        bound += 20 + bound / 64;
    }
    unreachable!("the search ends only with a divisor")
}

fn rho(ring: &Residues, constant: u64) -> Option<Integer> {
    const LONGEST_CYCLE: u32 = 13;
    let constant = ring.of(constant);
    let mut runner = ring.of(2);
    let mut product = ring.of(1);
    for doubling in 0..=LONGEST_CYCLE {
        let resting = runner.clone();
        for step in 1..=1u32 << doubling {
            runner = ring.add(&ring.multiply(&runner, &runner), &constant);
            let next = ring.multiply(&product, &ring.subtract(&runner, &resting));
            if next.iter().all(|&word| word == 0) {
                return ring.proper_divisor(&product);
            }
            product = next;
            if step % 128 == 0
                && let Some(divisor) = ring.proper_divisor(&product)
            {
                return Some(divisor);
            }
        }
    }
    None
}

/// A point of a Montgomery curve up to sign, as `x/z`.
#[derive(Clone)]
struct Point {
    x: Residue,
    z: Residue,
}

struct Curve<'a> {
    ring: &'a Residues<'a>,
    /// `(A + 2)/4` as a fraction.
    numerator: Residue,
    denominator: Residue,
}

impl Curve<'_> {
    fn double(&self, point: &Point) -> Point {
        let ring = self.ring;
        let square = |residue: Residue| ring.multiply(&residue, &residue);
        let sum = square(ring.add(&point.x, &point.z));
        let difference = square(ring.subtract(&point.x, &point.z));
        let gap = ring.subtract(&sum, &difference);
        let scaled = ring.multiply(&difference, &self.denominator);
        Point {
            x: ring.multiply(&sum, &scaled),
            z: ring.multiply(
                &gap,
                &ring.add(&scaled, &ring.multiply(&gap, &self.numerator)),
            ),
        }
    }

    /// The sum of two points whose difference is known.
    fn add(&self, a: &Point, b: &Point, difference: &Point) -> Point {
        let ring = self.ring;
        let first = ring.multiply(&ring.subtract(&a.x, &a.z), &ring.add(&b.x, &b.z));
        let second = ring.multiply(&ring.add(&a.x, &a.z), &ring.subtract(&b.x, &b.z));
        let scaled_square = |residue: Residue, scale: &Residue| {
            ring.multiply(&ring.multiply(&residue, &residue), scale)
        };
        Point {
            x: scaled_square(ring.add(&first, &second), &difference.z),
            z: scaled_square(ring.subtract(&first, &second), &difference.x),
        }
    }

    fn multiple(&self, point: &Point, factor: u64) -> Point {
        let mut neighbours = [point.clone(), self.double(point)];
        for bit in (0..factor.ilog2()).rev() {
            let doubled = (factor >> bit & 1) as usize;
            neighbours[1 - doubled] = self.add(&neighbours[0], &neighbours[1], point);
            neighbours[doubled] = self.double(&neighbours[doubled]);
        }
        let [multiple, _] = neighbours;
        multiple
    }

    /// A residue that vanishes if the order of the point is one prime from `bound` to 50 times
    /// that.
    fn second_stage(&self, point: &Point, bound: u64) -> Residue {
        const STRIDE: u64 = 210;
        let ring = self.ring;
        let offsets = (1..STRIDE / 2).filter(|&offset| num_integer::gcd(offset, STRIDE) == 1);
        let near: Vec<_> = offsets.map(|offset| self.multiple(point, offset)).collect();
        let stride = self.multiple(point, STRIDE);
        let first = (bound / STRIDE).max(1);
        let mut far = self.multiple(&stride, first);
        let mut next = self.multiple(&stride, first + 1);
        let mut product = ring.of(1);
        for _ in first..50 * bound / STRIDE {
            for near in &near {
                let gap = ring.subtract(
                    &ring.multiply(&far.x, &near.z),
                    &ring.multiply(&near.x, &far.z),
                );
                product = ring.multiply(&product, &gap);
            }
            let further = self.add(&next, &stride, &far);
            far = std::mem::replace(&mut next, further);
        }
        product
    }
}

/// Suyama's curve for `sigma`, whose order is a multiple of 12.
fn by_curve(ring: &Residues, sigma: u64, bound: u64) -> Option<Integer> {
    let cube = |residue: &Residue| ring.multiply(&ring.multiply(residue, residue), residue);
    let u = ring.of(sigma * sigma - 5);
    let v = ring.of(4 * sigma);
    let mut point = Point {
        x: cube(&u),
        z: cube(&v),
    };
    let curve = Curve {
        ring,
        numerator: ring.multiply(
            &cube(&ring.subtract(&v, &u)),
            &ring.add(&ring.multiply(&ring.of(3), &u), &v),
        ),
        denominator: ring.multiply(&ring.multiply(&ring.of(16), &point.x), &v),
    };
    let mut is_composite = crate::budget::filled(false, bound as usize + 1);
    for prime in 2..=bound {
        if is_composite[prime as usize] {
            continue;
        }
        for multiple in (prime * prime..=bound).step_by(prime as usize) {
            is_composite[multiple as usize] = true;
        }
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
    }
    ring.proper_divisor(&point.z)
        .or_else(|| ring.proper_divisor(&curve.second_stage(&point, bound)))
}
