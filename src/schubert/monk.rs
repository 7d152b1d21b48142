//! Deriving a Schubert polynomial by Monk's rule, as Torelli does.

use super::transition::transitions;
use crate::algebra::{Polynomial, Variable};
use crate::combinat::Permutation;

/// `X[left] = x_row * X[lower] + ` the sum of `X[other]`.
#[derive(Debug, Clone)]
pub struct Equation {
    pub left: Permutation,
    pub row: usize,
    pub lower: Permutation,
    pub others: Vec<Permutation>,
}

#[derive(Debug, Clone)]
pub struct Derivation {
    pub permutation: Permutation,
    /// One for each permutation met except the identity. Each comes before those that it uses.
    pub equations: Vec<Equation>,
    pub polynomial: Polynomial,
}

pub fn monk(w: &Permutation) -> Derivation {
    let recurrence = transitions(w);
    let polynomial = recurrence.evaluate(|node, children: Vec<&Polynomial>| {
        match (node.step, children.split_first()) {
            (Some(row), Some((&lower, others))) => others
                .iter()
                .fold(&Variable::x(row).into() * lower, |sum, &other| &sum + other),
            _ => Polynomial::one(),
        }
    });
    let equations = recurrence.nodes.iter().rev().filter_map(|node| {
        let mut children = node
            .children
            .iter()
            .map(|&child| recurrence.nodes[child].permutation.clone());
        Some(Equation {
            left: node.permutation.clone(),
            row: node.step?,
            lower: children.next()?,
            others: children.collect(),
        })
    });
    Derivation {
        permutation: w.clone(),
        equations: equations.collect(),
        polynomial,
    }
}
