//! What may change between two neighbours in a Gray code.

use itertools::Itertools;

use crate::combinat::SetPartition;
use crate::combinat::set_partition::distance::one_move_apart;

/// What may change between two neighbours in a Gray code.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// One position changes, by 1.
    Strict,
    /// As `Strict`, or one position changes between 0 and the string's largest entry, if that is at
    /// least `k`.
    Weak {
        /// The `k` of the tails `T(n, k)`.
        k: usize,
    },
    /// One position changes.
    Position,
    /// One element of the set partition moves to another block.
    Move,
}

impl Rule {
    /// Whether one string may follow the other.
    pub fn allows(self, a: &[usize], b: &[usize]) -> bool {
        if self == Rule::Move {
            return one_move_apart(
                SetPartition::from_word(a).growth(),
                SetPartition::from_word(b).growth(),
            );
        }
        if a.len() != b.len() {
            return false;
        }
        let Ok(at) = (0..a.len()).filter(|&at| a[at] != b[at]).exactly_one() else {
            return false;
        };
        let wraps = |from: &[usize], to: &[usize], k| {
            to[at] == 0 && from[at] >= k && from.iter().max() == Some(&from[at])
        };
        match self {
            Rule::Strict => a[at].abs_diff(b[at]) == 1,
            Rule::Weak { k } => a[at].abs_diff(b[at]) == 1 || wraps(a, b, k) || wraps(b, a, k),
            Rule::Position | Rule::Move => true,
        }
    }
}
