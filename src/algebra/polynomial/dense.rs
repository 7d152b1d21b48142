//! Products that fill much of a box of exponents.
//!
//! Kronecker's substitution leaves one variable, the product is taken by transforms modulo enough
//! primes for a proven bound, and Chinese remainders bring it back. That last step is quadratic in
//! the number of primes. So very long coefficients are first cut into *pieces* of a few words, as
//! if the power of 2^64 between pieces were one more variable.

use super::grid::{Grid, Side};
use super::table::variables_of;
use super::{Coefficients, Polynomial};
use crate::algebra::Integer;
use crate::algebra::bits::width_of;
use crate::algebra::modular::{Prime, Remainders, Transform};
use crate::algebra::number::words::{self, Magnitudes};
use crate::budget::{self, polled, threads};

/// How the coefficients are cut.
#[derive(Clone, Copy)]
struct Cut {
    words_a_piece: usize,
    /// In a coefficient of the product.
    pieces: usize,
    /// A bound on a piece of the product.
    bits: usize,
}

impl Cut {
    /// `bits` are those of the factors' coefficients, and `terms` is the length of the shorter.
    fn new(words_a_piece: usize, bits: [usize; 2], terms: usize) -> Cut {
        let pieces = bits.map(|bits| bits.div_ceil(64 * words_a_piece));
        let products = terms * pieces[0].min(pieces[1]);
        Cut {
            words_a_piece,
            pieces: pieces[0] + pieces[1] - 1,
            bits: bits
                .iter()
                .map(|&bits| bits.min(64 * words_a_piece))
                .sum::<usize>()
                + width_of(products),
        }
    }

    /// Roughly, in nanoseconds.
    fn cost(self, slots: usize) -> f64 {
        let primes = (self.bits + 2).div_ceil(Prime::BITS) as f64;
        let len = slots as f64 * self.pieces as f64;
        len * primes * (3.5 * len.log2() + 20.0 + 2.0 * primes) + 3000.0 * primes
    }
}

/// Roughly, in nanoseconds.
fn sparse_cost(factors: [&Polynomial; 2], bits: [usize; 2]) -> f64 {
    let words = bits.map(|bits| bits.div_ceil(64) as f64);
    let fewer = words[0].min(words[1]);
    let more = words[0].max(words[1]);
    let each = match bits[0] + bits[1] {
        0..=52 => 1.2,
        _ if more == 1.0 => 2.0,
        _ => 15.0 + 1.5 * more * fewer.min(8.0 * fewer.sqrt()),
    };
    each * factors[0].len() as f64 * factors[1].len() as f64
}

struct Factor {
    slots: Vec<u32>,
    magnitudes: Magnitudes,
}

/// Takes the shorter factor first.
pub(super) fn product_if_quicker(short: &Polynomial, long: &Polynomial) -> Option<Polynomial> {
    let factors = [short, long];
    let bits = factors.map(|factor| factor.numerators.bits());
    let whole = bits[0].max(bits[1]).div_ceil(64);
    let cuts = [3, 7, 15, whole].map(|words| Cut::new(words, bits, short.len()));
    let cheapest = |slots| {
        cuts.into_iter()
            .min_by(|a, b| a.cost(slots).total_cmp(&b.cost(slots)))
    };
    let is_quicker =
        |slots| cheapest(slots).filter(|cut| cut.cost(slots) < sparse_cost(factors, bits));
    // The box is at least as large as a factor.
    is_quicker(long.len())?;
    let variables = variables_of(factors);
    let sides_of = |factor| {
        variables
            .iter()
            .map(|&variable| Side::of(factor, variable))
            .collect::<Option<Vec<_>>>()
    };
    let sides = [sides_of(short)?, sides_of(long)?];
    let joined = |(a, b): (&Side, &Side)| Side {
        low: a.low + b.low,
        high: a.high + b.high,
        ..*a
    };
    let grid = Grid::new(sides[0].iter().zip(&sides[1]).map(joined).collect())?;
    let cut = is_quicker(grid.len).filter(|cut| grid.len * cut.pieces < 1 << 32)?;
    let primes = Prime::enough_for(cut.bits);
    // The sparse way needs no more room than its result.
    let room = grid.len * cut.pieces * (primes.len() + 8);
    budget::has_room::<u64>(room).then_some(())?;
    let prepared = [0, 1].map(|side| Factor {
        slots: grid.slots(factors[side], &sides[side]),
        magnitudes: factors[side].numerators.magnitudes(),
    });
    let images = images(&prepared, grid.len * cut.pieces, cut, &primes);
    let denominator = &short.denominator * &long.denominator;
    Some(gather(&grid, cut, &primes, &images, denominator))
}

/// Work on fewer words than this stays on one thread.
const WORTH_THREADS: usize = 1 << 13;

fn images(factors: &[Factor; 2], len: usize, cut: Cut, primes: &[Prime]) -> Vec<Vec<u64>> {
    let is_large = len * primes.len() >= WORTH_THREADS;
    threads::map_if(is_large, primes, |&prime| {
        let transform = Transform::new(prime, len.next_power_of_two());
        let values = |factor: &Factor| {
            transform.values(factor.image(prime, len.next_power_of_two(), cut), len)
        };
        let mut both = threads::map_if(is_large && primes.len() % 2 == 1, factors, values);
        let mut product = transform.product(both.swap_remove(0), &both[0]);
        product.shrink_to_fit();
        product
    })
}

impl Factor {
    fn image(&self, prime: Prime, len: usize, cut: Cut) -> Vec<u64> {
        let weights = prime.word_weights(cut.words_a_piece);
        let mut image = vec![0; len];
        for (&slot, number) in polled(&self.slots).zip(self.magnitudes.iter()) {
            let places = &mut image[slot as usize * cut.pieces..];
            for (place, piece) in places
                .iter_mut()
                .zip(number.magnitude.chunks(cut.words_a_piece))
            {
                *place = prime.of_words(number.is_negative, piece, &weights);
            }
        }
        image
    }
}

/// The polynomial whose coefficients, which are small enough for the primes, have these residues.
pub(crate) fn from_residues(
    grid: &Grid,
    primes: &[Prime],
    images: &[Vec<u64>],
    denominator: Integer,
) -> Polynomial {
    let uncut = Cut {
        words_a_piece: 0,
        pieces: 1,
        bits: 0,
    };
    gather(grid, uncut, primes, images, denominator)
}

fn gather(
    grid: &Grid,
    cut: Cut,
    primes: &[Prime],
    images: &[Vec<u64>],
    denominator: Integer,
) -> Polynomial {
    let remainders = Remainders::new(primes);
    let occupied = |slot: usize| {
        images.iter().any(|image| {
            image[slot * cut.pieces..][..cut.pieces]
                .iter()
                .any(|&residue| residue != 0)
        })
    };
    let numerators = |slots: &[u32]| {
        let mut column = Coefficients::default();
        let mut joiner = Joiner::new(&remainders, cut);
        for &slot in polled(slots) {
            match joiner.coefficient(images, slot as usize) {
                &mut [word] => column.push((word as i64).into()),
                &mut [low, high] => {
                    column.push_double((u128::from(high) << 64 | u128::from(low)) as i128)
                }
                words => column.push(words::signed(words)),
            }
        }
        column
    };
    if cut.pieces == 1 {
        return grid.polynomial(occupied, numerators, denominator);
    }
    // Pieces that are not 0 can still add up to 0.
    grid.polynomial(occupied, numerators, denominator)
        .without_zeros()
}

/// Puts the pieces of a coefficient together.
struct Joiner<'a> {
    remainders: &'a Remainders,
    cut: Cut,
    scratch: Vec<u64>,
    piece: Vec<u64>,
    total: Vec<u64>,
}

impl<'a> Joiner<'a> {
    fn new(remainders: &'a Remainders, cut: Cut) -> Self {
        let total = vec![0; (cut.pieces - 1) * cut.words_a_piece + remainders.words()];
        Joiner {
            remainders,
            cut,
            scratch: Vec::new(),
            piece: vec![0; remainders.words()],
            total,
        }
    }

    /// In two's complement.
    #[inline]
    fn coefficient(&mut self, images: &[Vec<u64>], slot: usize) -> &mut [u64] {
        let Cut {
            words_a_piece,
            pieces,
            ..
        } = self.cut;
        let len = self.piece.len();
        self.remainders.write(
            images,
            slot * pieces,
            &mut self.scratch,
            &mut self.total[..len],
        );
        for piece in 1..pieces {
            self.remainders.write(
                images,
                slot * pieces + piece,
                &mut self.scratch,
                &mut self.piece,
            );
            let (done, above) = self.total.split_at_mut((piece - 1) * words_a_piece + len);
            above[..words_a_piece].fill(words::sign_word(done));
            let mut carry = false;
            for (word, &more) in self.total[piece * words_a_piece..]
                .iter_mut()
                .zip(&self.piece)
            {
                (*word, carry) = word.carrying_add(more, carry);
            }
        }
        &mut self.total
    }
}
