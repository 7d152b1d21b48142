//! The permutations that avoid some patterns, in rising lexicographic order.
//!
//! A prefix keeps its *threats*. A threat is a pattern whose first letters occur in the prefix,
//! with the range, among the unused values, that each further letter would have to fall in. A
//! threat with one letter to go is sure to come true, so it ends the prefix. One that cannot come
//! true, or that would imply another, is dropped.
//!
//! Against 132, the prefix `2` of a permutation of 5 has the unused values 1, 3, 4, 5, and the
//! threat of a fall within 3, 4, 5. So `24` is a dead end, since the 3 must still come.
//!
//! Ranges are by rank among the unused values, so many prefixes have the same threats, and counting
//! meets each set of them once.

use std::cmp::Ordering;

use super::Permutation;
use crate::algebra::Integer;
use crate::budget::{self, poll};
use crate::combinat::Family;
use crate::combinat::family::prefix::{Completions, Counter, Language, Prefix, Rising, Summarised};

/// The permutations of `1..=n` that avoid all the patterns, at their written sizes, rising.
pub fn avoiding(n: usize, patterns: &[Permutation]) -> impl Family<Item = Permutation> + use<> {
    let fitting = patterns
        .iter()
        .filter(|pattern| pattern.images().len() <= n);
    let patterns = fitting.map(|pattern| Pattern {
        letters: pattern.images().to_vec(),
        by_value: pattern.inverse().images().iter().map(|at| at - 1).collect(),
    });
    Rising {
        language: Avoiding {
            n,
            patterns: patterns.collect(),
            completions: Completions::default(),
        },
    }
}

struct Pattern {
    letters: Vec<usize>,
    /// The positions, from 0, in the order of their letters.
    by_value: Vec<usize>,
}

struct Avoiding {
    n: usize,
    patterns: Vec<Pattern>,
    completions: Completions,
}

impl Avoiding {
    /// By the theorem of Erdős and Szekeres, a long permutation has a long rise or a long fall.
    fn is_empty(&self) -> bool {
        let longest_allowed = |order: Ordering| {
            let is_monotone =
                |pattern: &&Pattern| pattern.letters.is_sorted_by(|a, b| a.cmp(b) == order);
            let monotone = self.patterns.iter().filter(is_monotone);
            monotone
                .map(|pattern| pattern.letters.len().saturating_sub(1))
                .min()
        };
        let bounds = longest_allowed(Ordering::Less).zip(longest_allowed(Ordering::Greater));
        self.patterns
            .iter()
            .any(|pattern| pattern.letters.is_empty())
            || bounds.is_some_and(|(rise, fall)| self.n > rise * fall)
    }
}

/// The ranks from `start` up to, but not including, `end`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ranks {
    start: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Threat {
    pattern: usize,
    /// How many of its letters are still to come.
    missing: usize,
    /// Where their ranges start in the list of all ranges.
    offset: usize,
}

/// Where the threats of one prefix start, in the lists that it shares with the shorter ones.
#[derive(Clone, Copy, Default)]
struct Level {
    threats: usize,
    ranges: usize,
}

struct Threatened<'a> {
    patterns: &'a [Pattern],
    images: Vec<usize>,
    /// Rising.
    unused: Vec<usize>,
    threats: Vec<Threat>,
    ranges: Vec<Ranks>,
    level: Level,
    earlier_levels: Vec<Level>,
}

impl Threatened<'_> {
    fn ranges_of(&self, threat: Threat) -> &[Ranks] {
        &self.ranges[threat.offset..][..threat.missing]
    }

    /// Whether every way for `weak` to come true makes `strong` come true as well.
    fn covers(&self, strong: Threat, weak: Threat) -> bool {
        let pairs = self
            .ranges_of(strong)
            .iter()
            .rev()
            .zip(self.ranges_of(weak).iter().rev());
        strong.pattern == weak.pattern
            && strong.missing <= weak.missing
            && pairs
                .into_iter()
                .all(|(wide, narrow)| wide.start <= narrow.start && narrow.end <= wide.end)
    }

    /// Narrows the ranges to leave room for one another, and says whether all have some left.
    fn tighten(&mut self, threat: Threat) -> bool {
        let pattern = &self.patterns[threat.pattern];
        let matched = pattern.letters.len() - threat.missing;
        let by_value = pattern
            .by_value
            .iter()
            .filter_map(|at| at.checked_sub(matched));
        let ranges = &mut self.ranges[threat.offset..];
        let mut least = 0;
        for at in by_value.clone() {
            ranges[at].start = ranges[at].start.max(least);
            least = ranges[at].start + 1;
        }
        let mut end = u32::MAX;
        for at in by_value.rev() {
            ranges[at].end = ranges[at].end.min(end);
            if ranges[at].start >= ranges[at].end {
                return false;
            }
            end = ranges[at].end - 1;
        }
        true
    }

    /// Adds a threat whose ranges have just been written, if it matters. Returns whether the prefix
    /// lives.
    fn admit(&mut self, threat: Threat) -> bool {
        let mut others = self.level.threats..self.threats.len();
        if !self.tighten(threat) || others.any(|at| self.covers(self.threats[at], threat)) {
            self.ranges.truncate(threat.offset);
            return true;
        }
        for at in (self.level.threats..self.threats.len()).rev() {
            if self.covers(threat, self.threats[at]) {
                self.threats.swap_remove(at);
            }
        }
        self.threats.push(threat);
        threat.missing > 1
    }

    /// Carries a threat past the value of this rank, which serves as its next letter or not.
    fn carry(&mut self, old: Threat, rank: u32, serves: bool) -> bool {
        let letters = &self.patterns[old.pattern].letters;
        let letters = &letters[letters.len() - old.missing..];
        let threat = Threat {
            pattern: old.pattern,
            missing: old.missing - usize::from(serves),
            offset: self.ranges.len(),
        };
        for at in usize::from(serves)..old.missing {
            let Ranks { mut start, mut end } = self.ranges[old.offset + at];
            start -= u32::from(start > rank);
            end -= u32::from(end > rank);
            if serves && letters[at] < letters[0] {
                end = end.min(rank);
            } else if serves {
                start = start.max(rank);
            }
            self.ranges.push(Ranks { start, end });
        }
        self.admit(threat)
    }

    /// Works out the threats after the unused value of this rank, unless one is sure.
    fn descend(&mut self, rank: u32) -> bool {
        let old = self.level.threats..self.threats.len();
        self.earlier_levels.push(self.level);
        self.level = Level {
            threats: self.threats.len(),
            ranges: self.ranges.len(),
        };
        for serves in [true, false] {
            for at in old.clone() {
                poll();
                let threat = self.threats[at];
                let next = self.ranges[threat.offset];
                let applies = !serves || (next.start..next.end).contains(&rank);
                if applies && !self.carry(threat, rank, serves) {
                    self.ascend();
                    return false;
                }
            }
        }
        true
    }

    fn ascend(&mut self) {
        self.threats.truncate(self.level.threats);
        self.ranges.truncate(self.level.ranges);
        self.level = self.earlier_levels.pop().expect("it has descended");
    }
}

impl Prefix for Threatened<'_> {
    fn word(&self) -> &[usize] {
        &self.images
    }

    fn is_complete(&self) -> bool {
        self.unused.is_empty()
    }

    fn push_from(&mut self, least: usize) -> Option<usize> {
        let first = self.unused.partition_point(|&value| value < least);
        let rank = (first..self.unused.len()).find(|&rank| self.descend(rank as u32))?;
        Some(*self.images.push_mut(self.unused.remove(rank)))
    }

    fn pop(&mut self) -> usize {
        self.ascend();
        let image = self.images.pop().expect("the prefix is not empty");
        let rank = self.unused.partition_point(|&value| value < image);
        self.unused.insert(rank, image);
        image
    }
}

impl Summarised for Threatened<'_> {
    fn summary(&self) -> Box<[u32]> {
        let mut threats = self.threats[self.level.threats..].to_vec();
        threats.sort_unstable_by_key(|&threat| (threat.pattern, self.ranges_of(threat)));
        let mut summary = vec![self.unused.len() as u32];
        for threat in threats {
            summary.extend([threat.pattern as u32, threat.missing as u32]);
            summary.extend(
                self.ranges_of(threat)
                    .iter()
                    .flat_map(|ranks| [ranks.start, ranks.end]),
            );
        }
        summary.into()
    }
}

impl Language for Avoiding {
    type Prefix<'a> = Threatened<'a>;
    type Item = Permutation;
    const WORDS_ARE_ITEMS: bool = true;

    fn empty(&self) -> Option<Threatened<'_>> {
        if self.is_empty() {
            return None;
        }
        budget::reserve::<[usize; 4]>(self.n);
        let end = u32::try_from(self.n).unwrap_or_else(|_| budget::stop(budget::Stop::Memory));
        let mut prefix = Threatened {
            patterns: &self.patterns,
            images: Vec::new(),
            unused: (1..=self.n).collect(),
            threats: Vec::new(),
            ranges: Vec::new(),
            level: Level::default(),
            earlier_levels: Vec::new(),
        };
        for (pattern, Pattern { letters, .. }) in self.patterns.iter().enumerate() {
            let missing = letters.len();
            let offset = prefix.ranges.len();
            prefix
                .ranges
                .resize(offset + missing, Ranks { start: 0, end });
            prefix
                .admit(Threat {
                    pattern,
                    missing,
                    offset,
                })
                .then_some(())?;
        }
        Some(prefix)
    }

    fn total(&self) -> Integer {
        if self.patterns.is_empty() {
            return crate::algebra::numbers::factorial(self.n);
        }
        self.completions.of_all(self)
    }

    fn counter<'a>(&'a self, _: &Threatened<'a>) -> Counter<'a, Threatened<'a>> {
        Box::new(|prefix| self.completions.of(prefix))
    }

    fn decode(&self, word: &[usize]) -> Permutation {
        Permutation::from_images(word.to_vec())
    }

    fn encode(&self, item: &Permutation) -> Option<Vec<usize>> {
        item.at_size(self.n)
    }
}
