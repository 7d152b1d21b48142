//! Torelli's bijection between the partitions inside `λ` and the terms of the Schubert polynomial
//! of code `0λ`.
//!
//! In row `i` of `λ`, the cells of the inner partition get the label `i` and the others `i + 1`.

use std::sync::Arc;

use crate::Result;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::polynomial::{Coefficients, Layout, Packed};
use crate::algebra::{Integer, Monomial, Polynomial, Variable};
use crate::budget::{self, poll};
use crate::combinat::{Family, Interval, Partition, SkewShape, Tableau};
use crate::error::require;

/// The outer shape, with each cell labelled.
pub fn labels(pair: &SkewShape) -> Tableau {
    budget::reserve::<usize>(pair.outer().size());
    let shape = SkewShape::from(pair.outer().clone());
    let entries = shape
        .cells()
        .map(|cell| cell.row + usize::from(cell.column > pair.inner().part(cell.row - 1)))
        .collect();
    Tableau::from_entries(Arc::new(shape), entries)
}

/// The product of `x_label` over the cells.
pub fn monomial_of(pair: &SkewShape) -> Monomial {
    let carried = |row: usize| {
        row.checked_sub(1)
            .map_or(0, |above| pair.columns(above).len())
    };
    Monomial::in_x(
        &(0..=pair.rows())
            .map(|row| pair.inner().part(row) + carried(row))
            .collect::<Vec<_>>(),
    )
}

/// The partition inside `shape` that has this monomial.
pub fn partition_of(shape: &Partition, monomial: &Monomial) -> Result<Partition> {
    let refusal = format!("{monomial} is not a term for the shape {}", shape.brief());
    for (variable, _) in monomial.powers() {
        let known = variable
            .x_index()
            .is_some_and(|index| index <= shape.len() + 1);
        require!(
            known,
            "{refusal}: it has {variable}, but the variables are x1 to x{}",
            shape.len() + 1
        );
    }
    let mut parts = Vec::new();
    // The cells of the row above that have this row's label.
    let mut carried = 0;
    for row in 0..=shape.len() {
        let variable = Variable::x(row + 1);
        let most = shape
            .part(row)
            .min(parts.last().copied().unwrap_or(usize::MAX));
        let exponent = monomial.exponent(variable);
        require!(
            (carried..=carried + most).contains(&exponent.saturating_usize()),
            "{refusal}: the exponent of {variable} is {exponent}, but must be from {carried} to {}",
            carried + most
        );
        parts.push(exponent.saturating_usize() - carried);
        carried = shape.part(row) - parts[row];
    }
    Ok(Partition::from_decreasing(parts))
}

/// The Schubert polynomial of code `0λ`.
pub(super) fn polynomial(shape: &Partition) -> Polynomial {
    let bounds: Vec<usize> = (0..=shape.len())
        .map(|row| shape.part(row.saturating_sub(1)))
        .collect();
    let layout = Layout::in_x(shape.size(), &bounds);
    let terms = Interval::new(shape.clone().into())
        .count()
        .saturating_usize();
    budget::reserve::<u64>(terms.saturating_mul(layout.words + 1));
    let mut keys = Vec::with_capacity(terms * layout.words);
    with_bits!(layout.bits(), Key => write_keys::<Key>(shape, &layout, &mut keys));
    let numerators = Coefficients::Word(budget::filled(1, terms));
    Polynomial::from_packed(layout, Packed { keys, numerators }, Integer::ONE)
}

/// The partitions inside the shape, in falling lexicographic order, give distinct terms in order.
fn write_keys<K: Bits>(shape: &Partition, layout: &Layout, keys: &mut Vec<u64>) {
    let rows = shape.len();
    let shifts: Vec<usize> = (1..=rows + 1)
        .map(|index| layout.shift_of(Variable::x(index)))
        .collect();
    // `prefixes[i]` has the degree and the exponents of the first `i` variables.
    let degree = K::single(layout.bits(), layout.degree.shift, shape.size());
    let mut prefixes = vec![degree; rows + 2];
    let mut parts = shape.padded(rows + 1);
    let mut changed = 0;
    loop {
        poll();
        for row in changed..=rows {
            if row > changed {
                parts[row] = shape.part(row).min(parts[row - 1]);
            }
            let carried = row
                .checked_sub(1)
                .map_or(0, |above| shape.part(above) - parts[above]);
            let power = K::single(layout.bits(), shifts[row], parts[row] + carried);
            prefixes[row + 1] = prefixes[row].plus(&power);
        }
        prefixes[rows + 1].store(keys);
        let Some(last) = parts.iter().rposition(|&part| part > 0) else {
            return;
        };
        parts[last] -= 1;
        changed = last;
    }
}
