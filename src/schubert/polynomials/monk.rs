//! Deriving a Schubert polynomial by Monk's rule, as Torelli does.

use std::fmt;

use itertools::Itertools;

use crate::algebra::{Polynomial, Variable};
use crate::combinat::Permutation;
use crate::schubert::SchubertSum;
use crate::schubert::kind::Kind;
use crate::schubert::transition::transitions;

/// `X[left] = x_row * X[lower] + ` the sum of `X[other]`.
#[derive(Debug, Clone)]
pub struct Equation {
    /// The permutation that is rewritten.
    pub left: Permutation,
    /// Its last descent.
    pub row: usize,
    /// A permutation with one inversion fewer.
    pub lower: Permutation,
    /// Permutations with as many inversions as `left`.
    pub others: Vec<Permutation>,
}

/// The equations that lead from a permutation to its Schubert polynomial.
#[derive(Debug, Clone)]
pub struct Derivation {
    /// Where it starts.
    pub permutation: Permutation,
    /// One for each permutation met except the identity. Each comes before those that it uses.
    pub equations: Vec<Equation>,
    /// The result.
    pub polynomial: Polynomial,
}

/// Derives the Schubert polynomial of `w`.
pub fn monk(w: &Permutation) -> Derivation {
    let recurrence = transitions(w, Kind::Single);
    let polynomial = recurrence.evaluate(|node, children: Vec<&Polynomial>| {
        let Some(step) = &node.step else {
            return Polynomial::one();
        };
        let mut sum = Polynomial::from(Variable::x(step.row)) * children[0];
        for &other in &children[1..] {
            sum += other;
        }
        sum
    });
    let permutation_at = |&number: &usize| recurrence.nodes[number].permutation.clone();
    let mut equations = Vec::new();
    for node in recurrence.nodes.iter().rev() {
        if let Some(step) = &node.step {
            equations.push(Equation {
                left: node.permutation.clone(),
                row: step.row,
                lower: permutation_at(&node.children[0]),
                others: node.children[1..].iter().map(permutation_at).collect(),
            });
        }
    }
    Derivation {
        permutation: w.clone(),
        equations,
        polynomial,
    }
}

fn element(w: &Permutation) -> String {
    format!("X[{}]", w.trimmed().iter().format(","))
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = x{}", element(&self.left), self.row)?;
        if !self.lower.trimmed().is_empty() {
            write!(f, "*{}", element(&self.lower))?;
        }
        let others = SchubertSum::from_terms(self.others.iter().map(|other| (other.clone(), 1)));
        if !others.is_empty() {
            write!(f, " + {others}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Derivation {
    /// One equation a line, and then the result.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for equation in &self.equations {
            writeln!(f, "{equation}")?;
        }
        write!(f, "{} = {}", element(&self.permutation), self.polynomial)
    }
}
