//! Interpolation in one variable, of many polynomials from their values at the same nodes.
//!
//! The nodes come in pairs `x, -x`. Sums and differences of the values then give the even and the
//! odd powers apart, which is half the work.

use crate::algebra::modular::univariate::with_roots;
use crate::algebra::modular::{Chance, Prime};
use crate::budget::{self, polled};

/// Rows of prepared factors.
type Matrix = Vec<Vec<u64>>;

pub(super) struct Axis {
    prime: Prime,
    /// From the sums, and then the even part at a node with no partner, to the even coefficients.
    to_even: Matrix,
    /// From the differences to the odd coefficients.
    to_odd: Matrix,
    /// The odd powers of the node with no partner, prepared.
    unpaired_powers: Vec<u64>,
}

/// In pairs, of which the last may be cut short.
pub(super) fn draw_nodes(chance: &mut Chance, prime: Prime, count: usize) -> Vec<u64> {
    let firsts = chance.point(prime, count.div_ceil(2));
    let pairs = firsts.into_iter().flat_map(|x| [x, prime.negate(x)]);
    pairs.take(count).collect()
}

impl Axis {
    /// Takes nodes in pairs. `None` if two are equal.
    pub fn new(prime: Prime, nodes: &[u64]) -> Option<Axis> {
        let (pairs, unpaired) = nodes.as_chunks::<2>();
        let squares: Vec<u64> = (nodes.iter().step_by(2))
            .map(|&x| prime.multiply(x, x))
            .collect();
        let mut in_sums = vec![2; pairs.len()];
        in_sums.resize(squares.len(), 1);
        let in_differences: Vec<u64> = pairs.iter().map(|&[x, _]| prime.add(x, x)).collect();
        let odd_powers = |&x: &u64| {
            let exponents = (0..pairs.len() as u64).map(|k| 2 * k + 1);
            exponents.map(move |exponent| prime.prepared(prime.pow(x, exponent)))
        };
        Some(Axis {
            prime,
            to_even: inverse_vandermonde(prime, &squares, &in_sums)?,
            to_odd: inverse_vandermonde(prime, &squares[..pairs.len()], &in_differences)?,
            unpaired_powers: unpaired.iter().flat_map(odd_powers).collect(),
        })
    }

    /// Takes a row of values for each polynomial, and gives a row of coefficients for each power.
    pub fn interpolate(&self, values: &[u64]) -> Vec<u64> {
        let prime = self.prime;
        let nodes = self.to_even.len() + self.to_odd.len();
        let polynomials = values.len() / nodes;
        let mut coefficients = vec![0; values.len()];
        let mut sums = vec![0; self.to_even.len()];
        let [mut differences, mut odd] = [(); 2].map(|()| vec![0; self.to_odd.len()]);
        for (number, values) in polled(values.chunks_exact(nodes)).enumerate() {
            let (pairs, unpaired) = values.as_chunks::<2>();
            for ((sum, difference), &[a, b]) in sums.iter_mut().zip(&mut differences).zip(pairs) {
                *sum = prime.add(a, b);
                *difference = prime.subtract(a, b);
            }
            for (k, weights) in self.to_odd.iter().enumerate() {
                odd[k] = prime.shed_dot(weights, &differences);
                coefficients[(2 * k + 1) * polynomials + number] = odd[k];
            }
            if let &[value] = unpaired {
                let odd_part = prime.shed_dot(&self.unpaired_powers, &odd);
                sums[pairs.len()] = prime.subtract(value, odd_part);
            }
            for (k, weights) in self.to_even.iter().enumerate() {
                coefficients[2 * k * polynomials + number] = prime.shed_dot(weights, &sums);
            }
        }
        coefficients
    }
}

/// Row `k` gives the coefficient of the `k`-th power from these multiples of the values at the
/// nodes. `None` if two nodes are equal.
fn inverse_vandermonde(prime: Prime, nodes: &[u64], multiples: &[u64]) -> Option<Matrix> {
    let master = with_roots(prime, nodes);
    // Each column is the master over one of its factors, scaled to be 1 at that node.
    budget::reserve::<u64>(nodes.len() * nodes.len());
    let mut matrix = vec![vec![0; nodes.len()]; nodes.len()];
    let mut divisors = Vec::new();
    for (column, (&node, &multiple)) in polled(nodes).zip(multiples).enumerate() {
        let (mut coefficient, mut slope) = (0, 0);
        for power in (0..nodes.len()).rev() {
            coefficient = prime.add(master[power + 1], prime.multiply(coefficient, node));
            matrix[power][column] = coefficient;
            slope = prime.add(coefficient, prime.multiply(slope, node));
        }
        divisors.push(prime.multiply(slope, multiple));
    }
    let mut scales = vec![prime.prepared(1); nodes.len()];
    prime.divide_all(&mut scales, &divisors)?;
    for row in polled(&mut matrix) {
        for (entry, &scale) in row.iter_mut().zip(&scales) {
            *entry = prime.multiply(*entry, scale);
        }
    }
    Some(matrix)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coefficients_come_back_from_values_by_horners_rule() {
        let prime = Prime::nth(0);
        let mut chance = Chance::new();
        for count in 1..40 {
            let nodes = draw_nodes(&mut chance, prime, count);
            let polynomials = [(); 3].map(|()| chance.point(prime, count));
            let value = |(polynomial, &x): (&Vec<u64>, &u64)| {
                let falling = polynomial.iter().rev();
                falling.fold(0, |high, &next| prime.add(prime.multiply(high, x), next))
            };
            let values: Vec<u64> = itertools::iproduct!(&polynomials, &nodes)
                .map(value)
                .collect();
            let expected: Vec<u64> = itertools::iproduct!(0..count, &polynomials)
                .map(|(power, polynomial)| polynomial[power])
                .collect();
            let axis = Axis::new(prime, &nodes).unwrap();
            assert_eq!(axis.interpolate(&values), expected);
        }
    }

    #[test]
    fn a_repeated_node_is_refused() {
        let prime = Prime::nth(0);
        assert!(Axis::new(prime, &[5, prime.negate(5), prime.negate(5)]).is_none());
    }
}
