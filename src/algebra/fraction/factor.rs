//! One factor of a denominator, and a quick way to see that it does not divide a polynomial.

use std::sync::OnceLock;

use num_integer::Integer as _;

use crate::algebra::modular::Prime;
use crate::algebra::number::factor::is_prime;
use crate::algebra::polynomial::cyclotomic::Cyclotomic;
use crate::algebra::polynomial::table::Table;
use crate::algebra::{Integer, Polynomial, Variable};

/// It is primitive, and no variable divides it.
pub(super) struct Factor {
    pub polynomial: Polynomial,
    /// Whether it is known to be.
    pub is_irreducible: bool,
    cyclotomic: Option<Cyclotomic>,
    /// A point where it vanishes, in the variables that are not at their usual places.
    zero: OnceLock<Option<Vec<(Variable, u64)>>>,
}

/// A prime that has roots of unity of every order up to 40.
fn prime() -> Prime {
    const ORDERS: u64 = 5_342_931_457_063_200;
    static PRIME: OnceLock<Prime> = OnceLock::new();
    if let Some(prime) = PRIME.get() {
        return *prime;
    }
    let mut candidates = (400..).map(|multiple| multiple * ORDERS + 1);
    let found = candidates
        .find(|&p| is_prime(&p.into()))
        .expect("Dirichlet's theorem gives one");
    *PRIME.get_or_init(|| Prime::new(found))
}

/// A place for a variable that has nothing special about it.
fn usual_place(variable: Variable) -> u64 {
    std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, (variable, variable))
        % (prime().p - 2)
        + 2
}

impl Factor {
    pub fn new(polynomial: Polynomial) -> Factor {
        let is_irreducible = polynomial.degree().is_some_and(|degree| degree.is_one());
        Factor {
            polynomial,
            is_irreducible,
            cyclotomic: None,
            zero: OnceLock::new(),
        }
    }

    pub fn of_cyclotomic(cyclotomic: Cyclotomic) -> Factor {
        Factor {
            polynomial: cyclotomic.polynomial(),
            is_irreducible: true,
            cyclotomic: Some(cyclotomic),
            zero: OnceLock::new(),
        }
    }

    pub fn as_cyclotomic(&self) -> Option<&Cyclotomic> {
        self.cyclotomic.as_ref()
    }

    fn zero(&self) -> Option<&[(Variable, u64)]> {
        if self.zero.get().is_none() {
            let _ = self.zero.set(self.cyclotomic.as_ref().and_then(zero_of));
        }
        self.zero.get()?.as_deref()
    }
}

impl PartialEq for Factor {
    fn eq(&self, other: &Factor) -> bool {
        match self.cyclotomic.as_ref().zip(other.cyclotomic.as_ref()) {
            Some((ours, theirs)) => ours.order == theirs.order && ours == theirs,
            None => self.polynomial == other.polynomial,
        }
    }
}

/// The exponents of `high/low` are coprime, so by Bézout some powers of one number can move the
/// variables to where that quotient is any root of unity.
fn zero_of(cyclotomic: &Cyclotomic) -> Option<Vec<(Variable, u64)>> {
    let prime = prime();
    let order = cyclotomic.order as u64;
    (prime.p - 1).is_multiple_of(order).then_some(())?;
    let period = Integer::from(prime.p - 1);
    let raised = |base: u64, exponent: &Integer| {
        prime.pow(base, exponent.mod_floor(&period).saturating_usize() as u64)
    };
    let below = cyclotomic
        .low
        .powers()
        .iter()
        .map(|(variable, exponent)| (*variable, -exponent));
    let mut missing = prime.root_of_unity(order);
    let mut common = Integer::ZERO;
    let mut weights: Vec<(Variable, Integer)> = Vec::new();
    for (variable, exponent) in cyclotomic.high.powers().iter().cloned().chain(below) {
        missing = prime.multiply(missing, raised(usual_place(variable), &-&exponent));
        let bezout = common.extended_gcd(&exponent);
        for (_, weight) in &mut weights {
            *weight *= &bezout.x;
        }
        weights.push((variable, bezout.y));
        common = bezout.gcd;
    }
    let moved = |(variable, weight): &(Variable, Integer)| {
        (
            *variable,
            prime.multiply(usual_place(*variable), raised(missing, weight)),
        )
    };
    Some(weights.iter().map(moved).collect())
}

/// A polynomial that is ready to be evaluated at the zeros of factors.
pub(super) struct Probe<'a> {
    variables: Vec<Variable>,
    table: Option<Table<'a>>,
    residues: Vec<u64>,
}

impl<'a> Probe<'a> {
    pub fn new(polynomial: &'a Polynomial) -> Self {
        let variables = polynomial.variables();
        Probe {
            table: Table::try_new(polynomial, &variables),
            residues: polynomial.numerators().residues(prime()),
            variables,
        }
    }

    /// `false` is a proof.
    pub fn may_be_multiple_of(&self, factor: &Factor) -> bool {
        let Some((table, zero)) = self.table.as_ref().zip(factor.zero()) else {
            return true;
        };
        let place = |&variable: &Variable| match zero.iter().find(|(moved, _)| *moved == variable) {
            Some(&(_, place)) => place,
            None => usual_place(variable),
        };
        let point: Vec<_> = self.variables.iter().map(place).collect();
        let prime = prime();
        let values = table.times_monomials(prime, self.residues.clone(), &point);
        prime.reduce(values.into_iter().map(u128::from).sum()) == 0
    }
}
