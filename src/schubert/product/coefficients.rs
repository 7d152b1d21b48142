//! The coefficients that the engine works with: counts, or polynomials in `y`, `z` and `q` of
//! counts. `None` means that a count outgrew its type.

use std::marker::PhantomData;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use crate::algebra::bits::Bits;
use crate::algebra::count::Count;
use crate::algebra::polynomial::{Layout, Packed};
use crate::algebra::{Integer, Polynomial, Scalar, Variable};
use crate::budget::poll;
use crate::schubert::{Factor, Weight};

pub(super) trait Coefficients: Sync {
    type Value: Send + Sync + 'static;
    /// A value times a weight.
    type Piece<'a>: Send + Sync;
    /// The pieces that one key has got so far.
    type Partial<'a>;

    fn constant(&self, count: &Integer) -> Option<Self::Value>;
    fn piece<'a>(&self, value: &'a Self::Value, weight: Weight) -> Self::Piece<'a>;
    fn open<'a>(piece: &Self::Piece<'a>) -> Self::Partial<'a>;
    fn add<'a>(partial: &mut Self::Partial<'a>, piece: &Self::Piece<'a>) -> Option<()>;
    fn close(&self, partial: Self::Partial<'_>) -> Option<Self::Value>;
    fn is_zero(value: &Self::Value) -> bool;
    /// How much work these terms are.
    fn size<K>(terms: &[(K, Self::Value)]) -> usize;
    fn scalar(&self, value: Self::Value) -> Scalar;
}

/// For the rules whose weights are only signs, or whose keys hold the rest.
#[derive(Default)]
pub(super) struct Counts<C> {
    count: PhantomData<C>,
}

impl<C: Count + 'static> Coefficients for Counts<C> {
    type Value = C;
    type Piece<'a> = C;
    type Partial<'a> = C;

    fn constant(&self, count: &Integer) -> Option<C> {
        C::of(count)
    }

    #[inline]
    fn piece(&self, value: &C, weight: Weight) -> C {
        if weight.negative {
            value.negated()
        } else {
            value.clone()
        }
    }

    #[inline]
    fn open<'a>(piece: &Self::Piece<'a>) -> Self::Partial<'a> {
        piece.clone()
    }

    #[inline]
    fn add<'a>(total: &mut Self::Partial<'a>, piece: &Self::Piece<'a>) -> Option<()> {
        *total = total.plus(piece)?;
        Some(())
    }

    #[inline]
    fn close(&self, total: C) -> Option<C> {
        Some(total)
    }

    #[inline]
    fn is_zero(value: &C) -> bool {
        *value == C::default()
    }

    fn size<K>(terms: &[(K, C)]) -> usize {
        terms.len()
    }

    fn scalar(&self, value: C) -> Scalar {
        Into::<Integer>::into(value).into()
    }
}

/// The variables that weights can bring, in a layout that holds all their products.
pub(super) struct Alphabet {
    pub layout: Arc<Layout>,
    /// How many there are of each letter. Those of the second alphabet may be `y`.
    pub ys: usize,
    pub zs: usize,
    pub qs: usize,
    pub second: fn(usize) -> Variable,
}

/// Terms fall by their packed monomials, as in a [`Polynomial`]. A weight keeps that order, so a
/// sum is a merge.
pub(super) struct Polynomials<M, C> {
    layout: Arc<Layout>,
    /// By index, from 0.
    ys: Vec<M>,
    zs: Vec<M>,
    /// The products `q_1 ... q_i`.
    qs: Vec<M>,
    count: PhantomData<C>,
}

type Terms<M, C> = SmallVec<[(M, C); 1]>;

#[derive(Clone)]
pub(super) struct Multiple<'a, M, C> {
    terms: &'a [(M, C)],
    monomial: M,
    negative: bool,
}

impl<M: Bits, C: Count> Multiple<'_, M, C> {
    #[inline(always)]
    fn count(&self, count: &C) -> C {
        if self.negative {
            count.negated()
        } else {
            count.clone()
        }
    }

    #[inline(always)]
    fn terms_from(&self, start: usize) -> impl Iterator<Item = (M, C)> {
        self.terms[start..]
            .iter()
            .map(|(key, count)| (key.plus(&self.monomial), self.count(count)))
    }

    fn plus(&self, other: &Self) -> Option<Terms<M, C>> {
        poll();
        let mut sum = Vec::with_capacity(self.terms.len() + other.terms.len());
        let [mut i, mut j] = [0usize; 2];
        while let (Some((a, first)), Some((b, second))) = (self.terms.get(i), other.terms.get(j)) {
            let a = a.plus(&self.monomial);
            let b = b.plus(&other.monomial);
            // Which side is next cannot be predicted, so both are read and one may count as 0.
            let [takes_first, takes_second] = [a >= b, b >= a];
            let first = if takes_first {
                self.count(first)
            } else {
                C::default()
            };
            let second = if takes_second {
                other.count(second)
            } else {
                C::default()
            };
            let total = first.plus(&second)?;
            i = i.wrapping_add(takes_first.into());
            j = j.wrapping_add(takes_second.into());
            if total != C::default() {
                sum.push((a.max(b), total));
            }
        }
        sum.extend(self.terms_from(i));
        sum.extend(other.terms_from(j));
        Some(Terms::from_vec(sum))
    }
}

impl<M: Bits, C: Count> Polynomials<M, C> {
    pub fn new(alphabet: &Alphabet) -> Self {
        // The type was chosen to hold the permutations too, so it may have more words than the layout.
        let mut padding = Vec::new();
        M::zero(64 * alphabet.layout.words).store(&mut padding);
        padding.truncate(padding.len() - alphabet.layout.words);
        let pack = |factor: Factor| {
            let mut words = padding.clone();
            alphabet
                .layout
                .pack(&factor.monomial(alphabet.second), &mut words);
            M::load(&words)
        };
        let letters = |count: usize, factor: fn(usize) -> Factor| {
            std::iter::once(Factor::One)
                .chain((1..=count).map(factor))
                .map(pack)
                .collect()
        };
        Polynomials {
            layout: alphabet.layout.clone(),
            ys: letters(alphabet.ys, Factor::Y),
            zs: letters(alphabet.zs, Factor::Z),
            qs: letters(alphabet.qs, |last| Factor::Q { after: 0, last }),
            count: PhantomData,
        }
    }

    #[inline]
    pub fn monomial(&self, factor: Factor) -> M {
        match factor {
            Factor::One => self.ys[0].clone(),
            Factor::Y(index) => self.ys[index].clone(),
            Factor::Z(index) => self.zs[index].clone(),
            Factor::Q { after, last } => self.qs[last].minus(&self.qs[after]),
        }
    }

    fn whole<'a>(&self, terms: &'a [(M, C)]) -> Multiple<'a, M, C> {
        Multiple {
            terms,
            monomial: self.ys[0].clone(),
            negative: false,
        }
    }

    /// Takes the longest first, and so meets those last.
    fn sum(&self, pieces: &[Multiple<M, C>]) -> Option<Terms<M, C>> {
        match pieces {
            [only] => Some(only.terms_from(0).collect()),
            [a, b] => a.plus(b),
            [longest, rest @ ..]
                if rest.len() == 2 || longest.terms.len() > 2 * rest[0].terms.len() =>
            {
                longest.plus(&self.whole(&self.sum(rest)?))
            }
            _ => {
                let (first, second) = pieces.split_at(pieces.len() / 2);
                self.whole(&self.sum(first)?)
                    .plus(&self.whole(&self.sum(second)?))
            }
        }
    }
}

impl<M: Bits + 'static, C: Count + 'static> Coefficients for Polynomials<M, C> {
    type Value = Terms<M, C>;
    type Piece<'a> = Multiple<'a, M, C>;
    type Partial<'a> = SmallVec<[Multiple<'a, M, C>; 2]>;

    fn constant(&self, count: &Integer) -> Option<Terms<M, C>> {
        Some(smallvec![(self.ys[0].clone(), C::of(count)?)])
    }

    #[inline]
    fn piece<'a>(&self, terms: &'a Terms<M, C>, weight: Weight) -> Multiple<'a, M, C> {
        Multiple {
            terms,
            monomial: self.monomial(weight.factor),
            negative: weight.negative,
        }
    }

    #[inline]
    fn open<'a>(piece: &Self::Piece<'a>) -> Self::Partial<'a> {
        smallvec![piece.clone()]
    }

    #[inline]
    fn add<'a>(pieces: &mut Self::Partial<'a>, piece: &Self::Piece<'a>) -> Option<()> {
        pieces.push(piece.clone());
        Some(())
    }

    fn close(&self, mut pieces: Self::Partial<'_>) -> Option<Terms<M, C>> {
        pieces.sort_unstable_by_key(|piece| std::cmp::Reverse(piece.terms.len()));
        let mut sum = self.sum(&pieces)?;
        if sum.capacity() > sum.len() + sum.len() / 4 {
            sum.shrink_to_fit();
        }
        Some(sum)
    }

    fn is_zero(terms: &Terms<M, C>) -> bool {
        terms.is_empty()
    }

    fn size<K>(terms: &[(K, Terms<M, C>)]) -> usize {
        terms.len()
            + terms
                .iter()
                .map(|(_, polynomial)| polynomial.len())
                .sum::<usize>()
                / 4
    }

    fn scalar(&self, terms: Terms<M, C>) -> Scalar {
        let words = self.layout.words;
        let mut packed = Packed::default();
        packed.keys.reserve_exact(terms.len() * words);
        let mut key = Vec::new();
        for (monomial, count) in terms {
            key.clear();
            monomial.store(&mut key);
            packed.keys.extend(&key[key.len() - words..]);
            packed.numerators.push(count.into());
        }
        Polynomial::from_packed(self.layout.clone(), packed, Integer::ONE).into()
    }
}
