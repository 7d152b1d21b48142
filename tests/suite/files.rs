//! `save`, `load` and `read` on a real file system.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::support::{Run, ferrers, run_with_input, signal};

fn run_in(folder: &Path, script: &str) -> Run {
    run_with_input(
        ferrers().current_dir(folder).env("HOME", folder),
        script.as_bytes(),
    )
}

fn mode(path: &Path) -> u32 {
    path.metadata().unwrap().mode() & 0o777
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = fs::read_dir(folder).unwrap();
    listing.map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn a_file_that_the_user_may_not_write_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("theirs.txt");
    fs::write(&file, "old").unwrap();
    let mut command = ferrers();
    if file.metadata().unwrap().uid() == 0 {
        // Root can be another user, who may not be able to reach the build.
        let program = folder.path().join("ferrers");
        let copied = std::process::Command::new("cp")
            .arg(command.get_program())
            .arg(&program)
            .status();
        assert!(copied.unwrap().success());
        fs::set_permissions(&folder, Permissions::from_mode(0o777)).unwrap();
        command = std::process::Command::new(program);
        command.uid(65534).gid(65534);
    } else {
        fs::set_permissions(&file, Permissions::from_mode(0o444)).unwrap();
    }
    let run = run_with_input(command.current_dir(&folder), b"save(\"theirs.txt\", 1)");
    assert!(run.err.contains("not a writable file"), "{run:?}");
    assert_eq!(fs::read_to_string(file).unwrap(), "old");
}

#[test]
fn the_draft_of_a_private_file_is_private_and_goes_with_the_process() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("private.txt");
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o600)).unwrap();
    let endless = "save(\"private.txt\", (n for n in 1..10^30 if n < 0))";
    let mut child = ferrers()
        .args(["-e", endless])
        .current_dir(&folder)
        .spawn()
        .unwrap();
    let draft = loop {
        if let Some(draft) = entries(folder.path())
            .into_iter()
            .find(|path| *path != file)
        {
            break draft;
        }
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(5));
    };
    let draft_mode = mode(&draft);
    signal(&child, "TERM");
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(draft_mode, 0o600);
    assert_eq!(entries(folder.path()), std::slice::from_ref(&file));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");

    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    assert_eq!(run_in(folder.path(), "save(\"private.txt\", 1)").err, "");
    assert_eq!(mode(&file), 0o640);
}

#[test]
fn a_link_is_written_through_even_if_it_dangles() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    symlink("target.txt", path("link.txt")).unwrap();
    symlink("circle.txt", path("circle.txt")).unwrap();
    assert_eq!(run_in(folder.path(), "save(\"link.txt\", 7)").err, "");
    assert!(path("link.txt").is_symlink());
    assert_eq!(fs::read_to_string(path("target.txt")).unwrap(), "7\n");
    assert!(
        run_in(folder.path(), "save(\"circle.txt\", 7)")
            .err
            .contains("circle")
    );
}

#[test]
fn a_missing_folder_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let run = run_in(folder.path(), "save(\"results/v.txt\", 1)");
    assert!(run.err.contains("there is no folder results"), "{run:?}");
}

#[test]
fn names_are_taken_as_a_shell_takes_them() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"save("~/my data.fer", 5); [read("my\ data.fer"), read("~/my data.fer")]"#;
    assert_eq!(run_in(folder.path(), script).out, "[5,5]\n");
}

#[test]
fn saved_data_reads_back_in_little_memory() {
    let folder = tempfile::tempdir().unwrap();
    let script = "save(\"v.fer\", partitions(36)); read(\"v.fer\") == partitions(36)";
    let mut command = ferrers();
    command.args(["--max-memory", "15M"]).current_dir(&folder);
    assert_eq!(
        run_with_input(&mut command, script.as_bytes()).out,
        "true\n"
    );
}
