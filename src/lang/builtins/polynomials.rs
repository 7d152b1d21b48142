//! Builtins on polynomials, most of which also take symmetric functions and Schubert sums.

use std::collections::BTreeMap;

use super::{Call, Named, builtins};
use crate::algebra::{BasisIndex, Combination, Integer, Polynomial, Scalar, Variable, determinant};
use crate::budget::Map;
use crate::symmetric::{Basis, SymmetricFunction};
use crate::value::arithmetic::{self, map_coefficients};
use crate::value::{Fault, Outcome, Value, fail, read};

builtins! {
    "nterms(f)", "The number of terms of a polynomial, or of a sum in its own basis.",
    ["nterms(schubert(0422))" => "22"],
    |call| call.get(0, |f| Ok(match f {
        Value::Symmetric(function) => function.combination().len(),
        Value::Schubert(sum) => sum.len(),
        _ => read::polynomial(f)?.len(),
    }))?;

    "degree(f, variable?)", "The total degree, or the degree in one variable. The degree of 0 is -1.",
    ["[degree(x^2*y + 1), degree(x^2*y, y), degree(s[3,1])]" => "[3,1,4]"],
    |call| degree(call)?.unwrap_or(Integer::from(-1));

    "terms(f)", "The terms, as a list in their printed order.",
    ["terms((x + 1)^2)" => "[x^2,2*x,1]"],
    |call| call.get(0, |f| Ok(match f {
        Value::Symmetric(function) => singles(function.combination(), |term| SymmetricFunction::new(function.basis(), term).into()),
        Value::Schubert(sum) => singles(sum, Value::from),
        _ => read::polynomial(f)?.terms().map(|(monomial, number)| Polynomial::from_term(monomial, number).into()).collect(),
    }))?;

    "variables(f)", "The variables that occur, in order.",
    ["variables(x10*q + x2)" => "[q,x2,x10]"],
    |call| call.get(0, variables)?.into_iter().map(Polynomial::from).collect::<Vec<_>>();

    "coeff(f, monomial)", "The coefficient of exactly that monomial. For a basis element, the coefficient in its basis.",
    ["coeff((1 + x + y)^4, x*y^2)" => "12", "coeff(p[2], s[1,1])" => "-1"],
    |call| coefficient(call)?;

    "subs(f, variable = value...)", "Substitutes for several variables, all at once.",
    ["subs(x1^2*x2, x1 = x2, x2 = x1)" => "x1*x2^2"],
    |call| substitute(call.value(0)?, &substitutions(call)?)?;

    "evaluate(f, values)", "Substitutes a list of values for x1, x2, ..., or one value for every variable.",
    ["evaluate(schubert(1423), [2,3])" => "19", "evaluate(schubert(0422), 1)" => "22"],
    |call| evaluate(call)?;

    "derivative(f, variable)", "The partial derivative.",
    ["derivative(x1^3*x2, x1)" => "3*x1^2*x2"],
    |call| {
        let variable = call.get(1, read::variable)?;
        transform(call.value(0)?, variable.x_index().is_some(), |f| f.derivative(variable))?
    };

    "det(rows)", "The determinant of a square matrix of numbers, polynomials or symmetric functions.",
    ["det([[1,x1],[1,x2]])" => "-x1 + x2", "to_s(det([[h[2],h[3]],[1,h[1]]]))" => "s[2,1]"],
    |call| call.get(0, det)?;

    "divided_difference(f, i)",
    "(f - f with x_i and x_(i+1) exchanged) / (x_i - x_(i+1)), for a polynomial or a Schubert sum. With perm(...) for i, \
     the product of these along a reduced word.",
    ["divided_difference(x1^2, 1)" => "x1 + x2", "divided_difference(X[321], perm(231))" => "X[1,3,2]"],
    |call| divided_difference(call)?;
}

fn singles<I: BasisIndex>(
    sum: &Combination<I>,
    wrap: impl Fn(Combination<I>) -> Value,
) -> Vec<Value> {
    sum.terms()
        .map(|(index, coefficient)| wrap(Combination::single(index, coefficient)))
        .collect()
}

fn variables(f: &Value) -> Outcome<Vec<Variable>> {
    let Value::Symmetric(function) = f else {
        return Ok(read::polynomial(f)?.variables());
    };
    let all = function
        .combination()
        .terms()
        .flat_map(|(_, coefficient)| coefficient.to_polynomial().variables());
    Ok(all
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .collect())
}

fn degree(call: &Call) -> Outcome<Option<Integer>> {
    fn top<I: BasisIndex>(sum: &Combination<I>) -> Option<Integer> {
        sum.terms().next().map(|(index, _)| index.degree().into())
    }
    let variable = call.optional(1, read::variable)?;
    call.get(0, |f| {
        Ok(match (f, variable) {
            (Value::Symmetric(function), None) => top(function.combination()),
            (Value::Schubert(sum), None) => top(sum),
            (_, None) => read::polynomial(f)?.degree(),
            (_, Some(variable)) => read::polynomial(f)?
                .terms()
                .map(|(monomial, _)| monomial.exponent(variable))
                .max(),
        })
    })
}

fn coefficient(call: &Call) -> Outcome<Scalar> {
    fn only_index<I: BasisIndex>(sum: &Combination<I>) -> Outcome<I> {
        let only = sum
            .terms()
            .next()
            .filter(|(_, coefficient)| sum.len() == 1 && *coefficient == Scalar::ONE);
        only.map(|(index, _)| index)
            .ok_or_else(|| Fault::new("expected one basis element, with coefficient 1"))
    }
    Ok(match (call.value(0)?, call.value(1)?) {
        (_, Value::Symmetric(element)) => {
            let index = call.get(1, |_| only_index(element.combination()))?;
            call.get(0, |f| super::symmetric::in_basis(f, element.basis()))?
                .combination()
                .coefficient(&index)
        }
        (_, Value::Schubert(element)) => call
            .get(0, read::schubert_sum)?
            .coefficient(&call.get(1, |_| only_index(element))?),
        (f @ (Value::Symmetric(_) | Value::Schubert(_)), one)
            if one.as_number().is_some_and(|one| one.is_one()) =>
        {
            match f {
                Value::Schubert(sum) => sum.coefficient(&Default::default()),
                _ => read::symmetric(f, Basis::Schur)?
                    .combination()
                    .coefficient(&Default::default()),
            }
        }
        _ => call
            .get(0, read::polynomial)?
            .coefficient(&call.get(1, read::monomial)?)
            .into(),
    })
}

/// Applies a linear map to a polynomial, or to the coefficients of a sum if it leaves `x1, x2, ...`
/// alone.
fn transform(
    f: &Value,
    touches_x: bool,
    map: impl Fn(&Polynomial) -> Polynomial,
) -> Outcome<Value> {
    let on_coefficients = |coefficient: &Polynomial| Ok(map(coefficient));
    Ok(match f {
        Value::Symmetric(function) if !touches_x => SymmetricFunction::new(
            function.basis(),
            map_coefficients(function.combination(), on_coefficients)?,
        )
        .into(),
        Value::Schubert(sum) if !touches_x => map_coefficients(sum, on_coefficients)?.into(),
        _ => map(&*read::polynomial(f)?).into(),
    })
}

type Images = BTreeMap<Variable, Polynomial>;

fn substitute(f: &Value, images: &Images) -> Outcome<Value> {
    let mut involved = images
        .iter()
        .flat_map(|(variable, image)| image.variables().into_iter().chain([*variable]));
    transform(
        f,
        involved.any(|variable| variable.x_index().is_some()),
        |f| f.substitute(images),
    )
}

fn substitutions(call: &Call) -> Outcome<Images> {
    let mut images = Images::new();
    for Named { key, given } in &call.named {
        // A name that holds a variable, as in a loop over variables(f), stands for that variable.
        let variable = match (
            key.read(read::variable),
            key.name.as_ref().and_then(|name| name.variable),
        ) {
            (Ok(held), Some(spelt))
                if held != spelt && call.get(0, variables)?.contains(&spelt) =>
            {
                let message = format!(
                    "{spelt} is a variable of the polynomial, but the name also holds the variable {held}"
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
    let Ok(values) = call.sequence(1) else {
        let (f, value) = (
            call.get(0, read::polynomial)?,
            call.get(1, read::polynomial)?,
        );
        return Ok(f
            .substitute(
                &f.variables()
                    .into_iter()
                    .map(|variable| (variable, value.clone().into_owned()))
                    .collect(),
            )
            .into());
    };
    let image = |(value, index): (&Value, usize)| {
        Ok((Variable::x(index), read::polynomial(value)?.into_owned()))
    };
    let images: Images = call.get(1, |_| values.to_vec()?.iter().zip(1..).map(image).collect())?;
    Ok(match call.value(0)? {
        Value::Symmetric(function) => function.expand(images.len()).substitute(&images).into(),
        _ => call.get(0, read::polynomial)?.substitute(&images).into(),
    })
}

fn det(matrix: &Value) -> Outcome<Value> {
    /// Up to this size, expanding by minors beats elimination on polynomials, since it needs no
    /// division.
    const MOST_ROWS_BY_MINORS: usize = 12;
    let rows = matrix
        .to_sequence()?
        .to_vec()?
        .iter()
        .map(|row| row.to_sequence()?.to_vec())
        .collect::<Outcome<Vec<_>>>()?;
    if let Some((row, number)) = rows
        .iter()
        .zip(1..)
        .find(|(row, _)| row.len() != rows.len())
    {
        fail!(
            "the matrix is not square: it has {} rows, but row {number} has {} entries",
            rows.len(),
            row.len()
        );
    }
    let all = |test: fn(&Value) -> bool| rows.iter().flatten().all(test);
    if all(|entry| entry.as_number().is_some())
        || (rows.len() > MOST_ROWS_BY_MINORS && all(read::is_polynomial))
    {
        let row = |row: &Vec<Value>| {
            row.iter()
                .map(|entry| Ok(read::polynomial(entry)?.into_owned()))
                .collect()
        };
        return Ok(determinant(rows.iter().map(row).collect::<Outcome<_>>()?)?.into());
    }
    // The minors of the rows so far, by their sets of columns.
    let mut minors = vec![(vec![false; rows.len()], Value::from(1))];
    for row in &rows {
        let mut larger = Map::<Vec<bool>, Value>::default();
        for ((columns, minor), (column, entry)) in
            itertools::iproduct!(&minors, row.iter().enumerate())
        {
            if columns[column] || entry.as_number().is_some_and(|entry| entry.is_zero()) {
                continue;
            }
            let (mut more, product) = (columns.clone(), arithmetic::multiply(minor, entry)?);
            more[column] = true;
            let (odd, total) = (
                columns[column..].iter().filter(|&&used| used).count() % 2 == 1,
                larger.entry(more).or_insert(0.into()),
            );
            *total = if odd {
                arithmetic::subtract(total, &product)
            } else {
                arithmetic::add(total, &product)
            }?;
        }
        minors = larger.into_iter().collect();
        minors.sort_by(|a, b| b.0.cmp(&a.0));
    }
    Ok(minors
        .pop()
        .map_or(0.into(), |(_, determinant)| determinant))
}

fn divided_difference(call: &Call) -> Outcome<Value> {
    let word = call.get(1, |index| match (index, index.as_digits()) {
        (_, Some(digits)) if digits.len() > 1 && read::permutation(index).is_ok() => {
            Err(read::ambiguous(
                format!("{digits} could be an index or a permutation"),
                format!("write perm({digits}) for the permutation, or {digits} + 0 for the index"),
            ))
        }
        (Value::Permutation(_) | Value::Code(_), _) => Ok(read::permutation(index)?.reduced_word()),
        (Value::List(_), _) => {
            Err(Fault::expected("an index", index).hint("for a permutation, write perm([...])"))
        }
        _ => Ok(vec![read::size(index)?]),
    })?;
    let mut indices = word.into_iter().rev();
    Ok(match call.value(0)? {
        Value::Schubert(sum) => indices
            .try_fold((**sum).clone(), |sum, i| sum.divided_difference(i))?
            .into(),
        _ => indices
            .try_fold(call.get(0, read::polynomial)?.into_owned(), |f, i| {
                f.divided_difference(i)
            })?
            .into(),
    })
}
