//! Inline integers and rationals against num-bigint and num-rational, on both sides of each word
//! size.

use ferrers::algebra::numbers::{bell, binomial, catalan, factorial, narayana, stirling2};
use ferrers::algebra::{Integer, Rational};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use proptest::prelude::*;

use crate::support::seeded;

pub fn near_a_boundary() -> impl Strategy<Value = BigInt> {
    let edge = (
        prop::sample::select(vec![0u32, 1, 31, 32, 62, 63, 64, 126, 127, 128, 200]),
        -2i32..=2,
        any::<bool>(),
    );
    let edge = edge.prop_map(|(bits, offset, negative)| {
        ((BigInt::from(1) << bits) + offset) * if negative { -1 } else { 1 }
    });
    prop_oneof![3 => edge, 1 => prop::collection::vec(any::<u8>(), 0..90).prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes))]
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn arithmetic_agrees_with_big_integers(a in near_a_boundary(), b in near_a_boundary(), c in near_a_boundary()) {
        let [x, y, z] = [&a, &b, &c].map(|big| Integer::from(big.clone()));
        let mut sum = x.clone();
        sum.add_product(&y, &z);
        prop_assert_eq!(sum, (&a + &b * &c).into());
        prop_assert_eq!([&x + &y, &x - &y, &x * &y, -&x], [&a + &b, &a - &b, &a * &b, -&a].map(Integer::from));
        prop_assert_eq!((x.cmp(&y), x.to_string()), (a.cmp(&b), a.to_string()));
        prop_assert_eq!((&x * &z).gcd(&(&y * &z)), (&a * &c).gcd(&(&b * &c)).into());
        if !y.is_zero() {
            prop_assert_eq!([&x / &y, &x % &y, x.div_floor(&y), x.mod_floor(&y)], [&a / &b, &a % &b, a.div_floor(&b), a.mod_floor(&b)].map(Integer::from));
        }
    }

    #[test]
    fn fractions_agree_with_big_rationals(parts in prop::array::uniform4(near_a_boundary())) {
        let [a, b, c, d] = parts;
        prop_assume!(b != BigInt::ZERO && d != BigInt::ZERO);
        let p = BigRational::new(a.clone(), b.clone());
        let q = BigRational::new(c.clone(), d.clone());
        let x = Rational::new(a.into(), b.into()).unwrap();
        let y = Rational::new(c.into(), d.into()).unwrap();
        prop_assert_eq!([&x + &y, &x - &y, &x * &y].map(|r| r.to_string()), [&p + &q, &p - &q, &p * &q].map(|r| r.to_string()));
        prop_assert_eq!((x.cmp(&y), x.floor()), (p.cmp(&q), p.floor().to_integer().into()));
    }
}

#[test]
fn long_decimals_print_and_read_back() {
    for digits in [3611u32, 3999, 4000, 4001, 8000, 8001, 16000, 40000] {
        for big in [
            BigInt::from(10).pow(digits),
            BigInt::from(10).pow(digits) - 1,
            BigInt::from(7).pow(digits) * BigInt::from(10).pow(digits) + 1,
        ] {
            assert_eq!(Integer::from(-&big).to_string(), (-&big).to_string());
            assert_eq!(Integer::from_digits(&big.to_string()), Some(big.into()));
        }
    }
}

#[test]
fn the_counting_numbers_obey_their_recurrences() {
    let choose = |n: i64, k: i64| binomial(&n.into(), &k.into());
    for n in 1..45 {
        assert_eq!(factorial(n), factorial(n - 1) * Integer::from(n));
        assert_eq!(
            catalan(n),
            (0..n).map(|i| catalan(i) * catalan(n - 1 - i)).sum()
        );
        assert_eq!(catalan(n), (0..=n + 1).map(|k| narayana(n, k)).sum());
        assert_eq!(bell(n), (0..=n).map(|k| stirling2(n, k)).sum());
        for k in 1..=n + 1 {
            assert_eq!(
                stirling2(n, k),
                stirling2(n - 1, k) * Integer::from(k) + stirling2(n - 1, k - 1)
            );
        }
    }
    for (n, k) in itertools::iproduct!(-20..70, 1..70).chain([(30_000, 14_000)]) {
        assert_eq!(choose(n, k), choose(n - 1, k) + choose(n - 1, k - 1));
    }
    assert_eq!(
        [
            factorial(0),
            catalan(0),
            bell(0),
            stirling2(0, 0),
            choose(-3, 0)
        ],
        [Integer::ONE; 5]
    );
}
