//! The hash behind `distinct` and dictionaries agrees with `==`, on values of every type.

use proptest::prelude::*;

use crate::support::{assert_prints, output, seeded};

/// Values of every type, many of them equal to one another in spite of their spelling.
const ATOMS: &str = r#"
    true; false; ""; "21"; 0; 00; 1; 01; 2; 2/2; 1+1; 21; 021; 3*7; 210; 213; 12; 1/2; 0.5; 21/1; 42/2
    2^70; 1180591620717411303424; []; [0]; [1]; [1,2]; [2,1]; [2,1,0]; [2,1,3]; [0,0]; [0,1]; [[]]
    partition(0); partition(1); partition(21); partition([21]); perm(1); perm(12); perm(21); perm(213)
    code([]); code(21); code(210); code(01); skew(21, 0); skew(21, 1); [2,1]/[1]; skew(0, 0)
    tableau([]); tableau([[1,2]]); [[1,2]]; [[1],[2]]; tableau([[1],[2]]); {}; {{1}}; {{1,2}}; {{1},{2}}
    growth({{1},{2}}); growth({{1,2}}); rim(1); "1/2"; 1..2; 1..0; partitions(2); [[2],[1,1]]
    (v for v in [2,1]); x1; X[2,1]; monk(21); monk(1); X[1]; x1 + x2; X[1,3,2]; q; q*s[]; q*X[1]; q*x1
    q*X[21]; s[1]; p[1]; s[2]; h[2]; e[1,1] - e[2]; m[2] + m[1,1]; s[]; 0*s[1]; q*s[1]; q*e[1]; abs; len
    [:]; [1: 2]; [2/2: 1+1]; [[1]: [2]]; [partition(1): 2]; [1: s[2]]; [1: h[2]]; [1: 2, 21: 3]; [21: 3, 1: 2]
    [perm(21): 3, 1: 2]; [1: 3, 21: 2]; [1: partition(2), 3*7: 3]; [[2,1]: 3, 3*7: 3]; [21: 3, 5: 3]
    1/(1 - q); (1 + q)/(1 - q^2); s[]/(1 - q); s[2]/(1 - q); h[2]/(1 - q); factor(21); factor(q); factor(1/(1 - q))
    McdP[1,1]; s[1,1]; McdP[2]; QsM[2]; p[2]; QsF[1,2]; DX[21]; x1 - y1; QX[21]; GX[132]; Key[0,1]; Key[1]
"#;

fn any_value() -> impl Strategy<Value = String> {
    let atoms = ATOMS
        .split([';', '\n'])
        .map(str::trim)
        .filter(|atom| !atom.is_empty());
    let atom = prop::sample::select(atoms.map(String::from).collect::<Vec<_>>());
    atom.prop_recursive(2, 4, 2, |inner| {
        let listed = prop::collection::vec(inner, 1..3).prop_map(|items| items.join(", "));
        prop_oneof![
            3 => listed.clone().prop_map(|items| format!("[{items}]")),
            1 => listed.clone().prop_map(|items| format!("(v for v in [{items}])")),
            1 => listed.clone().prop_map(|items| format!("[v: 0 for v in [{items}]]")),
            1 => listed.prop_map(|items| format!("[i: v for i, v in enumerate([{items}])]")),
        ]
    })
}

/// Among two values alone, a search that misses is decided by the hash. So the plain twin asks `==`
/// itself, at a prompt, where a pair that cannot be compared is an error that prints nothing.
fn equal_pairs(values: &[String]) -> Vec<Vec<bool>> {
    let mut input = format!("vs = [{}]\n", values.join(", "));
    for later in 1..=values.len() {
        for earlier in 1..later {
            input += &format!("if vs[{earlier}] == vs[{later}] {{ print({earlier}, {later}) }}\n");
        }
    }
    let run = crate::support::run_with_input(crate::support::ferrers().arg("-i"), input.as_bytes());
    let mut equal = vec![vec![false; values.len()]; values.len()];
    for (earlier, later) in run.out.lines().filter_map(|line| line.split_once(' ')) {
        let offset = |position: &str| position.parse::<usize>().unwrap() - 1;
        equal[offset(later)][offset(earlier)] = true;
    }
    equal
}

fn assert_distinct_agrees(values: &[String]) {
    let equal = equal_pairs(values);
    let mut kept: Vec<usize> = Vec::new();
    for (later, equals) in equal.iter().enumerate() {
        if !kept.iter().any(|&earlier| equals[earlier]) {
            kept.push(later);
        }
    }
    let expected = itertools::join(kept.iter().map(|&at| &values[at]), ", ");
    assert_eq!(
        output(&format!("distinct([{}])", values.join(", "))),
        output(&format!("[{expected}]"))
    );
}

#[test]
fn every_pair_of_atoms_is_one_key_just_if_it_is_equal() {
    let atoms: Vec<_> = ATOMS
        .split([';', '\n'])
        .map(|atom| atom.trim().to_owned())
        .filter(|atom| !atom.is_empty())
        .collect();
    let equal = equal_pairs(&atoms);
    let merged = output(&format!(
        "vs = [{}]
         for j in 1..len(vs) {{ for i in 1..j-1 {{
             print(len(distinct([vs[i], vs[j]])), len(distinct([[q, vs[j]], [q, vs[i]]])))
         }} }}",
        atoms.join(", ")
    ));
    let mut merged = merged.lines();
    for (later, b) in atoms.iter().enumerate() {
        for (earlier, a) in atoms[..later].iter().enumerate() {
            let expected = if equal[later][earlier] { "1 1" } else { "2 2" };
            assert_eq!(merged.next(), Some(expected), "{a} and {b}");
        }
    }
    assert!(equal.iter().flatten().filter(|&&equal| equal).count() > 100);
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn distinct_keeps_what_is_unequal_to_all_that_it_has_kept(
        values in prop::collection::vec(any_value(), 40),
    ) {
        assert_distinct_agrees(&values);
    }
}

/// If the keys of one kind collided, this would take hours.
#[test]
fn many_keys_of_one_kind_are_told_apart() {
    assert_prints(&[
        ("len(distinct(s[lam] for lam in partitions(42)))", "53174"),
        (
            "len(distinct([p[lam], lam] for lam in partitions(40)))",
            "37338",
        ),
        ("len(distinct(permutations(8)))", "40320"),
        ("len(distinct(set_partitions(9)))", "21147"),
        (
            "len(distinct([n // 2^i % 2 for i in 0..14] for n in 1..2^15))",
            "32768",
        ),
        (
            "len(distinct([v for lam in partitions(7) for v in [s[lam], to_e(s[lam])]]))",
            "15",
        ),
    ]);
}
