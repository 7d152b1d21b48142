//! The classical counting numbers.

use super::Integer;
use crate::budget::{self, polled};

/// The product of 1 to `n`.
pub fn factorial(n: usize) -> Integer {
    budget::reserve_bits(n as f64 * ((n as f64).log2() - std::f64::consts::LOG2_E));
    (1..=n).map(Integer::from).product()
}

/// `n (n-1) ... (n-k+1) / k!` for any integer `n`, and 0 for a negative `k`.
pub fn binomial(n: &Integer, k: &Integer) -> Integer {
    if k.is_negative() {
        return Integer::ZERO;
    }
    if n.is_negative() {
        let magnitude = binomial(&(k - n - Integer::ONE), k);
        return magnitude * Integer::from(-1).pow(k);
    }
    if k > n {
        return Integer::ZERO;
    }
    let k = k.clone().min(n - k).saturating_usize();
    budget::reserve_bits(k as f64 * (n.log2() - (k as f64).log2()).max(1.0));
    // Factors go in by blocks: few big divisions, and no partial result much larger than the
    // answer.
    let block = (100_000 / n.bits().max(1)).max(1);
    let mut partial = Integer::ONE;
    for start in (0..k).step_by(block) {
        let range = start..k.min(start + block);
        let falling: Integer = range.clone().map(|i| n - &i.into()).product();
        let rising: Integer = range.map(|i| Integer::from(i + 1)).product();
        partial = partial * falling / rising;
    }
    partial
}

/// The number of `k`-element subsets of `n` elements.
pub fn choose(n: usize, k: usize) -> Integer {
    binomial(&n.into(), &k.into())
}

/// The Catalan number, `choose(2n, n) / (n + 1)`.
pub fn catalan(n: usize) -> Integer {
    binomial(&(Integer::from(n) * Integer::from(2)), &n.into()) / (Integer::from(n) + Integer::ONE)
}

/// The number of noncrossing partitions of `n` elements into `k` blocks.
pub fn narayana(n: usize, k: usize) -> Integer {
    if n == 0 || k == 0 {
        return usize::from(n == k).into();
    }
    choose(n, k) * choose(n, k - 1) / Integer::from(n)
}

/// The number of permutations of `n` elements with `k` cycles: a coefficient of
/// `x (x + 1) ... (x + n - 1)`.
pub fn stirling1(n: usize, k: usize) -> Integer {
    if k > n {
        return Integer::ZERO;
    }
    budget::reserve_bits((n - k) as f64 * ((n - k) as f64 / 3.0).max(1.0).log2());
    // The counts so far, by how many elements have joined the cycle of an earlier one.
    let mut row = budget::filled(Integer::ZERO, n - k + 1);
    row[0] = Integer::ONE;
    for element in 0..n {
        let fewest = (element + 1).saturating_sub(k).max(1);
        for joined in budget::polled(fewest..=element.min(n - k)).rev() {
            let (fewer, rest) = row.split_at_mut(joined);
            rest[0].add_product(&fewer[joined - 1], &element.into());
        }
    }
    row.swap_remove(n - k)
}

/// The number of set partitions of `n` elements into `k` blocks, by inclusion and exclusion.
pub fn stirling2(n: usize, k: usize) -> Integer {
    if k >= n || k == 0 {
        return usize::from(n == k).into();
    }
    budget::reserve_bits(n as f64 * (k as f64).log2());
    let mut ways_to_miss = Integer::ONE;
    let mut surjections = Integer::ZERO;
    for missed in polled(0..k) {
        let maps = Integer::from(k - missed).pow(&n.into());
        surjections += &(Integer::sign_power(missed) * &ways_to_miss * maps);
        ways_to_miss = ways_to_miss * Integer::from(k - missed) / Integer::from(missed + 1);
    }
    surjections / factorial(k)
}

/// The number of set partitions of `n` elements.
pub fn bell(n: usize) -> Integer {
    shifted_bell(n, 0)
}

/// The number of ways to put `n` elements into `k` given blocks or new ones.
///
/// It is the mean of `(k + f)^n` over the permutations of `n` points, where `f` counts fixed
/// points.
pub fn shifted_bell(n: usize, k: usize) -> Integer {
    let order = factorial(n);
    let mut derangements = Integer::ONE;
    let mut ways = Integer::ONE;
    let mut total = Integer::ZERO;
    for moved in polled(0..=n) {
        total.add_product(
            &(&ways * &derangements),
            &Integer::from(k + n - moved).pow(&n.into()),
        );
        derangements = derangements * Integer::from(moved + 1) + Integer::sign_power(moved + 1);
        ways = ways * Integer::from(n - moved) / Integer::from(moved + 1);
    }
    total / order
}
