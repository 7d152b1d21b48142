//! Builtins on polynomials, most of which also take symmetric functions and Schubert sums.

use std::collections::{BTreeMap, BTreeSet};

use super::call::Call;
use super::call::Named;
use super::declare::{Builtin, any_named, example, optional, required};
use super::{determinant, rings};
use crate::algebra::{Integer, Polynomial, Variable};
use crate::value::{BasisSum, Fault, Outcome, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "nterms",
        parameters: &[required("f")],
        summary: "The number of terms of a polynomial, or of a sum in its own basis.",
        examples: &[example("nterms(schubert(0422))", "22")],
        run: nterms,
    },
    Builtin {
        name: "degree",
        parameters: &[required("f"), optional("variable")],
        summary: "The total degree, or the degree in one variable. The degree of 0 is -1.",
        examples: &[example(
            "[degree(x^2*y + 1), degree(x^2*y, y), degree(s[3,1])]",
            "[3,1,4]",
        )],
        run: degree,
    },
    Builtin {
        name: "terms",
        parameters: &[required("f")],
        summary: "The terms, as a list in their printed order.",
        examples: &[example("terms((x + 1)^2)", "[x^2,2*x,1]")],
        run: terms,
    },
    Builtin {
        name: "variables",
        parameters: &[required("f")],
        summary: "The variables that occur, in order.",
        examples: &[example("variables(x10*q + x2)", "[q,x2,x10]")],
        run: variables_of,
    },
    Builtin {
        name: "coeff",
        parameters: &[required("f"), required("monomial")],
        summary: "The coefficient of exactly that monomial. For a basis element, the coefficient \
                  in its basis.",
        examples: &[
            example("coeff((1 + x + y)^4, x*y^2)", "12"),
            example("coeff(p[2], s[1,1])", "-1"),
        ],
        run: coefficient,
    },
    Builtin {
        name: "subs",
        parameters: &[required("f"), any_named("variable")],
        summary: "Substitutes for several variables, all at once.",
        examples: &[example("subs(x1^2*x2, x1 = x2, x2 = x1)", "x1*x2^2")],
        run: subs,
    },
    Builtin {
        name: "evaluate",
        parameters: &[required("f"), required("values")],
        summary: "Substitutes a list of values for x1, x2, ..., or one value for every variable.",
        examples: &[
            example("evaluate(schubert(1423), [2,3])", "19"),
            example("evaluate(schubert(0422), 1)", "22"),
        ],
        run: evaluate,
    },
    Builtin {
        name: "derivative",
        parameters: &[required("f"), required("variable")],
        summary: "The partial derivative.",
        examples: &[example("derivative(x1^3*x2, x1)", "3*x1^2*x2")],
        run: derivative,
    },
    Builtin {
        name: "det",
        parameters: &[required("rows")],
        summary: "The determinant of a square matrix of numbers, polynomials or symmetric \
                  functions.",
        examples: &[
            example("det([[1,x1],[1,x2]])", "-x1 + x2"),
            example("to_s(det([[h[2],h[3]],[1,h[1]]]))", "s[2,1]"),
        ],
        run: |call| call.get(0, determinant::of),
    },
    Builtin {
        name: "divided_difference",
        parameters: &[required("f"), required("i")],
        summary: "(f - f with x_i and x_(i+1) exchanged) / (x_i - x_(i+1)), for a polynomial or \
                  a Schubert sum. With perm(...) for i, the product of these along a reduced \
                  word.",
        examples: &[
            example("divided_difference(x1^2, 1)", "x1 + x2"),
            example("divided_difference(X[321], perm(231))", "X[1,3,2]"),
        ],
        run: divided_difference,
    },
];

fn nterms(call: &Call) -> Outcome<Value> {
    let count = call.get(0, |f| match f {
        Value::Sum(sum) => Ok(sum.len()),
        _ => Ok(read::polynomial(f)?.len()),
    })?;
    Ok(count.into())
}

fn terms(call: &Call) -> Outcome<Value> {
    if let Value::Sum(sum) = call.value(0)? {
        return Ok(sum.singles().collect::<Vec<_>>().into());
    }
    let polynomial = call.get(0, read::polynomial)?;
    let terms = polynomial
        .terms()
        .map(|(monomial, number)| Polynomial::from_term(monomial, number));
    Ok(terms.collect::<Vec<_>>().into())
}

/// Those of a symmetric function are in its coefficients.
fn variables(f: &Value) -> Outcome<Vec<Variable>> {
    let Some(sum) = f.as_sum().filter(|sum| sum.basis().is_symmetric()) else {
        return Ok(read::polynomial(f)?.variables());
    };
    let mut all = BTreeSet::new();
    for (_, coefficient) in sum.terms() {
        all.extend(variables(&coefficient)?);
    }
    Ok(all.into_iter().collect())
}

fn variables_of(call: &Call) -> Outcome<Value> {
    let variables = call.get(0, variables)?.into_iter().map(Polynomial::from);
    Ok(variables.collect::<Vec<_>>().into())
}

fn degree(call: &Call) -> Outcome<Value> {
    let variable = call.optional(1, read::variable)?;
    let degree = call.get(0, |f| {
        Ok(match (f, variable) {
            (Value::Sum(sum), None) => sum.degree().map(Integer::from),
            (_, None) => read::polynomial(f)?.degree(),
            (_, Some(variable)) => read::polynomial(f)?
                .terms()
                .map(|(monomial, _)| monomial.exponent(variable))
                .max(),
        })
    })?;
    Ok(degree.map_or(Value::small(-1), Value::from))
}

/// The index of a basis element.
fn only_index(element: &BasisSum) -> Outcome<Vec<usize>> {
    match element.terms().next() {
        Some((index, one)) if element.len() == 1 && one.as_small() == Some(1) => Ok(index),
        _ => Err(Fault::new("expected one basis element, with coefficient 1")),
    }
}

fn coefficient(call: &Call) -> Outcome<Value> {
    match (call.value(0)?, call.value(1)?) {
        (_, Value::Sum(element)) => {
            let index = call.get(1, |_| only_index(element))?;
            let sum = call.get(0, |f| rings::in_basis(call, f, element.basis()))?;
            Ok(sum.coefficient(&index))
        }
        (Value::Sum(sum), one) if one.as_small() == Some(1) => Ok(sum.coefficient(&[])),
        _ => {
            let polynomial = call.get(0, read::polynomial)?;
            Ok(polynomial.coefficient(&call.get(1, read::monomial)?).into())
        }
    }
}

/// Applies a linear map to a polynomial, or to the coefficients of a sum if it leaves `x1, x2, ...`
/// alone.
fn transform(
    f: &Value,
    touches_x: bool,
    map: impl Fn(&Polynomial) -> Polynomial,
) -> Outcome<Value> {
    let on_polynomial = |f: &Value| Ok(map(&*read::polynomial(f)?).into());
    match f {
        Value::Sum(sum) if !touches_x => Ok(sum.map_coefficients(on_polynomial)?.into()),
        _ => on_polynomial(f),
    }
}

fn derivative(call: &Call) -> Outcome<Value> {
    let variable = call.get(1, read::variable)?;
    transform(call.value(0)?, variable.x_index().is_some(), |f| {
        f.derivative(variable)
    })
}

type Images = BTreeMap<Variable, Polynomial>;

fn subs(call: &Call) -> Outcome<Value> {
    let images = substitutions(call)?;
    let mut involved = images
        .keys()
        .copied()
        .chain(images.values().flat_map(Polynomial::variables));
    let touches_x = involved.any(|variable| variable.x_index().is_some());
    transform(call.value(0)?, touches_x, |f| f.substitute(&images))
}

fn substitutions(call: &Call) -> Outcome<Images> {
    let mut images = Images::new();
    for Named { key, given } in call.named {
        // A name that holds a variable, as in a loop over variables(f), stands for that variable.
        let variable = match (
            key.read(read::variable),
            key.name.and_then(|name| name.variable),
        ) {
            (Ok(held), Some(spelt))
                if held != spelt && call.get(0, variables)?.contains(&spelt) =>
            {
                let message = format!(
                    "{spelt} is a variable of the polynomial, \
                     but the name also holds the variable {held}"
                );
                return Err(read::ambiguous(
                    message,
                    "use another name for the one that you assigned".into(),
                )
                .at(key.span));
            }
            (Ok(variable), _) | (Err(_), Some(variable)) => variable,
            (Err(fault), None) => return Err(fault),
        };
        if images
            .insert(variable, given.read(read::polynomial)?.into_owned())
            .is_some()
        {
            return Err(Fault::new(format!("{variable} is given two values")).at(key.span));
        }
    }
    Ok(images)
}

fn evaluate(call: &Call) -> Outcome<Value> {
    let mut images = Images::new();
    let Ok(values) = call.sequence(1) else {
        let f = call.get(0, read::polynomial)?;
        let value = call.get(1, read::polynomial)?;
        for variable in f.variables() {
            images.insert(variable, value.clone().into_owned());
        }
        return Ok(f.substitute(&images).into());
    };
    call.get(1, |_| {
        for (index, value) in (1..).zip(values.to_vec()?) {
            images.insert(Variable::x(index), read::polynomial(&value)?.into_owned());
        }
        Ok(())
    })?;
    let polynomial = match call.value(0)?.as_sum().and_then(BasisSum::as_symmetric) {
        Some(function) => function.expand(images.len()),
        None => call.get(0, read::polynomial)?.into_owned(),
    };
    Ok(polynomial.substitute(&images).into())
}

/// The indices of the divided differences that an argument asks for.
fn difference_word(index: &Value) -> Outcome<Vec<usize>> {
    if let Some(digits) = index.as_digits()
        && digits.len() > 1
        && read::permutation(index).is_ok()
    {
        return Err(read::ambiguous(
            format!("{digits} could be an index or a permutation"),
            format!("write perm({digits}) for the permutation, or {digits} + 0 for the index"),
        ));
    }
    match index {
        Value::Permutation(_) | Value::Code(_) => Ok(read::permutation(index)?.reduced_word()),
        Value::List(_) => {
            Err(Fault::expected("an index", index).hint("for a permutation, write perm([...])"))
        }
        _ => Ok(vec![read::size(index)?]),
    }
}

fn divided_difference(call: &Call) -> Outcome<Value> {
    let mut indices = call.get(1, difference_word)?.into_iter().rev();
    if let Some(sum) = call.value(0)?.as_sum().and_then(BasisSum::as_schubert) {
        return Ok(indices
            .try_fold(sum, |sum, i| sum.divided_difference(i))?
            .into());
    }
    let polynomial = call.get(0, read::polynomial)?.into_owned();
    Ok(indices
        .try_fold(polynomial, |f, i| f.divided_difference(i))?
        .into())
}
