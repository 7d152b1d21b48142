//! Builtins on permutations and their codes.

use std::rc::Rc;

use super::builtins;
use crate::value::{FamilySource, List, Look, Value, read};
use crate::{combinat, schubert};

builtins! {
    "perm(images)", "A permutation, from its one-line notation or from a code(...). u*v is u after v.",
    ["perm(213) * perm(132)" => "[2,3,1]", "perm(code(0422))" => "[1,6,4,5,2,3]"],
    |call| call.get(0, read::permutation)?;

    "code(entries)", "A Lehmer code, from its entries or from a perm(...).",
    ["code(perm(1423))" => "code([0,2,0,0])", "schubert(code(21))" => "x1^2*x2"],
    |call| Value::Code(Rc::new(call.get(0, |value| match value {
        Value::Permutation(permutation) => Ok(permutation.code()),
        _ => read::entries(value, "a code"),
    })?));

    "lehmer(w)", "The Lehmer code of a permutation: for each position, the number of smaller entries after it.",
    ["lehmer(1423)" => "code([0,2,0,0])"],
    |call| Value::Code(Rc::new(call.get(0, read::permutation)?.code()));

    "inverse(w)", "The inverse permutation.",
    ["inverse(1423)" => "[1,3,4,2]"],
    |call| call.get(0, read::permutation)?.inverse();

    "inversions(w)", "The number of inversions, which is the length of w.",
    ["inversions(4321)" => "6"],
    |call| call.get(0, read::permutation)?.inversions();

    "descents(w)", "The positions i with w(i) > w(i+1).",
    ["descents(3142)" => "[1,3]"],
    |call| call.get(0, read::permutation)?.descents();

    "reduced_word(w)", "The lexicographically first shortest list i, j, ... with w = s_i * s_j * ...",
    ["reduced_word(231)" => "[1,2]"],
    |call| call.get(0, read::permutation)?.reduced_word();

    "reduced_words(w)", "All the reduced words, in lexicographic order.",
    ["list(reduced_words(321))" => "[[1,2,1],[2,1,2]]", "count(reduced_words(654321))" => "292864"],
    |call| FamilySource::value(schubert::reduced_words(&call.get(0, read::permutation)?), |word| read::entries(word, "a word"));

    "rothe(w)", "The Rothe diagram, as its [row,column] cells. The pretty format draws it.",
    ["rothe(1423)" => "[[2,2],[2,3]]"],
    |call| {
        let w = call.get(0, read::permutation)?;
        List::of(w.rothe()).drawn_as(Look::Rothe(w))
    };

    "permutations(n)", "The permutations of 1 to n, in lexicographic order.",
    ["unrank(permutations(4), 7)" => "[2,1,4,3]"],
    |call| FamilySource::value(combinat::permutations(call.size(0)?), read::permutation);

    "avoids(w, pattern)", "Whether no subsequence of w is in the same relative order as the pattern.",
    ["[avoids(3124, 312), avoids(3124, 231)]" => "[false,true]"],
    |call| call.get(0, read::permutation)?.avoids(&call.get(1, read::permutation)?);

    "bruhat_le(u, w)", "Whether u is at most w in Bruhat order.",
    ["[bruhat_le(132, 312), bruhat_le(231, 312)]" => "[true,false]"],
    |call| call.get(0, read::permutation)?.bruhat_le(&call.get(1, read::permutation)?);
}
