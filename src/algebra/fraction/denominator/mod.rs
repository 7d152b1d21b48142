//! A denominator, as a monomial times powers of factors.
//!
//! When it is made, binomials are peeled off: the first two terms of a product of binomials show
//! one of them. Each splits into cyclotomic factors, which are irreducible. `1 - q - q^2 + q^3`
//! gives `q - 1` and `q^2 - 1`, and so `(q - 1)^2 * (q + 1)`. Among irreducible factors, common
//! multiples come from comparing exponents, and cancelling is trial division. What does not peel
//! stays as one factor, for which gcds are used.

mod cancel;
pub(super) mod linear;

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::factor::Factor;
use crate::algebra::polynomial::Power;
use crate::algebra::polynomial::cyclotomic::Cyclotomic;
use crate::algebra::{Integer, Monomial, Polynomial, Rational, Scalar, Variable};
use crate::budget::{self, polled};

/// A primitive polynomial with a positive first term.
#[derive(Clone, Default)]
pub(crate) struct Denominator {
    /// `None` is 1.
    product: Option<Arc<Product>>,
}

struct Product {
    monomial: Monomial,
    /// The factors are all different, but those that are not known to be irreducible may share
    /// some.
    powers: Vec<FactorPower>,
    expanded: OnceLock<Scalar>,
}

#[derive(Clone)]
struct FactorPower {
    factor: Arc<Factor>,
    exponent: usize,
}

/// Two denominators are `shared * left` and `shared * right`, where the last two are coprime.
pub(crate) struct Overlap {
    pub shared: Denominator,
    pub left: Denominator,
    pub right: Denominator,
}

/// A binomial of higher powers than this would split into factors with too many terms.
const HIGHEST_SPLIT: usize = 256;

fn multiply_in(powers: &mut Vec<FactorPower>, more: FactorPower) {
    match powers.iter_mut().find(|known| known.factor == more.factor) {
        Some(known) => known.exponent = within_reach(known.exponent.saturating_add(more.exponent)),
        None => powers.push(more),
    }
}

/// A power has at least as many terms as its exponent, and may have to be expanded.
fn within_reach(exponent: usize) -> usize {
    budget::reserve::<u8>(exponent.saturating_mul(exponent) / 16);
    exponent
}

/// The binomial that the first two terms would come from.
fn leading_binomial(f: &Polynomial) -> Option<Polynomial> {
    let [(first, one), (second, other)] = f.terms().next_array()?;
    let sign = Rational::from(if other.is_negative() { -1 } else { 1 });
    let terms = one
        .is_one()
        .then(|| Polynomial::from_terms(vec![(first, one), (second, sign)]))?;
    Some(terms.over_monomial(&terms.monomial_content()).into_owned())
}

fn product_of(factors: impl Iterator<Item = Polynomial>) -> Polynomial {
    polled(factors)
        .tree_reduce(|a, b| a * b)
        .unwrap_or_else(Polynomial::one)
}

impl Denominator {
    pub const ONE: Denominator = Denominator { product: None };

    fn new(monomial: Monomial, mut powers: Vec<FactorPower>) -> Denominator {
        powers.retain(|power| power.exponent > 0);
        let is_one = monomial.is_one() && powers.is_empty();
        Denominator {
            product: (!is_one).then(|| {
                Arc::new(Product {
                    monomial,
                    powers,
                    expanded: OnceLock::new(),
                })
            }),
        }
    }

    /// The content and the rest, unless it is 0.
    pub fn of(scalar: &Scalar) -> Option<(Rational, Denominator)> {
        match scalar.as_polynomial() {
            Some(polynomial) => Some((
                polynomial.content(),
                Denominator::of_primitive(&polynomial.primitive()),
            )),
            None => Some((
                scalar
                    .as_number()
                    .filter(|number| !number.is_zero())?
                    .clone(),
                Denominator::ONE,
            )),
        }
    }

    fn of_primitive(polynomial: &Polynomial) -> Denominator {
        let monomial = polynomial.monomial_content();
        let mut rest = polynomial.over_monomial(&monomial).into_owned();
        let mut powers = Vec::new();
        let mut add = |factor| {
            multiply_in(
                &mut powers,
                FactorPower {
                    factor: Arc::new(factor),
                    exponent: 1,
                },
            )
        };
        while let Some(binomial) = leading_binomial(&rest)
            && let Some(factors) = Cyclotomic::factors_of(&binomial, HIGHEST_SPLIT)
            && let Some(quotient) =
                rest.quotient_within(&binomial, 8 * rest.len() + 2 * HIGHEST_SPLIT)
        {
            rest = quotient;
            for factor in factors {
                add(Factor::of_cyclotomic(factor));
            }
        }
        if rest.len() > 1 {
            add(Factor::new(rest));
        }
        let denominator = Denominator::new(monomial, powers);
        if let Some(product) = &denominator.product {
            let _ = product.expanded.set(polynomial.clone().into());
        }
        denominator
    }

    pub fn is_one(&self) -> bool {
        self.product.is_none()
    }

    pub fn monomial(&self) -> Monomial {
        self.product
            .as_ref()
            .map_or_else(Monomial::default, |product| product.monomial.clone())
    }

    /// How many different factors it has, besides its monomial.
    pub(super) fn factor_count(&self) -> usize {
        self.powers().len()
    }

    fn powers(&self) -> &[FactorPower] {
        self.product.as_ref().map_or(&[], |product| &product.powers)
    }

    /// Polynomials of which it is a product, each with its exponent.
    pub fn bases(&self) -> impl Iterator<Item = (Polynomial, Integer)> {
        let variables = self
            .monomial()
            .powers()
            .to_vec()
            .into_iter()
            .map(|(variable, exponent)| (variable.into(), exponent));
        variables.chain(
            self.powers()
                .iter()
                .map(|power| (power.factor.polynomial.clone(), power.exponent.into())),
        )
    }

    /// Its cyclotomic factors with their exponents, and what they leave.
    pub fn cyclotomic_part(&self) -> (Vec<(Cyclotomic, usize)>, Denominator) {
        let known = self
            .powers()
            .iter()
            .filter_map(|power| Some((power.factor.as_cyclotomic()?.clone(), power.exponent)));
        let others = self
            .powers()
            .iter()
            .filter(|power| power.factor.as_cyclotomic().is_none());
        (
            known.collect(),
            Denominator::new(self.monomial(), others.cloned().collect()),
        )
    }

    /// Whether all its factors are known to be irreducible.
    pub fn is_split(&self) -> bool {
        self.powers()
            .iter()
            .all(|power| power.factor.is_irreducible)
    }

    /// In the order of [`Power::sort`].
    pub fn irreducibles(&self) -> Vec<Power> {
        let mut all = Polynomial::from(self.monomial()).factors();
        for FactorPower { factor, exponent } in self.powers() {
            let whole = || {
                vec![Power {
                    base: factor.polynomial.clone(),
                    exponent: Integer::ONE,
                }]
            };
            for mut power in if factor.is_irreducible {
                whole()
            } else {
                factor.polynomial.factors()
            } {
                power.exponent *= &(*exponent).into();
                match all.iter_mut().find(|known| known.base == power.base) {
                    Some(known) => known.exponent += &power.exponent,
                    None => all.push(power),
                }
            }
        }
        Power::sort(&mut all);
        all
    }

    /// The variables that occur, perhaps more than once.
    pub fn variables(&self) -> Vec<Variable> {
        let in_factors = self
            .powers()
            .iter()
            .flat_map(|power| power.factor.polynomial.variables());
        self.monomial()
            .powers()
            .iter()
            .map(|(variable, _)| *variable)
            .chain(in_factors)
            .collect()
    }

    pub fn expanded(&self) -> &Scalar {
        static ONE: Scalar = Scalar::ONE;
        let Some(product) = &self.product else {
            return &ONE;
        };
        // No lock is held while multiplying, which may need the threads that would wait for it.
        if product.expanded.get().is_none() {
            let _ = product.expanded.set(
                product_of(self.bases().map(|(base, exponent)| raised(base, &exponent))).into(),
            );
        }
        product.expanded.get().expect("it has just been set")
    }

    pub fn times(&self, other: &Denominator) -> Denominator {
        if self.is_one() || other.is_one() {
            return if self.is_one() { other } else { self }.clone();
        }
        let mut powers = self.powers().to_vec();
        for power in other.powers() {
            multiply_in(&mut powers, power.clone());
        }
        Denominator::new(self.monomial().times(&other.monomial()), powers)
    }

    /// The exponent is not negative.
    pub fn pow(&self, exponent: &Integer) -> Denominator {
        let raised = |power: &FactorPower| FactorPower {
            exponent: within_reach(power.exponent.saturating_mul(exponent.saturating_usize())),
            ..power.clone()
        };
        Denominator::new(
            self.monomial().pow(exponent),
            self.powers().iter().map(raised).collect(),
        )
    }

    pub fn overlap(&self, other: &Denominator) -> Overlap {
        if self.is_one() || other.is_one() {
            return Overlap {
                shared: Denominator::ONE,
                left: self.clone(),
                right: other.clone(),
            };
        }
        let mut left = self.powers().to_vec();
        let mut right = other.powers().to_vec();
        let mut shared = Vec::new();
        for ours in &mut left {
            if let Some(theirs) = polled(&mut right).find(|theirs| theirs.factor == ours.factor) {
                let exponent = ours.exponent.min(theirs.exponent);
                ours.exponent -= exponent;
                theirs.exponent -= exponent;
                shared.push(FactorPower {
                    exponent,
                    ..ours.clone()
                });
            }
        }
        let monomial = self.monomial().gcd(&other.monomial());
        let rest = |whole: &Denominator, powers| {
            Denominator::new(
                whole.monomial().divide(&monomial).unwrap_or_default(),
                powers,
            )
        };
        let overlap = Overlap {
            left: rest(self, left),
            right: rest(other, right),
            shared: Denominator::new(monomial.clone(), shared),
        };
        let has_factors = !overlap.left.powers().is_empty() && !overlap.right.powers().is_empty();
        if has_factors && !(overlap.left.is_split() && overlap.right.is_split()) {
            overlap.completed()
        } else {
            overlap
        }
    }
}

fn raised(base: Polynomial, exponent: &Integer) -> Polynomial {
    if exponent.is_one() {
        base
    } else {
        base.pow(exponent)
    }
}

impl Overlap {
    /// Moves over what the two sides still share, for which equal factors were not enough.
    fn completed(self) -> Overlap {
        let mut right = [self.right.expanded().clone()];
        let left = self.left.cancel(&mut right);
        let [right] = right;
        if right == *self.right.expanded() {
            return self;
        }
        let mut common = [self.right.expanded().exact_quotient(&right)];
        let shared = self
            .shared
            .times(&Denominator::of_primitive(&common[0].to_polynomial()));
        Overlap {
            shared,
            left,
            right: self.right.cancel(&mut common),
        }
    }
}

impl PartialEq for Denominator {
    fn eq(&self, other: &Denominator) -> bool {
        let is_in_other = |ours: &FactorPower| {
            other
                .powers()
                .iter()
                .any(|theirs| theirs.factor == ours.factor && theirs.exponent == ours.exponent)
        };
        let is_alike =
            self.powers().len() == other.powers().len() && self.powers().iter().all(is_in_other);
        let may_hide = !self.is_split() || !other.is_split();
        self.monomial() == other.monomial()
            && (is_alike || (may_hide && self.expanded() == other.expanded()))
    }
}
