//! Builtins on polynomials, most of which also take rational functions, series and basis sums.

use super::call::{Call, Named};
use super::declare::{Builtin, any_named, example, optional, required};
use crate::algebra::{Integer, Polynomial, Variable};
use crate::lang::notes::Note;
use crate::schubert::Kind;
use crate::value::substitute::{Images, in_fraction, substitute};
use crate::value::{BasisSum, Fault, Outcome, Value, arithmetic, linear, read};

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
        summary: "The total degree, or the degree in one variable. The degree of 0 is -1. That \
                  of a tableau is its largest entry.",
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
        name: "subs",
        parameters: &[required("f"), any_named("variable")],
        summary: "Substitutes for several variables, all at once. A rational function is in lowest \
                  terms first. What is put for the variable of a series needs the constant term 0.",
        examples: &[
            example("subs(x1^2*x2, x1 = x2, x2 = x1)", "x1*x2^2"),
            example("subs((1 - q^3)/(1 - q^2), q = 1)", "3/2"),
        ],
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

fn variables_of(call: &Call) -> Outcome<Value> {
    let variables = call
        .get(0, read::variables)?
        .into_iter()
        .map(Polynomial::from);
    Ok(variables.collect::<Vec<_>>().into())
}

fn degree(call: &Call) -> Outcome<Value> {
    let variable = call.optional(1, read::variable)?;
    let degree = call.get(0, |f| {
        Ok(match (f, variable) {
            (Value::Sum(sum), None) => sum.degree().map(Integer::from),
            (_, None)
                if read::has_rows(f)
                    || matches!(f, Value::List(rows) if rows.items().is_empty()) =>
            {
                Some(read::tableau(f)?.largest().into())
            }
            (_, None) => read::polynomial(f)?.degree(),
            (_, Some(variable)) => read::polynomial(f)?
                .terms()
                .map(|(monomial, _)| monomial.exponent(variable))
                .max(),
        })
    })?;
    Ok(degree.map_or(Value::small(-1), Value::from))
}

fn derivative(call: &Call) -> Outcome<Value> {
    let variable = call.get(1, read::variable)?;
    let of_fraction = |f: &Value| Ok(read::fraction(f)?.derivative(variable).into());
    match call.value(0)? {
        Value::Series(series) => Ok(series.derivative(variable)?.into()),
        Value::Sum(sum) if variable.x_index().is_none() => {
            note_kept_letters(call, call.value(0)?, std::iter::once(&variable));
            Ok(sum
                .without_hidden_parameters()?
                .map_coefficients(of_fraction)?
                .into())
        }
        f => of_fraction(f),
    }
}

/// What may be put for a variable.
pub(super) fn image(value: &Value) -> Outcome<Value> {
    match value {
        Value::Series(_) => Ok(value.clone()),
        _ => Ok(read::fraction(value)?.into()),
    }
}

fn subs(call: &Call) -> Outcome<Value> {
    let images = substitutions(call)?;
    let result = substitute(call.value(0)?, &images)?;
    note_kept_letters(call, &result, images.keys());
    Ok(result)
}

/// The variables inside the elements of a basis are out of reach until it is expanded.
fn note_kept_letters<'a>(
    call: &Call,
    result: &Value,
    mut variables: impl Iterator<Item = &'a Variable>,
) {
    if let Some(basis) = result.as_sum().map(BasisSum::basis)
        && let Some(kind) = basis.as_kind()
        && let Some(variable) = variables.find(|&&variable| kind.holds(variable))
    {
        call.machine.notes.once(Note::BasisKeepsLetter, || {
            format!("this reaches only the coefficients, and {} keeps its own {variable}; expand gives the whole polynomial", basis.name)
        });
    }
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
                if held != spelt && call.get(0, read::variables)?.contains(&spelt) =>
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
        if images.insert(variable, given.read(image)?).is_some() {
            return Err(Fault::new(format!("{variable} is given two values")).at(key.span));
        }
    }
    Ok(images)
}

fn evaluate(call: &Call) -> Outcome<Value> {
    let mut images = Images::new();
    let Ok(values) = call.sequence(1) else {
        let f = call.get(0, image)?;
        let value = call.get(1, image)?;
        images.extend(
            read::variables(&f)?
                .into_iter()
                .map(|variable| (variable, value.clone())),
        );
        return substitute(&f, &images);
    };
    call.get(1, |_| {
        for (index, value) in (1..).zip(values.to_vec()?) {
            images.insert(Variable::x(index), image(&value)?);
        }
        Ok(())
    })?;
    let f = call.get(0, |f| match f.as_sum() {
        Some(sum) if sum.basis().is_of_functions() => linear::in_variables(f, images.len()),
        _ => image(f),
    })?;
    substitute(&f, &images)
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
    let f = call.value(0)?;
    if !f.is_polynomial_in_x() {
        return indices.try_fold(f.clone(), |f, i| difference_of_fraction(&f, i));
    }
    linear::map(f, |f| {
        if let Some((Kind::Single, sum)) = f.as_sum().and_then(BasisSum::as_schubert) {
            return Ok(indices
                .try_fold(sum, |sum, i| sum.divided_difference(i))?
                .into());
        }
        let polynomial = call.get(0, |_| read::polynomial(f))?.into_owned();
        let image = indices
            .try_fold(polynomial, |f, i| f.divided_difference(i))?
            .into();
        match f.as_sum().filter(|sum| !sum.basis().is_of_functions()) {
            Some(sum) => Ok(BasisSum::of(&image, sum.basis())?.into()),
            None => Ok(image),
        }
    })
}

/// By the definition, for a rational function with an x in its denominator.
fn difference_of_fraction(f: &Value, i: usize) -> Outcome<Value> {
    // This refuses the index 0 as for any other argument.
    Polynomial::one().divided_difference(i)?;
    let [left, right] = [i, i + 1].map(|index| Value::from(Polynomial::from(Variable::x(index))));
    let exchange = Images::from([
        (Variable::x(i), right.clone()),
        (Variable::x(i + 1), left.clone()),
    ]);
    let difference = arithmetic::subtract(f, &in_fraction(&read::fraction(f)?, &exchange)?)?;
    arithmetic::divide(&difference, &arithmetic::subtract(&left, &right)?, false)
}
