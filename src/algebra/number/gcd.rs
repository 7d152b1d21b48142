//! Lehmer's gcd. num-bigint's binary gcd takes a pass for each bit and cannot be interrupted.
//!
//! The first quotients of Euclid's algorithm depend only on the leading bits. They are found in
//! machine words, gathered into one 2 by 2 matrix, and applied to the long numbers at once.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::budget::poll;

/// The gcd of two nonnegative integers.
pub(super) fn lehmer(a: BigInt, b: BigInt) -> BigInt {
    let mut large = a;
    let mut small = b;
    if large < small {
        std::mem::swap(&mut large, &mut small);
    }
    while !small.is_zero() {
        poll();
        if let (Some(a), Some(b)) = (large.to_u128(), small.to_u128()) {
            return num_integer::gcd(a, b).into();
        }
        let shift = large.bits() - 62;
        let leading = |value: &BigInt| (value >> shift).to_i64().unwrap_or_default();
        (large, small) = match shared_steps(leading(&large), leading(&small)) {
            [_, 0, _, _] => {
                let remainder = &large % &small;
                (small, remainder)
            }
            [a, b, c, d] => (&large * a + &small * b, &large * c + &small * d),
        };
    }
    large
}

/// The matrix of those steps of Euclid's algorithm that the leading bits alone decide.
fn shared_steps(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c != 0 && y + d != 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    [a, b, c, d]
}
