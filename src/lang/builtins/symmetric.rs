//! Builtins on symmetric functions.

use std::borrow::Cow;

use super::{Call, builtins};
use crate::combinat::Partition;
use crate::symmetric::{self, Basis, SymmetricFunction};
use crate::value::{Outcome, Value, read};

builtins! {
    "to_s(F)", "A symmetric function, or a symmetric polynomial in x1 to xn, in the Schur basis.",
    ["to_s(h[2,1])" => "s[3] + s[2,1]", "to_s(x1^2 + x2^2)" => "s[2] - s[1,1]"],
    |call| call.get(0, |f| in_basis(f, Basis::Schur))?;

    "to_m(F)", "A symmetric function, or a symmetric polynomial in x1 to xn, in the monomial basis.",
    ["to_m(s[2,1])" => "m[2,1] + 2*m[1,1,1]"],
    |call| call.get(0, |f| in_basis(f, Basis::Monomial))?;

    "to_e(F)", "A symmetric function in the elementary basis.",
    ["to_e(p[2])" => "-2*e[2] + e[1,1]"],
    |call| call.get(0, |f| in_basis(f, Basis::Elementary))?;

    "to_h(F)", "A symmetric function in the complete homogeneous basis.",
    ["to_h(s[2,1])" => "-h[3] + h[2,1]"],
    |call| call.get(0, |f| in_basis(f, Basis::Homogeneous))?;

    "to_p(F)", "A symmetric function in the power sum basis.",
    ["to_p(h[2])" => "1/2*p[2] + 1/2*p[1,1]"],
    |call| call.get(0, |f| in_basis(f, Basis::PowerSum))?;

    "schur(shape, n)", "The Schur polynomial in x1 to xn.",
    ["schur(21, 2)" => "x1^2*x2 + x1*x2^2"],
    |call| symmetric::schur_polynomial(&call.get(0, read::shape)?, call.size(1)?);

    "lr(outer, a, b)", "The Littlewood-Richardson coefficient of s[outer] in s[a] * s[b].",
    ["lr(321, 21, 21)" => "2"],
    |call| {
        let [outer, a, b] = [call.get(0, read::partition)?, call.get(1, read::partition)?, call.get(2, read::partition)?];
        call.require_equal_sizes([("the outer shape", outer.size()), ("the product", a.size() + b.size())])?;
        symmetric::lr_coefficient(&outer, &a, &b)
    };

    "plethysm(f, g)", "The plethysm f[g], in the basis of f. Variables in the coefficients are constants.",
    ["plethysm(s[2], s[2])" => "s[4] + s[2,2]", "plethysm(p[2], q*p[1])" => "q*p[2]"],
    |call| function(call, 0)?.plethysm(&*function(call, 1)?);

    "kronecker(f, g)", "The Kronecker product, in the basis of f.",
    ["kronecker(s[2,1], s[2,1])" => "s[3] + s[2,1] + s[1,1,1]"],
    |call| function(call, 0)?.kronecker(&*function(call, 1)?);

    "omega(F)", "The involution that exchanges e and h and conjugates Schur functions. The result is in the basis of F.",
    ["omega(s[3,1])" => "s[2,1,1]"],
    |call| function(call, 0)?.omega();

    "inner(f, g)", "The Hall inner product, in which the Schur functions are orthonormal.",
    ["inner(p[2,2], p[2,2])" => "8"],
    |call| function(call, 0)?.inner(&*function(call, 1)?);

    "character(shape, cycle_type)", "The value of a character of the symmetric group. The cycle lengths may be in any order.",
    ["character(31, 211)" => "1"],
    |call| {
        let cycle_type = Partition::sorted(call.get(1, |lengths| read::parts(lengths, "a cycle type"))?);
        symmetric::character(&call.get(0, read::shape)?, &cycle_type)?
    };

    "character_table(n)", "The characters, with a row for each shape and a column for each cycle type, as in partitions(n).",
    ["character_table(3)" => "[[1,1,1],[-1,0,2],[1,-1,1]]"],
    |call| super::tableaux::labelled(call.size(0)?, symmetric::character_table(call.size(0)?));
}

fn function<'a>(call: &'a Call, index: usize) -> Outcome<Cow<'a, SymmetricFunction>> {
    call.get(index, |value| read::symmetric(value, Basis::Schur))
}

/// A symmetric polynomial has just one expansion in `s` or `m` within its number of variables.
pub(super) fn in_basis(value: &Value, basis: Basis) -> Outcome<SymmetricFunction> {
    match (value, basis) {
        (Value::Symmetric(function), _) => Ok(function.in_basis(basis)),
        (_, Basis::Schur) => Ok(SymmetricFunction::schurs_of(&*read::polynomial(value)?)?),
        (_, Basis::Monomial) => Ok(SymmetricFunction::monomials_of(&*read::polynomial(value)?)?),
        _ => read::symmetric(value, basis)
            .map(Cow::into_owned)
            .map_err(|fault| match value {
                Value::Polynomial(_) => {
                    fault.hint("to_s and to_m read a symmetric polynomial; convert their result")
                }
                _ => fault,
            }),
    }
}
