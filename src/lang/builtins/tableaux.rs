//! Builtins on tableaux, and the algorithms of Hashiguchi, Niki and Nakagawa.

use super::{Call, builtins};
use crate::budget;
use crate::combinat::{self, Family, PTableau, Partition, PartitionBounds, SkewShape, Tableau};
use crate::symmetric;
use crate::value::{Drawing, FamilySource, List, Look, Outcome, Value, fail, read};

builtins! {
    "tableau(rows)", "A semistandard tableau. A skew one has 0 in its missing cells.",
    ["tableau([[1,1,2],[2]])" => "[[1,1,2],[2]]"],
    |call| call.get(0, read::tableau)?;

    "shape(T)", "The shape of a tableau.",
    ["shape([[0,1,2],[2]])" => "[3,1]/[1]"],
    |call| Value::shape(call.get(0, read::tableau)?.shape().clone());

    "weight(T)", "How often each of 1, 2, ... occurs in a tableau.",
    ["weight([[1,1,3],[3]])" => "[2,0,2]"],
    |call| call.get(0, read::tableau)?.weight();

    "is_standard(rows)", "Whether the rows are a tableau that holds each of 1 to n once.",
    ["is_standard([[1,3],[2]])" => "true"],
    |call| if_tableau(call)?.is_some_and(|tableau| tableau.is_standard());

    "is_semistandard(rows)", "Whether the rows rise weakly, the columns strictly, and the shape is one.",
    ["is_semistandard([[1,1],[1]])" => "false"],
    |call| if_tableau(call)?.is_some();

    "rsk(word)", "The insertion and recording tableaux [P,Q] of a word, by row insertion.",
    ["rsk(2131)" => "[[[1,1],[2,3]],[[1,3],[2,4]]]"],
    |call| call.get(0, |word| Ok(<[Tableau; 2]>::from(combinat::rsk(&read::entries(word, "a word")?)?).to_vec()))?;

    "inverse_rsk(P, Q)", "The word with these insertion and recording tableaux.",
    ["inverse_rsk([[1,1],[2,3]], [[1,3],[2,4]])" => "[2,1,3,1]"],
    |call| combinat::inverse_rsk(&call.get(0, read::tableau)?, &call.get(1, read::tableau)?)?;

    "standard_tableaux(shape)", "The standard tableaux. They are counted by the hook formula, or for a skew shape by a determinant.",
    ["list(standard_tableaux(21))" => "[[[1,2],[3]],[[1,3],[2]]]", "count(standard_tableaux(444))" => "462"],
    |call| FamilySource::value(combinat::standard_tableaux(call.get(0, read::shape)?), read::tableau);

    "tableaux(shape, weight?, max =)", "The semistandard tableaux of a weight, or with no entry above max.",
    ["tableaux(31, 211)" => "[[1,1,2],[3]]\n[[1,1,3],[2]]", "count(tableaux(21, max = 3))" => "8"],
    |call| match (call.given.len(), call.option("max", read::size)?) {
        (1, Some(max)) => FamilySource::value(combinat::bounded_tableaux(call.get(0, read::shape)?, max), read::tableau),
        (2, None) => shape_and_weight(call).map(|(shape, weight)| FamilySource::value(combinat::tableaux(shape, weight), read::tableau))?,
        _ => fail!("tableaux needs either a weight or max = n, and not both"),
    };

    "p_tableaux(shape)",
    "The tableaux whose weight is a partition: the class of each standard tableau in turn. They are counted without listing, \
     but a rank is reached by walking.",
    ["list(p_tableaux(21))" => "[[[1,2],[3]],[[1,1],[2]],[[1,3],[2]]]"],
    |call| FamilySource::value(combinat::p_tableaux(call.get(0, read::shape)?), read::tableau);

    "standardize(T)", "Hashiguchi's Algorithm 1: the cells renumbered by entry, and then from left to right.",
    ["standardize([[1,1,2],[2]])" => "[[1,2,4],[3]]"],
    |call| call.get(0, read::tableau)?.standardize();

    "merges(T)", "Hashiguchi's Algorithm 2: the list of the at most two P-tableaux that split to T.",
    ["merges([[1,1,2,3]])" => "[[[1,1,2,2]],[[1,1,1,2]]]"],
    |call| call.get(0, p_tableau)?.merges().iter().map(PTableau::tableau).collect::<Vec<_>>();

    "split(T)", "Hashiguchi's Algorithm 3: the last repeated entry of a P-tableau gives its rightmost cell a number of its own.",
    ["split([[1,1,2,2]])" => "[[1,1,2,3]]"],
    |call| call.get(0, |tableau| Ok(p_tableau(tableau)?.split()?))?.tableau();

    "index_form(T)", "For each entry 1, 2, ..., the [row,column] cells that hold it, from left to right.",
    ["index_form([[1,1,2],[2]])" => "[[[1,1],[1,2]],[[2,1],[1,3]]]"],
    |call| call.get(0, read::tableau)?.index_form();

    "from_index_form(rows)", "The tableau with this index form.",
    ["from_index_form([[[1,1],[1,2]],[[2,1],[1,3]]])" => "[[1,1,2],[2]]"],
    |call| call.get(0, |rows| {
        let form = rows.to_sequence()?.to_vec()?.iter().map(read::cells).collect::<Outcome<Vec<_>>>()?;
        Ok(Tableau::from_index_form(&form)?)
    })?;

    "p_class(T)", "The P-tableaux with the same standardisation as T, in preorder of their tree. A rank is reached by walking.",
    ["list(p_class([[1,2,3]]))" => "[[[1,2,3]],[[1,1,2]],[[1,1,1]]]"],
    |call| FamilySource::value(call.get(0, p_tableau)?.class(), read::tableau);

    "p_tree(T)", "A drawing of the class of T as a binary tree, with the standard tableau at its root.",
    ["p_tree([[1,2,3,4]])" => "[[1,2,3,4]]\n`- [[1,1,2,3]]\n   |- [[1,1,2,2]]\n   `- [[1,1,1,2]]\n      `- [[1,1,1,1]]"],
    |call| Drawing::Tree(call.get(0, p_tableau)?.root());

    "p_table(n)", "The list of P-tableaux for each shape (row) and weight (column) of size n, as in Hashiguchi's Example 3.",
    ["p_table(2)" => "[[[[[1,1]]],[[[1,2]]]],[[],[[[1],[2]]]]]"],
    |call| p_table(call.size(0)?);

    "kostka(shape, weight)", "The number of semistandard tableaux. The weight may be in any order and hold zeros.",
    ["kostka([3,1], [2,1,1])" => "2", "kostka(422/211, 211)" => "3"],
    |call| shape_and_weight(call).map(|(shape, weight)| combinat::kostka(&shape, &weight))?;

    "kostka_table(n)", "The Kostka numbers, with a row for each shape and a column for each weight, as in partitions(n).",
    ["kostka_table(3)" => "[[1,1,1],[0,1,2],[0,0,1]]"],
    |call| labelled(call.size(0)?, symmetric::kostka_table(call.size(0)?));

    "kostka_foulkes(shape, weight)", "The Kostka-Foulkes polynomial in t, which counts the tableaux by charge.",
    ["kostka_foulkes(31, 1111)" => "t^5 + t^4 + t^3"],
    |call| shape_and_weight(call).map(|(shape, weight)| symmetric::kostka_foulkes(&shape, &weight))?;
}

fn if_tableau(call: &Call) -> Outcome<Option<Tableau>> {
    call.get(0, |rows| {
        Ok(Tableau::new(read::rows(rows, "a list of rows", "row")?).ok())
    })
}

fn p_tableau(value: &Value) -> Outcome<PTableau> {
    Ok(PTableau::new(&read::tableau(value)?)?)
}

fn shape_and_weight(call: &Call) -> Outcome<(SkewShape, Vec<usize>)> {
    let (shape, weight) = (
        call.get(0, read::shape)?,
        call.get(1, |weight| read::entries(weight, "a weight"))?,
    );
    call.require_equal_sizes([
        ("the shape", shape.size()),
        ("the weight", weight.iter().sum()),
    ])?;
    Ok((shape, weight))
}

fn partitions_of(n: usize) -> Vec<Partition> {
    combinat::partitions(n, PartitionBounds::default())
        .iter()
        .collect()
}

/// A table whose rows and columns are the partitions of `n`.
pub(super) fn labelled<T: Into<Value>>(n: usize, rows: Vec<Vec<T>>) -> Value {
    List::of(rows).drawn_as(Look::Table(partitions_of(n)))
}

fn p_table(n: usize) -> Value {
    // The table has more tableaux than 2^n.
    budget::reserve::<Value>(2usize.saturating_pow(n.min(64) as u32));
    let shapes = partitions_of(n);
    let row = |shape: &Partition| {
        let mut cells = vec![Vec::new(); shapes.len()];
        for tableau in combinat::p_tableaux(shape.clone().into()).iter() {
            let weight = tableau.weight();
            cells[shapes.partition_point(|other| other.parts() > &weight[..])].push(tableau);
        }
        cells
    };
    labelled(n, shapes.iter().map(row).collect())
}
