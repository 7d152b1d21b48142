//! The Pieri rule for `e_p(x1..xk)`: chains of `p` covers, each of which exchanges a fresh position
//! among the first `k` with a later one, the later ones never going back.
//!
//! For `k = 2`, the identity has the chain `123, 132, 231`, and `e_2(x1, x2)` is `X[231]`.

use super::packed::Heads;
use crate::algebra::bits::Bits;
use crate::budget::poll;

pub(super) struct Chains {
    heads: Heads,
    k: usize,
    longest: usize,
    /// The permutation at the end of the chain in hand, from 0.
    entries: Vec<usize>,
    /// Which of the first `k` positions it has exchanged.
    used: Vec<bool>,
}

impl Chains {
    pub fn new(heads: Heads, k: usize) -> Chains {
        Chains {
            heads,
            k,
            longest: 0,
            entries: Vec::new(),
            used: vec![false; k],
        }
    }

    /// Shows `emit` the end and the length of each chain of at most `longest` covers.
    pub fn walk<K: Bits>(&mut self, start: &K, longest: usize, emit: &mut impl FnMut(&K, usize)) {
        let u = self.heads.unpack(start);
        let points = u.images().len().max(self.k) + 1;
        self.entries.clear();
        self.entries
            .extend((1..=points).map(|point| u.image(point) - 1));
        self.longest = longest;
        self.extend(start, 0, self.k, emit);
    }

    fn extend<K: Bits>(
        &mut self,
        key: &K,
        length: usize,
        from: usize,
        emit: &mut impl FnMut(&K, usize),
    ) {
        poll();
        emit(key, length);
        if length == self.longest {
            return;
        }
        for b in from..self.entries.len() {
            // Going left from `b`, a cover needs an entry from `floor` up to `ceiling`.
            let ceiling = self.entries[b];
            let mut floor = 0;
            for a in (0..b).rev() {
                let entry = self.entries[a];
                if entry.wrapping_sub(floor) >= ceiling - floor {
                    continue;
                }
                floor = entry + 1;
                if a < self.k && !self.used[a] {
                    let cover = self.heads.exchanged(key, a, b, entry ^ ceiling);
                    self.used[a] = true;
                    self.entries.swap(a, b);
                    self.extend(&cover, length + 1, b, emit);
                    self.entries.swap(a, b);
                    self.used[a] = false;
                }
                if floor == ceiling {
                    break;
                }
            }
        }
    }
}
