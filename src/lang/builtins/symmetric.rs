//! Builtins on symmetric functions.

use super::call::Call;
use super::coefficients::typed_index;
use super::declare::{Builtin, example, optional, required};
use super::partitions::labelled_table;
use super::{deformed, rings};
use crate::algebra::Fraction;
use crate::combinat::Partition;
use crate::lang::notes::Note;
use crate::lang::suggest;
use crate::symmetric::parameters::Purpose;
use crate::symmetric::{self, Basis, SymmetricFunction};
use crate::value::{self, BASIS_NAMES, BasisSum, Dictionary, Fault, Outcome, Value, linear, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "to_s",
        parameters: &[required("F"), optional("n")],
        summary: "A symmetric function, or a polynomial that is symmetric in x1 to xn, in the \
                  Schur basis. With n variables there are at most n rows.",
        examples: &[
            example("to_s(h[2,1])", "s[3] + s[2,1]"),
            example("to_s(x1^2 + x2^2)", "s[2] - s[1,1]"),
        ],
        run: |call| convert(call, Basis::Schur),
    },
    Builtin {
        name: "to_m",
        parameters: &[required("F"), optional("n")],
        summary: "A symmetric function, or a polynomial that is symmetric in x1 to xn, in the \
                  monomial basis. With n variables there are at most n parts.",
        examples: &[example("to_m(s[2,1])", "m[2,1] + 2*m[1,1,1]")],
        run: |call| convert(call, Basis::Monomial),
    },
    Builtin {
        name: "to_e",
        parameters: &[required("F"), optional("n")],
        summary: "A symmetric function, or a polynomial that is symmetric in x1 to xn, in the \
                  elementary basis. With n variables no part is above n. For a polynomial, n is \
                  that of its last variable by default.",
        examples: &[
            example("to_e(p[2])", "-2*e[2] + e[1,1]"),
            example("to_e(x1^3 + x2^3)", "-3*e[2,1] + e[1,1,1]"),
        ],
        run: |call| convert(call, Basis::Elementary),
    },
    Builtin {
        name: "to_h",
        parameters: &[required("F"), optional("n")],
        summary: "A symmetric function, or a polynomial that is symmetric in x1 to xn, in the \
                  complete homogeneous basis. With n variables no part is above n.",
        examples: &[example("to_h(s[2,1])", "-h[3] + h[2,1]")],
        run: |call| convert(call, Basis::Homogeneous),
    },
    Builtin {
        name: "to_p",
        parameters: &[required("F"), optional("n")],
        summary: "A symmetric function, or a polynomial that is symmetric in x1 to xn, in the \
                  power sum basis. With n variables no part is above n.",
        examples: &[example("to_p(h[2])", "1/2*p[2] + 1/2*p[1,1]")],
        run: |call| convert(call, Basis::PowerSum),
    },
    Builtin {
        name: "to_basis",
        parameters: &[required("F"), required("basis").word(&BASIS_NAMES)],
        summary: "A function or a polynomial in any basis, whose name is a bare word. help bases \
                  lists them.",
        examples: &[example("to_basis(s[2], HLP)", "HLP[2] + t*HLP[1,1]")],
        run: to_basis,
    },
    Builtin {
        name: "schur",
        parameters: &[required("shape").shape(), required("n")],
        summary: "The Schur polynomial in x1 to xn.",
        examples: &[example("schur(21, 2)", "x1^2*x2 + x1*x2^2")],
        run: |call| {
            Ok(symmetric::schur_polynomial(&call.get(0, read::shape)?, call.size(1)?).into())
        },
    },
    Builtin {
        name: "lr",
        parameters: &[required("outer"), required("a"), required("b")],
        summary: "The Littlewood-Richardson coefficient of s[outer] in s[a] * s[b].",
        examples: &[example("lr(321, 21, 21)", "2")],
        run: lr,
    },
    Builtin {
        name: "plethysm",
        parameters: &[required("f"), required("g")],
        summary: "The plethysm f[g], in the basis of f. Variables in the coefficients are \
                  constants, so p[2] of q*p[1] is q*p[2]; f[g] itself takes those of g as letters.",
        examples: &[example("plethysm(s[2], s[2])", "s[4] + s[2,2]")],
        run: |call| in_first_basis(call, plethysm(call)?),
    },
    Builtin {
        name: "kronecker",
        parameters: &[required("f"), required("g")],
        summary: "The Kronecker product, in the basis of f.",
        examples: &[example(
            "kronecker(s[2,1], s[2,1])",
            "s[3] + s[2,1] + s[1,1,1]",
        )],
        run: |call| in_first_basis(call, bilinear(call, |f, g| f.kronecker(g).into())?),
    },
    Builtin {
        name: "omega",
        parameters: &[required("F")],
        summary: "The involution that exchanges e and h and conjugates Schur functions. The \
                  result is in the basis of F.",
        examples: &[example("omega(s[3,1])", "s[2,1,1]")],
        run: |call| in_first_basis(call, with_function(call, 0, |f| Ok(f.omega().into()))?),
    },
    Builtin {
        name: "inner",
        parameters: &[
            required("f"),
            required("g"),
            optional("family").word(&deformed::PRODUCTS),
        ],
        summary: "The Hall inner product, in which the Schur functions are orthonormal. With \
                  HLP, JackP or McdP, the one in which that basis is orthogonal.",
        examples: &[
            example("inner(p[2,2], p[2,2])", "8"),
            example("inner(p[2,1], p[2,1], JackP)", "2*a^2"),
        ],
        run: |call| match call.given.len() {
            2 => hall_inner(call),
            _ => deformed::inner(call),
        },
    },
    Builtin {
        name: "skew_by",
        parameters: &[required("F"), required("G")],
        summary: "The adjoint of multiplying by G, for the Hall inner product, applied to F. The \
                  result is in the basis of F.",
        examples: &[example("skew_by(s[3,2], s[1])", "s[3,1] + s[2,2]")],
        run: |call| in_first_basis(call, bilinear(call, |f, g| f.skew_by(g).into())?),
    },
    Builtin {
        name: "antipode",
        parameters: &[required("F")],
        summary: "The antipode of a symmetric or quasisymmetric function, in its basis.",
        examples: &[example(
            "[antipode(s[3]), antipode(QsM[1,2])]",
            "[-s[1,1,1],QsM[3] + QsM[2,1]]",
        )],
        run: antipode,
    },
    Builtin {
        name: "coproduct",
        parameters: &[required("F"), optional("positions")],
        summary: "The coproduct of a symmetric or quasisymmetric function, as a dictionary from \
                  pairs of indices in its basis to their coefficients. For F in X, [u,v] has the \
                  coefficient of X[u] in the variables at the positions times X[v] in the \
                  others, each side renumbered from x1.",
        examples: &[example(
            "coproduct(h[2])",
            "[[[],[2]]: 1, [[1],[1]]: 1, [[2],[]]: 1]",
        )],
        run: coproduct,
    },
    Builtin {
        name: "kronecker_coefficient",
        parameters: &[required("a"), required("b"), required("c")],
        summary: "The coefficient of s[c] in the Kronecker product of s[a] and s[b], without the \
                  whole product.",
        examples: &[example("kronecker_coefficient(321, 321, 321)", "5")],
        run: kronecker_coefficient,
    },
    Builtin {
        name: "reduced_kronecker",
        parameters: &[required("a"), required("b"), required("c")],
        summary: "The limit of the Kronecker coefficients as long first rows are put on the \
                  three shapes.",
        examples: &[example("reduced_kronecker(21, 21, 21)", "9")],
        run: |call| Ok(symmetric::reduced_kronecker(three_partitions(call)?.each_ref()).into()),
    },
    Builtin {
        name: "character",
        parameters: &[required("shape").shape(), required("cycle_type")],
        summary: "The value of a character of the symmetric group. The cycle lengths may be in \
                  any order.",
        examples: &[example("character(31, 211)", "1")],
        run: character,
    },
    Builtin {
        name: "character_table",
        parameters: &[required("n")],
        summary: "The characters, with a row for each shape and a column for each cycle type, as \
                  in partitions(n).",
        examples: &[example("character_table(3)", "[[1,1,1],[-1,0,2],[1,-1,1]]")],
        run: |call| Ok(labelled_table(call.size(0)?, symmetric::character_table)),
    },
];

/// Applies a linear map to an argument.
pub(super) fn with_function(
    call: &Call,
    index: usize,
    map: impl FnOnce(&SymmetricFunction) -> Outcome<Value>,
) -> Outcome<Value> {
    rings::note_constant_word(call, call.value(index)?);
    call.get(index, |value| {
        linear::map(value, |numerator| map(&read::symmetric(numerator)?))
    })
}

fn bilinear(
    call: &Call,
    map: fn(&SymmetricFunction, &SymmetricFunction) -> Value,
) -> Outcome<Value> {
    with_function(call, 0, |f| with_function(call, 1, |g| Ok(map(f, g))))
}

fn hall_inner(call: &Call) -> Outcome<Value> {
    let [f, g] = [call.value(0)?, call.value(1)?].map(Value::as_sum);
    let by_coefficients =
        |f: Option<&BasisSum>, g: Option<&BasisSum>| f?.inner_by_coefficients(&g?.as_symmetric()?);
    match by_coefficients(f, g).or_else(|| by_coefficients(g, f)) {
        Some(product) => Ok(product.into()),
        None => bilinear(call, |f, g| f.inner(g).into()),
    }
}

fn in_first_basis(call: &Call, result: Value) -> Outcome<Value> {
    rings::in_basis_of(call.value(0)?, result)
}

fn to_basis(call: &Call) -> Outcome<Value> {
    let Some(basis) = call
        .word_among(1, &BASIS_NAMES)
        .and_then(value::Basis::named)
    else {
        let given = &call.given[1];
        let fault = match given.read(read::text).ok().or(given.word()) {
            Some(word) => {
                Fault::new(format!("unknown basis {word}")).hint(suggest::bases_like(word))
            }
            None => Fault::new("expected the name of a basis").hint(suggest::bases_like("?")),
        };
        return Err(fault.at(given.span));
    };
    Ok(call.get(0, |f| rings::in_basis(call, f, basis))?.into())
}

fn antipode(call: &Call) -> Outcome<Value> {
    rings::note_constant_word(call, call.value(0)?);
    let image = |f: &Value| match f.as_sum().and_then(BasisSum::as_quasisymmetric) {
        Some(function) => Ok(BasisSum::from(function.antipode()).into()),
        None => Ok(read::symmetric(f)?.antipode().into()),
    };
    in_first_basis(call, call.get(0, |f| linear::map(f, image))?)
}

fn coproduct(call: &Call) -> Outcome<Value> {
    if call.given.len() > 1 {
        return super::cohomology::coproduct(call);
    }
    rings::note_constant_word(call, call.value(0)?);
    let basis = call
        .value(0)?
        .as_sum()
        .map_or(value::Basis::schur(), BasisSum::basis);
    let sum = call.get(0, |f| BasisSum::of(f, basis))?;
    let mut dictionary = Dictionary::default();
    for (pair, coefficient) in sum.coproduct()? {
        let key = Vec::from(pair.map(|index| typed_index(&sum, index)));
        dictionary.set(key.into(), coefficient.into())?;
    }
    Ok(dictionary.into())
}

fn three_partitions(call: &Call) -> Outcome<[Partition; 3]> {
    let partition = |index| call.get(index, read::partition);
    Ok([partition(0)?, partition(1)?, partition(2)?])
}

fn kronecker_coefficient(call: &Call) -> Outcome<Value> {
    let shapes = three_partitions(call)?;
    for (name, other) in ["the second", "the third"].into_iter().zip(&shapes[1..]) {
        call.require_equal_sizes([("the first shape", shapes[0].size()), (name, other.size())])?;
    }
    Ok(symmetric::kronecker_coefficient(shapes.each_ref()).into())
}

/// The conversions `to_s` and so on.
fn convert(call: &Call, basis: Basis) -> Outcome<Value> {
    let n = call.optional(1, read::size)?;
    let purpose = Purpose {
        basis,
        variables: n,
    };
    call.get(0, |f| {
        linear::map_for(f, purpose, |f| {
            Ok(rings::symmetric_in(call, f, n, basis)?.into())
        })
    })
}

fn lr(call: &Call) -> Outcome<Value> {
    let outer = call.get(0, read::partition)?;
    let a = call.get(1, read::partition)?;
    let b = call.get(2, read::partition)?;
    call.require_equal_sizes([
        ("the outer shape", outer.size()),
        ("the product", a.size() + b.size()),
    ])?;
    Ok(symmetric::lr_coefficient(&outer, &a, &b).into())
}

fn plethysm(call: &Call) -> Outcome<Value> {
    rings::note_constant_word(call, call.value(1)?);
    let (numerator, reciprocal) = call.get(1, Value::split_denominator)?;
    let inner = call.get(1, |_| read::symmetric(&numerator))?;
    if !reciprocal.is_number() || !read::variables(&numerator)?.is_empty() {
        call.machine.notes.once(Note::PlethysmConstants, || {
            "plethysm takes the variables in g as constants; f[g] takes them as letters, which p[k] raises to a power".into()
        });
    }
    with_function(call, 0, |outer| {
        if reciprocal.is_number() {
            return Ok(outer.plethysm(&inner).into());
        }
        // Each factor of a product of power sums brings the denominator once.
        let sums = BasisSum::from(outer.in_basis(Basis::PowerSum));
        let reciprocal = read::fraction(&reciprocal)?;
        let weighted = |(index, coefficient): (Vec<usize>, Fraction)| {
            let weight = reciprocal.pow(&index.len().into())?;
            Ok((index, coefficient * weight))
        };
        let scaled = BasisSum::of_fractions(
            sums.basis(),
            sums.fractions().map(weighted).collect::<Outcome<_>>()?,
        )?;
        linear::map(&scaled.into(), |f| {
            Ok(read::symmetric(f)?
                .plethysm(&inner)
                .in_basis(outer.basis())
                .into())
        })
    })
}

fn character(call: &Call) -> Outcome<Value> {
    let cycle_type =
        Partition::sorted(call.get(1, |lengths| read::parts(lengths, "a cycle type"))?);
    Ok(symmetric::character(&call.get(0, read::shape)?, &cycle_type)?.into())
}
