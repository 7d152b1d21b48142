//! Substitution: of values for variables, and plethystic.

use std::collections::BTreeMap;

use super::arithmetic::{add, divide, multiply, power};
use super::{Basis, BasisSum, Fault, Outcome, Total, Value, fail, linear, read};
use crate::algebra::series::valuation;
use crate::algebra::{Fraction, Integer, Polynomial, Rational, Series, Variable};
use crate::budget::polled;

/// Numbers, polynomials, rational functions or series.
pub type Images = BTreeMap<Variable, Value>;

/// Replaces the variables all at once.
pub fn substitute(f: &Value, images: &Images) -> Outcome<Value> {
    if let Value::Series(series) = f {
        return in_series(series, images);
    }
    let mut involved: Vec<_> = images.keys().copied().collect();
    for image in images.values() {
        involved.extend(read::variables(image)?);
    }
    match f.as_sum() {
        Some(sum) if involved.iter().all(|variable| variable.x_index().is_none()) => Ok(sum
            .without_hidden_parameters()?
            .map_coefficients(|coefficient| in_fraction(&read::fraction(coefficient)?, images))?
            .into()),
        _ => in_fraction(&read::fraction(f)?, images),
    }
}

/// The denominator goes factor by factor, which keeps its factors known.
pub fn in_fraction(f: &Fraction, images: &Images) -> Outcome<Value> {
    let mut result = in_polynomial(&f.numerator().to_polynomial(), images)?;
    for (base, exponent) in f.denominator().bases() {
        let divisor = in_polynomial(&base, images)?;
        if divisor.as_small() == Some(0) {
            fail!(
                "the substitution makes the denominator 0, in its factor {}",
                read::short(&base)
            );
        }
        // A series without a constant term has no inverse, but may still divide.
        result = if matches!(divisor, Value::Series(_)) {
            divide(&result, &power(&divisor, &exponent.into())?, false)?
        } else {
            multiply(&result, &power(&divisor, &(-exponent).into())?)?
        };
    }
    Ok(result)
}

fn in_polynomial(f: &Polynomial, images: &Images) -> Outcome<Value> {
    let is_simple = |image: &Value| !matches!(image, Value::Fraction(_) | Value::Series(_));
    let relevant = || images.iter().filter(|(variable, _)| f.has(**variable));
    let Some((&variable, image)) = relevant().find(|(_, image)| !is_simple(image)) else {
        let polynomials = relevant()
            .map(|(variable, image)| Ok((*variable, read::polynomial(image)?.into_owned())));
        return Ok(f.substitute(&polynomials.collect::<Outcome<_>>()?).into());
    };
    // Horner's scheme.
    let mut total = Value::small(0);
    let mut reached = None;
    for (exponent, coefficient) in polled(f.coefficients_in(variable)).rev() {
        if let Some(higher) = reached.replace(exponent.clone()) {
            total = multiply(&total, &power(image, &(higher - exponent).into())?)?;
        }
        total = add(&total, &in_polynomial(&coefficient, images)?)?;
    }
    multiply(&total, &power(image, &reached.unwrap_or_default().into())?)
}

fn in_series(series: &Series, images: &Images) -> Outcome<Value> {
    let own = series.variable();
    let mut images = images.clone();
    let mut variable = own;
    let mut precision = Integer::from(series.precision());
    if let Some(image) = images.get_mut(&own) {
        if image.as_small() == Some(0) {
            return in_fraction(&series.coefficient(&Integer::ZERO)?, &images);
        }
        let inner = inner_series(image, own, &precision)?;
        variable = inner.variable();
        precision *= &inner.valuation();
        *image = inner.into();
    }
    let below = in_polynomial(
        &series.known().denominator().expanded().to_polynomial(),
        &images,
    )?;
    let known = in_fraction(series.known(), &images)?;
    // The terms that are not known could then have lower powers than those that are.
    if lowest_power(&below, variable)?.is_some_and(|lowest| !lowest.is_zero()) {
        fail!("the substitution gives the coefficients of the series a pole in {variable}");
    }
    add(
        &known,
        &Series::of(&Fraction::ZERO, variable, &precision)?.into(),
    )
}

/// `None` for 0.
fn lowest_power(value: &Value, variable: Variable) -> Outcome<Option<Integer>> {
    if let Value::Series(series) = value {
        return Ok(Some(series.valuation()));
    }
    let f = read::fraction(value)?;
    Ok((!f.is_zero()).then(|| valuation(&f, variable)))
}

/// What is put for the variable of a series with this precision, as a series that is precise
/// enough.
fn inner_series(image: &Value, own: Variable, precision: &Integer) -> Outcome<Series> {
    let variable = match (image, &read::variables(image)?[..]) {
        (Value::Series(series), _) => series.variable(),
        (_, [only]) => *only,
        _ => own,
    };
    let Some(lowest) = lowest_power(image, variable)?.filter(|lowest| *lowest > Integer::ZERO)
    else {
        let fault = Fault::new(format!(
            "what is put for {own} in a series must have the constant term 0, as a series in {variable}"
        ));
        return Err(
            fault.hint("truncate(S) is the polynomial of the known terms, which takes any value")
        );
    };
    if let Value::Series(series) = image {
        return Ok((**series).clone());
    }
    let enough = lowest * precision + Integer::ONE;
    Ok(Series::of(&read::fraction(image)?, variable, &enough)?)
}

/// `F[A]`, for a symmetric function F. The variables of A are letters, and those of F are
/// constants.
pub fn plethystic(function: &BasisSum, alphabet: &Value) -> Outcome<Value> {
    let Some(inner) = alphabet
        .as_sum()
        .filter(|sum| sum.basis().is_of_functions())
    else {
        return in_scalar(function, &read::fraction(alphabet)?);
    };
    let result = if inner.basis().as_deformed().is_none()
        && inner
            .fractions()
            .all(|(_, coefficient)| coefficient.as_number().is_some())
    {
        let (numerator, reciprocal) = Value::from(function.clone()).split_denominator()?;
        let composed = read::symmetric(&numerator)?.plethysm(&read::symmetric(alphabet)?);
        multiply(&composed.into(), &reciprocal)?
    } else {
        let power_sums = Basis::named("p").expect("the table has the library's bases");
        let inner = BasisSum::of(alphabet, power_sums)?;
        let stretched = |k: usize| {
            let stretch = |(index, coefficient): (Vec<usize>, Fraction)| {
                let parts = index
                    .iter()
                    .map(|part| read::size(&part.saturating_mul(k).into()))
                    .collect::<Outcome<_>>()?;
                Ok((parts, read::fraction(&with_powers(&coefficient, k)?)?))
            };
            Ok(BasisSum::of_fractions(
                power_sums,
                inner.fractions().map(stretch).collect::<Outcome<_>>()?,
            )?
            .into())
        };
        with_generators(
            &BasisSum::of(&function.clone().into(), power_sums)?,
            stretched,
        )?
    };
    let basis = if function.basis().has_parameters() {
        Basis::schur()
    } else {
        function.basis()
    };
    Ok(BasisSum::of(&result, basis)?.into())
}

/// Each variable is raised to the power k.
fn with_powers(f: &Fraction, k: usize) -> Outcome<Value> {
    let raised = |variable| (variable, Polynomial::from(variable).pow(&k.into()).into());
    in_fraction(f, &f.variables().into_iter().map(raised).collect())
}

/// The monomials of which it is the sum, as the images of `x1, x2, ...`, if they are so few.
fn as_letters(alphabet: &Fraction, most: usize) -> Option<Images> {
    let mut letters = Images::new();
    for (monomial, count) in alphabet.as_scalar()?.to_polynomial().terms() {
        let count = count.as_integer()?.to_usize()?;
        (count <= most - letters.len()).then_some(())?;
        for letter in std::iter::repeat_n(Polynomial::from(monomial), count) {
            letters.insert(Variable::x(letters.len() + 1), letter.into());
        }
    }
    Some(letters)
}

/// A Schur function has far fewer terms in h or e than in p, and Newton's identities give those.
fn in_scalar(function: &BasisSum, alphabet: &Fraction) -> Outcome<Value> {
    const MOST_LETTERS: usize = 5;
    let few = MOST_LETTERS.min(function.degree().unwrap_or(0) / 4);
    if function.basis().as_deformed().is_some()
        && let Some(letters) = as_letters(alphabet, few)
    {
        let polynomial = linear::in_variables(&function.clone().into(), letters.len())?;
        return substitute(&polynomial, &letters);
    }
    let extent = |measure: fn(&[usize]) -> usize| {
        function.fractions().map(|(index, _)| measure(&index)).max()
    };
    let name = match function.basis().name {
        own @ ("h" | "e") => own,
        "s" if extent(<[usize]>::len) <= extent(|index| index.first().copied().unwrap_or(0)) => "h",
        "s" => "e",
        _ => "p",
    };
    let sum = BasisSum::of(
        &function.clone().into(),
        Basis::named(name).expect("the table has the library's bases"),
    )?;
    if name == "p" {
        return with_generators(&sum, |k| with_powers(alphabet, k));
    }
    let mut power_sums = Vec::new();
    let mut generators = vec![Value::small(1)];
    with_generators(&sum, |wanted| {
        for n in generators.len()..=wanted {
            let sign = if name == "e" && n % 2 == 0 { -1 } else { 1 };
            power_sums.push(multiply(&with_powers(alphabet, n)?, &Value::small(sign))?);
            let mut total = Total::default();
            for (power_sum, lower) in polled(&power_sums).zip(generators.iter().rev()) {
                total.add(multiply(power_sum, lower)?)?;
            }
            generators.push(multiply(
                &total.finish()?,
                &Rational::over(Integer::ONE, &n.into()).into(),
            )?);
        }
        Ok(generators[wanted].clone())
    })
}

/// The value of a sum of products of generators. Neighbouring indices share their first factors.
fn with_generators(
    sum: &BasisSum,
    mut generator: impl FnMut(usize) -> Outcome<Value>,
) -> Outcome<Value> {
    let mut known = BTreeMap::<usize, Value>::new();
    let mut previous = Vec::new();
    let mut products = vec![Value::small(1)];
    let mut total = Total::default();
    for (index, coefficient) in sum.terms() {
        let shared = index
            .iter()
            .zip(&previous)
            .take_while(|(a, b)| a == b)
            .count();
        products.truncate(shared + 1);
        for &part in polled(&index[shared..]) {
            let factor = known
                .get(&part)
                .cloned()
                .map_or_else(|| generator(part), Ok)?;
            products.push(multiply(&products[products.len() - 1], &factor)?);
            known.insert(part, factor);
        }
        total.add(multiply(&products[index.len()], &coefficient)?)?;
        previous = index;
    }
    total.finish()
}
