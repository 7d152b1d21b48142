//! Completing the name of a file, so that `load`, `save` and `:save` can open it.

use crate::lang::files::path_named;

pub struct Completion {
    /// What a list of choices shows.
    pub display: String,
    pub replacement: String,
}

/// The ways to finish the last part of a path, and how much of the text that part is. In a string,
/// what would end it or start an escape is escaped.
pub(super) fn complete(typed: &str, in_string: bool) -> (usize, Vec<Completion>) {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let spelt = |name: &str| {
        if !in_string {
            return name.to_owned();
        }
        name.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\'', "\\'")
    };
    let wanted = start.replace("\\ ", " ");
    let folder = folder.replace("\\'", "'").replace("\\\"", "\"");
    let entries = path_named(if folder.is_empty() { "." } else { &folder }).read_dir();
    let mut matches = Vec::new();
    for entry in entries.into_iter().flatten().flatten() {
        let Ok(mut display) = entry.file_name().into_string() else {
            continue;
        };
        if entry.path().is_dir() {
            display.push('/');
        }
        let replacement = spelt(&display);
        if replacement.starts_with(&wanted) {
            matches.push(Completion {
                display,
                replacement,
            });
        }
    }
    matches.sort_by(|a, b| a.display.cmp(&b.display));
    (start.len(), matches)
}
