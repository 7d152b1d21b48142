//! Marking what changes from one item of a Gray code to the next.

use crate::combinat::SetPartition;
use crate::combinat::set_partition::distance::moved_position;
use crate::render::markup::{Line, Role};
use crate::value::{Change, Value, read};

/// The item with what has changed in colour, and numbered in a comment.
pub(super) fn marked(change: Change, before: &Value, now: &Value) -> Option<Line> {
    if let (Value::SetPartition(before), Value::SetPartition(now)) = (before, now) {
        let moved = [moved_position(before.growth(), now.growth())?];
        return Some(commented(marked_blocks(now, &moved), &numbered(&moved)));
    }
    let bracketed = !matches!(now, Value::Letters(letters) if !letters.bracketed);
    let before = read::word(before).ok()?;
    let now = read::word(now).ok()?;
    let positions = (0..now.len()).filter(|&at| match change {
        Change::Members => before.binary_search(&now[at]).is_err(),
        Change::Positions | Change::Element => before.get(at) != now.get(at),
    });
    let positions: Vec<usize> = match change {
        Change::Element => moved_position(&before, &now).into_iter().collect(),
        Change::Positions | Change::Members => positions.collect(),
    };
    let comment = match change {
        Change::Members => membership(&before, &now),
        Change::Positions | Change::Element => numbered(&positions),
    };
    Some(commented(
        marked_letters(&now, bracketed, &positions),
        &comment,
    ))
}

fn commented(mut line: Line, comment: &str) -> Line {
    line.push(Role::Dim, &format!("  # {comment}"));
    line
}

fn numbered(positions: &[usize]) -> String {
    itertools::join(positions.iter().map(|at| at + 1), ",")
}

/// Which elements have joined a subset and which have left it, as in `+4 -2`.
fn membership(before: &[usize], now: &[usize]) -> String {
    let only_in = |one: &[usize], other: &[usize], sign: char| -> Vec<String> {
        let lacking = one
            .iter()
            .filter(|element| other.binary_search(element).is_err());
        lacking.map(|element| format!("{sign}{element}")).collect()
    };
    [only_in(now, before, '+'), only_in(before, now, '-')]
        .concat()
        .join(" ")
}

fn role(at: usize, marked: &[usize]) -> Role {
    if marked.binary_search(&at).is_ok() {
        Role::Marked
    } else {
        Role::Number
    }
}

fn marked_letters(entries: &[usize], bracketed: bool, marked: &[usize]) -> Line {
    let punctuation = |mark| if bracketed { mark } else { "" };
    let mut line = Line::new(Role::Ordinary, punctuation("["));
    for (at, entry) in entries.iter().enumerate() {
        line.push(Role::Ordinary, punctuation(if at == 0 { "" } else { "," }));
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
