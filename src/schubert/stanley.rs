//! Stanley symmetric functions, by the tree of Lascoux and Schützenberger.
//!
//! The function of `w` is the sum of those of the other terms of its transition, down to vexillary
//! permutations, which are single Schur functions. It does not see fixed points at either end, so
//! each permutation is kept with exactly one in front, which is enough for a pivot, and none
//! behind.

use std::collections::BTreeMap;

use super::vexillary::Tester;
use crate::algebra::{Combination, Integer, Terms};
use crate::budget::poll;
use crate::combinat::Permutation;
use crate::combinat::numbering::RowTally;
use crate::symmetric::{Basis, SymmetricFunction};

/// The Stanley symmetric function, in the Schur basis.
pub fn stanley(w: &Permutation) -> SymmetricFunction {
    let shapes = shapes(w);
    let terms = shapes
        .iter()
        .map(|(shape, count)| (shape, count.clone().into()));
    let terms = Terms::collect(terms, |shape| shape, |_| 0);
    SymmetricFunction::new(Basis::Schur, Combination::typed(terms))
}

fn last_descent(images: &[usize]) -> usize {
    images
        .windows(2)
        .rposition(|pair| pair[0] > pair[1])
        .unwrap_or(0)
}

/// Takes the last descent.
fn smaller_after(images: &[usize], row: usize) -> usize {
    let later = images[row + 1..].iter();
    later.take_while(|&&image| image < images[row]).count()
}

/// This falls down the tree, so all the paths to a permutation are counted before it is taken.
fn height(images: &[usize]) -> [usize; 2] {
    let first = images
        .windows(2)
        .position(|pair| pair[0] > pair[1])
        .unwrap_or(0);
    let last = last_descent(images);
    [last - first, smaller_after(images, last)]
}

/// Exchanges two entries, and puts the fixed points right. Entries count from 0.
fn exchange(images: &mut Vec<usize>, pivot: usize, row: usize) {
    images.swap(pivot, row);
    if pivot == 0 {
        images.iter_mut().for_each(|image| *image += 1);
        images.insert(0, 0);
    }
    while images.last() == Some(&(images.len() - 1)) {
        images.pop();
    }
}

/// Goes down while there is one child, and then to the lower permutation of the transition. Gives
/// its row, and leaves its pivots.
fn go_to_fork(images: &mut Vec<usize>, pivots: &mut Vec<usize>) -> usize {
    loop {
        poll();
        let row = last_descent(images);
        let partner = row + smaller_after(images, row);
        images.swap(row, partner);
        let ceiling = images[row];
        // Each place is written, and kept only if it is a pivot, since that cannot be predicted.
        pivots.resize(row + 1, 0);
        let mut found = 0usize;
        let mut least_gap = ceiling;
        for (at, &image) in images[..row].iter().enumerate().rev() {
            let gap = ceiling.wrapping_sub(image).wrapping_sub(1);
            pivots[found] = at;
            found = found.wrapping_add(usize::from(gap < least_gap));
            least_gap = least_gap.min(gap);
        }
        pivots.truncate(found);
        match pivots[..] {
            [only] => exchange(images, only, row),
            _ => return row,
        }
    }
}

/// The shapes of the leaves, with the numbers of paths to them.
pub(super) fn shapes(w: &Permutation) -> RowTally {
    let fixed = w
        .trimmed()
        .iter()
        .zip(1..)
        .take_while(|&(&image, point)| image == point)
        .count();
    let moved = w.trimmed()[fixed..].iter().map(|image| image - fixed);
    let mut images: Vec<usize> = std::iter::once(0).chain(moved).collect();
    let mut pending = BTreeMap::<[usize; 2], RowTally>::new();
    pending
        .entry(height(&images))
        .or_default()
        .add(&images, &Integer::ONE, false);

    let mut leaves = RowTally::default();
    let mut tester = Tester::default();
    let [mut pivots, mut buffer] = [Vec::new(), Vec::new()];
    while let Some((_, level)) = pending.pop_last() {
        for (node, count) in level.iter() {
            if tester.is_vexillary(node) {
                write_shape(node, &mut buffer);
                leaves.add(&buffer, count, false);
                continue;
            }
            node.clone_into(&mut images);
            let row = go_to_fork(&mut images, &mut pivots);
            for &pivot in &pivots {
                buffer.clone_from(&images);
                exchange(&mut buffer, pivot, row);
                pending
                    .entry(height(&buffer))
                    .or_default()
                    .add(&buffer, count, false);
            }
        }
    }
    leaves
}

/// The code, sorted.
fn write_shape(images: &[usize], shape: &mut Vec<usize>) {
    shape.clear();
    for (at, &image) in images[..=last_descent(images)].iter().enumerate() {
        poll();
        let smaller_before = images[..at]
            .iter()
            .filter(|&&earlier| earlier < image)
            .count();
        if image > smaller_before {
            shape.push(image - smaller_before);
        }
    }
    shape.sort_unstable_by(|a, b| b.cmp(a));
}
