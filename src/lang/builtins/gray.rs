//! The Gray codes, and the test of being one.

use super::{Call, builtins};
use crate::budget::Set;
use crate::combinat::gray::{self, Ends, PartitionClass, Reflected, Rule};
use crate::combinat::{Family, SetPartition, StringSet};
use crate::value::{FamilySource, Fault, Outcome, Sequence, read};

const KINDS: usize = 10;
const GRAY_WORDS: [&str; KINDS + 3] = [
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
    "cyclic",
    "to_max",
    "blocks",
];
const RULE_WORDS: [&str; 5] = ["strict", "weak", "position", "move", "cyclic"];

builtins! {
    "gray(kind, n, more...)",
    "A Gray code, as a sequence of growth strings. A last word blocks gives set partitions instead.\n\
     ruskey_savage n k, then cyclic, cyclic i or to_max: the weak codes of Ruskey and Savage for the tails T(n,k). k is 0 if left out.\n\
     knuth n, ruskey n, ehrlich n: the classical codes for all set partitions.\n\
     fixed_blocks n m: m blocks, and one position changes.\n\
     nonnesting n, sparse n, noncrossing n, each optionally cyclic: one element moves. A rank is reached only by walking.\n\
     strict n k, weak_blocks n m: a listing found by search and held in memory, or an error that says no, with its reason, \
     or undecided. rank walks the listing.",
    ["list(gray(ruskey_savage, 3, 0))" => "[000,001,011,010,012]", "gray knuth 2 blocks" => "{{1,2}}\n{{1},{2}}"],
    words &GRAY_WORDS,
    |call| Request { call, next: 2 }.sequence()?;

    "gray_verdict(kind, n, k_or_blocks)",
    "What the search of gray strict or gray weak_blocks settles, as a string and never an error: yes, undecided, or no with its reason.",
    ["[gray_verdict(strict, 5, 0), gray_verdict(weak_blocks, 6, 5)]" => "[\"yes\",\"no (degree)\"]"],
    words &["strict", "weak_blocks"],
    |call| verdict(call)?;

    "is_gray(seq, rule, cyclic?, k =)",
    "Whether no item repeats and each step obeys a rule: strict (one position changes by 1), weak (or between 0 and the largest \
     entry, if that is at least k), position (one position changes) or move (one element moves). k comes from the family, \
     else from the option, else is 0. With the word cyclic, the last item must also lead to the first.",
    ["is_gray(gray(ehrlich, 5), weak)" => "true", "is_gray(gray(knuth, 5), position)" => "false"],
    words &RULE_WORDS,
    |call| is_gray(call)?;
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

    /// A number, or 0 if the next argument is a word or there is none.
    fn number_or_zero(&mut self) -> Outcome<usize> {
        let has_value = self
            .call
            .given
            .get(self.next)
            .is_some_and(|given| given.value.is_some());
        if has_value
            && self
                .call
                .word_among(self.next, &GRAY_WORDS[KINDS..])
                .is_none()
        {
            self.required_number("")
        } else {
            Ok(0)
        }
    }

    /// Reads the last word, refuses anything after it, and only then builds the family, which may
    /// be a search.
    fn finish<F: Family<Item = Vec<usize>> + 'static>(
        &mut self,
        set: StringSet,
        whole: bool,
        family: impl FnOnce() -> crate::Result<F>,
    ) -> Outcome<Sequence> {
        let blocks = self.word("blocks");
        if let Some(extra) = self.call.given.get(self.next) {
            if extra.name.is_some() && extra.value.is_none() {
                self.call.word(self.next, "option", &GRAY_WORDS[KINDS..])?;
            }
            return Err(
                Fault::new("this kind of Gray code takes no such argument here")
                    .hint("help gray lists the forms")
                    .at(extra.span),
            );
        }
        crate::error::require!(
            !blocks || set.k() == 0,
            "tails with k > 0 are not set partitions, so blocks needs k = 0"
        );
        let source = FamilySource::of_strings(family()?, set, whole);
        let mut sequence = if blocks {
            source.giving_blocks()
        } else {
            source
        }
        .into_sequence();
        sequence.gray = true;
        Ok(sequence)
    }

    fn sequence(mut self) -> Outcome<Sequence> {
        let (kind, n) = (
            self.call
                .word(0, "kind of Gray code", &GRAY_WORDS[..KINDS])?,
            self.call.size(1)?,
        );
        let all = StringSet::Tails { n, k: 0 };
        let mut reflected = |order| self.finish(all, true, || Ok(gray::reflected(n, order)));
        match kind {
            "knuth" => reflected(Reflected::Knuth),
            "ruskey" => reflected(Reflected::Ruskey),
            "ehrlich" => reflected(Reflected::Ehrlich),
            "nonnesting" => self.one_move(PartitionClass::Nonnesting, n),
            "noncrossing" => self.one_move(PartitionClass::Noncrossing, n),
            "sparse" => self.one_move(PartitionClass::Sparse, n),
            "fixed_blocks" | "weak_blocks" => {
                let blocks = self.required_number("its number of blocks")?;
                let set = StringSet::Blocks { n, blocks };
                match kind {
                    "fixed_blocks" => self.finish(set, true, || Ok(gray::fixed_blocks(n, blocks))),
                    _ => self.finish(set, true, || gray::weak_blocks(n, blocks)),
                }
            }
            "strict" => {
                let k = self.number_or_zero()?;
                self.finish(StringSet::Tails { n, k }, true, || gray::strict(n, k))
            }
            _ => {
                let k = self.number_or_zero()?;
                let ends = match () {
                    _ if self.word("cyclic") => Ends::Cyclic(self.number_or_zero()?),
                    _ if self.word("to_max") => Ends::ToMax,
                    _ => Ends::MinToMax,
                };
                self.finish(StringSet::Tails { n, k }, true, || {
                    gray::ruskey_savage(n, k, ends)
                })
            }
        }
    }

    fn one_move(&mut self, class: PartitionClass, n: usize) -> Outcome<Sequence> {
        let cyclic = self.word("cyclic");
        self.finish(StringSet::Tails { n, k: 0 }, false, || {
            Ok(gray::one_move(class, n, cyclic))
        })
    }
}

fn verdict(call: &Call) -> Outcome<String> {
    let (kind, n, parameter) = (
        call.word(0, "kind of search", &["strict", "weak_blocks"])?,
        call.size(1)?,
        call.size(2)?,
    );
    Ok(
        match if kind == "strict" {
            gray::strict(n, parameter).err()
        } else {
            gray::weak_blocks(n, parameter).err()
        } {
            None => "yes".into(),
            Some(crate::Error::Impossible { reason, .. }) => format!("no ({reason})"),
            Some(_) => "undecided".into(),
        },
    )
}

fn is_gray(call: &Call) -> Outcome<bool> {
    let (sequence, option_k) = (call.sequence(0)?, call.option("k", read::size)?);
    let rule = match call.word(1, "rule", &RULE_WORDS[..4])? {
        "strict" => Rule::Strict,
        "weak" => Rule::Weak {
            k: sequence.k.or(option_k).unwrap_or(0),
        },
        "position" => Rule::Position,
        _ => Rule::Move,
    };
    let cyclic = call.given.len() > 2 && call.word(2, "option", &RULE_WORDS[4..]).map(|_| true)?;
    let (mut seen, mut first, mut last) = (Set::default(), None, None::<Vec<usize>>);
    let broken = sequence.any(|item| {
        let string = match rule {
            Rule::Move => read::set_partition(&item)
                .map(|partition: SetPartition| partition.growth().to_vec())?,
            _ => read::string(&item)?,
        };
        let allowed = last.as_ref().is_none_or(|last| rule.allows(last, &string));
        first.get_or_insert_with(|| string.clone());
        last = Some(string.clone());
        Ok(!allowed || !seen.insert(string))
    })?;
    // A single item is a cycle with no step.
    let closes = first
        .zip(last)
        .is_none_or(|(first, last)| first == last || rule.allows(&last, &first));
    Ok(!broken && (!cyclic || closes))
}
