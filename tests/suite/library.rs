//! The Rust interface: printing, parsing, operators, and limits.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use ferrers::algebra::{Integer, Monomial, Polynomial, Rational, Scalar, Variable};
use ferrers::budget::{Stop, guard};
use ferrers::combinat::{PTableau, Partition, Permutation, SetPartition, SkewShape, Tableau};
use ferrers::schubert::SchubertSum;
use ferrers::symmetric::{Basis, SymmetricFunction};

use crate::support::{output, partition, perm};

#[track_caller]
fn assert_reads<T: FromStr<Err: Debug> + Display>(printed: &[&str], refused: &[&str]) {
    for text in printed {
        assert_eq!(text.parse::<T>().unwrap().to_string(), *text);
    }
    for text in refused.iter().chain(&["", "?"]) {
        assert!(text.parse::<T>().is_err(), "{text}");
    }
}

#[test]
fn values_parse_from_what_they_print() {
    assert_reads::<Integer>(&["0", "-123456789012345678901234567890"], &["1/2", "--1"]);
    assert_reads::<Rational>(&["-3/4", "5"], &["1/0"]);
    assert_reads::<Variable>(&["q", "x12"], &["xy", "x01"]);
    assert_reads::<Monomial>(&["1", "x1^2*y"], &["2*x1", "x1^-1"]);
    assert_reads::<Polynomial>(&["0", "x1^2 - 1/2*x1*y3 + 3"], &["x1 +", "x^y"]);
    assert_reads::<Scalar>(&["1/2", "q - 1"], &[]);
    assert_reads::<Partition>(&["[]", "[4,2,2]"], &["[2,4]"]);
    assert_reads::<SkewShape>(&["[4,2,2]/[2,1,1]"], &["[2]/[3]"]);
    assert_reads::<Permutation>(&["[1,4,2,3]"], &["[1,1]"]);
    assert_reads::<Tableau>(&["[[0,1,2],[2]]"], &["[[2,1]]"]);
    assert_reads::<PTableau>(&["[[1,2],[3]]"], &[]);
    assert_reads::<SetPartition>(&["{}", "{{1,3},{2}}"], &["{{1},{3}}"]);
    assert_reads::<Basis>(&["s", "p"], &["X"]);
}

#[test]
fn the_rings_have_operators_and_print_as_the_language_does() {
    let s = SymmetricFunction::element(Basis::Schur, partition(&[2, 1]));
    let p = SymmetricFunction::element(Basis::PowerSum, partition(&[2]));
    assert_eq!(
        (&p * &s - s + -p).to_string(),
        output("p[2]*s[2,1] - s[2,1] - p[2]")
    );

    let u = SchubertSum::element(perm(&[1, 3, 2]));
    let mut sum = &u * &u;
    sum -= &u;
    assert_eq!(sum.to_string(), output("X[132]^2 - X[132]"));
}

fn meet_a_limit() -> Integer {
    Integer::from(9).pow(&Integer::from(1_000_000_000))
}

#[test]
fn a_guard_returns_the_limit() {
    assert_eq!(guard(meet_a_limit), Err(Stop::IntegerSize));
}

#[test]
fn a_limit_outside_a_guard_is_reported() {
    // The message goes to standard error, so this test runs itself as a child to read it.
    const IN_CHILD: &str = "FERRERS_TEST_CHILD";
    if std::env::var_os(IN_CHILD).is_some() {
        meet_a_limit();
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    child.args(["a_limit_outside_a_guard_is_reported", "--nocapture"]);
    let said = child.env(IN_CHILD, "1").output().unwrap().stderr;
    assert!(String::from_utf8_lossy(&said).contains("too large for the limit"));
}
