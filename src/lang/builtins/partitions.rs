//! Builtins on integer partitions, and Torelli's table and bijection.

use super::{Call, builtins};
use crate::algebra::{Integer, Polynomial};
use crate::combinat::{self, Interval, Partition, PartitionBounds, SkewShape};
use crate::schubert;
use crate::value::{Drawing, FamilySource, List, Look, Outcome, Value, read};

builtins! {
    "partition(parts)", "A partition, from a digit word or a list.",
    ["partition(422)" => "[4,2,2]"],
    |call| call.get(0, read::partition)?;

    "skew(outer, inner)", "A skew shape, also written [4,2,2]/[2,1,1].",
    ["skew(422, 211)" => "[4,2,2]/[2,1,1]"],
    |call| pair(call, 0, 1)?;

    "size(shape)", "The number of cells of a shape or tableau, or of points of a permutation or set partition.",
    ["[size(422), size(422/211)]" => "[8,4]"],
    |call| call.get(0, |value| Ok(match value {
        Value::Tableau(tableau) => tableau.shape().size(),
        Value::Permutation(permutation) => permutation.images().len(),
        Value::SetPartition(partition) => partition.size(),
        _ => read::shape(value)?.size(),
    }))?;

    "conjugate(shape)", "The shape with its rows and columns exchanged.",
    ["conjugate(422)" => "[3,3,1,1]"],
    |call| Value::shape(call.get(0, read::shape)?.conjugate());

    "hooks(partition)", "The hook length of each cell, row by row.",
    ["hooks(422)" => "[[6,5,2,1],[3,2],[2,1]]"],
    |call| List::of(call.get(0, read::partition)?.hooks()).drawn_as(Look::Boxes);

    "dominates(a, b)", "Whether each partial sum of a is at least that of b.",
    ["[dominates(31, 22), dominates(33, 411)]" => "[true,false]"],
    |call| call.get(0, read::partition)?.dominates(&call.get(1, read::partition)?);

    "diagram(shape)", "A drawing of the Ferrers diagram, with the first row on top.",
    ["diagram(21)" => "+---+---+\n|   |   |\n+---+---+\n|   |\n+---+"],
    |call| Drawing::Diagram(call.get(0, read::shape)?);

    "partitions(n, length =, max_length =, max_part =)", "The partitions of n, in falling lexicographic order. The options combine.",
    ["list(partitions(6, length = 3, max_part = 3))" => "[[3,2,1],[2,2,2]]"],
    |call| {
        let [length, max_length, max_part] = ["length", "max_length", "max_part"].map(|name| call.option(name, read::size));
        let bounds = PartitionBounds { length: length?, max_length: max_length?, max_part: max_part? };
        FamilySource::value(combinat::partitions(call.size(0)?, bounds), read::partition)
    };

    "inside(shape)", "The partitions inside a shape, both ends included, in colex order. For a skew shape, those between its two partitions.",
    ["list(inside(21))" => "[[],[1],[2],[1,1],[2,1]]"],
    |call| interval(call.get(0, read::shape)?);

    "between(inner, outer)", "The partitions between two, both ends included, in colex order.",
    ["count(between(211, 422))" => "9"],
    |call| interval(pair(call, 1, 0)?);

    "rank_table(shape)", "Torelli's table, whose entries add up to ranks. For a skew shape it has just the cells, and 0 elsewhere.",
    ["rank_table(422)" => "[[1,1,1,1,1],[5,4,3],[12,7,3],[22]]", "rank_table(422/211)" => "[[0,0,1,1],[0,3],[0,3]]"],
    |call| List::of(rank_table(call.get(0, read::shape)?)).drawn_as(Look::Boxes);

    "rim(partition)", "The boundary from the upper right corner, with 1 for a vertical step and 0 for a horizontal one.",
    ["rim(422)" => "1001100"],
    |call| Value::letters(call.get(0, read::partition)?.rim(), false);

    "from_rim(word)", "The partition with this boundary.",
    ["from_rim(1001100)" => "[4,2,2]"],
    |call| call.get(0, |word| Ok(Partition::from_rim(&read::entries(word, "a rim word")?)?))?;

    "monomial_of(outer, inner)", "The term of the Schubert polynomial of code 0,outer that Torelli's bijection gives to a partition inside outer.",
    ["monomial_of(422, 211)" => "x1^2*x2^3*x3^2*x4"],
    |call| Polynomial::from(schubert::monomial_of(&pair(call, 0, 1)?));

    "partition_of(outer, monomial)", "The inverse of monomial_of.",
    ["partition_of(422, x1^2*x2^3*x3^2*x4)" => "[2,1,1]"],
    |call| {
        let outer = call.get(0, read::partition)?;
        call.get(1, |monomial| Ok(schubert::partition_of(&outer, &read::monomial(monomial)?)?))?
    };

    "labels(outer, inner)", "The diagram behind monomial_of, as a tableau. In row i the cells of inner hold i and the others i + 1.",
    ["labels(422, 211)" => "[[1,1,2,2],[2,3],[3,4]]"],
    |call| schubert::labels(&pair(call, 0, 1)?);

    "count_matrices(row_sums, column_sums)", "The number of matrices of nonnegative integers with these sums.",
    ["count_matrices([3,3,3], [3,3,3])" => "55"],
    |call| {
        let sums = |index| call.get(index, |sums| read::parts(sums, "a list of sums"));
        let (rows, columns) = (sums(0)?, sums(1)?);
        call.require_equal_sizes([("the list of row sums", rows.iter().sum()), ("the list of column sums", columns.iter().sum())])?;
        combinat::count_matrices(&rows, &columns)
    };
}

/// The skew shape that two of the arguments make.
fn pair(call: &Call, outer: usize, inner: usize) -> Outcome<SkewShape> {
    Ok(SkewShape::new(
        call.get(outer, read::partition)?,
        call.get(inner, read::partition)?,
    )?)
}

pub(super) fn interval(shape: SkewShape) -> Value {
    FamilySource::value(Interval::new(shape.clone()), move |item| {
        let item = read::partition(item)?;
        SkewShape::new(shape.outer().clone(), item.clone())?;
        SkewShape::new(item.clone(), shape.inner().clone())?;
        Ok(item)
    })
}

fn rank_table(shape: SkewShape) -> Vec<Vec<Integer>> {
    if shape.inner().is_empty() {
        // The paper's extra column and row are the table of the shape with one more of each.
        let wider = shape
            .outer()
            .parts()
            .iter()
            .map(|part| part + 1)
            .chain([1])
            .collect();
        return Interval::new(Partition::sorted(wider).into()).into_table();
    }
    crate::budget::reserve::<Integer>(shape.outer().size());
    let padded = |(row, cells)| {
        std::iter::repeat_n(Integer::ZERO, shape.inner().part(row))
            .chain::<Vec<_>>(cells)
            .collect()
    };
    Interval::new(shape.clone())
        .into_table()
        .into_iter()
        .enumerate()
        .map(padded)
        .collect()
}
