//! From Schur functions to complete ones and, by the transpose, from monomial functions to Schur
//! functions.
//!
//! Both expand the Jacobi-Trudi determinant a column at a time, which takes special rim hooks off a
//! shape or puts them on. Work that ends alike is added up before it is done, with packed keys.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::bits::{Bits, width_of, with_bits};
use crate::algebra::{Additive, Indexed, Tally};
use crate::budget::polled;
use crate::combinat::young_lattice::steps;

/// Where a key holds how often one part occurs.
struct Field {
    part: usize,
    shift: usize,
    width: usize,
}

/// Keys for products of `h`, so that multiplying is adding.
struct Products {
    /// By rising part.
    fields: Vec<Field>,
    bits: usize,
}

impl Products {
    /// With room for what the determinants of these shapes hold.
    fn of<V>(shapes: &Indexed<V>, largest: usize) -> Products {
        let mut parts = BTreeSet::new();
        let mut most_rows = 0;
        let mut most_cells = 0;
        for (shape, _) in polled(shapes) {
            for (row, &part) in polled(shape).enumerate() {
                parts.extend(
                    part.saturating_sub(row).max(1)..=largest.min(part + shape.len() - 1 - row),
                );
            }
            most_rows = most_rows.max(shape.len());
            most_cells = most_cells.max(shape.iter().sum::<usize>());
        }
        let mut products = Products {
            fields: Vec::new(),
            bits: 0,
        };
        for part in parts {
            let width = width_of(most_rows.min(most_cells / part));
            products.fields.push(Field {
                part,
                shift: products.bits,
                width,
            });
            products.bits += width;
        }
        products
    }

    fn parts<K: Bits>(&self, key: &K) -> Vec<usize> {
        let copies =
            |field: &Field| std::iter::repeat_n(field.part, key.field(field.shift, field.width));
        self.fields.iter().rev().flat_map(copies).collect()
    }

    /// The largest shapes go first, so that equal minors merge.
    fn expand<K: Bits, V: Additive>(&self, shapes: Indexed<V>) -> Indexed<V> {
        let mut pending = BTreeMap::<(usize, Vec<usize>), Tally<K, V>>::new();
        let largest = self.fields.last().map_or(0, |field| field.part);
        let graded = |shape: &[usize]| (shape.iter().sum(), shape.to_vec());
        for (shape, count) in polled(shapes) {
            pending
                .entry(graded(&shape))
                .or_default()
                .add(K::zero(self.bits), &count);
        }
        while let Some(((size, shape), factors)) = pending.pop_last() {
            let factors = factors.finish();
            if size == 0 {
                return polled(factors)
                    .map(|(key, count)| (self.parts(&key), count))
                    .collect();
            }
            steps::remove_special_hooks(&shape, largest, |hook, minor, negative| {
                let field = &self.fields[self.fields.partition_point(|field| field.part < hook)];
                let factor = K::single(self.bits, field.shift, 1);
                let total = pending.entry(graded(minor)).or_default();
                for (key, count) in &factors {
                    total.add_signed(key.plus(&factor), count, negative);
                }
            });
        }
        Vec::new()
    }
}

/// Terms with a part above `largest` are left out.
pub(super) fn schur_to_homogeneous<V: Additive>(shapes: Indexed<V>, largest: usize) -> Indexed<V> {
    let products = Products::of(&shapes, largest);
    with_bits!(products.bits, Key => products.expand::<Key, V>(shapes))
}

/// Keys for shapes, with a bit for each hook length in the first column.
struct FirstColumns {
    bits: usize,
    most_rows: usize,
}

impl FirstColumns {
    /// Rising.
    fn hooks<K: Bits>(&self, key: &K) -> impl Iterator<Item = usize> {
        const CHUNK: usize = 32;
        (0..self.bits).step_by(CHUNK).flat_map(|shift| {
            let mut chunk = key.field(shift, CHUNK);
            std::iter::from_fn(move || {
                let lowest = (chunk != 0).then(|| chunk.trailing_zeros() as usize)?;
                chunk &= chunk - 1;
                Some(shift + lowest)
            })
        })
    }

    fn parts<K: Bits>(&self, key: &K) -> Vec<usize> {
        let mut parts: Vec<_> = self
            .hooks(key)
            .enumerate()
            .map(|(below, hook)| hook - below)
            .collect();
        parts.reverse();
        parts
    }

    /// A special hook that adds `j` rows lengthens the other hooks by `j`, and brings the lengths
    /// `1, ..., j - 1` and its own. Its sign counts the shorter ones.
    fn add_hook<K: Bits, V: Additive>(
        &self,
        key: &K,
        count: &V,
        cells: usize,
        total: &mut Tally<K, V>,
    ) {
        let mut rows = 0;
        let mut shorter = 0;
        for hook in self.hooks(key) {
            rows += 1;
            shorter += usize::from(hook < cells);
        }
        let mut others = key.clone();
        for new_rows in 1..=cells.min(self.most_rows - rows) {
            others = others.plus(&others);
            if others.field(cells, 1) == 1 {
                shorter -= 1;
            } else {
                let mut grown = others.clone();
                grown.toggle(cells, 1);
                total.add_signed(grown, count, (shorter + new_rows) % 2 == 0);
            }
            others.toggle(0, 1);
        }
    }

    fn assemble<K: Bits, V: Additive>(&self, monomials: Indexed<V>) -> Indexed<V> {
        let mut pending = BTreeMap::<(usize, Vec<usize>), Tally<K, V>>::new();
        for (parts, count) in polled(monomials) {
            pending
                .entry((parts.len(), parts))
                .or_default()
                .add(K::zero(self.bits), &count);
        }
        while let Some(((unused, parts), shapes)) = pending.pop_last() {
            let shapes = shapes.finish();
            if unused == 0 {
                return polled(shapes)
                    .map(|(key, count)| (self.parts(&key), count))
                    .collect();
            }
            for at in (0..unused).filter(|&at| at == 0 || parts[at] != parts[at - 1]) {
                let rest = [&parts[..at], &parts[at + 1..]].concat();
                let total = pending.entry((unused - 1, rest)).or_default();
                for (key, count) in polled(&shapes) {
                    self.add_hook(key, count, parts[at], total);
                }
            }
        }
        Vec::new()
    }
}

/// Keeps only the shapes of at most `most_rows` rows.
pub(super) fn monomial_to_schur<V: Additive>(
    monomials: Indexed<V>,
    most_rows: usize,
) -> Indexed<V> {
    let sizes = polled(&monomials).map(|(parts, _)| parts.iter().sum::<usize>());
    let columns = FirstColumns {
        bits: sizes.max().unwrap_or(0) + 1,
        most_rows,
    };
    with_bits!(columns.bits, Key => columns.assemble::<Key, V>(monomials))
}
