//! A quotient of two products, arranged as one would write it by hand.
//!
//! A denominator is shown in factors. Cyclotomic ones are put together again where they make a
//! binomial, and a factor with a constant term starts with that: `(1 - q)*(1 - q^2)`, and not
//! `(q - 1)^2*(q + 1)`.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::algebra::polynomial::Power;
use crate::algebra::polynomial::cyclotomic::Cyclotomic;
use crate::algebra::{Denominator, Fraction, Integer, Monomial, Polynomial, Rational};
use crate::budget::{self, polled};
use crate::value::{Product, read};

/// How long the denominators of one result may take to factor, in all. After that they are shown in
/// the factors that are known.
const PATIENCE: Duration = Duration::from_millis(200);

thread_local! {
    static SPENT: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

/// Starts on another result.
pub(in crate::render) fn renew_patience() {
    SPENT.set(Duration::ZERO);
}

pub(in crate::render) struct Blackboard {
    pub is_negative: bool,
    pub above: Vec<Group>,
    pub below: Vec<Group>,
}

/// A power of a sum, or of a number or a monomial. The first term is positive.
pub(in crate::render) struct Group {
    pub terms: Vec<(Monomial, Rational)>,
    pub exponent: Integer,
}

impl Group {
    fn of(polynomial: &Polynomial, exponent: Integer) -> Group {
        Group {
            terms: polynomial.terms().collect(),
            exponent,
        }
    }

    fn of_integer(integer: &Integer) -> Option<Group> {
        (!integer.is_one()).then(|| Group {
            terms: vec![(Monomial::default(), integer.clone().into())],
            exponent: Integer::ONE,
        })
    }

    fn has_constant(&self) -> bool {
        self.terms.iter().any(|(monomial, _)| monomial.is_one())
    }

    /// Makes the first term positive, and says whether that has changed the sign of the power.
    fn turn(&mut self, is_rising: bool) -> bool {
        if is_rising {
            self.terms
                .sort_by_cached_key(|(monomial, _)| monomial.degree());
        }
        let is_negative = self
            .terms
            .first()
            .is_some_and(|(_, number)| number.is_negative());
        for (_, number) in polled(&mut self.terms).filter(|_| is_negative) {
            *number = -&*number;
        }
        is_negative && num_integer::Integer::is_odd(&self.exponent)
    }
}

impl Blackboard {
    /// Above and below the bar together.
    pub fn term_count(&self) -> usize {
        let groups = self.above.iter().chain(&self.below);
        groups.map(|group| group.terms.len()).sum()
    }

    pub fn of_product(product: &Product) -> Blackboard {
        let constant = product.constant.abs();
        let mut above = Vec::from_iter(Group::of_integer(constant.numerator()));
        let mut below = Vec::from_iter(Group::of_integer(constant.denominator()));
        for (base, exponent) in &product.powers {
            let base = read::polynomial(base).expect("a factor is a polynomial");
            let side = if exponent.is_negative() {
                &mut below
            } else {
                &mut above
            };
            side.push(Group::of(&base, exponent.abs()));
        }
        Blackboard {
            is_negative: product.constant.is_negative(),
            above,
            below,
        }
    }

    pub fn of(fraction: &Fraction) -> Blackboard {
        let numerator = fraction.numerator().to_polynomial();
        let integer = numerator.common_denominator();
        let mut below = Vec::from_iter(Group::of_integer(integer));
        let mut is_negative = false;
        let mut is_rising = false;
        for Power { base, exponent } in shown_factors(fraction.denominator()) {
            let group = below.push_mut(Group::of(&base, exponent));
            is_rising |= group.has_constant();
            is_negative ^= group.turn(group.has_constant());
        }
        let mut above = Group::of(&numerator.scaled(&integer.clone().into()), Integer::ONE);
        is_negative ^= above.turn(is_rising);
        Blackboard {
            is_negative,
            above: vec![above],
            below,
        }
    }
}

fn shown_factors(denominator: &Denominator) -> Vec<Power> {
    let (cyclotomic, rest) = denominator.cyclotomic_part();
    let known = || {
        rest.bases()
            .map(|(base, exponent)| Power { base, exponent })
            .collect()
    };
    let mut powers = if rest.is_split() {
        known()
    } else {
        in_time(|| rest.irreducibles()).unwrap_or_else(known)
    };
    for power in as_binomials(cyclotomic) {
        match powers.iter_mut().find(|known| known.base == power.base) {
            Some(known) => known.exponent += &power.exponent,
            None => powers.push(power),
        }
    }
    Power::sort(&mut powers);
    powers
}

fn in_time<T>(work: impl FnOnce() -> T) -> Option<T> {
    let left = PATIENCE.checked_sub(SPENT.get())?;
    let began = Instant::now();
    let result = budget::attempt(left, work);
    SPENT.set(SPENT.get() + began.elapsed());
    result
}

/// From the highest order down, a factor makes a binomial with those whose orders divide its own,
/// if they are all there.
fn as_binomials(mut factors: Vec<(Cyclotomic, usize)>) -> Vec<Power> {
    factors.sort_by_key(|(factor, _)| factor.order);
    let mut powers = Vec::new();
    while let Some((top, mut exponent)) = factors.pop() {
        let is_partner = |other: &Cyclotomic| {
            top.order % other.order == 0 && other.high == top.high && other.low == top.low
        };
        let partners: Vec<_> = factors
            .iter_mut()
            .filter(|(other, _)| is_partner(other))
            .map(|(_, exponent)| exponent)
            .collect();
        let needed = (1..top.order)
            .filter(|order| top.order % order == 0)
            .count();
        if partners.len() == needed {
            let whole = partners
                .iter()
                .fold(exponent, |least, partner| least.min(**partner));
            for partner in partners {
                *partner -= whole;
            }
            exponent -= whole;
            let [high, low] = [&top.high, &top.low]
                .map(|monomial| Polynomial::from(monomial.pow(&top.order.into())));
            powers.push(Power {
                base: high - low,
                exponent: whole.into(),
            });
        }
        powers.push(Power {
            base: top.polynomial(),
            exponent: exponent.into(),
        });
    }
    powers.retain(|power| !power.exponent.is_zero());
    powers
}
