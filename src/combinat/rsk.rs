//! The Robinson-Schensted-Knuth correspondence for words, by row insertion.

use super::Tableau;
use crate::Result;
use crate::budget::polled;
use crate::error::require;

/// The insertion tableau and the recording tableau of a word of positive letters.
pub fn rsk(word: &[usize]) -> Result<(Tableau, Tableau)> {
    let (mut inserted, mut recorded): (Vec<Vec<usize>>, Vec<Vec<usize>>) = (Vec::new(), Vec::new());
    for (position, &letter) in (1..).zip(polled(word)) {
        require!(
            letter > 0,
            "letter {position} of the word is 0, but the entries of a tableau start at 1"
        );
        let (mut moving, mut row) = (letter, 0);
        while let Some(bumped) = inserted.get_mut(row).and_then(|entries| {
            let at = entries.partition_point(|&entry| entry <= moving);
            entries.get_mut(at)
        }) {
            moving = std::mem::replace(bumped, moving);
            row += 1;
        }
        for (rows, entry) in [(&mut inserted, moving), (&mut recorded, position)] {
            rows.resize(rows.len().max(row + 1), Vec::new());
            rows[row].push(entry);
        }
    }
    Ok((Tableau::new(inserted)?, Tableau::new(recorded)?))
}

/// The word with these insertion and recording tableaux.
pub fn inverse_rsk(insertion: &Tableau, recording: &Tableau) -> Result<Vec<usize>> {
    let shape = insertion.shape();
    require!(
        shape == recording.shape(),
        "P has the shape {shape} but Q has {}; they must agree",
        recording.shape()
    );
    require!(
        shape.inner().is_empty(),
        "RSK needs a straight shape, not {shape}"
    );
    require!(
        recording.is_standard(),
        "Q must be standard, but its weight is {}",
        crate::error::brackets(&recording.weight())
    );
    let mut rows = insertion.rows();
    let unbump = |cells: &Vec<super::Cell>| {
        let row = cells[0].row - 1;
        let last = rows[row].remove(cells[0].column - 1);
        rows[..row].iter_mut().rev().fold(last, |moving, entries| {
            let at = entries.partition_point(|&entry| entry < moving) - 1;
            std::mem::replace(&mut entries[at], moving)
        })
    };
    let mut word: Vec<usize> = polled(&recording.index_form()).rev().map(unbump).collect();
    word.reverse();
    Ok(word)
}
