//! Single Kronecker coefficients, as the mean over the symmetric group of three characters.
//!
//! The cycle types are walked from their longest cycle down, taking rim hooks off all three shapes
//! at once. A branch ends as soon as one character vanishes on all of it.

use super::product;
use crate::algebra::Integer;
use crate::algebra::numbers::factorial;
use crate::budget::{Map, poll, threads};
use crate::combinat::numbering::Node;
use crate::combinat::young_lattice::steps;
use crate::combinat::young_lattice::walks::{Signed, Walks};
use crate::combinat::{Partition, SkewShape};

/// The multiplicity of one character in the product of the other two. It is 0 unless the sizes
/// agree.
pub fn kronecker_coefficient(shapes: [&Partition; 3]) -> Integer {
    let n = shapes[0].size();
    if shapes.iter().any(|shape| shape.size() != n) {
        return Integer::ZERO;
    }
    // Any two shapes may be conjugated together, which can bring the stable range nearer.
    let turns = [
        [false; 3],
        [true, true, false],
        [true, false, true],
        [false, true, true],
    ];
    let tails = turns.map(|turned| {
        [0, 1, 2].map(|at| {
            if turned[at] {
                shapes[at].conjugate().below_first_row()
            } else {
                shapes[at].below_first_row()
            }
        })
    });
    match tails
        .iter()
        .min_by_key(|tails| stable_size(tails.each_ref()))
    {
        Some(tails) if stable_size(tails.each_ref()) < n => reduced_kronecker(tails.each_ref()),
        _ => of_one_size(shapes),
    }
}

/// The limit of the coefficients as first rows are put on the shapes, and grow.
pub fn reduced_kronecker(tails: [&Partition; 3]) -> Integer {
    // Murnaghan's inequality.
    let total: usize = tails.iter().map(|tail| tail.size()).sum();
    if tails.iter().any(|tail| 2 * tail.size() > total) {
        return Integer::ZERO;
    }
    let n = stable_size(tails);
    let padded =
        |tail: &Partition| Partition::from_decreasing([&[n - tail.size()], tail.parts()].concat());
    of_one_size(tails.map(padded).each_ref())
}

/// From this size on the coefficient stays the same, by a bound of Briand, Orellana and Rosas.
fn stable_size(tails: [&Partition; 3]) -> usize {
    let least_sizes = tails.map(|tail| tail.size() + tail.part(0));
    least_sizes
        .into_iter()
        .fold(least_sizes.iter().sum::<usize>() / 2, usize::max)
}

fn of_one_size(shapes: [&Partition; 3]) -> Integer {
    product::coefficient_by_first_row(shapes).unwrap_or_else(|| by_characters(shapes))
}

/// What is left of the three shapes after some cycles.
struct Branch {
    shapes: [Vec<(Node, Integer)>; 3],
    cells: usize,
    /// The number of permutations with those cycles, and only fixed points besides.
    class_size: Integer,
    last: usize,
    /// How many cycles have the length of the last.
    repeats: usize,
}

struct Characters {
    walks: Walks<Signed<Integer>>,
    dimensions: Map<Node, Integer>,
}

impl Characters {
    fn after(&mut self, branch: &Branch, cycle: usize) -> Option<Branch> {
        let mut shapes: [Vec<_>; 3] = Default::default();
        for (smaller, sum) in shapes.iter_mut().zip(&branch.shapes) {
            *smaller = self.walks.step(sum, cycle);
            smaller.first()?;
        }
        let repeats = if cycle == branch.last {
            branch.repeats + 1
        } else {
            1
        };
        let cells = branch.cells - cycle;
        let placings: Integer = (cells + 1..=branch.cells).map(Integer::from).product();
        let class_size = &branch.class_size * &placings / Integer::from(cycle * repeats);
        Some(Branch {
            shapes,
            cells,
            class_size,
            last: cycle,
            repeats,
        })
    }

    /// The term of the class whose other points are fixed.
    fn term(&mut self, branch: &Branch) -> Integer {
        let mut product = branch.class_size.clone();
        for sum in &branch.shapes {
            let mut character = Integer::ZERO;
            for (node, count) in sum {
                let shape = || Partition::from_decreasing(self.walks.shapes.shape(*node).to_vec());
                let dimension = self
                    .dimensions
                    .entry(*node)
                    .or_insert_with(|| SkewShape::from(shape()).count_standard());
                character.add_product(count, dimension);
            }
            product *= &character;
        }
        product
    }
}

fn by_characters(shapes: [&Partition; 3]) -> Integer {
    let n = shapes[0].size();
    let hook = |shape: &&Partition| (shape.part(0) + shape.len()).saturating_sub(1);
    let longest = shapes.iter().map(hook).min().unwrap_or(0);
    let is_large = n > 24;
    let shares = if is_large { threads::count() } else { 1 };
    // Each share takes every so many of the lengths of the longest cycle.
    let sums = threads::map_if(is_large, &Vec::from_iter(0..shares), |&share| {
        let mut characters = Characters {
            walks: Walks::signed(steps::remove_rim_hooks),
            dimensions: Map::default(),
        };
        let whole = Branch {
            shapes: shapes
                .map(|shape| vec![(characters.walks.shapes.node(shape.parts()), Integer::ONE)]),
            cells: n,
            class_size: Integer::ONE,
            last: 0,
            repeats: 0,
        };
        let mut sum = if share == 0 {
            characters.term(&whole)
        } else {
            Integer::ZERO
        };
        let firsts = (2 + share..=longest).step_by(shares);
        let mut pending: Vec<Branch> = firsts
            .filter_map(|cycle| characters.after(&whole, cycle))
            .collect();
        while let Some(branch) = pending.pop() {
            poll();
            sum += &characters.term(&branch);
            pending.extend(
                (2..=branch.last.min(branch.cells))
                    .filter_map(|cycle| characters.after(&branch, cycle)),
            );
        }
        sum
    });
    sums.into_iter().sum::<Integer>() / factorial(n)
}
