//! From Schur functions to monomial ones.
//!
//! The coefficient of `m[ν]` is what is left when horizontal strips of the sizes in `ν` are taken
//! off. No strip is listed: one sweep, row by row, over the removable corners of all the shapes
//! takes off those of every size. The parts 1 are not swept, but count standard tableaux.

use std::collections::BTreeMap;

use crate::algebra::{Additive, Indexed, Integer};
use crate::budget::{poll, polled};
use crate::combinat::numbering::{Node, Numbering};

struct Corner {
    row: usize,
    upper: Node,
    lower: Node,
}

/// The shapes of one size that lie inside those of the sum.
#[derive(Default)]
struct Level {
    shapes: Numbering,
    /// By rising row.
    corners: Vec<Corner>,
    dimensions: Vec<Integer>,
}

pub(super) fn of_schurs<V: Additive>(terms: Indexed<V>) -> Indexed<V> {
    let mut by_size = BTreeMap::<usize, Indexed<V>>::new();
    for (shape, count) in polled(terms) {
        by_size
            .entry(shape.iter().sum())
            .or_default()
            .push((shape, count));
    }
    by_size
        .into_iter()
        .flat_map(|(size, terms)| of_one_size(size, terms))
        .collect()
}

/// By size. The shapes that are given keep their order.
fn levels_below<'a>(size: usize, tops: impl Iterator<Item = &'a Vec<usize>>) -> Vec<Level> {
    let mut levels = vec![Level::default()];
    for top in tops {
        levels[0].shapes.node(top);
    }
    let mut parts = Vec::new();
    for depth in 0..size {
        let level = &mut levels[depth];
        let mut next = Level::default();
        for upper in 0..level.shapes.len() as Node {
            let shape = level.shapes.shape(upper);
            for row in (0..shape.len()).filter(|&row| shape.get(row + 1) != Some(&shape[row])) {
                shape.clone_into(&mut parts);
                parts[row] -= 1;
                parts.pop_if(|part| *part == 0);
                level.corners.push(Corner {
                    row,
                    upper,
                    lower: next.shapes.node(&parts),
                });
            }
        }
        level.corners.sort_by_key(|corner| corner.row);
        levels.push(next);
    }
    levels.reverse();
    levels[0].dimensions.push(Integer::ONE);
    for size in 1..=size {
        let mut dimensions = vec![Integer::ZERO; levels[size].shapes.len()];
        for corner in polled(&levels[size].corners) {
            dimensions[corner.upper as usize] +=
                &levels[size - 1].dimensions[corner.lower as usize];
        }
        levels[size].dimensions = dimensions;
    }
    levels
}

/// What strips of 0 to `longest` cells leave of a sum of shapes of the last level.
fn sweep<V: Additive>(levels: &[Level], sum: Vec<V>, longest: usize) -> Vec<Vec<V>> {
    let falling = || levels.iter().rev().take(longest + 1);
    let zeros = |level: &Level| vec![V::default(); level.shapes.len()];
    let mut sums: Vec<_> = std::iter::once(sum)
        .chain(falling().skip(1).map(zeros))
        .collect();
    let mut unswept: Vec<_> = falling()
        .take(longest)
        .map(|level| &level.corners[..])
        .collect();
    // A row shrinks while the one below is as it was, so no column loses two cells.
    while let Some(row) = unswept
        .iter()
        .filter_map(|corners| Some(corners.first()?.row))
        .min()
    {
        poll();
        for (cells, corners) in unswept.iter_mut().enumerate() {
            let (upper, lower) = sums.split_at_mut(cells + 1);
            let (upper, lower) = (&upper[cells], &mut lower[0]);
            while let Some((corner, later)) = corners.split_first()
                && corner.row == row
            {
                lower[corner.lower as usize].add_signed(&upper[corner.upper as usize], false);
                *corners = later;
            }
        }
    }
    sums
}

fn of_one_size<V: Additive>(size: usize, terms: Indexed<V>) -> Indexed<V> {
    let levels = levels_below(size, terms.iter().map(|(shape, _)| shape));
    let widest = terms
        .iter()
        .filter_map(|(shape, _)| shape.first())
        .max()
        .copied();
    let whole: Vec<V> = terms.into_iter().map(|(_, count)| count).collect();
    let mut found = Vec::new();
    // The parts so far, the number of cells left, and what is left of the sum.
    let mut pending = vec![(Vec::new(), size, whole)];
    while let Some((mut parts, left, sum)) = pending.pop() {
        let mut coefficient = V::default();
        for (count, dimension) in polled(&sum).zip(&levels[left].dimensions) {
            coefficient.add_times(count, dimension);
        }
        let longest = parts.last().copied().or(widest).unwrap_or(0).min(left);
        if longest > 1 {
            let rests = sweep(&levels[..=left], sum, longest)
                .into_iter()
                .enumerate()
                .skip(2);
            for (cells, rest) in rests.filter(|(_, rest)| !rest.iter().all(V::is_zero)) {
                pending.push(([&parts[..], &[cells]].concat(), left - cells, rest));
            }
        }
        if !coefficient.is_zero() {
            parts.extend(std::iter::repeat_n(1, left));
            found.push((parts, coefficient));
        }
    }
    found
}
