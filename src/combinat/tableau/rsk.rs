//! The Robinson-Schensted-Knuth correspondence, by row insertion.

use crate::Result;
use crate::budget::{self, polled};
use crate::combinat::Tableau;
use crate::error::{brackets, require};

/// The insertion tableau and the recording tableau of a word of positive letters.
pub fn rsk(word: &[usize]) -> Result<(Tableau, Tableau)> {
    require_positive(word, "the word")?;
    insert_all((1..).zip(word.iter().copied()))
}

/// The tableaux of a two-line array, whose columns may be in any order. The bottom line is inserted
/// and the top one recorded.
pub fn rsk_array(top: &[usize], bottom: &[usize]) -> Result<(Tableau, Tableau)> {
    require!(
        top.len() == bottom.len(),
        "the top line has {} entries but the bottom one has {}; they must agree",
        top.len(),
        bottom.len()
    );
    require_positive(top, "the top line")?;
    require_positive(bottom, "the bottom line")?;
    let mut columns: Vec<_> = top.iter().copied().zip(bottom.iter().copied()).collect();
    budget::sort_by(&mut columns, Ord::cmp);
    insert_all(columns)
}

/// The tableaux of a matrix. The first holds the numbers of its columns, and the second of its
/// rows.
pub fn rsk_matrix(matrix: &[Vec<usize>]) -> Result<(Tableau, Tableau)> {
    let mut size = 0usize;
    for (number, row) in (1..).zip(matrix) {
        require!(
            row.len() == matrix[0].len(),
            "row {number} of the matrix has {} entries, but row 1 has {}",
            row.len(),
            matrix[0].len()
        );
        size = row
            .iter()
            .fold(size, |size, &entry| size.saturating_add(entry));
    }
    budget::reserve::<[usize; 4]>(size);
    insert_all((1..).zip(matrix).flat_map(|(row, entries)| {
        let copies = move |(column, &entry)| std::iter::repeat_n((row, column), entry);
        (1..).zip(entries).flat_map(copies)
    }))
}

fn require_positive(word: &[usize], name: &str) -> Result<()> {
    for (position, &letter) in (1..).zip(word) {
        require!(
            letter > 0,
            "letter {position} of {name} is 0, but the entries of a tableau start at 1"
        );
    }
    Ok(())
}

/// Takes rising pairs of a label to record and a letter to insert.
fn insert_all(pairs: impl IntoIterator<Item = (usize, usize)>) -> Result<(Tableau, Tableau)> {
    let mut inserted: Vec<Vec<usize>> = Vec::new();
    let mut recorded: Vec<Vec<usize>> = Vec::new();
    for (label, letter) in polled(pairs) {
        let row = insert(&mut inserted, letter);
        recorded.resize(inserted.len(), Vec::new());
        recorded[row].push(label);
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
    require_one_shape(insertion, recording)?;
    require!(
        recording.is_standard(),
        "Q must be standard, but its weight is {}",
        brackets(&recording.weight())
    );
    let mut word = vec![0; insertion.entries().len()];
    remove_all(insertion, recording, |label, letter| {
        word[label - 1] = letter
    });
    Ok(word)
}

/// The least matrix with these insertion and recording tableaux.
pub fn inverse_rsk_matrix(insertion: &Tableau, recording: &Tableau) -> Result<Vec<Vec<usize>>> {
    require_one_shape(insertion, recording)?;
    budget::reserve::<usize>(insertion.largest().saturating_mul(recording.largest()));
    let mut matrix = budget::filled(vec![0; insertion.largest()], recording.largest());
    remove_all(insertion, recording, |label, letter| {
        matrix[label - 1][letter - 1] += 1
    });
    Ok(matrix)
}

fn require_one_shape(insertion: &Tableau, recording: &Tableau) -> Result<()> {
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
    Ok(())
}

/// Undoes the insertions, last first, and shows each label with its letter.
fn remove_all(insertion: &Tableau, recording: &Tableau, mut show: impl FnMut(usize, usize)) {
    let mut rows = insertion.rows();
    for (label, cells) in polled(&recording.index_form()).enumerate().rev() {
        for corner in polled(cells).rev() {
            let mut moving = rows[corner.row - 1].remove(corner.column - 1);
            for entries in rows[..corner.row - 1].iter_mut().rev() {
                let at = entries.partition_point(|&entry| entry < moving) - 1;
                std::mem::swap(&mut entries[at], &mut moving);
            }
            show(label + 1, moving);
        }
    }
}
