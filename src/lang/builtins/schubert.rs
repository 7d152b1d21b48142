//! Builtins of Schubert calculus.

use std::rc::Rc;

use super::{Call, builtins};
use crate::combinat::Permutation;
use crate::schubert::{self, SchubertSum};
use crate::value::{FamilySource, Fault, List, Look, Outcome, Value, read};

builtins! {
    "schubert(w)",
    "The Schubert polynomial. A word or list that is a permutation is read as one; any other word, and a list with a 0, is a Lehmer code.",
    ["schubert(1423)" => "x1^2 + x1*x2 + x2^2", "schubert(422)" => "x1^4*x2^2*x3^2"],
    |call| schubert::schubert(&index(call, 0)?);

    "monk(w, k?)",
    "The derivation of the Schubert polynomial by Monk's rule, which in arithmetic is that polynomial. With k, the product \
     (x1 + ... + xk) * X[w] as a Schubert sum.",
    ["monk(132)" => "X[1,3,2] = x2 + X[2,1]\nX[2,1] = x1\nX[1,3,2] = x1 + x2", "monk(132, 2)" => "X[2,3,1] + X[1,4,2,3]"],
    |call| match call.optional(1, read::size)? {
        Some(k) => Value::from(SchubertSum::monk_product(&index(call, 0)?, k)),
        None => schubert::monk(&index(call, 0)?).into(),
    };

    "expand(F, n?)", "A Schubert sum as a polynomial, or a symmetric function as a polynomial in x1 to xn.",
    ["expand(X[132] - X[21])" => "x2", "expand(e[2], 3)" => "x1*x2 + x1*x3 + x2*x3"],
    |call| match (call.value(0)?, call.optional(1, read::size)?) {
        (Value::Symmetric(function), Some(n)) => function.expand(n),
        (Value::Schubert(_), Some(_)) => Err(Fault::new("a Schubert sum has its own variables, so expand takes no n for it"))?,
        _ => call.get(0, read::polynomial)?.into_owned(),
    };

    "to_schubert(f)", "A polynomial in the Schubert basis. Variables other than x1, x2, ... go into the coefficients.",
    ["to_schubert(x2)" => "-X[2,1] + X[1,3,2]"],
    |call| call.get(0, read::schubert_sum)?.into_owned();

    "schubert_coefficient(u, v, w)", "The coefficient of X[w] in X[u] * X[v], without the whole product.",
    ["schubert_coefficient(132, 132, 231)" => "1"],
    |call| schubert::schubert_coefficient(&index(call, 0)?, &index(call, 1)?, &index(call, 2)?);

    "pipe_dreams(w)", "The reduced pipe dreams, each a list of its [row,column] crosses. The pretty format draws them.",
    ["pipe_dreams(132)" => "[[1,2]]\n[[2,1]]", "count(pipe_dreams(15432))" => "14"],
    |call| {
        let w = index(call, 0)?;
        let (dreams, look) = (schubert::pipe_dreams(&w), Rc::new(Look::PipeDream(w)));
        let crosses = |item: &Value| read::cells(item).map(|cells| itertools::sorted(cells).collect());
        FamilySource::new(dreams, move |cells| List::of(cells).drawn_as(look.clone()), crosses).into_sequence()
    };

    "double_schubert(w)", "The double Schubert polynomial, in x and y.",
    ["double_schubert(132)" => "x1 + x2 - y1 - y2"],
    |call| schubert::double_schubert(&index(call, 0)?);

    "grothendieck(w)", "The Grothendieck polynomial, with signs.",
    ["grothendieck(132)" => "-x1*x2 + x1 + x2"],
    |call| schubert::grothendieck(&index(call, 0)?);

    "quantum_schubert(w)", "The quantum Schubert polynomial, in x and q.",
    ["quantum_schubert(231)" => "x1*x2 + q1"],
    |call| schubert::quantum_schubert(&index(call, 0)?);

    "key(composition)", "The key polynomial, or Demazure character, of a weak composition.",
    ["key([0,2])" => "x1^2 + x1*x2 + x2^2"],
    |call| schubert::key(&call.get(0, |parts| read::entries(parts, "a composition"))?);

    "stanley(w)", "The Stanley symmetric function, in the Schur basis.",
    ["stanley(2143)" => "s[2] + s[1,1]"],
    |call| schubert::stanley(&index(call, 0)?);
}

fn index(call: &Call, position: usize) -> Outcome<Permutation> {
    let (w, untyped) = call.get(position, read::schubert_index)?;
    if untyped && call.session.explain_index.take() {
        (call.session.remark)(&format!(
            "{w} is read as a permutation; write code(...) to mean a Lehmer code"
        ));
    }
    Ok(w)
}
