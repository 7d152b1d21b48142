//! The statements that succeeded, which `:save` writes as a script.

use std::collections::HashSet;

use crate::lang::Finished;
use crate::lang::scan::scan;

#[derive(Default)]
pub(super) struct Log {
    entries: Vec<Entry>,
}

struct Entry {
    statement: String,
    /// The name of its result, if it showed one.
    name: Option<String>,
}

impl Log {
    pub fn push(&mut self, finished: &Finished, name: Option<String>) {
        let ending = if finished.silent { ";" } else { "" };
        let statement = format!("{}{ending}", finished.text);
        self.entries.push(Entry { statement, name });
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// A script has no numbered results, so each one that is used is given its name there.
    pub fn script(&self) -> String {
        let mut used = HashSet::new();
        for Entry { statement, .. } in &self.entries {
            used.extend(scan(statement).map(|(_, range)| &statement[range]));
        }
        let mut script = String::new();
        for Entry { statement, name } in &self.entries {
            script += &format!("{statement}\n");
            if let Some(name) = name
                && used.contains(name.as_str())
            {
                script += &format!("{name} = _\n");
            }
        }
        script
    }
}
