//! The Robinson-Schensted-Knuth correspondence for words, by row insertion.

use crate::Result;
use crate::budget::polled;
use crate::combinat::Tableau;
use crate::error::{brackets, require};

/// The insertion tableau and the recording tableau of a word of positive letters.
pub fn rsk(word: &[usize]) -> Result<(Tableau, Tableau)> {
    let mut inserted: Vec<Vec<usize>> = Vec::new();
    let mut recorded: Vec<Vec<usize>> = Vec::new();
    for (position, &letter) in (1..).zip(polled(word)) {
        require!(
            letter > 0,
            "letter {position} of the word is 0, but the entries of a tableau start at 1"
        );
        let row = insert(&mut inserted, letter);
        recorded.resize(inserted.len(), Vec::new());
        recorded[row].push(position);
    }
    Ok((Tableau::new(inserted)?, Tableau::new(recorded)?))
}

/// Bumps a letter down the rows, and returns the row that has grown.
fn insert(rows: &mut Vec<Vec<usize>>, mut moving: usize) -> usize {
    for (row, entries) in rows.iter_mut().enumerate() {
        let at = entries.partition_point(|&entry| entry <= moving);
        if at == entries.len() {
            entries.push(moving);
            return row;
        }
        std::mem::swap(&mut entries[at], &mut moving);
    }
    rows.push(vec![moving]);
    rows.len() - 1
}

/// The word with these insertion and recording tableaux.
pub fn inverse_rsk(insertion: &Tableau, recording: &Tableau) -> Result<Vec<usize>> {
    let shape = insertion.shape();
    require!(
        shape == recording.shape(),
        "P has the shape {} but Q has {}; they must agree",
        shape.brief(),
        recording.shape().brief()
    );
    require!(
        shape.inner().is_empty(),
        "RSK needs a straight shape, not {}",
        shape.brief()
    );
    require!(
        recording.is_standard(),
        "Q must be standard, but its weight is {}",
        brackets(&recording.weight())
    );
    let mut rows = insertion.rows();
    let mut word = Vec::new();
    for cells in polled(&recording.index_form()).rev() {
        let corner = cells[0];
        let mut moving = rows[corner.row - 1].remove(corner.column - 1);
        for entries in rows[..corner.row - 1].iter_mut().rev() {
            let at = entries.partition_point(|&entry| entry < moving) - 1;
            std::mem::swap(&mut entries[at], &mut moving);
        }
        word.push(moving);
    }
    word.reverse();
    Ok(word)
}
