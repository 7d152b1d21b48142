//! The Gray codes, and the test of being one.

use itertools::Itertools;

use super::call::Call;
use super::declare::{Builtin, any_number, example, named, optional, required};
use super::lists::lists;
use crate::budget::Set;
use crate::combinat::gray::{self, Ends, PartitionClass, Reflected, Rule};
use crate::combinat::{Family, StringSet};
use crate::value::{Change, FamilySource, Fault, Outcome, Sequence, Value, read};

const KINDS: [&str; 13] = [
    "ruskey_savage",
    "knuth",
    "ruskey",
    "ehrlich",
    "fixed_blocks",
    "nonnesting",
    "sparse",
    "noncrossing",
    "strict",
    "weak_blocks",
    "conflitti_mamede",
    "permutations",
    "subsets",
];
const OPTIONS: [&str; 3] = ["cyclic", "to_max", "blocks"];
const SEARCHES: [&str; 2] = ["strict", "weak_blocks"];
const RULES: [&str; 7] = [
    "strict", "weak", "position", "move", "adjacent", "toggle", "exchange",
];

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "gray",
        parameters: &[
            required("kind").word(&KINDS),
            required("n"),
            any_number("more").word(&OPTIONS),
        ],
        summary: "A Gray code. Most are sequences of growth strings, and a last word blocks \
                  gives set partitions instead.\n\
                  ruskey_savage n k, then cyclic, cyclic i or to_max: the weak codes of Ruskey \
                  and Savage for the tails T(n,k). k is 0 if left out.\n\
                  knuth n, ruskey n, ehrlich n: the classical codes for all set partitions.\n\
                  fixed_blocks n m: m blocks, and one position changes.\n\
                  nonnesting n, sparse n, noncrossing n, each optionally cyclic: one element \
                  moves. A rank is reached only by walking.\n\
                  strict n k, weak_blocks n m: a listing found by search and held in memory, or \
                  an error that says no, with its reason, or undecided. rank walks the listing.\n\
                  conflitti_mamede n: the cycle of their Theorem 3.9 through the nonnesting \
                  partitions. A rank is reached only by walking.\n\
                  permutations n: from the identity, by exchanges of neighbours.\n\
                  subsets n: the reflected code, from []. subsets n k: the revolving door.",
        examples: &[
            example("list(gray(ruskey_savage, 3, 0))", "[000,001,011,010,012]"),
            example("gray knuth 2 blocks", "{{1,2}}\n{{1},{2}}"),
            example("list(gray(subsets, 2))", "[[],[1],[1,2],[2]]"),
        ],
        run: gray_code,
    },
    Builtin {
        name: "gray_verdict",
        parameters: &[
            required("kind").word(&SEARCHES),
            required("n"),
            required("k_or_blocks"),
        ],
        summary: "What the search of gray strict or gray weak_blocks settles, as a string and \
                  never an error: yes, undecided, or no with its reason.",
        examples: &[example(
            "[gray_verdict(strict, 5, 0), gray_verdict(weak_blocks, 6, 5)]",
            "[\"yes\",\"no (degree)\"]",
        )],
        run: verdict,
    },
    Builtin {
        name: "is_gray",
        parameters: &[
            required("seq"),
            required("rule").word(&RULES),
            optional("cyclic").word(&["cyclic"]),
            named("k"),
        ],
        summary: "Whether no item repeats and each step obeys a rule: strict (one position \
                  changes by 1), weak (or between 0 and the largest entry, if that is at least \
                  k), position (one position changes), move (one element moves), adjacent (two \
                  neighbours change places), toggle (one element joins or leaves a subset) or \
                  exchange (one joins and one leaves). k comes from the family, else from the \
                  option, else is 0. With the word cyclic, the last item must also lead to the \
                  first.",
        examples: &[
            example("is_gray(gray(ehrlich, 5), weak)", "true"),
            example("is_gray(gray(knuth, 5), position)", "false"),
        ],
        run: is_gray,
    },
];

fn gray_code(call: &Call) -> Outcome<Value> {
    Ok(Request { call, next: 2 }.sequence()?.into())
}

/// The arguments of `gray` after its kind and `n`, taken in turn.
struct Request<'a> {
    call: &'a Call<'a>,
    next: usize,
}

impl Request<'_> {
    fn word(&mut self, word: &'static str) -> bool {
        let found = self.call.word_among(self.next, &[word]).is_some();
        self.next += usize::from(found);
        found
    }

    fn required_number(&mut self, what: &str) -> Outcome<usize> {
        self.next += 1;
        self.call
            .optional(self.next - 1, read::size)?
            .ok_or_else(|| Fault::new(format!("this kind of Gray code is missing {what}")))
    }

    /// A number, unless the next argument is a word or there is none.
    fn optional_number(&mut self) -> Outcome<Option<usize>> {
        let has_value = self
            .call
            .given
            .get(self.next)
            .is_some_and(|given| given.value.is_some());
        let is_number = has_value && self.call.word_among(self.next, &OPTIONS).is_none();
        is_number.then(|| self.required_number("")).transpose()
    }

    fn number_or_zero(&mut self) -> Outcome<usize> {
        Ok(self.optional_number()?.unwrap_or(0))
    }

    /// Refuses any further argument.
    fn finish(&self) -> Outcome<()> {
        if let Some(extra) = self.call.given.get(self.next) {
            if extra.value.is_none() {
                self.call.word(self.next, "option", &OPTIONS)?;
            }
            let fault = Fault::new("this kind of Gray code takes no such argument here");
            return Err(fault.hint("help gray lists the forms").at(extra.span));
        }
        Ok(())
    }

    /// Reads the last word, which says whether blocks are wanted, and refuses anything after it.
    fn wants_blocks(&mut self, set: StringSet) -> Outcome<bool> {
        let blocks = self.word("blocks");
        self.finish()?;
        crate::error::require!(
            !blocks || set.k() == 0,
            "tails with k > 0 are not set partitions, so blocks needs k = 0"
        );
        Ok(blocks)
    }

    /// A code for a whole set of strings. It may be a search, so it is built last.
    fn whole<F>(
        &mut self,
        set: StringSet,
        family: impl FnOnce() -> crate::Result<F>,
    ) -> Outcome<Sequence>
    where
        F: Family<Item = Vec<usize>> + Send + Sync + 'static,
    {
        let blocks = self.wants_blocks(set)?;
        let source = FamilySource::of_strings(family()?, set, true);
        Ok(listing(source, blocks, Change::Positions))
    }

    fn sequence(mut self) -> Outcome<Sequence> {
        let kind = self.call.word(0, "kind of Gray code", &KINDS)?;
        let n = self.call.size(1)?;
        let all = StringSet::Tails { n, k: 0 };
        let mut reflected = |order| self.whole(all, || Ok(gray::reflected(n, order)));
        match kind {
            "knuth" => reflected(Reflected::Knuth),
            "ruskey" => reflected(Reflected::Ruskey),
            "ehrlich" => reflected(Reflected::Ehrlich),
            "nonnesting" => self.one_move(PartitionClass::Nonnesting, n),
            "noncrossing" => self.one_move(PartitionClass::Noncrossing, n),
            "sparse" => self.one_move(PartitionClass::Sparse, n),
            "conflitti_mamede" => {
                // It is a cycle whether or not that is asked.
                self.word("cyclic");
                self.moving(gray::conflitti_mamede(n), n)
            }
            "permutations" => {
                self.finish()?;
                let source =
                    FamilySource::new(gray::plain_changes(n), Value::from, read::permutation);
                Ok(marking(source.into_sequence(), Change::Positions))
            }
            "subsets" => {
                let size = self.optional_number()?;
                self.finish()?;
                Ok(marking(lists(gray::subsets(n, size)), Change::Members))
            }
            "fixed_blocks" | "weak_blocks" => {
                let blocks = self.required_number("its number of blocks")?;
                let set = StringSet::Blocks { n, blocks };
                match kind {
                    "fixed_blocks" => self.whole(set, || Ok(gray::fixed_blocks(n, blocks))),
                    _ => self.whole(set, || gray::weak_blocks(n, blocks)),
                }
            }
            "strict" => {
                let k = self.number_or_zero()?;
                self.whole(StringSet::Tails { n, k }, || gray::strict(n, k))
            }
            _ => {
                let k = self.number_or_zero()?;
                let ends = if self.word("cyclic") {
                    Ends::Cyclic(self.number_or_zero()?)
                } else if self.word("to_max") {
                    Ends::ToMax
                } else {
                    Ends::MinToMax
                };
                self.whole(StringSet::Tails { n, k }, || {
                    gray::ruskey_savage(n, k, ends)
                })
            }
        }
    }

    fn one_move(&mut self, class: PartitionClass, n: usize) -> Outcome<Sequence> {
        let family = gray::one_move(class, n, self.word("cyclic"));
        self.moving(family, n)
    }

    /// A code for some of the set partitions of `n`, in which one element moves.
    fn moving(
        &mut self,
        family: impl Family<Item = Vec<usize>> + Send + Sync + 'static,
        n: usize,
    ) -> Outcome<Sequence> {
        let set = StringSet::Tails { n, k: 0 };
        let blocks = self.wants_blocks(set)?;
        let source = FamilySource::of_strings(family, set, false).reading_blocks();
        Ok(listing(source, blocks, Change::Element))
    }
}

fn listing<F>(source: FamilySource<F>, blocks: bool, change: Change) -> Sequence
where
    F: Family<Item = Vec<usize>> + Send + Sync + 'static,
{
    let source = if blocks {
        source.giving_blocks()
    } else {
        source
    };
    marking(source.into_sequence(), change)
}

fn marking(mut sequence: Sequence, change: Change) -> Sequence {
    sequence.change = Some(change);
    sequence
}

fn verdict(call: &Call) -> Outcome<Value> {
    let kind = call.word(0, "kind of search", &SEARCHES)?;
    let n = call.size(1)?;
    let parameter = call.size(2)?;
    let obstacle = match kind {
        "strict" => gray::strict(n, parameter).err(),
        _ => gray::weak_blocks(n, parameter).err(),
    };
    let verdict = match obstacle {
        None => "yes".into(),
        Some(crate::Error::Impossible { reason, .. }) => format!("no ({reason})"),
        Some(_) => "undecided".into(),
    };
    Ok(verdict.into())
}

/// What `is_gray` lets a step do.
#[derive(Clone, Copy)]
enum Step {
    OfStrings(Rule),
    Adjacent,
    /// So many elements join or leave a subset, whose size changes by at most 1.
    Members {
        changed: usize,
    },
}

impl Step {
    fn read(self, item: &Value) -> Outcome<Vec<usize>> {
        Ok(match self {
            Step::OfStrings(Rule::Move) => read::set_partition(item)?.growth().to_vec(),
            Step::OfStrings(_) => read::string(item)?,
            Step::Adjacent => read::word(item)?.into(),
            Step::Members { .. } => read::entries(item, "a subset")?
                .into_iter()
                .sorted()
                .dedup()
                .collect(),
        })
    }

    fn allows(self, a: &[usize], b: &[usize]) -> bool {
        match self {
            Step::OfStrings(rule) => rule.allows(a, b),
            Step::Adjacent => {
                let agreeing = a.iter().zip(b).take_while(|(x, y)| x == y).count();
                matches!((&a[agreeing..], &b[agreeing..]),
                    ([w, x, rest @ ..], [y, z, other @ ..]) if w == z && x == y && rest == other)
            }
            Step::Members { changed } => {
                let merged = a.iter().merge_join_by(b, |x, y| x.cmp(y));
                a.len().abs_diff(b.len()) <= 1
                    && merged.filter(|entry| !entry.is_both()).count() == changed
            }
        }
    }
}

fn is_gray(call: &Call) -> Outcome<Value> {
    let sequence = call.sequence(0)?;
    let k = sequence.k.or(call.option("k", read::size)?).unwrap_or(0);
    let rule = match call.word(1, "rule", &RULES)? {
        "strict" => Step::OfStrings(Rule::Strict),
        "weak" => Step::OfStrings(Rule::Weak { k }),
        "position" => Step::OfStrings(Rule::Position),
        "move" => Step::OfStrings(Rule::Move),
        "adjacent" => Step::Adjacent,
        "toggle" => Step::Members { changed: 1 },
        _ => Step::Members { changed: 2 },
    };
    let cyclic = call.given.len() > 2;
    if cyclic {
        call.word(2, "option", &["cyclic"])?;
    }
    let mut seen = Set::default();
    let mut first = None;
    let mut last: Option<Vec<usize>> = None;
    let broken = sequence.any(|item| {
        let string = rule.read(&item)?;
        let allowed = last.as_ref().is_none_or(|last| rule.allows(last, &string));
        first.get_or_insert_with(|| string.clone());
        last = Some(string.clone());
        Ok(!allowed || !seen.insert(string))
    })?;
    // A single item is a cycle with no step.
    let closes = first
        .zip(last)
        .is_none_or(|(first, last)| first == last || rule.allows(&last, &first));
    Ok((!broken && (!cyclic || closes)).into())
}
