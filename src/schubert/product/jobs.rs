//! What the engine is run for: a product through a transition, or a polynomial by Horner's scheme.
//!
//! Each node of a transition holds the product of a sum with that node's polynomial. A step is
//! Monk's rule on one earlier product, plus some other products: since `X[132] = x2 + X[21]`, the
//! product `F*X[132]` is `x2*F` plus `F*X[21]`, which is `x1*F`. The sum and the factor need not be
//! of one kind, so with the sum 1 this changes basis.

use std::sync::Arc;

use itertools::Itertools;

use super::coefficients::{Alphabet, Coefficients, Counts, Polynomials};
use super::engine::{Engine, MonkRule, Sum};
use super::packed::Heads;
use super::quantum::Quantum;
use super::rules::{OnPermutations, Single, Split, Whole};
use crate::algebra::bits::{Bits, Row, with_bits};
use crate::algebra::count::{Count, with_counts};
use crate::algebra::polynomial::Layout;
use crate::algebra::{Integer, IntegerSum, Scalar, TermWriter, Variable, sort_falling};
use crate::budget::{polled, threads};
use crate::combinat::{Permutation, count_inversions};
use crate::schubert::recurrence::Node;
use crate::schubert::transition::{Step, Transitions};
use crate::schubert::{Kind, SchubertSum, Weight};

/// A transition with so many steps has enough of them that can be taken at once.
const STEPS_FOR_THREADS: usize = 100;

/// The exponents of `x1, x2, ...`, without trailing zeros, and a coefficient.
pub(super) struct Term {
    pub exponents: Vec<usize>,
    pub count: Integer,
}

impl Term {
    fn first(&self, variables: usize) -> &[usize] {
        &self.exponents[..self.exponents.len().min(variables)]
    }
}

pub(super) enum Job<'a> {
    Product {
        sum: &'a [(Permutation, Integer)],
        factor: &'a Transitions,
        kind: Kind,
    },
    /// In the order of [`by_last_variables`].
    Polynomial(&'a [Term]),
}

/// The basis of the result, and what is wanted of it.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub kind: Kind,
    /// Permutations of more points are dropped. None in the job has more.
    pub points: usize,
    /// For Schubert polynomials: only what lies below this in Bruhat order is wanted.
    pub target: Option<&'a Permutation>,
    /// The second alphabet of the factor.
    pub second: fn(usize) -> Variable,
}

impl Setting<'_> {
    pub fn of(kind: Kind) -> Self {
        Setting {
            kind,
            points: usize::MAX,
            target: None,
            second: Variable::y,
        }
    }
}

/// Falling, by the exponent of the last variable, then of the one before, and so on.
pub(super) fn by_last_variables(a: &Term, b: &Term) -> std::cmp::Ordering {
    let [a, b] = [&a.exponents, &b.exponents];
    b.len()
        .cmp(&a.len())
        .then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

fn last_descent(w: &Permutation) -> usize {
    w.descents().pop().unwrap_or(0)
}

/// Bounds on what a job meets.
struct Extent {
    /// In every basis, the permutations of `n` points span the monomials that divide
    /// `x1^(n-1) x2^(n-2) ...`.
    points: usize,
    variables: usize,
    /// How many times any term is multiplied by a variable.
    steps: usize,
    /// The degree of the sum that it starts from.
    start: usize,
}

impl Job<'_> {
    fn extent(&self) -> Extent {
        match self {
            Job::Product { sum, factor, kind } => {
                let most = |measure: fn(&Permutation) -> usize| {
                    sum.iter().map(|(u, _)| measure(u)).max().unwrap_or(0)
                };
                let size = factor.root().trimmed().len().max(1);
                Extent {
                    points: most(|u| u.trimmed().len()).max(1) + size - 1,
                    variables: most(last_descent).max(last_descent(factor.root())),
                    steps: if *kind == Kind::Grothendieck {
                        size * (size - 1) / 2
                    } else {
                        factor.root().inversions()
                    },
                    start: most(Permutation::inversions),
                }
            }
            Job::Polynomial(terms) => {
                let most = |measure: fn(&[usize]) -> usize| {
                    polled(*terms)
                        .map(|term| measure(&term.exponents))
                        .max()
                        .unwrap_or(0)
                };
                Extent {
                    points: most(|exponents| {
                        (1..)
                            .zip(exponents)
                            .map(|(index, exponent)| index + exponent)
                            .max()
                            .unwrap_or(1)
                    }),
                    variables: most(<[usize]>::len),
                    steps: most(|exponents| exponents.iter().sum()),
                    start: 0,
                }
            }
        }
    }

    /// `None` if all the weights are signs.
    fn alphabet(&self, setting: Setting, extent: &Extent) -> Option<Alphabet> {
        let (source, size) = match self {
            Job::Product { factor, kind, .. } => (*kind, factor.root().trimmed().len()),
            Job::Polynomial(_) => (Kind::Single, 0),
        };
        let ys = if setting.kind.has_y() {
            extent.points
        } else {
            0
        };
        let zs = if source.has_y() { size } else { 0 };
        let qs = if setting.kind.has_q() || source.has_q() {
            extent.points - 1
        } else {
            0
        };
        let seconds = (1..=zs).map(setting.second);
        let mut variables: Vec<_> = (1..=ys)
            .map(Variable::y)
            .chain(seconds)
            .chain((1..=qs).map(Variable::q))
            .collect();
        variables.sort_unstable();
        variables.dedup();
        // A step raises no exponent by more than 1, and each `q` stands for two degrees.
        let half = (extent.start + extent.steps) / 2;
        let bound = |variable: &Variable| {
            if variable.letter() == 'q' {
                extent.steps.min(half)
            } else {
                extent.steps
            }
        };
        let degree = if ys + zs > 0 {
            extent.steps + usize::from(qs > 0) * half
        } else {
            half
        };
        let bounds = variables
            .iter()
            .map(|variable| (*variable, bound(variable).max(1).into()));
        let layout = Arc::new(Layout::new(degree.max(qs).max(1).into(), bounds));
        (!variables.is_empty()).then_some(Alphabet {
            layout,
            ys,
            zs,
            qs,
            second: setting.second,
        })
    }

    pub fn run(&self, setting: Setting) -> SchubertSum {
        let mut extent = self.extent();
        extent.points = extent.points.min(setting.points).max(1);
        let row = Row::new(extent.points, extent.points - 1);
        match self.alphabet(setting, &extent) {
            Some(alphabet) if setting.kind == Kind::Quantum && alphabet.zs == 0 => {
                with_bits!(row.bits().max(64 * alphabet.layout.words), Key => with_counts!(Ways => {
                    self.quantum_answer::<Key, Ways>(row, &alphabet)
                }; i64, Integer))
            }
            Some(alphabet) => {
                with_bits!(row.bits().max(64 * alphabet.layout.words), Key => with_counts!(Ways => {
                self.answer(Whole::<Key>::new(setting.kind, row), Polynomials::<Key, Ways>::new(&alphabet))
            }; i64, Integer))
            }
            None if setting.kind == Kind::Single => {
                let heads = Heads::new(extent.variables, extent.points);
                with_bits!(heads.bits(), Key => with_counts!(Ways => {
                    self.answer(Single::<Key>::new(heads, setting.target), Counts::<Ways>::default())
                }; i64, Integer))
            }
            None => with_bits!(row.bits(), Key => with_counts!(Ways => {
                self.answer(Whole::<Key>::new(setting.kind, row), Counts::<Ways>::default())
            }; i64, Integer)),
        }
    }

    fn answer<R: OnPermutations, C: Coefficients>(
        &self,
        rule: R,
        coefficients: C,
    ) -> Option<SchubertSum> {
        let engine = Engine { rule, coefficients };
        let terms = self.terms(&engine)?.into_iter();
        Some(self.written(
            &engine.rule,
            terms.map(|(key, value)| (key, engine.coefficients.scalar(value))),
        ))
    }

    fn quantum_answer<K: Bits + 'static, C: Count + 'static>(
        &self,
        row: Row,
        alphabet: &Alphabet,
    ) -> Option<SchubertSum> {
        let engine = Engine {
            rule: Quantum {
                rule: Whole::<K>::new(Kind::Quantum, row),
                polynomials: Polynomials::<K, C>::new(alphabet),
            },
            coefficients: Counts::<C>::default(),
        };
        let terms = self.terms(&engine)?;
        let Quantum { rule, polynomials } = &engine.rule;
        let gathered = terms
            .chunk_by(|(a, _), (b, _)| a.permutation == b.permutation)
            .map(|alike| {
                let (first, _) = &alike[0];
                let polynomial = alike
                    .iter()
                    .map(|(key, count)| (key.powers.clone(), count.clone()));
                (
                    first.permutation.clone(),
                    polynomials.scalar(polynomial.collect()),
                )
            });
        Some(self.written(rule, gathered))
    }

    /// By falling key.
    fn terms<R: MonkRule<Key: Ord>, C: Coefficients>(
        &self,
        engine: &Engine<R, C>,
    ) -> Option<Vec<(R::Key, C::Value)>> {
        let buckets = match self {
            Job::Product { sum, factor, kind } => multiply(engine, sum, factor, *kind),
            Job::Polynomial(terms) => horner(engine, terms, usize::MAX),
        };
        let mut terms = itertools::concat(buckets?);
        sort_falling(&mut terms);
        Some(terms)
    }

    fn written<R: OnPermutations>(
        &self,
        rule: &R,
        terms: impl Iterator<Item = (R::Key, Scalar)>,
    ) -> SchubertSum {
        let mut writer = TermWriter::with_room(terms.size_hint().0);
        let mut images = Vec::new();
        for (key, coefficient) in terms {
            images.clear();
            rule.write(&key, &mut images);
            writer.push(images.iter().copied(), coefficient);
        }
        SchubertSum::typed(if rule.is_graded() && self.is_homogeneous() {
            writer.finish_in_order()
        } else {
            writer.finish(count_inversions)
        })
    }

    fn is_homogeneous(&self) -> bool {
        match self {
            Job::Product { sum, kind, .. } => {
                *kind == Kind::Single && sum.iter().map(|(u, _)| u.inversions()).all_equal()
            }
            Job::Polynomial(terms) => terms
                .iter()
                .map(|term| term.exponents.iter().sum::<usize>())
                .all_equal(),
        }
    }
}

fn multiply<R: MonkRule, C: Coefficients>(
    engine: &Engine<R, C>,
    sum: &[(Permutation, Integer)],
    factor: &Transitions,
    kind: Kind,
) -> Option<Sum<R, C>> {
    let product = |node: &Node<Option<Step>>, children: Vec<&Option<Sum<R, C>>>| {
        let Some(step) = &node.step else {
            return engine.pack(sum);
        };
        let lower = children[0].as_ref()?;
        let others = children[1..].iter().zip(&step.weights);
        let others: Vec<_> = others
            .map(|(child, &weight)| Some((child.as_ref()?, weight)))
            .collect::<Option<_>>()?;
        let position = step.row - 1;
        if kind != Kind::Grothendieck {
            return engine.step(Some((position, lower)), &others);
        }
        if others.len() == 1 {
            return engine.step(Some((position, lower)), &[]);
        }
        let signed = engine.step(None, &others)?;
        engine.step(
            Some((position, &signed)),
            &[(lower, Weight::ONE), (&signed, Weight::sign(true))],
        )
    };
    if factor.nodes.len() >= STEPS_FOR_THREADS && threads::count() > 1 {
        threads::among_them_if(true, || factor.evaluate_in_waves(product))
    } else {
        factor.evaluate(product)
    }
}

/// The sum of the terms, with all but their first variables left out. They agree in those.
///
/// The last variable is taken outermost, since its coefficients in a positive sum are positive
/// sums.
fn horner<R: MonkRule, C: Coefficients>(
    engine: &Engine<R, C>,
    terms: &[Term],
    variables: usize,
) -> Option<Sum<R, C>> {
    let last = |term: &Term| {
        term.first(variables)
            .iter()
            .rposition(|&exponent| exponent > 0)
    };
    let is_dominant = |term: &Term| term.first(variables).is_sorted_by(|a, b| a >= b);
    let position = last(&terms[0])
        .filter(|_| !(engine.rule.has_dominant_monomials() && terms.iter().all(is_dominant)));
    let Some(position) = position else {
        let element = |term: &Term| {
            (
                Permutation::from_code(term.first(variables)),
                term.count.clone(),
            )
        };
        return engine.pack(&terms.iter().map(element).collect::<IntegerSum<_>>());
    };
    let exponent = |term: &Term| term.exponents.get(position).copied().unwrap_or(0);
    let inner = |group| stacker::maybe_grow(1 << 16, 1 << 20, || horner(engine, group, position));
    let mut groups = terms.chunk_by(|a, b| exponent(a) == exponent(b)).peekable();
    let mut total = inner(groups.next()?)?;
    for power in (0..exponent(&terms[0])).rev() {
        total = match groups.next_if(|group| exponent(&group[0]) == power) {
            Some(group) => {
                engine.step(Some((position, &total)), &[(&inner(group)?, Weight::ONE)])?
            }
            None => engine.step(Some((position, &total)), &[])?,
        };
    }
    Some(total)
}

/// A Schubert polynomial as a sum of products of one in the variables at these positions, which
/// rise from 1, and one in the others.
pub(super) fn coproduct(factor: &Transitions, positions: &[usize]) -> IntegerSum<[Permutation; 2]> {
    let mut counts = [0; 2];
    let mut place = |position: usize| {
        let side = usize::from(positions.binary_search(&position).is_err());
        counts[side] += 1;
        (side, counts[side] - 1)
    };
    let places: Vec<_> = (1..=last_descent(factor.root())).map(&mut place).collect();
    let heads = counts.map(|count| Heads::new(count, factor.root().trimmed().len().max(1)));
    with_bits!(heads[0].bits().max(heads[1].bits()), Key => with_counts!(Ways => {
        let rule = Split::<Key> { heads, places: places.clone(), keys: Default::default() };
        let engine = Engine { rule, coefficients: Counts::<Ways>::default() };
        let terms = multiply(&engine, &[(Permutation::default(), Integer::ONE)], factor, Kind::Single)?;
        let unpacked = |(key, count): ([Key; 2], Ways)| ([0, 1].map(|side| heads[side].unpack(&key[side])), Into::<Integer>::into(count));
        Some(polled(terms.into_iter().flatten()).map(unpacked).collect())
    }; i64, Integer))
}
