//! Builtins on matrices, which are lists of rows.

use super::call::Call;
use super::declare::{Builtin, any_number, example, required};
use crate::algebra::Fraction;
use crate::algebra::matrix::minors::{Expansion, Product};
use crate::algebra::matrix::{self, Matrix};
use crate::budget::{self, polled};
use crate::value::{Fault, List, Outcome, Value, arithmetic, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "det",
        parameters: &[required("rows")],
        summary: "The determinant of a square matrix of numbers, polynomials, rational functions, \
                  series or symmetric functions.",
        examples: &[
            example("det([[1,x1],[1,x2]])", "-x1 + x2"),
            example("to_s(det([[h[2],h[3]],[1,h[1]]]))", "s[2,1]"),
        ],
        run: |call| call.get(0, determinant),
    },
    Builtin {
        name: "transpose",
        parameters: &[required("A")],
        summary: "The columns as rows. The entries may be any values.",
        examples: &[example(
            "transpose([[1,2,3],[4,5,6]])",
            "[[1,4],[2,5],[3,6]]",
        )],
        run: |call| {
            let columns = matrix::transposed(&call.get(0, rows)?)
                .into_iter()
                .map(|column| Ok(List::new(column)?.into()));
            Ok(List::new(columns.collect::<Outcome<_>>()?)?.into())
        },
    },
    Builtin {
        name: "matmul",
        parameters: &[required("A"), any_number("more")],
        summary: "The product of matrices, from left to right. A flat list is a vector, and two \
                  give a scalar.",
        examples: &[example(
            "[matmul([[1,1],[1,0]], [[1,1],[1,0]]), matmul([1,2], [3,4])]",
            "[[[2,1],[1,1]],11]",
        )],
        run: product,
    },
    Builtin {
        name: "identity",
        parameters: &[required("n")],
        summary: "The identity matrix with n rows.",
        examples: &[example("identity(2)", "[[1,0],[0,1]]")],
        run: |call| {
            let size = call.size(0)?;
            budget::reserve::<Value>(size * size);
            let row = |row| {
                polled(0..size)
                    .map(|column| usize::from(row == column))
                    .collect::<Vec<_>>()
                    .into()
            };
            Ok((0..size).map(row).collect::<Vec<Value>>().into())
        },
    },
    Builtin {
        name: "solve",
        parameters: &[required("A"), required("b")],
        summary: "The one solution v of A v = b, for A of any shape. If there is none or there are \
                  many, it is an error that says so.",
        examples: &[example(
            "solve([[1,q],[q,1]], [1,1])",
            "[1/(q + 1),1/(q + 1)]",
        )],
        run: |call| Ok(matrix::solve(&call.get(0, fractions)?, &call.get(1, vector)?)?.into()),
    },
    Builtin {
        name: "kernel",
        parameters: &[required("A")],
        summary: "The rows, in reduced echelon form, that span the solutions of A v = 0.",
        examples: &[example("kernel([[1,2,3]])", "[[1,0,-1/3],[0,1,-2/3]]")],
        run: |call| Ok(matrix::kernel(&call.get(0, fractions)?)?.into()),
    },
    Builtin {
        name: "charpoly",
        parameters: &[required("A"), required("t")],
        summary: "The characteristic polynomial, det(t - A).",
        examples: &[example("charpoly([[1,1],[1,0]], t)", "t^2 - t - 1")],
        run: characteristic_polynomial,
    },
    Builtin {
        name: "pfaffian",
        parameters: &[required("A")],
        summary: "The Pfaffian of a skew-symmetric matrix. With an odd number of rows it is 0.",
        examples: &[example(
            "pfaffian([[0,a,b,c],[-a,0,d,e],[-b,-d,0,f],[-c,-e,-f,0]])",
            "a*f - b*e + c*d",
        )],
        run: |call| Ok(matrix::pfaffian(&call.get(0, square)?)?.into()),
    },
];

fn rows(matrix: &Value) -> Outcome<Vec<Vec<Value>>> {
    let rows = ragged_rows(matrix)?;
    if let Some(odd) = rows.iter().position(|row| row.len() != rows[0].len()) {
        fail!(
            "the rows differ in length: row 1 has the length {}, but row {} has {}",
            rows[0].len(),
            odd + 1,
            rows[odd].len()
        );
    }
    Ok(rows)
}

fn ragged_rows(matrix: &Value) -> Outcome<Vec<Vec<Value>>> {
    let mut rows = Vec::new();
    for row in matrix.to_sequence()?.to_vec()? {
        let hinted = |fault: Fault| match matrix {
            Value::Partition(_) => {
                fault.hint("a matrix is a list of rows; conjugate transposes a partition")
            }
            _ => fault.hint("a matrix is a list of rows, as in [[1,2],[3,4]]"),
        };
        rows.push(row.to_sequence().map_err(hinted)?.to_vec()?);
    }
    Ok(rows)
}

fn square_rows(matrix: &Value) -> Outcome<Vec<Vec<Value>>> {
    let rows = ragged_rows(matrix)?;
    if let Some(odd) = rows.iter().position(|row| row.len() != rows.len()) {
        fail!(
            "the matrix is not square: it has {} rows, but row {} has {} entries",
            rows.len(),
            odd + 1,
            rows[odd].len()
        );
    }
    Ok(rows)
}

fn of_values(values: &[Value]) -> Outcome<Vec<Fraction>> {
    polled(values).map(read::fraction).collect()
}

fn of_rows(rows: &[Vec<Value>]) -> Outcome<Matrix> {
    rows.iter().map(|row| of_values(row)).collect()
}

pub(super) fn vector(value: &Value) -> Outcome<Vec<Fraction>> {
    of_values(&value.to_sequence()?.to_vec()?)
}

pub(super) fn fractions(matrix: &Value) -> Outcome<Matrix> {
    of_rows(&rows(matrix)?)
}

pub(super) fn square(matrix: &Value) -> Outcome<Matrix> {
    of_rows(&square_rows(matrix)?)
}

/// Whether it is a list of rows, and not a flat one.
pub(super) fn has_rows(value: &Value) -> Outcome<bool> {
    let first = match value {
        Value::List(list) => list.items().first().cloned(),
        Value::Sequence(sequence) => sequence.first_items(1)?.pop(),
        _ => None,
    };
    Ok(first.is_some_and(|first| !first.is_algebraic()))
}

fn determinant(matrix: &Value) -> Outcome<Value> {
    let rows = square_rows(matrix)?;
    if let Some(odd) = rows.iter().flatten().find(|entry| !entry.is_algebraic()) {
        return Err(Fault::expected(
            "a number or a polynomial in the matrix",
            odd,
        ));
    }
    let is_exact_scalar =
        |entry: &Value| entry.as_sum().is_none() && !matches!(entry, Value::Series(_));
    if rows.iter().flatten().all(is_exact_scalar) {
        return Ok(matrix::determinant_of_fractions(&of_rows(&rows)?)?.into());
    }
    let is_present =
        |row: usize, column: usize| usize::from(rows[row][column].as_small() != Some(0));
    let expansion =
        Expansion::new(rows.len(), is_present, usize::MAX).expect("the memory limit comes first");
    let add_up = |products: &[Product<Value>]| {
        let mut total = Value::small(0);
        for product in products {
            let combine = if product.is_negated {
                arithmetic::subtract
            } else {
                arithmetic::add
            };
            total = combine(&total, &arithmetic::multiply(product.minor, product.entry)?)?;
        }
        Outcome::Ok(total)
    };
    Ok(expansion
        .run(&rows, Value::small(1), add_up)?
        .unwrap_or(Value::small(0)))
}

fn characteristic_polynomial(call: &Call) -> Outcome<Value> {
    let mut matrix = call.get(0, square)?;
    let variable = call.get(1, read::fraction)?;
    for (at, row) in matrix.iter_mut().enumerate() {
        row[at] -= &variable;
    }
    let determinant = matrix::determinant_of_fractions(&matrix)?;
    Ok(if matrix.len() % 2 == 0 {
        determinant
    } else {
        -determinant
    }
    .into())
}

enum Factor {
    Matrix(Matrix),
    Vector(Vec<Fraction>),
    Scalar(Fraction),
}

impl Factor {
    fn of(value: &Value) -> Outcome<Factor> {
        Ok(if has_rows(value)? {
            Factor::Matrix(fractions(value)?)
        } else {
            Factor::Vector(vector(value)?)
        })
    }

    /// A vector is a row on the left and a column on the right.
    fn times(self, right: Factor) -> Outcome<Factor> {
        let vectors = [&self, &right].map(|factor| matches!(factor, Factor::Vector(_)));
        let left = match self {
            Factor::Matrix(matrix) => matrix,
            Factor::Vector(row) => vec![row],
            Factor::Scalar(_) => {
                fail!("the product so far is a scalar, which has no rows or columns")
            }
        };
        let right: Matrix = match right {
            Factor::Matrix(matrix) => matrix,
            Factor::Vector(column) => column.into_iter().map(|entry| vec![entry]).collect(),
            Factor::Scalar(_) => unreachable!("no argument is read as a scalar"),
        };
        if left[0].len() != right.len() {
            fail!(
                "the sizes do not match: the columns of the left factor number {}, but the rows of this one {}",
                left[0].len(),
                right.len()
            );
        }
        let mut product = matrix::product(&left, &right);
        if vectors[1] && right.is_empty() {
            product.fill(vec![Fraction::ZERO]);
        }
        Ok(match vectors {
            [false, false] => Factor::Matrix(product),
            [true, true] => Factor::Scalar(product.concat().remove(0)),
            _ => Factor::Vector(product.concat()),
        })
    }
}

fn product(call: &Call) -> Outcome<Value> {
    let mut product = call.get(0, Factor::of)?;
    for given in &call.given[1..] {
        product = given.read(|right| product.times(Factor::of(right)?))?;
    }
    Ok(match product {
        Factor::Matrix(matrix) => matrix.into(),
        Factor::Vector(vector) => vector.into(),
        Factor::Scalar(scalar) => scalar.into(),
    })
}
