//! Finding the file that the user names, and writing one so that the old one survives any failure.

use std::fs::{File, Metadata, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use tempfile::NamedTempFile;

use crate::budget::lock;
use crate::value::{Fault, Outcome, fail};

/// A name as a shell takes it: `~/` is the home folder, and `\ ` is a space. If something has the
/// name just as it stands, that is meant.
pub fn path_named(name: &str) -> PathBuf {
    if Path::new(name).exists() {
        return name.into();
    }
    let name = if cfg!(unix) {
        name.replace("\\ ", " ")
    } else {
        name.into()
    };
    match (name.strip_prefix("~/"), dirs::home_dir()) {
        (Some(within), Some(home)) if !Path::new("~").exists() => home.join(within),
        _ => name.into(),
    }
}

/// The file to read, which is looked for first beside the calling script.
pub(super) fn find(name: &str, script: Option<&Path>) -> PathBuf {
    let path = path_named(name);
    match script
        .and_then(Path::parent)
        .map(|folder| folder.join(&path))
    {
        Some(beside) if beside.exists() || !path.exists() => beside,
        _ => path,
    }
}

pub(super) fn open(path: &Path) -> Outcome<File> {
    if path.is_dir() {
        fail!("cannot read {}: it is a directory", path.display());
    }
    File::open(path).map_err(|error| Fault::new(format!("cannot read {}: {error}", path.display())))
}

/// The drafts that are being written.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes the drafts, for a process that is about to end. No new one begins while the result is
/// held.
pub fn abandon_drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    let drafts = lock(&DRAFTS);
    for draft in drafts.iter() {
        let _ = std::fs::remove_file(draft);
    }
    drafts
}

/// Keeps a draft among the `DRAFTS` for as long as it lives.
struct Registered {
    path: PathBuf,
}

impl Drop for Registered {
    fn drop(&mut self) {
        lock(&DRAFTS).retain(|draft| *draft != self.path);
    }
}

/// Where a path leads through links, even if nothing is there yet.
fn target_of(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = target.read_link() else {
            return Ok(target);
        };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// What is known of the old file, if there is one and this user may write to it. Replacing it needs
/// only the folder's permission, so the file's own is asked for here.
fn replaceable(target: &Path) -> io::Result<Option<Metadata>> {
    let Ok(old) = target.metadata() else {
        return Ok(None);
    };
    let may_write = || OpenOptions::new().write(true).open(target).is_ok();
    if !old.is_file() || old.permissions().readonly() || !may_write() {
        return Err(io::Error::other("it is not a writable file"));
    }
    Ok(Some(old))
}

/// A new file that nobody can open who could not open the old one.
fn create_like(path: &Path, old: Option<&Metadata>) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.write(true).create_new(true);
    let Some(old) = old else {
        return options.open(path);
    };
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.open(path)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but any member of its group may keep that.
        let _ = fchown(&file, None, Some(old.gid()));
        let _ = fchown(&file, Some(old.uid()), None);
    }
    Ok(file)
}

fn begin_draft(target: &Path, old: Option<&Metadata>) -> io::Result<(Registered, NamedTempFile)> {
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    if folder
        .metadata()
        .is_err_and(|error| error.kind() == ErrorKind::NotFound)
    {
        return Err(io::Error::other(format!(
            "there is no folder {}",
            folder.display()
        )));
    }
    let mut drafts = lock(&DRAFTS);
    let draft = tempfile::Builder::new()
        .prefix(".ferrers")
        .make_in(folder, |path| create_like(path, old))?;
    let path = drafts.push_mut(draft.path().to_owned()).clone();
    Ok((Registered { path }, draft))
}

/// Keeps the error of a write, which would otherwise be blamed on the standard output.
struct Watched<W> {
    writer: W,
    error: Option<io::Error>,
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer
            .write(bytes)
            .map_err(|error| self.error.insert(error).kind().into())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Writes beside the file, and puts the result in its place only once it is whole. A link keeps
/// pointing where it did, and the file keeps its permissions.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Outcome<()>) -> Outcome<()> {
    let failed = |error: io::Error| Fault::new(format!("cannot save {}: {error}", path.display()));
    let target = target_of(path).map_err(failed)?;
    let old = replaceable(&target).map_err(failed)?;
    let (_registered, draft) = begin_draft(&target, old.as_ref()).map_err(failed)?;
    let mut watched = Watched {
        writer: BufWriter::new(draft.as_file()),
        error: None,
    };
    write(&mut watched).map_err(|fault| watched.error.take().map_or(fault, failed))?;
    watched.flush().map_err(failed)?;
    drop(watched);
    if let Some(old) = old {
        draft
            .as_file()
            .set_permissions(old.permissions())
            .map_err(failed)?;
    }
    draft.as_file().sync_all().map_err(failed)?;
    draft
        .persist(&target)
        .map_err(|error| failed(error.error))?;
    Ok(())
}
