//! Builtins that take a polynomial, a series or a basis sum apart.

use super::call::Call;
use super::declare::{Builtin, example, optional, required};
use super::rings;
use crate::algebra::{Fraction, Integer, Monomial, Polynomial, Scalar, Series, Variable};
use crate::budget;
use crate::combinat::{Partition, Permutation};
use crate::value::{BasisSum, Fault, IndexKind, Outcome, Total, Value, arithmetic, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "coeff",
        parameters: &[required("f"), required("what"), optional("k")],
        summary: "The coefficient of exactly that monomial; of a basis element, in its basis; or \
                  of an index, in the basis of f. With a variable and k, that of its k-th power, \
                  which keeps the other variables.",
        examples: &[
            example("coeff((1 + x + y)^4, x*y^2)", "12"),
            example("[coeff(p[2], s[1,1]), coeff(s[2,1]^2, [3,2,1])]", "[-1,2]"),
            example("coeff((1 + q*t + t)^2, q, 1)", "2*t^2 + 2*t"),
        ],
        run: coefficient,
    },
    Builtin {
        name: "coefficients",
        parameters: &[required("f"), optional("variable")],
        summary: "The coefficients in the order of terms. With a variable, those of its powers \
                  from 0 up to the degree, or to just before the precision.",
        examples: &[example(
            "[coefficients(3*q^2 - 1), coefficients(3*q^2 - 1, q)]",
            "[[3,-1],[-1,0,3]]",
        )],
        run: |call| match call.optional(1, read::variable)? {
            Some(variable) => call.get(0, |f| by_powers(f, variable)).map(Value::from),
            None => Ok(call
                .get(0, terms)?
                .into_iter()
                .map(|term| term.coefficient)
                .collect::<Vec<_>>()
                .into()),
        },
    },
    Builtin {
        name: "support",
        parameters: &[required("f")],
        summary: "The monomials, or the indices of a basis sum, in the order of terms.",
        examples: &[example(
            "[support(2*q*t + 1), support(s[1]^2)]",
            "[[q*t,1],[[2],[1,1]]]",
        )],
        run: |call| {
            Ok(call
                .get(0, terms)?
                .into_iter()
                .map(|term| term.label)
                .collect::<Vec<_>>()
                .into())
        },
    },
    Builtin {
        name: "exponents",
        parameters: &[required("monomial"), optional("n")],
        summary: "The exponents of x1 to xn, by default up to the last that is present.",
        examples: &[example("exponents(x1^2*x3, 4)", "[2,0,1,0]")],
        run: exponents,
    },
    Builtin {
        name: "homogeneous",
        parameters: &[required("f"), required("d")],
        summary: "The part of degree d, as degree counts it.",
        examples: &[example("homogeneous((1 + x + y)^2, 1)", "2*x + 2*y")],
        run: homogeneous,
    },
    Builtin {
        name: "is_positive",
        parameters: &[required("f")],
        summary: "Whether every coefficient is a polynomial with no negative term.",
        examples: &[example(
            "[is_positive(to_s(h[2,1])), is_positive(to_s(p[2]))]",
            "[true,false]",
        )],
        run: |call| Ok(call.get(0, is_positive)?.into()),
    },
    Builtin {
        name: "map_coefficients",
        parameters: &[required("g"), required("f")],
        summary: "f with the function g applied to each coefficient.",
        examples: &[example(
            "map_coefficients(c -> c % 2, (1 + q)^4)",
            "q^4 + 1",
        )],
        run: map_coefficients,
    },
];

struct Term {
    /// A monomial or an index.
    label: Value,
    coefficient: Value,
}

fn power_of(variable: Variable, exponent: &Integer) -> Polynomial {
    Monomial::from(variable).pow(exponent).into()
}

/// In their printed order.
fn terms(f: &Value) -> Outcome<Vec<Term>> {
    let term = |label: Value, coefficient: Value| Term { label, coefficient };
    Ok(match f {
        Value::Sum(sum) => sum
            .terms()
            .map(|(index, coefficient)| term(typed_index(sum, index), coefficient))
            .collect(),
        Value::Series(series) => {
            let terms = series.terms();
            terms
                .map(|(power, coefficient)| {
                    term(
                        power_of(series.variable(), &power).into(),
                        coefficient.into(),
                    )
                })
                .collect()
        }
        _ => {
            let polynomial = read::polynomial(f)?;
            polynomial
                .terms()
                .map(|(monomial, number)| term(Polynomial::from(monomial).into(), number.into()))
                .collect()
        }
    })
}

/// The index of a basis element.
fn only_index(element: &BasisSum) -> Outcome<Vec<usize>> {
    match element.terms().next() {
        Some((index, one)) if element.len() == 1 && one.as_small() == Some(1) => Ok(index),
        _ => Err(Fault::new("expected one basis element, with coefficient 1")),
    }
}

pub(super) fn typed_index(sum: &BasisSum, entries: Vec<usize>) -> Value {
    match sum.basis().index {
        IndexKind::Permutation => Permutation::from_images(entries).into(),
        IndexKind::Composition | IndexKind::WeakComposition => entries.into(),
        IndexKind::Partition | IndexKind::Strict | IndexKind::Shape | IndexKind::Factors { .. } => {
            Partition::from_decreasing(entries).into()
        }
    }
}

fn index_in(sum: &BasisSum, index: &Value) -> Outcome<Vec<usize>> {
    Ok(match sum.basis().index {
        IndexKind::Permutation => read::permutation(index)?.trimmed().to_vec(),
        IndexKind::Factors { .. } => Partition::sorted(read::parts(index, "a partition")?)
            .parts()
            .to_vec(),
        IndexKind::Composition => read::composition(index)?,
        IndexKind::WeakComposition => read::weak_composition(index)?,
        IndexKind::Partition | IndexKind::Strict | IndexKind::Shape => {
            read::partition(index)?.parts().to_vec()
        }
    })
}

fn coefficient(call: &Call) -> Outcome<Value> {
    if let Some(power) = call.optional(2, read::integer)? {
        let variable = call.get(1, read::variable)?;
        return call.get(0, |f| of_power(f, variable, &power));
    }
    match (call.value(0)?, call.value(1)?) {
        (f, Value::Sum(element)) => {
            let index = call.get(1, |_| only_index(element))?;
            if let Some(sum) = f.as_sum()
                && let Some(found) = sum.one_coefficient(element.basis(), &index)
            {
                return Ok(found.into());
            }
            let sum = call.get(0, |f| rings::in_basis(call, f, element.basis()))?;
            Ok(sum.coefficient(&index))
        }
        (Value::Sum(sum), one) if one.as_small() == Some(1) => Ok(sum.coefficient(&[])),
        (Value::Sum(sum), index) if index.is_digits() || !index.is_algebraic() => {
            Ok(sum.coefficient(&call.get(1, |index| index_in(sum, index))?))
        }
        // An empty sum of basis elements is the number 0.
        (zero, index) if zero.as_small() == Some(0) && index.as_list().is_some() => {
            Ok(Value::small(0))
        }
        (Value::Series(series), _) => {
            let monomial = call.get(1, read::monomial)?;
            let coefficient = series.coefficient(&monomial.exponent(series.variable()))?;
            let others = monomial.with(series.variable(), Integer::ZERO);
            Ok(read::polynomial(&coefficient.into())?
                .coefficient(&others)
                .into())
        }
        _ => {
            let polynomial = call.get(0, read::polynomial)?;
            Ok(polynomial.coefficient(&call.get(1, read::monomial)?).into())
        }
    }
}

/// A fraction as `numerator * factor / variable^shift`, where the factor is free of the variable.
struct InPowers {
    numerator: Scalar,
    shift: Integer,
    factor: Fraction,
}

impl InPowers {
    fn of(f: &Value, variable: Variable) -> Outcome<InPowers> {
        let f = read::fraction(f)?;
        let shift = f.denominator().monomial().exponent(variable);
        let factor = Fraction::new(power_of(variable, &shift).into(), f.denominator());
        if factor.variables().contains(&variable) {
            let fault = Fault::new(format!(
                "{variable} is in the denominator, so this is no sum of its powers"
            ));
            return Err(fault.hint(format!("f + O({variable}^n) expands it as a series")));
        }
        Ok(InPowers {
            numerator: f.numerator().clone(),
            shift,
            factor,
        })
    }
}

fn of_power(f: &Value, variable: Variable, power: &Integer) -> Outcome<Value> {
    match f {
        Value::Sum(sum) if variable.x_index().is_none() => Ok(sum
            .map_coefficients(|f| of_power(f, variable, power))?
            .into()),
        Value::Series(series) if series.variable() == variable => {
            Ok(series.coefficient(power)?.into())
        }
        Value::Series(series) => with_known(
            series,
            &of_power(&series.known().clone().into(), variable, power)?,
        ),
        _ => {
            let InPowers {
                numerator,
                shift,
                factor,
            } = InPowers::of(f, variable)?;
            Ok((Fraction::from(
                numerator
                    .to_polynomial()
                    .coefficient_in(variable, &(shift + power)),
            ) * factor)
                .into())
        }
    }
}

/// Another series of the same precision.
fn with_known(series: &Series, known: &Value) -> Outcome<Value> {
    Ok(Series::of(
        &read::fraction(known)?,
        series.variable(),
        &series.precision().into(),
    )?
    .into())
}

fn by_powers(f: &Value, variable: Variable) -> Outcome<Vec<Value>> {
    let mut all = Vec::new();
    let mut put = |power: Integer, coefficient: Value| {
        let power = power.saturating_usize();
        budget::reserve::<Value>(power);
        all.resize(power, Value::small(0));
        all.push(coefficient);
    };
    match f {
        Value::Series(series) if series.variable() == variable => {
            for (power, coefficient) in series.terms() {
                put(power, coefficient.into());
            }
            put(series.precision().into(), Value::Nothing);
            all.pop();
        }
        Value::Series(series) => fail!(
            "the series is in {}, so its degree in {variable} is not known",
            series.variable()
        ),
        Value::Sum(sum) if variable.x_index().is_none() => {
            let mut count = 0;
            for (_, coefficient) in sum.terms() {
                count = count.max(by_powers(&coefficient, variable)?.len());
            }
            return (0..count)
                .map(|power| of_power(f, variable, &power.into()))
                .collect();
        }
        _ => {
            let InPowers {
                numerator,
                shift,
                factor,
            } = InPowers::of(f, variable)?;
            if !shift.is_zero() {
                fail!(
                    "this has negative powers of {variable}; coeff(f, {variable}, k) gives one coefficient"
                );
            }
            for (power, coefficient) in numerator.to_polynomial().coefficients_in(variable) {
                put(power, (Fraction::from(coefficient) * &factor).into());
            }
        }
    }
    Ok(all)
}

fn exponents(call: &Call) -> Outcome<Value> {
    let monomial = call.get(0, read::monomial)?;
    let mut exponents = Vec::new();
    for (variable, exponent) in monomial.powers() {
        if let Some(index) = variable.x_index() {
            exponents.resize(index - 1, Integer::ZERO);
            exponents.push(exponent.clone());
        }
    }
    if let Some(n) = call.optional(1, read::size)? {
        if n < exponents.len() {
            fail!("the monomial has x{}, which is past x{n}", exponents.len());
        }
        exponents.resize(n, Integer::ZERO);
    }
    Ok(exponents.into())
}

fn homogeneous(call: &Call) -> Outcome<Value> {
    let degree = call.get(1, read::integer)?;
    match call.value(0)? {
        Value::Sum(sum) => Ok(sum.homogeneous_part(degree.saturating_usize()).into()),
        _ => Ok(call
            .get(0, read::polynomial)?
            .homogeneous_part(&degree)
            .into()),
    }
}

fn is_positive(f: &Value) -> Outcome<bool> {
    match f {
        Value::Fraction(_) => Ok(false),
        Value::Series(series) => is_positive(&series.known().clone().into()),
        Value::Sum(sum) => sum.terms().try_fold(true, |all, (_, coefficient)| {
            Ok(all && is_positive(&coefficient)?)
        }),
        _ => Ok(!read::polynomial(f)?
            .numerators()
            .iter()
            .any(|number| number.is_negative())),
    }
}

fn map_coefficients(call: &Call) -> Outcome<Value> {
    let function = call.get(0, read::function)?;
    let apply = |coefficient: &Value| function.call(&mut [coefficient.clone()], call.span);
    let f = call.value(1)?;
    if let Value::Sum(sum) = f {
        return Ok(sum.map_coefficients(apply)?.into());
    }
    let mut total = Total::default();
    for Term { label, coefficient } in call.get(1, terms)? {
        total.add(arithmetic::multiply(&apply(&coefficient)?, &label)?)?;
    }
    match f {
        Value::Series(series) => with_known(series, &total.finish()?),
        _ => total.finish(),
    }
}
