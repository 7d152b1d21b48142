//! Marking what changes from one item of a Gray code to the next.

use crate::combinat::SetPartition;
use crate::combinat::set_partition::distance::moved_position;
use crate::render::markup::{Line, Role};
use crate::value::{Change, Letters, Value};

/// The item with what has changed in colour, and numbered in a comment.
pub(super) fn marked(change: Change, before: &Value, now: &Value) -> Option<Line> {
    let changed = |before: &[usize], now: &[usize]| match change {
        Change::Positions => (0..now.len())
            .filter(|&at| before.get(at) != now.get(at))
            .collect(),
        Change::Element => Vec::from_iter(moved_position(before, now)),
    };
    let positions;
    let mut line = match (before, now) {
        (Value::Letters(before), Value::Letters(now)) => {
            positions = changed(&before.entries, &now.entries);
            marked_letters(now, &positions)
        }
        (Value::SetPartition(before), Value::SetPartition(now)) => {
            positions = vec![moved_position(before.growth(), now.growth())?];
            marked_blocks(now, &positions)
        }
        _ => return None,
    };
    let numbers = itertools::join(positions.iter().map(|at| at + 1), ",");
    line.push(Role::Dim, &format!("  # {numbers}"));
    Some(line)
}

fn role(at: usize, marked: &[usize]) -> Role {
    if marked.binary_search(&at).is_ok() {
        Role::Marked
    } else {
        Role::Number
    }
}

fn marked_letters(letters: &Letters, marked: &[usize]) -> Line {
    let punctuation = |mark| if letters.bracketed { mark } else { "" };
    let mut line = Line::default();
    for (at, entry) in letters.entries.iter().enumerate() {
        line.push(Role::Ordinary, punctuation(if at == 0 { "[" } else { "," }));
        line.push(role(at, marked), &entry.to_string());
    }
    line.push(Role::Ordinary, punctuation("]"));
    line
}

fn marked_blocks(partition: &SetPartition, marked: &[usize]) -> Line {
    let mut line = Line::default();
    for (number, block) in partition.blocks().iter().enumerate() {
        line.push(Role::Ordinary, if number == 0 { "{" } else { "," });
        for (at, element) in block.iter().enumerate() {
            line.push(Role::Ordinary, if at == 0 { "{" } else { "," });
            line.push(role(element - 1, marked), &element.to_string());
        }
        line.push(Role::Ordinary, "}");
    }
    line.push(Role::Ordinary, "}");
    line
}
