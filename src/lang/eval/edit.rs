//! A change to a value, or to an entry deep in it.
//!
//! It is first planned, which may fail but touches nothing, and then applied, which cannot fail. So
//! a failed update leaves no trace. Only what is shared on the way to the entry is copied.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::budget;
use crate::lang::syntax::Operation;
use crate::render;
use crate::value::{
    Fault, List, Outcome, Search, Shared, Span, Vacancy, Value, allowed_depth, arithmetic,
    offset_of, past_the_end, read,
};

pub(super) struct Index {
    pub value: Value,
    pub span: Span,
}

pub(super) struct Edit {
    /// The offsets in lists and dictionaries that lead to the entry.
    path: SmallVec<[usize; 4]>,
    action: Action,
}

enum Action {
    Replace(Value),
    AddInteger(Value),
    Append(Shared<List>),
    AppendText(Arc<String>),
    Insert(Box<NewPair>),
}

struct NewPair {
    vacancy: Vacancy,
    key: Value,
    value: Value,
}

pub(super) fn missing_key(key: &Value) -> Fault {
    Fault::new(format!("the dictionary has no key {}", render::brief(key)))
        .hint("k in d tests for a key, and get(d, k, default) does without it")
}

impl Edit {
    pub fn plan(
        root: &Value,
        indices: &[Index],
        operation: Operation,
        operand: Value,
    ) -> Outcome<Edit> {
        if operand.is_nothing() {
            return Err(Fault::expected("a value for the update", &operand));
        }
        let deepest_key = indices.last().map_or(0, |index| index.value.depth());
        allowed_depth(indices.len() + operand.depth().max(deepest_key))?;
        let mut path = SmallVec::new();
        let mut entry = root;
        for (level, index) in indices.iter().enumerate() {
            let at_index = |fault: Fault| fault.at(index.span);
            entry = match entry {
                Value::List(list) => {
                    let offset = offset_in(list, &index.value).map_err(at_index)?;
                    path.push(offset);
                    &list.items()[offset]
                }
                Value::Dictionary(dictionary) => {
                    match dictionary.search(&index.value).map_err(at_index)? {
                        Search::Found(position) => {
                            path.push(position);
                            &dictionary.values()[position]
                        }
                        Search::Missing(vacancy)
                            if level + 1 == indices.len() && operation != Operation::Multiply =>
                        {
                            let action = insertion(vacancy, &index.value, operation, operand)?;
                            return Ok(Edit { path, action });
                        }
                        Search::Missing(_) => return Err(at_index(missing_key(&index.value))),
                    }
                }
                _ => {
                    let mut list = plain_list(entry).map_err(at_index)?;
                    Edit::plan(&list, &indices[level..], operation, operand)?.apply(&mut list);
                    return Ok(Edit {
                        path,
                        action: Action::Replace(list),
                    });
                }
            };
        }
        Ok(Edit {
            path,
            action: action_on(entry, operation, operand)?,
        })
    }

    /// Changes the value that it was planned for.
    pub fn apply(self, root: &mut Value) {
        follow(root, &self.path, self.action);
    }
}

fn follow(value: &mut Value, path: &[usize], action: Action) {
    let Some((&offset, rest)) = path.split_first() else {
        return action.apply(value);
    };
    let go_on = |entry: &mut Value| follow(entry, rest, action);
    match value {
        Value::List(list) => Shared::make_mut(list).change(offset, go_on),
        Value::Dictionary(dictionary) => Shared::make_mut(dictionary).change(offset, go_on),
        _ => unreachable!("a path leads through lists and dictionaries"),
    }
}

impl Action {
    fn apply(self, entry: &mut Value) {
        match (self, entry) {
            (Action::Replace(value), entry) => *entry = value,
            (Action::AddInteger(more), entry) => entry.add_integer(&more),
            (Action::Append(more), Value::List(list)) => Shared::make_mut(list).append(&more),
            (Action::AppendText(more), Value::Text(text)) => Arc::make_mut(text).push_str(&more),
            (Action::Insert(pair), Value::Dictionary(dictionary)) => {
                Shared::make_mut(dictionary).fill(pair.vacancy, pair.key, pair.value);
            }
            _ => unreachable!("the action was chosen for this entry"),
        }
    }
}

fn action_on(old: &Value, operation: Operation, operand: Value) -> Outcome<Action> {
    Ok(match (operation, old, operand) {
        (Operation::Replace, _, new) => Action::Replace(new),
        (Operation::Add, _, more) if old.is_integer() && more.is_integer() => {
            Action::AddInteger(more)
        }
        (Operation::Add, Value::List(_), Value::List(more)) => {
            budget::reserve::<Value>(more.items().len());
            Action::Append(more)
        }
        (Operation::Add, Value::List(_), more) => match more.as_list() {
            Some(list) => Action::Append(Shared::new(list.into_owned())),
            None => {
                let fault = Fault::new(format!("cannot add a list and {}", more.kind()));
                return Err(
                    fault.hint("xs += [v] appends one item, and xs += list(seq) a sequence")
                );
            }
        },
        (Operation::Add, Value::Text(_), Value::Text(more)) => {
            budget::reserve::<u8>(more.len());
            Action::AppendText(more)
        }
        (Operation::Add, _, more) => Action::Replace(arithmetic::add(old, &more)?),
        (Operation::Subtract, _, less) => Action::Replace(arithmetic::subtract(old, &less)?),
        (Operation::Multiply, _, factor) => Action::Replace(arithmetic::multiply(old, &factor)?),
    })
}

fn insertion(
    vacancy: Vacancy,
    key: &Value,
    operation: Operation,
    operand: Value,
) -> Outcome<Action> {
    let value = if operation == Operation::Subtract {
        arithmetic::negate(&operand)?
    } else {
        operand
    };
    Ok(Action::Insert(Box::new(NewPair {
        vacancy,
        key: key.clone(),
        value,
    })))
}

fn offset_in(list: &List, index: &Value) -> Outcome<usize> {
    if let Value::Sequence(_) = index {
        return Err(Fault::new("a slice cannot be updated")
            .hint("join slices: v = v[1..2] + new + v[5..len(v)]"));
    }
    let position = read::integer(index)?;
    let offset = offset_of(&position)?;
    let len = list.items().len();
    if offset < len {
        return Ok(offset);
    }
    let fault = past_the_end(&position, &len.into());
    Err(fault
        .hint("v += [item] appends, repeat(0, n) makes room, and a dictionary [:] takes any key"))
}

/// What a partition, a word or the like becomes when an entry of it is updated.
fn plain_list(value: &Value) -> Outcome<Value> {
    let hint = match value {
        Value::SetPartition(partition) if partition.size() == 0 => {
            "{} is the empty set partition; the empty dictionary is [:]"
        }
        Value::Sequence(_) => "a sequence is not stored; list(seq) is",
        Value::Text(_) => "join slices: text = text[1..2] + \"c\" + text[4..len(text)]",
        _ => match value.with_digits().as_list() {
            Some(list) => return Ok(list.into_owned().into()),
            None => "a list or a dictionary has entries to update",
        },
    };
    Err(Fault::new(format!("cannot update an entry of {}", value.kind())).hint(hint))
}
