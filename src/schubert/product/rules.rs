//! The Monk rules.
//!
//! In `x_k X[u]`, each cover of `u` that exchanges position `k` with a later one comes with a plus,
//! and with an earlier one with a minus. The double bases add `y_u(k)` times `u` itself, and the
//! quantum ones their quantum edges. For Grothendieck polynomials, Lenart's rule has chains of such
//! covers: first with earlier positions, going left, and then with later ones, also going left.
//!
//! A permutation of more points than the rule has is dropped. That is a ring map, onto the flag
//! variety's ring.

use smallvec::SmallVec;

use super::engine::MonkRule;
use super::packed::Heads;
use crate::algebra::bits::{Bits, Row};
use crate::budget::poll;
use crate::combinat::{Permutation, trim_fixed_points};
use crate::schubert::transition::quantum_edges;
use crate::schubert::{Factor, Kind, Weight};

type Keys<K> = std::marker::PhantomData<K>;

/// A rule whose keys are single permutations, in their order.
pub(super) trait OnPermutations: MonkRule<Key: Ord> {
    /// Puts the images, from 1 and without the last fixed points, into an empty buffer.
    fn write(&self, key: &Self::Key, images: &mut Vec<usize>);

    /// Whether each term of the rule has exactly one inversion more.
    fn is_graded(&self) -> bool {
        false
    }
}

/// For Schubert polynomials. With a target, only what lies below it in Bruhat order is kept.
pub(super) struct Single<'a, K> {
    heads: Heads,
    target: Option<&'a Permutation>,
    keys: Keys<K>,
}

impl<'a, K> Single<'a, K> {
    pub fn new(heads: Heads, target: Option<&'a Permutation>) -> Self {
        Single {
            heads,
            target,
            keys: Keys::default(),
        }
    }
}

impl<K: Bits> MonkRule for Single<'_, K> {
    type Key = K;

    fn key(&self, w: &Permutation) -> K {
        self.heads.pack(w)
    }

    #[inline]
    fn multiply(&self, key: &K, position: usize, mut emit: impl FnMut(K, Weight)) {
        self.heads.covers(key, position, |cover, is_earlier| {
            emit(cover, Weight::sign(is_earlier))
        });
    }

    #[inline]
    fn keeps(&self, key: &K) -> bool {
        self.target
            .is_none_or(|target| self.heads.unpack(key).bruhat_le(target))
    }

    fn has_dominant_monomials(&self) -> bool {
        true
    }
}

impl<K: Bits> OnPermutations for Single<'_, K> {
    fn write(&self, key: &K, images: &mut Vec<usize>) {
        self.heads.write(key, images);
    }

    fn is_graded(&self) -> bool {
        true
    }
}

/// For any kind, on whole permutations, whose entries count from 0 here.
pub(super) struct Whole<K> {
    kind: Kind,
    row: Row,
    keys: Keys<K>,
}

impl<K: Bits> Whole<K> {
    pub fn new(kind: Kind, row: Row) -> Self {
        Whole {
            kind,
            row,
            keys: Keys::default(),
        }
    }

    #[inline]
    fn exchanged(&self, key: &K, entries: &[usize], [i, j]: [usize; 2]) -> K {
        let mut key = key.clone();
        key.toggle(self.row.shift(i), entries[i] ^ entries[j]);
        key.toggle(self.row.shift(j), entries[i] ^ entries[j]);
        key
    }

    /// Shows the end of each chain that goes on from here. Its next earlier partner is before
    /// `before[0]`, and its next later one before `before[1]`.
    fn chains(
        &self,
        key: &K,
        entries: &mut [usize],
        position: usize,
        before: [usize; 2],
        negative: bool,
        emit: &mut impl FnMut(K, Weight),
    ) {
        poll();
        let mut partners = SmallVec::<[usize; 16]>::new();
        covers(&entries[..before[1]], position, |other| {
            if other > position || other < before[0] {
                partners.push(other);
            }
        });
        for other in partners {
            let is_later = other > position;
            let cover = self.exchanged(key, entries, [position, other]);
            let before = if is_later {
                [0, other]
            } else {
                [other, before[1]]
            };
            entries.swap(position, other);
            self.chains(
                &cover,
                entries,
                position,
                before,
                negative != is_later,
                emit,
            );
            entries.swap(position, other);
            emit(cover, Weight::sign(negative != is_later));
        }
    }
}

/// The positions whose exchange with this one adds one inversion.
#[inline]
fn covers(entries: &[usize], position: usize, mut found: impl FnMut(usize)) {
    let own = entries[position];
    let mut floor = 0;
    for (other, &entry) in entries[..position].iter().enumerate().rev() {
        if (floor..own).contains(&entry) {
            floor = entry;
            found(other);
        }
    }
    let mut ceiling = usize::MAX;
    for (other, &entry) in entries.iter().enumerate().skip(position + 1) {
        if (own..ceiling).contains(&entry) {
            ceiling = entry;
            found(other);
        }
    }
}

impl<K: Bits> MonkRule for Whole<K> {
    type Key = K;

    fn key(&self, w: &Permutation) -> K {
        self.row
            .pack((1..=self.row.len).map(|point| w.image(point) - 1))
    }

    #[inline]
    fn multiply(&self, key: &K, position: usize, mut emit: impl FnMut(K, Weight)) {
        let mut entries = SmallVec::<[usize; 24]>::from_elem(0, self.row.len);
        let entries = &mut entries[..];
        for (at, entry) in entries.iter_mut().enumerate() {
            *entry = self.row.get(key, at);
        }
        if self.kind == Kind::Grothendieck {
            return self.chains(
                key,
                entries,
                position,
                [position, self.row.len],
                true,
                &mut emit,
            );
        }
        let exchanged = |other| self.exchanged(key, entries, [position, other]);
        covers(entries, position, |other| {
            emit(exchanged(other), Weight::sign(other < position))
        });
        if self.kind.has_q() {
            quantum_edges(entries, position, |other, weight| {
                emit(exchanged(other), weight)
            });
        }
        if self.kind.has_y() {
            emit(key.clone(), Weight::of(Factor::Y(entries[position] + 1)));
        }
    }
}

impl<K: Bits> OnPermutations for Whole<K> {
    fn write(&self, key: &K, images: &mut Vec<usize>) {
        images.extend(self.row.unpack(key).map(|entry| entry + 1));
        images.truncate(trim_fixed_points(images).len());
    }
}

/// For a Schubert polynomial in each of two sets of variables.
pub(super) struct Split<K> {
    pub heads: [Heads; 2],
    /// For each variable, its side and its position there.
    pub places: Vec<(usize, usize)>,
    pub keys: Keys<K>,
}

impl<K: Bits> MonkRule for Split<K> {
    type Key = [K; 2];

    /// Takes the identity.
    fn key(&self, identity: &Permutation) -> [K; 2] {
        self.heads.map(|heads| heads.pack(identity))
    }

    #[inline]
    fn multiply(&self, key: &[K; 2], position: usize, mut emit: impl FnMut([K; 2], Weight)) {
        let (side, position) = self.places[position];
        self.heads[side].covers(&key[side], position, |cover, is_earlier| {
            let mut image = key.clone();
            image[side] = cover;
            emit(image, Weight::sign(is_earlier));
        });
    }
}
