//! `symfn-driver TASK LIST...` does one computation with symfn, and prints the figure that ferrers
//! is asked for.

use symfn::permutation::Perm;
use symfn::schubert::{Schubert, dimension};
use symfn::{AutoLr, LrBackend, Partition, Rational, Schur, SymFn};

fn shape(parts: &[u32]) -> Partition {
    Partition::new(parts.to_vec())
}

fn permutation(images: &[u32]) -> Perm {
    Perm::new(images.to_vec()).expect("a permutation")
}

fn main() {
    let mut words = std::env::args().skip(1);
    let task = words.next().expect("a task");
    let lists: Vec<Vec<u32>> = words.map(|list| list.split(',').map(|n| n.parse().expect("a number")).collect()).collect();
    let schubert = |w: &[u32]| Schubert::<i64>::monomial(permutation(w), 1);
    let schur = |parts: &[u32]| Schur::<i128>::monomial(shape(parts), 1);
    let rational_schur = |parts: &[u32]| Schur::monomial(shape(parts), Rational::from_int(1));
    match (task.as_str(), &lists[..]) {
        ("schubert", [w]) => println!("{}", schubert(w).expand().len()),
        ("schubert_product", [u, v]) => println!("{}", schubert(u).mul(&schubert(v)).terms().len()),
        ("pipe_dreams", [w]) => println!("{}", dimension(&permutation(w)).expect("a count within 128 bits")),
        ("kostka", [outer, weight]) => println!("{}", symfn::kostka(&shape(outer), &shape(weight))),
        ("kostka_table", [n]) => println!("{}", symfn::kostka::kostka_table(n[0]).iter().flatten().sum::<u128>()),
        ("schur_product", [a, b]) => println!("{}", (&schur(a) * &schur(b)).terms().len()),
        ("lr", [outer, a, b]) => println!("{}", AutoLr.lr_coeff(&shape(outer), &shape(a), &shape(b))),
        ("plethysm", [f, g]) => println!("{}", symfn::plethysm(&rational_schur(f), &rational_schur(g)).terms().len()),
        _ => panic!("no task {task} takes {} lists", lists.len()),
    }
}
