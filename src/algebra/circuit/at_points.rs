//! Solving a circuit from its values on a grid of points, modulo primes.

use super::axis::{Axis, draw_nodes};
use super::machine::{self, LANES};
use super::{Bounds, Circuit, Register, Reversal};
use crate::algebra::modular::{Chance, Prime, Remainders};
use crate::algebra::{Integer, Row};
use crate::budget::{self, threads};

/// One prime serves if the coefficients have fewer possible values than it has residues.
pub(super) fn primes(bounds: &Bounds) -> Vec<Prime> {
    let first = Prime::nth(0);
    let span = &bounds.coefficient * &Integer::from(1 + i32::from(bounds.may_be_negative));
    if span < first.p.into() {
        return vec![first];
    }
    Prime::enough_for(bounds.coefficient.bits())
}

pub(super) fn solve(circuit: &Circuit, outputs: &[Register], bounds: &Bounds) -> Vec<Row> {
    let primes = primes(bounds);
    let [rows, columns] = bounds.degrees.map(|degree| degree + 1);
    budget::reserve::<u64>((rows * columns).saturating_mul(outputs.len() * (primes.len() + 1)));
    let mut chance = Chance::new();
    let mut images: Vec<Vec<Vec<u64>>> = vec![Vec::new(); outputs.len()];
    for &prime in &primes {
        // A point where a divisor vanishes is rare, and then others are drawn.
        let residues = loop {
            let grid = Grid::draw(&mut chance, prime, bounds);
            if let Some(residues) = grid.and_then(|grid| grid.coefficients(circuit, outputs)) {
                break residues;
            }
        };
        for (image, residues) in images.iter_mut().zip(residues) {
            image.push(residues);
        }
    }
    let [prime] = primes[..] else {
        let remainders = Remainders::new(&primes);
        return threads::map(&images, |image| {
            Row::of_integers(remainders.integers(image))
        });
    };
    let highest = if bounds.may_be_negative {
        prime.p / 2
    } else {
        prime.p
    };
    let lift = |residue: u64| residue as i64 - if residue > highest { prime.p as i64 } else { 0 };
    let row = |image: Vec<Vec<u64>>| Row::of_words(image.into_iter().flatten().map(lift).collect());
    images.into_iter().map(row).collect()
}

struct Grid {
    prime: Prime,
    /// The values of `q` and of `t` where the circuit is run.
    nodes: [Vec<u64>; 2],
    axes: [Axis; 2],
    mirror: Option<Mirror>,
}

/// What a [`Reversal`] saves. Let `c_j(q)` be the coefficient of `t^j`, and `Q` and `T` the degrees.
/// Then `c_j(1/x)` is `±c_(T-j)(x) / x^Q`, so half the nodes of `q` need no run of the circuit, and
/// half the `c_j` no interpolation.
struct Mirror {
    reversal: Reversal,
    /// `±1/x^Q`, prepared, for each node `x` whose inverse is a node too.
    factors: Vec<u64>,
}

impl Grid {
    /// `None` if two nodes are equal.
    fn draw(chance: &mut Chance, prime: Prime, bounds: &Bounds) -> Option<Grid> {
        let [rows, columns] = bounds.degrees.map(|degree| degree + 1);
        let rows_to_run = match bounds.reversal {
            Some(_) => rows.div_ceil(2).next_multiple_of(2).min(rows),
            None => rows,
        };
        let [qs, ts] = [rows_to_run, columns].map(|count| draw_nodes(chance, prime, count));
        let mut inverses = vec![1; rows - rows_to_run];
        prime.divide_all(&mut inverses, &qs[..rows - rows_to_run])?;
        let mirror = bounds.reversal.map(|reversal| {
            let factor = |&inverse: &u64| {
                let power = prime.pow(inverse, bounds.degrees[0] as u64);
                prime.prepared(signed(prime, reversal, power))
            };
            let factors = inverses.iter().map(factor).collect();
            Mirror { reversal, factors }
        });
        let all_qs = [&qs[..], &inverses].concat();
        Some(Grid {
            prime,
            axes: [Axis::new(prime, &all_qs)?, Axis::new(prime, &ts)?],
            nodes: [qs, ts],
            mirror,
        })
    }

    /// For each output, the residues of its coefficients, unless a divisor vanishes.
    fn coefficients(&self, circuit: &Circuit, outputs: &[Register]) -> Option<Vec<Vec<u64>>> {
        let [qs, ts] = &self.nodes;
        let points: Vec<[u64; 2]> = itertools::iproduct!(qs, ts)
            .map(|(&q, &t)| [q, t])
            .collect();
        let a_point = circuit.products.len() + outputs.len() * (qs.len() + ts.len());
        let is_large = points.len().saturating_mul(a_point) > 400_000;
        let run_len = points
            .len()
            .div_ceil(if is_large { 8 } else { 1 })
            .next_multiple_of(LANES);
        let runs: Vec<_> = points.chunks(run_len).collect();
        let values = threads::map_if(is_large, &runs, |run| {
            machine::values(circuit, self.prime, run, outputs)
        });
        let values: Vec<Vec<Vec<u64>>> = values.into_iter().collect::<Option<_>>()?;
        let numbers: Vec<usize> = (0..outputs.len()).collect();
        Some(threads::map_in_runs(is_large, &numbers, |&output| {
            let runs: Vec<&[u64]> = values.iter().map(|run| &run[output][..]).collect();
            let [by_q, by_t] = &self.axes;
            let in_t = by_t.interpolate(&runs.concat());
            match &self.mirror {
                Some(mirror) => self.interpolate_half(mirror, &in_t),
                None => by_q.interpolate(&in_t),
            }
        }))
    }

    /// Takes each `c_j` at the nodes that were run.
    fn interpolate_half(&self, mirror: &Mirror, in_t: &[u64]) -> Vec<u64> {
        let prime = self.prime;
        let [rows_run, columns] = self.nodes.each_ref().map(Vec::len);
        let kept = columns.div_ceil(2);
        let mut values = Vec::with_capacity(kept * (rows_run + mirror.factors.len()));
        let powers = in_t.chunks_exact(rows_run);
        for (low, high) in powers.clone().zip(powers.rev()).take(kept) {
            values.extend(low);
            let pairs = high.iter().zip(&mirror.factors);
            values.extend(pairs.map(|(&value, &factor)| prime.times(value, factor)));
        }
        let half = self.axes[0].interpolate(&values);
        let mut whole = Vec::with_capacity(half.len() / kept * columns);
        let rows = half.chunks_exact(kept);
        for (row, opposite) in rows.clone().zip(rows.rev()) {
            whole.extend(row);
            let rest = opposite[..columns - kept].iter().rev();
            whole.extend(rest.map(|&residue| signed(prime, mirror.reversal, residue)));
        }
        whole
    }
}

fn signed(prime: Prime, reversal: Reversal, residue: u64) -> u64 {
    match reversal {
        Reversal::Keeps => residue,
        Reversal::Negates => prime.negate(residue),
    }
}
