//! The test of Baillie, Pomerance, Selfridge and Wagstaff: a strong test to base 2, and a strong
//! Lucas test. No composite number below 2^64 passes it, and none is known above.

use num_integer::Integer as _;

use crate::algebra::Integer;
use crate::budget::polled;

const SMALL_PRIMES: [i64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

pub(crate) fn is_prime(number: &Integer) -> bool {
    if *number < 2.into() {
        return false;
    }
    if let Some(&prime) = SMALL_PRIMES
        .iter()
        .find(|&&prime| (number % &prime.into()).is_zero())
    {
        return *number == prime.into();
    }
    *number < (53 * 53).into() || (is_strong_to_base_two(number) && is_strong_lucas(number))
}

/// The bits of a positive number from the top down to its last 1, and how many zeros follow.
fn odd_part(number: Integer) -> (Vec<bool>, u64) {
    let big = number.to_big();
    let twos = big.trailing_zeros().unwrap_or(0);
    (
        (twos..big.bits()).rev().map(|bit| big.bit(bit)).collect(),
        twos,
    )
}

/// `a * b + c` modulo `n`, from 0 on.
fn multiply_add(a: &Integer, b: &Integer, c: &Integer, n: &Integer) -> Integer {
    if let [Some(a), Some(b), Some(c), Some(n)] =
        [a, b, c, n].map(|side| side.to_i64().map(i128::from))
    {
        return (a * b + c).rem_euclid(n).into();
    }
    (a * b + c).mod_floor(n)
}

fn is_strong_to_base_two(n: &Integer) -> bool {
    let minus_one = n - &Integer::ONE;
    let (bits, twos) = odd_part(minus_one.clone());
    let mut power = Integer::ONE;
    for bit in polled(bits) {
        let other = if bit { &power + &power } else { power.clone() };
        power = multiply_add(&power, &other, &Integer::ZERO, n);
    }
    if power.is_one() {
        return true;
    }
    for _ in polled(0..twos) {
        if power == minus_one {
            return true;
        }
        power = multiply_add(&power, &power, &Integer::ZERO, n);
    }
    false
}

/// The Jacobi symbol, for an odd positive `n`.
fn jacobi(a: i64, n: &Integer) -> i64 {
    let residue = |number: &Integer, modulus: i64| (number % &modulus.into()).to_i64().unwrap_or(0);
    let mut a = Integer::from(a).mod_floor(n);
    let mut n = n.clone();
    let mut sign = 1;
    while !a.is_zero() {
        while a.is_even() {
            a = a / Integer::from(2);
            if matches!(residue(&n, 8), 3 | 5) {
                sign = -sign;
            }
        }
        if residue(&a, 4) == 3 && residue(&n, 4) == 3 {
            sign = -sign;
        }
        std::mem::swap(&mut a, &mut n);
        a = a % &n;
    }
    if n.is_one() { sign } else { 0 }
}

/// With Selfridge's parameters: P = 1, and the first D of 5, -7, 9, ... that is no square modulo n.
fn is_strong_lucas(n: &Integer) -> bool {
    if n.exact_root(2).is_some() {
        return false;
    }
    let mut candidates = polled(2i64..).map(|half| {
        if half % 2 == 0 {
            2 * half + 1
        } else {
            -2 * half - 1
        }
    });
    let d = candidates
        .find(|&d| jacobi(d, n) == -1)
        .expect("it is no square");
    let q = Integer::from((1 - d) / 4);
    let (bits, twos) = odd_part(n + &Integer::ONE);
    let doubled = |v: &Integer, power: &Integer| multiply_add(v, v, &-(power + power), n);
    let times = |a: &Integer, b: &Integer| multiply_add(a, b, &Integer::ZERO, n);
    // V(k), V(k + 1) and Q^k.
    let mut v = Integer::from(2);
    let mut next = Integer::ONE;
    let mut power = Integer::ONE;
    for bit in polled(bits) {
        let middle = multiply_add(&v, &next, &-&power, n);
        if bit {
            let higher = times(&power, &q);
            next = doubled(&next, &higher);
            v = middle;
            power = times(&power, &higher);
        } else {
            v = doubled(&v, &power);
            next = middle;
            power = times(&power, &power);
        }
    }
    // D * U(k) is 2 V(k + 1) - V(k).
    if multiply_add(&next, &2.into(), &-&v, n).is_zero() {
        return true;
    }
    for _ in polled(0..twos) {
        if v.is_zero() {
            return true;
        }
        v = doubled(&v, &power);
        power = times(&power, &power);
    }
    false
}
