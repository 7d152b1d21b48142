//! Builtins around the bases with parameters: their scalar products and operators, LLT polynomials
//! and chromatic functions.

use super::call::Call;
use super::declare::{Builtin, example, optional, required};
use super::symmetric::with_function;
use crate::algebra::{Integer, Variable};
use crate::combinat::SkewShape;
use crate::symmetric::chromatic::{Chromatic, Graph};
use crate::symmetric::parameters::{self, Deformation, Deformed, Operator};
use crate::symmetric::{self, Basis as Classical, SymmetricFunction};
use crate::value::substitute::substitute;
use crate::value::{Basis, BasisSum, Fault, Outcome, Value, linear, read};

/// The bases that name a scalar product.
pub(super) const PRODUCTS: [&str; 3] = ["HLP", "JackP", "McdP"];

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "qt_kostka",
        parameters: &[required("shape"), required("weight")],
        summary: "The coefficient of s[shape][(1 - t)*p[1]] in McdJ[weight].",
        examples: &[example(
            "[qt_kostka(3, 21), qt_kostka(21, 3)]",
            "[t,q^2 + q]",
        )],
        run: qt_kostka,
    },
    Builtin {
        name: "nabla",
        parameters: &[required("F"), optional("r")],
        summary: "In s, the r-th power of the operator that multiplies McdHt[mu] by the product \
                  of the monomials q^(column-1)*t^(row-1) of its cells. r is 1 if left out, and \
                  may be negative.",
        examples: &[example("nabla(e[2])", "s[2] + (q + t)*s[1,1]")],
        run: |call| {
            let power = call.optional(1, read::integer)?.unwrap_or(Integer::ONE);
            apply(call, 0, &Operator::Nabla(power))
        },
    },
    Builtin {
        name: "delta",
        parameters: &[required("G"), required("F")],
        summary: "In s, the image of F under the operator that multiplies McdHt[mu] by G[B], \
                  where B is the sum of the monomials of its cells.",
        examples: &[example("delta(e[1], e[2])", "s[2] + (q + t + 1)*s[1,1]")],
        run: |call| delta(call, Operator::Delta),
    },
    Builtin {
        name: "delta_prime",
        parameters: &[required("G"), required("F")],
        summary: "As delta, with G[B - 1].",
        examples: &[example("delta_prime(e[2], e[3]) == nabla(e[3])", "true")],
        run: |call| delta(call, Operator::DeltaPrime),
    },
    Builtin {
        name: "llt",
        parameters: &[required("shapes")],
        summary: "The LLT polynomial of a list of straight or skew shapes, in s: the sum of \
                  q^inv over their tuples of tableaux. A cell has the content column - row.",
        examples: &[example("llt([[1], [1]])", "s[2] + q*s[1,1]")],
        run: |call| Ok(symmetric::llt(&call.get(0, shapes)?).into()),
    },
    Builtin {
        name: "chromatic",
        parameters: &[required("n"), required("edges"), optional("t")],
        summary: "Stanley's chromatic function of a graph on 1 to n, in e. With t, that of \
                  Shareshian and Wachs, which has t for each edge i < j whose colours rise: in e \
                  if it is symmetric, and else in QsM.",
        examples: &[example(
            "chromatic(3, [[1,2],[2,3]], t)",
            "(t^2 + t + 1)*e[3] + t*e[2,1]",
        )],
        run: chromatic,
    },
];

pub(super) fn inner(call: &Call) -> Outcome<Value> {
    let deformation = match call.word_among(2, &PRODUCTS) {
        Some("HLP") => Deformation::HallLittlewood,
        Some("JackP") => Deformation::Jack,
        Some(_) => Deformation::Macdonald,
        None => {
            let fault = Fault::new("a scalar product is named by HLP, JackP or McdP");
            return Err(fault
                .hint("with no third argument it is Hall's")
                .at(call.given[2].span));
        }
    };
    let in_family = |index: usize| {
        let sum = call.value(index).ok()?.as_sum()?;
        match sum.basis().as_deformed()? {
            Deformed::Orthogonal(own, form) if own == deformation => Some((form, sum.as_terms())),
            _ => None,
        }
    };
    if let Some(both) = in_family(0).zip(in_family(1)) {
        return Ok(Deformed::own_inner(deformation, both.into()).into());
    }
    with_function(call, 0, |f| {
        with_function(call, 1, |g| {
            Ok(parameters::weighted_inner(deformation, f, g).into())
        })
    })
}

fn qt_kostka(call: &Call) -> Outcome<Value> {
    let shape = call.get(0, read::partition)?;
    let weight = call.get(1, read::partition)?;
    call.require_equal_sizes([("the shape", shape.size()), ("the weight", weight.size())])?;
    Ok(parameters::qt_kostka(&shape, &weight).into())
}

fn apply(call: &Call, index: usize, operator: &Operator) -> Outcome<Value> {
    let in_schurs = |terms| Ok(BasisSum::new(Basis::schur(), terms).into());
    match call.value(index)?.as_sum() {
        Some(sum) if sum.basis().as_deformed() == Some(Deformed::Modified) => {
            in_schurs(operator.on_eigenvectors(sum.as_terms())?)
        }
        _ => with_function(call, index, |f| in_schurs(operator.apply(f)?)),
    }
}

fn delta(call: &Call, operator: fn(SymmetricFunction) -> Operator) -> Outcome<Value> {
    with_function(call, 0, |symbol| apply(call, 1, &operator(symbol.clone())))
}

fn shapes(list: &Value) -> Outcome<Vec<SkewShape>> {
    if list.is_number() {
        return Err(
            Fault::expected("a list of shapes", list).hint("for example, llt([21, [2]/[1]])")
        );
    }
    let in_place = |(number, shape): (usize, Value)| {
        read::shape(shape.unfactored()).map_err(|fault| {
            let placed =
                Fault::new(format!("shape {number}: {}", fault.message)).of_kind(fault.kind);
            fault.hint.iter().fold(placed, Fault::hint)
        })
    };
    (1..)
        .zip(list.to_sequence()?.to_vec()?)
        .map(in_place)
        .collect()
}

fn chromatic(call: &Call) -> Outcome<Value> {
    let n = call.size(0)?;
    let graph = call.get(1, |edges| {
        Ok(Graph::new(
            n,
            &read::pairs(edges, "a list of edges", "edge")?,
        )?)
    })?;
    let weight = call.optional(2, |weight| Ok(Value::from(read::fraction(weight)?)))?;
    let Some(weight) = weight.filter(|weight| weight.as_small() != Some(1)) else {
        return Ok(graph.chromatic().into());
    };
    let graded: BasisSum = match graph.graded_chromatic() {
        Chromatic::Symmetric(function) => function.into(),
        Chromatic::Quasisymmetric(function) => function.into(),
    };
    let images = [(Variable::T, weight)].into();
    let function: Value = call
        .get(2, |_| {
            graded.map_coefficients(|coefficient| substitute(coefficient, &images))
        })?
        .into();
    let in_elementary = linear::map(&function, |f| {
        Ok(read::symmetric(f)?.in_basis(Classical::Elementary).into())
    });
    Ok(read::if_it_is(in_elementary)?.unwrap_or(function))
}
