//! Writing a file so that the old one survives any failure.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::value::{Fault, Outcome, fail};

/// Writes beside the file, and puts the result in its place only once it is whole.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Outcome<()>) -> Outcome<()> {
    let failed =
        |error: io::Error| Fault::new(format!("cannot save {}: {}", path.display(), error.kind()));
    // A link keeps pointing where it did, and the file keeps its permissions.
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let existing = target.metadata().ok();
    if existing
        .as_ref()
        .is_some_and(|existing| !existing.is_file() || existing.permissions().readonly())
    {
        fail!("cannot save {}: it is not a writable file", path.display());
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new()
        .prefix(".ferrers")
        .make_in(folder, |path| std::fs::File::create_new(path))
        .map_err(failed)?;
    let mut buffered = BufWriter::new(draft.as_file());
    write(&mut buffered)?;
    buffered
        .into_inner()
        .map_err(io::Error::from)
        .and_then(|file| file.sync_all())
        .map_err(failed)?;
    existing
        .map_or(Ok(()), |existing| {
            draft.as_file().set_permissions(existing.permissions())
        })
        .map_err(failed)?;
    draft
        .persist(&target)
        .map(drop)
        .map_err(|error| failed(error.error))
}
