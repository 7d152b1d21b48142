//! The small moves on one partition that the rules of Pieri, Murnaghan-Nakayama and Jacobi-Trudi
//! are made of.
//!
//! Each function shows `emit` every result, as parts with no trailing zero, and whether its sign is
//! negative.

use std::ops::RangeInclusive;

use crate::budget::{poll, polled};

pub(crate) type Emit<'a> = &'a mut dyn FnMut(&[usize], bool);

/// A move by a given number of cells.
pub(crate) type Step = fn(&[usize], usize, Emit);

pub(super) fn nonzero(parts: &[usize]) -> &[usize] {
    &parts[..parts.partition_point(|&part| part > 0)]
}

/// A row that a strip may change, and by how many cells.
struct Freedom {
    row: usize,
    amounts: RangeInclusive<usize>,
}

/// Every way to change the free rows by amounts that add up to `cells`.
fn distribute(parts: &mut [usize], free: &[Freedom], cells: usize, grow: bool, emit: Emit) {
    poll();
    let Some((Freedom { row, amounts }, later)) = free.split_first() else {
        if cells == 0 {
            emit(nonzero(parts), false);
        }
        return;
    };
    let room_later: usize = later.iter().map(|free| free.amounts.end()).sum();
    let least = cells.saturating_sub(room_later).max(*amounts.start());
    let original = parts[*row];
    for amount in least..=cells.min(*amounts.end()) {
        parts[*row] = if grow {
            original + amount
        } else {
            original - amount
        };
        distribute(parts, later, cells - amount, grow, emit);
    }
    parts[*row] = original;
}

pub(crate) fn add_strips(shape: &[usize], cells: usize, emit: Emit) {
    let mut parts = [shape, &[0]].concat();
    let room = |row: usize| {
        if row == 0 {
            cells
        } else {
            parts[row - 1] - parts[row]
        }
    };
    let rows: Vec<_> = (0..parts.len())
        .filter(|&row| room(row) > 0)
        .map(|row| Freedom {
            row,
            amounts: 0..=room(row),
        })
        .collect();
    distribute(&mut parts, &rows, cells, true, emit);
}

pub(crate) fn remove_strips(shape: &[usize], cells: usize, emit: Emit) {
    remove_strips_to_fit(shape, cells, shape.len(), emit);
}

/// Removes only those horizontal strips that leave at most `most_rows` rows.
pub(crate) fn remove_strips_to_fit(shape: &[usize], cells: usize, most_rows: usize, emit: Emit) {
    if shape.len() > most_rows + 1 {
        return;
    }
    let room = |row: usize| shape[row] - shape.get(row + 1).unwrap_or(&0);
    let range = |row: usize| {
        if row < most_rows {
            0..=room(row)
        } else {
            room(row)..=room(row)
        }
    };
    let rows: Vec<_> = (0..shape.len())
        .rev()
        .filter(|&row| room(row) > 0)
        .map(|row| Freedom {
            row,
            amounts: range(row),
        })
        .collect();
    distribute(&mut shape.to_vec(), &rows, cells, false, emit);
}

/// Removes only those horizontal strips that leave the shape `floor` whole.
pub(crate) fn remove_strips_above(shape: &[usize], floor: &[usize], cells: usize, emit: Emit) {
    let part = |shape: &[usize], row: usize| shape.get(row).copied().unwrap_or(0);
    let room = |row: usize| shape[row] - part(shape, row + 1).max(part(floor, row));
    let free = (0..shape.len()).filter(|&row| room(row) > 0);
    let rows: Vec<_> = free
        .map(|row| Freedom {
            row,
            amounts: 0..=room(row),
        })
        .collect();
    distribute(&mut shape.to_vec(), &rows, cells, false, emit);
}

/// In terms of the beads `part - row`, a rim hook moves one bead up by its size to a free place,
/// and its sign counts the beads that it passes. The bead of row `bottom` lands in row `top`.
///
/// `[2,1]` has the beads `2, 0, -2, -3, ...`. A hook of 3 cells can take 0 to 3, past one bead,
/// which gives `3, 2, -2, ...`: the shape `[3,3]`, with a minus sign.
pub(crate) fn add_rim_hooks(shape: &[usize], cells: usize, emit: Emit) {
    let part = |row: usize| shape.get(row).copied().unwrap_or(0);
    let mut parts = Vec::new();
    let mut top = 0;
    for bottom in polled(0..shape.len() + cells) {
        while top < bottom && part(top) + bottom > part(bottom) + cells + top {
            top += 1;
        }
        let occupied = top < bottom && part(top) + bottom == part(bottom) + cells + top;
        if occupied {
            continue;
        }
        parts.clear();
        parts.extend((0..top).map(part));
        parts.push(part(bottom) + cells + top - bottom);
        parts.extend((top..bottom).map(|row| part(row) + 1));
        parts.extend(shape.iter().skip(bottom + 1));
        emit(&parts, (bottom - top) % 2 == 1);
    }
}

/// The reverse of [`add_rim_hooks`]: the bead of row `top` moves down, and lands in row `bottom`.
pub(crate) fn remove_rim_hooks(shape: &[usize], cells: usize, emit: Emit) {
    let mut parts = Vec::with_capacity(shape.len());
    let mut bottom = 0;
    for top in polled(0..shape.len()) {
        let landing = |row: usize| (shape[top] + row).checked_sub(cells + top);
        bottom = bottom.max(top);
        while bottom + 1 < shape.len() && landing(bottom + 1) < Some(shape[bottom + 1]) {
            bottom += 1;
        }
        let occupied = bottom + 1 < shape.len() && landing(bottom + 1) == Some(shape[bottom + 1]);
        let Some(last) = landing(bottom).filter(|_| !occupied) else {
            continue;
        };
        parts.clear();
        parts.extend(&shape[..top]);
        parts.extend(shape[top + 1..=bottom].iter().map(|part| part - 1));
        parts.push(last);
        parts.extend(&shape[bottom + 1..]);
        emit(nonzero(&parts), (bottom - top) % 2 == 1);
    }
}

/// The rim hooks of at most `longest` cells that contain the last cell of the first column, with their
/// sizes: the expansion of the Jacobi-Trudi determinant along its last column.
pub(crate) fn remove_special_hooks(
    shape: &[usize],
    longest: usize,
    mut emit: impl FnMut(usize, &[usize], bool),
) {
    let mut parts = Vec::new();
    for (height, top) in polled(0..shape.len()).rev().enumerate() {
        let cells = shape[top] + height;
        if cells > longest {
            break;
        }
        parts.clear();
        parts.extend(&shape[..top]);
        parts.extend(shape[top + 1..].iter().map(|part| part - 1));
        emit(cells, nonzero(&parts), height % 2 == 1);
    }
}
