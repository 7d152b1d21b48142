//! Builtins for products in flag varieties and Grassmannians, and their kin.

use super::call::Call;
use super::declare::{Builtin, Parameter, any_number, example, required};
use super::{rings, schubert};
use crate::algebra::{Denominator, Fraction, FractionTerms, Variable};
use crate::budget::Map;
use crate::combinat::{Partition, Permutation};
use crate::schubert::{Kind, SchubertSum, product};
use crate::symmetric::quotients::{QuotientRing, Theory};
use crate::symmetric::{Basis as Classical, SymmetricFunction};
use crate::value::substitute::{Images, substitute};
use crate::value::{Basis, BasisSum, Dictionary, Fault, Outcome, Span, Value, fail, read};

const IN_GRASSMANNIAN: &[Parameter] = &[
    required("k"),
    required("n"),
    required("F"),
    any_number("more"),
];

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "flag_product",
        parameters: &[required("n"), required("F"), any_number("more")],
        summary: "The product of some factors, or of a list of them, in the flag variety of n, \
                  in the basis of the first. Permutations of more points are 0, and in QX and \
                  QDX so are q[n] and the later ones.",
        examples: &[
            example("flag_product(3, X[21], X[21], X[132])", "X[3,2,1]"),
            example("flag_product(2, QX[21], QX[21])", "q1"),
        ],
        run: flag_product,
    },
    Builtin {
        name: "mixed_product",
        parameters: &[required("u"), required("v")],
        summary: "DX[u] times the double Schubert polynomial of v in x and z, in DX.",
        examples: &[example(
            "mixed_product(21, 21)",
            "DX[3,1,2] + (y2 - z1)*DX[2,1]",
        )],
        run: |call| {
            let product =
                product::mixed_product(&schubert::index(call, 0)?, &schubert::index(call, 1)?);
            Ok(BasisSum::new(Basis::of_kind(Kind::Double), product.untyped()).into())
        },
    },
    Builtin {
        name: "grassmannian_product",
        parameters: IN_GRASSMANNIAN,
        summary: "The product of some symmetric functions, or of a list of them, in the \
                  cohomology of Gr(k,n): in s, within k rows and n - k columns.",
        examples: &[example(
            "grassmannian_product(2, 4, repeat(s[1], 4))",
            "2*s[2,2]",
        )],
        run: |call| {
            in_quotient(
                call,
                QuotientRing::new(Theory::Cohomology, call.size(0)?, call.size(1)?)?,
            )
        },
    },
    Builtin {
        name: "quantum_product",
        parameters: IN_GRASSMANNIAN,
        summary: "As grassmannian_product, in quantum cohomology, where q has degree n. A shape \
                  that is too wide loses rim hooks of n cells, each for (-1)^(k - height)*q.",
        examples: &[example("quantum_product(2, 4, s[2,1], s[1])", "s[2,2] + q")],
        run: |call| {
            in_quotient(
                call,
                QuotientRing::new(Theory::Quantum, call.size(0)?, call.size(1)?)?,
            )
        },
    },
    Builtin {
        name: "fusion_product",
        parameters: &[
            required("r"),
            required("level"),
            required("F"),
            any_number("more"),
        ],
        summary: "The fusion product for sl(r) of some symmetric functions, or of a list of \
                  them: in s, with the columns of height r removed.",
        examples: &[example(
            "fusion_product(3, 2, s[2,1], s[2,1])",
            "s[2,1] + 1",
        )],
        run: fusion_product,
    },
];

/// The arguments from this one on, or the items of a lone list or sequence, each with its place.
fn factors(call: &Call, first: usize) -> Outcome<Vec<(Value, Span)>> {
    let span = call.given[first].span;
    if call.given.len() == first + 1 && !call.value(first)?.is_algebraic() {
        let items = call.sequence(first)?.to_vec()?;
        return Ok(items.into_iter().map(|item| (item, span)).collect());
    }
    (first..call.given.len())
        .map(|index| Ok((call.value(index)?.clone(), call.given[index].span)))
        .collect()
}

fn fusion_product(call: &Call) -> Outcome<Value> {
    let r = call.size(0)?;
    let level = call.get(1, |level| match read::integer(level)? {
        negative if negative.is_negative() => fail!(
            "the level {} is negative, but must be 0 or more",
            read::short(&negative)
        ),
        _ => read::size(level),
    })?;
    in_quotient(call, QuotientRing::new(Theory::Fusion, r, r + level)?)
}

fn in_quotient(call: &Call, ring: QuotientRing) -> Outcome<Value> {
    let mut product = None;
    let mut denominator = Denominator::ONE;
    for (factor, span) in factors(call, 2)? {
        rings::note_constant_word(call, &factor);
        let factor = factor.to_symmetric().map_err(|fault| fault.at(span))?;
        let reduced = ring.reduce(&factor.numerator);
        product =
            Some(product.map_or_else(|| reduced.clone(), |product| ring.times(&product, &reduced)));
        denominator = denominator.times(&factor.denominator);
    }
    let product = product
        .unwrap_or_else(|| SymmetricFunction::element(Classical::Schur, Partition::default()));
    let numerators = product.combination().clone().untyped();
    Ok(BasisSum::new(
        Basis::schur(),
        FractionTerms::over(numerators, &denominator),
    )
    .into())
}

/// The image of a sum in the flag variety of `n`.
fn cut(sum: BasisSum, n: usize) -> Outcome<BasisSum> {
    let kept: Vec<_> = sum.fractions().filter(|(w, _)| w.len() <= n).collect();
    let has_q = sum.basis().as_kind().is_some_and(Kind::has_q);
    let vanishes = |variable: &Variable| {
        has_q && variable.letter() == 'q' && variable.index() >= Some(n.max(1))
    };
    let variables = kept
        .iter()
        .flat_map(|(_, coefficient)| coefficient.variables());
    let zeros: Images = variables
        .filter(vanishes)
        .map(|variable| (variable, Value::small(0)))
        .collect();
    let sum = BasisSum::of_fractions(sum.basis(), kept)?;
    if zeros.is_empty() {
        return Ok(sum);
    }
    sum.map_coefficients(|coefficient| substitute(coefficient, &zeros))
}

fn flag_product(call: &Call) -> Outcome<Value> {
    let n = call.size(0)?;
    let factors = factors(call, 1)?;
    let first = factors
        .iter()
        .find_map(|(factor, span)| Some((factor.as_sum()?.basis(), *span)));
    let (basis, span) = first.unwrap_or((Basis::schubert(), call.span));
    let Some(kind) = basis.as_kind() else {
        let fault = Fault::new(format!(
            "flag_product works in X, DX, QX, QDX or GX, and not in {}",
            basis.name
        ));
        let hint = if basis.is_of_functions() {
            "grassmannian_product takes symmetric functions"
        } else {
            "to_basis(F, X) converts"
        };
        return Err(fault.hint(hint).at(span));
    };
    let mut total = None;
    let mut denominator = Denominator::ONE;
    for (factor, span) in factors {
        let in_flags = BasisSum::of(&factor, basis)
            .and_then(|sum| cut(sum, n))
            .map_err(|fault| fault.at(span))?;
        let (numerators, below) = in_flags.as_terms().split_denominator();
        let factor = SchubertSum::typed(numerators);
        total = Some(total.map_or_else(
            || factor.clone(),
            |total| product::product(kind, n, &total, &factor),
        ));
        denominator = denominator.times(&below);
    }
    let total = total.unwrap_or_else(|| SchubertSum::element(Permutation::default()));
    Ok(BasisSum::new(basis, FractionTerms::over(total.untyped(), &denominator)).into())
}

fn positions(value: &Value) -> Outcome<Vec<usize>> {
    let mut positions = read::entries(value, "a list of positions")?;
    positions.sort_unstable();
    if positions.first() == Some(&0) {
        fail!("there is no position 0: those of x1, x2, ... start at 1");
    }
    match positions.array_windows().find(|[a, b]| a == b) {
        Some([twice, _]) => fail!("the position {twice} is given twice"),
        None => Ok(positions),
    }
}

/// `coproduct(F, positions)`.
pub(super) fn coproduct(call: &Call) -> Outcome<Value> {
    let sum = call.get(0, |f| match f.as_sum() {
        Some(sum) if sum.basis() != Basis::schubert() => {
            let fault = Fault::new(format!(
                "a coproduct with positions takes a sum in X, and not in {}",
                sum.basis().name
            ));
            Err(if sum.basis().is_of_functions() {
                fault
            } else {
                fault.hint("to_basis(F, X) converts")
            })
        }
        _ => rings::in_basis(call, f, Basis::schubert()),
    })?;
    let positions = call.get(1, positions)?;
    let mut tensor: Map<[Permutation; 2], Fraction> = Map::default();
    for (w, coefficient) in sum.fractions() {
        for (pair, count) in product::coproduct(&Permutation::from_images(w), &positions) {
            *tensor.entry(pair).or_insert(Fraction::ZERO) += &(&coefficient * &count.into());
        }
    }
    let mut terms: Vec<_> = tensor
        .into_iter()
        .filter(|(_, coefficient)| !coefficient.is_zero())
        .collect();
    crate::budget::sort_by(&mut terms, |(a, _), (b, _)| a.cmp(b));
    let mut dictionary = Dictionary::default();
    for (pair, coefficient) in terms {
        let written = |w: Permutation| Permutation::from_images(w.padded(w.trimmed().len().max(1)));
        dictionary.set(Vec::from(pair.map(written)).into(), coefficient.into())?;
    }
    Ok(dictionary.into())
}
