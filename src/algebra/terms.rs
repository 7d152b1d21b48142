//! The terms of a linear combination, whatever kind of index they have.

use std::sync::Arc;

use super::Scalar;
use super::sorted::find_falling;
use crate::budget::{self, polled};

/// Rows of numbers with nonzero coefficients, by falling degree and then falling lexicographic
/// order. Whoever holds them knows what the degree of a row is. A clone shares the terms.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Terms {
    table: Arc<Table>,
}

impl Terms {
    /// The sum of the terms, which may repeat an index and come in any order.
    pub fn collect<I>(
        terms: impl IntoIterator<Item = (I, Scalar)>,
        entries: impl Fn(&I) -> &[usize],
        degree: impl Fn(&I) -> usize,
    ) -> Terms {
        let mut table = Table::default();
        let mut degrees = Vec::new();
        for (index, coefficient) in polled(terms) {
            if !coefficient.is_zero() {
                degrees.push(degree(&index));
                table.push_entries(entries(&index).iter().copied());
                table.end_term(coefficient);
            }
        }
        Terms {
            table: Arc::new(table.normalised(&degrees)),
        }
    }

    /// The sum of many. Each is in order already, so sorting only merges them.
    pub fn sum_of<'a>(
        parts: impl IntoIterator<Item = &'a Terms>,
        degree: impl Fn(&[usize]) -> usize,
    ) -> Terms {
        let mut table = Table::default();
        for part in parts {
            for (at, term) in polled(&part.table.terms).enumerate() {
                table.bytes.extend(part.table.bytes_at(at));
                table.end_term(term.coefficient.clone());
            }
        }
        TermWriter { table }.finish(degree)
    }

    pub fn len(&self) -> usize {
        self.table.terms.len()
    }

    pub fn coefficient_at(&self, at: usize) -> Scalar {
        self.table.terms[at].coefficient.clone()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Vec<usize>, Scalar)> {
        polled(0..self.len()).map(|at| (self.table.entries_at(at), self.coefficient_at(at)))
    }

    pub fn indices(&self) -> impl Iterator<Item = Vec<usize>> {
        polled(0..self.len()).map(|at| self.table.entries_at(at))
    }

    pub fn coefficients(&self) -> impl Iterator<Item = Scalar> {
        polled(0..self.len()).map(|at| self.coefficient_at(at))
    }

    /// Takes one for each term, none of them 0.
    pub fn with_coefficients(mut self, coefficients: Vec<Scalar>) -> Terms {
        for (term, coefficient) in Arc::make_mut(&mut self.table)
            .terms
            .iter_mut()
            .zip(coefficients)
        {
            term.coefficient = coefficient;
        }
        self
    }

    pub fn position(&self, entries: &[usize], degree: impl Fn(&[usize]) -> usize) -> Option<usize> {
        let wanted = (degree(entries), entries);
        let order = |at: usize| {
            let other = self.table.entries_at(at);
            (degree(&other), &other[..]).cmp(&wanted)
        };
        find_falling(self.len(), order)
    }

    pub fn coefficient(&self, entries: &[usize], degree: impl Fn(&[usize]) -> usize) -> Scalar {
        let place = self.position(entries, degree);
        place.map_or(Scalar::ZERO, |at| self.coefficient_at(at))
    }

    /// The coefficient of the empty index, if there is no other term.
    pub fn as_scalar(&self) -> Option<Scalar> {
        match self.len() {
            0 => Some(Scalar::ZERO),
            1 if self.table.bytes.is_empty() => Some(self.coefficient_at(0)),
            _ => None,
        }
    }

    pub fn scaled(mut self, factor: &Scalar) -> Terms {
        if factor.is_zero() {
            return Terms::default();
        }
        if *factor != Scalar::ONE {
            for term in polled(&mut Arc::make_mut(&mut self.table).terms) {
                term.coefficient *= factor;
            }
        }
        self
    }
}

/// Takes a kernel's terms one by one, with no allocation for an index.
pub(crate) struct TermWriter {
    table: Table,
}

impl TermWriter {
    pub fn with_room(terms: usize) -> TermWriter {
        const USUAL_ENTRIES: usize = 12;
        let table = Table {
            bytes: Vec::with_capacity(terms * USUAL_ENTRIES),
            terms: Vec::with_capacity(terms),
        };
        TermWriter { table }
    }

    #[inline]
    pub fn push(&mut self, entries: impl IntoIterator<Item = usize>, coefficient: Scalar) {
        budget::poll();
        if !coefficient.is_zero() {
            self.table.push_entries(entries);
            self.table.end_term(coefficient);
        }
    }

    /// If the indices all have one degree, and came in falling order.
    pub fn finish_in_order(self) -> Terms {
        let table = self.table;
        debug_assert!((1..table.terms.len()).all(|at| table.bytes_at(at - 1) > table.bytes_at(at)));
        Terms {
            table: Arc::new(table),
        }
    }

    pub fn finish(self, degree: impl Fn(&[usize]) -> usize) -> Terms {
        let mut entries = Vec::new();
        let degree_at = |at: usize| {
            self.table.read_entries(at, &mut entries);
            degree(&entries)
        };
        let degrees: Vec<_> = polled(0..self.table.terms.len()).map(degree_at).collect();
        Terms {
            table: Arc::new(self.table.normalised(&degrees)),
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
struct Table {
    /// The entries of all indices, nearly always one byte each: products have millions of terms.
    bytes: Vec<u8>,
    terms: Vec<Term>,
}

#[derive(Debug, Clone, PartialEq)]
struct Term {
    /// Where its index ends in the bytes.
    end: usize,
    coefficient: Scalar,
}

/// An entry from this value on is stored as this byte and eight more, which keeps byte order
/// lexicographic.
const ESCAPE: u8 = u8::MAX;

impl Table {
    #[inline]
    fn push_entries(&mut self, entries: impl IntoIterator<Item = usize>) {
        for entry in entries {
            self.bytes.push(entry.min(ESCAPE.into()) as u8);
            if entry >= ESCAPE.into() {
                self.bytes.extend((entry as u64).to_be_bytes());
            }
        }
    }

    /// Makes a term of the bytes pushed since the last one.
    fn end_term(&mut self, coefficient: Scalar) {
        let end = self.bytes.len();
        self.terms.push(Term { end, coefficient });
    }

    fn bytes_at(&self, at: usize) -> &[u8] {
        let start = if at == 0 { 0 } else { self.terms[at - 1].end };
        &self.bytes[start..self.terms[at].end]
    }

    fn entries_at(&self, at: usize) -> Vec<usize> {
        let mut entries = Vec::with_capacity(self.bytes_at(at).len());
        self.read_entries(at, &mut entries);
        entries
    }

    fn read_entries(&self, at: usize, entries: &mut Vec<usize>) {
        let mut bytes = self.bytes_at(at);
        entries.clear();
        while let Some((&byte, rest)) = bytes.split_first() {
            if byte == ESCAPE
                && let Some((wide, rest)) = rest.split_first_chunk()
            {
                entries.push(u64::from_be_bytes(*wide) as usize);
                bytes = rest;
            } else {
                entries.push(byte.into());
                bytes = rest;
            }
        }
    }

    /// Sorts the terms, which have these degrees, and adds up like ones.
    fn normalised(self, degrees: &[usize]) -> Table {
        let key = |at: usize| (degrees[at], self.bytes_at(at));
        if polled(1..self.terms.len()).all(|at| key(at - 1) > key(at)) {
            return self;
        }
        // The first bytes, as one number, settle most comparisons without a look at the table.
        let summary = |at: usize| {
            let first_bytes = self.bytes_at(at).iter().take(8).zip((0..8).rev());
            let head = first_bytes.fold(0, |head, (&byte, place)| {
                head | u64::from(byte) << (8 * place)
            });
            ((degrees[at], head), at)
        };
        let rising = |(a_head, a): &((usize, u64), usize), (b_head, b): &((usize, u64), usize)| {
            budget::poll();
            a_head
                .cmp(b_head)
                .then_with(|| self.bytes_at(*a).cmp(self.bytes_at(*b)))
        };
        let mut order: Vec<_> = polled(0..self.terms.len()).map(summary).collect();
        order.sort_by(|a, b| rising(b, a));
        let mut sum = Table::default();
        for like_terms in order.chunk_by(|a, b| rising(a, b).is_eq()) {
            let coefficient = |&(_, at): &(_, usize)| self.terms[at].coefficient.clone();
            let total: Scalar = like_terms.iter().map(coefficient).sum();
            if !total.is_zero() {
                let (_, first) = like_terms[0];
                sum.bytes.extend(self.bytes_at(first));
                sum.end_term(total);
            }
        }
        sum
    }
}
