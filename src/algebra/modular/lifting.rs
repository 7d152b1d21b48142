//! Hensel lifting, one digit at a time.
//!
//! A polynomial in x has coefficients that are series of digits: in powers of a second variable, or
//! in powers of the prime itself, with carries. Its first digits are a product of coprime monic
//! factors and a leading coefficient. The next digit of the product is linear in the next digits of
//! the factors, so partial fractions give those. For `x^2 - 2 = (x - 3)(x - 4)` modulo 7, the next
//! digits make that `(x - 10)(x - 39)` modulo 49.
//!
//! The partial products are kept, so each digit of each is summed just once.

use super::univariate::{inverse_modulo, multiply, quotient, remainder, subtract};
use super::{Prime, ProductSum};
use crate::budget::polled;

/// The digits of each coefficient, from the constant on.
pub(crate) type Digits = Vec<Vec<u64>>;

pub(crate) struct Lifting {
    prime: Prime,
    has_carries: bool,
    /// The digits of the leading coefficient, as a polynomial of degree 0.
    lead: Digits,
    links: Vec<Link>,
}

struct Link {
    factor: Digits,
    first_digits: Vec<u64>,
    /// Of the other factors, modulo this one.
    inverse: Vec<u64>,
    /// That of the leading coefficient and the factors up to this one.
    product: Digits,
    /// For each coefficient of the product, all of its next digit that needs no next digit.
    known: Vec<ProductSum>,
}

fn as_digits(coefficients: &[u64]) -> Digits {
    coefficients
        .iter()
        .map(|&coefficient| vec![coefficient])
        .collect()
}

/// The coefficients of the two whose powers add up to `power`.
fn pairs<'a>(
    f: &'a Digits,
    g: &'a Digits,
    power: usize,
) -> impl Iterator<Item = (&'a Vec<u64>, &'a Vec<u64>)> {
    let first = (power + 1).saturating_sub(g.len());
    f[first..]
        .iter()
        .zip(g[..g.len().min(power + 1)].iter().rev())
}

impl Lifting {
    /// Starts from the first digits. `None` means that the factors are not coprime.
    pub fn new(
        prime: Prime,
        has_carries: bool,
        lead: u64,
        factors: &[Vec<u64>],
    ) -> Option<Lifting> {
        let whole = factors.iter().fold(vec![lead], |product, factor| {
            multiply(prime, &product, factor)
        });
        let mut links = Vec::new();
        let mut len = 1;
        for factor in factors {
            len += factor.len() - 1;
            links.push(Link {
                factor: as_digits(factor),
                first_digits: factor.clone(),
                inverse: inverse_modulo(prime, &quotient(prime, &whole, factor), factor)?,
                product: vec![vec![0]; len],
                known: vec![ProductSum::default(); len],
            });
        }
        let mut lifting = Lifting {
            prime,
            has_carries,
            lead: as_digits(&[lead]),
            links,
        };
        lifting.multiply_out(true);
        Some(lifting)
    }

    pub fn digits(&self) -> usize {
        self.lead[0].len()
    }

    pub fn factors(&self) -> impl Iterator<Item = &Digits> {
        self.links.iter().map(|link| &link.factor)
    }

    /// Takes the next digit of each coefficient of the polynomial.
    pub fn advance(&mut self, target: &[u64]) {
        let prime = self.prime;
        let next = self.digits();
        self.lead[0].push(target[target.len() - 1]);
        let mut before = &self.lead;
        for link in &mut self.links {
            for (power, known) in polled(&mut link.known).enumerate() {
                let mut sum = *known;
                for (a, b) in pairs(before, &link.factor, power) {
                    for (&a, &b) in a[1..next].iter().zip(b[1..next].iter().rev()) {
                        sum.add(a, b);
                    }
                }
                *known = sum;
            }
            for digits in link.factor.iter_mut().chain(&mut link.product) {
                digits.push(0);
            }
            before = &link.product;
        }
        let error = subtract(prime, target, &self.multiply_out(false));
        for link in &mut self.links {
            let share = multiply(
                prime,
                &remainder(prime, &error, &link.first_digits),
                &link.inverse,
            );
            for (digits, digit) in
                link.factor
                    .iter_mut()
                    .zip(remainder(prime, &share, &link.first_digits))
            {
                digits[next] = digit;
            }
        }
        self.multiply_out(true);
    }

    /// Finds the last digit of each partial product, and returns those of the whole.
    fn multiply_out(&mut self, is_final: bool) -> Vec<u64> {
        let prime = self.prime;
        let last = self.digits() - 1;
        let divider = if self.has_carries {
            prime.double_inverse()
        } else {
            0
        };
        let mut before = &self.lead;
        for link in &mut self.links {
            for (power, known) in polled(&mut link.known).enumerate() {
                let mut sum = *known;
                for (a, b) in pairs(before, &link.factor, power) {
                    sum.add(a[last], b[0]);
                    if is_final && last > 0 {
                        sum.add(a[0], b[last]);
                    }
                }
                let digit = prime.reduce_sum(sum);
                link.product[power][last] = digit;
                if is_final {
                    let carry = sum.low.wrapping_sub(digit.into()).wrapping_mul(divider);
                    *known = ProductSum {
                        low: carry,
                        wraps: 0,
                    };
                }
            }
            before = &link.product;
        }
        before.iter().map(|digits| digits[last]).collect()
    }
}
