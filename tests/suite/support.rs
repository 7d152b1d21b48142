//! What the test modules share.

use std::fmt::Debug;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use ferrers::algebra::{Integer, Polynomial, Variable};
use ferrers::combinat::{Family, Interval, Partition, PartitionBounds, Permutation, SkewShape};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files of a folder of the project that have this extension. There must be some.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(root().join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let found: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|other| other == extension))
        .sorted()
        .collect();
    assert!(!found.is_empty(), "no .{extension} file in {folder}");
    found
}

pub fn ferrers() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ferrers"));
    command
        .env("LC_ALL", "C.UTF-8")
        .env("FERRERS_HISTORY", "")
        .env("TERM", "xterm")
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR");
    #[cfg(unix)]
    heed_interrupts();
    command
}

/// A test run in the background of a shell ignores SIGINT, and so would its children. A handler is
/// not inherited, so with one here they start with the default.
#[cfg(unix)]
fn heed_interrupts() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        let always = std::sync::Arc::new(true.into());
        signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, always)
            .unwrap();
    });
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn run_with_input(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may rightly stop reading early.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run {
        status: output.status.code(),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

/// Sends a signal, by its name.
#[cfg(unix)]
pub fn signal(child: &std::process::Child, name: &str) {
    let line = format!("kill -{name} {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &line])
            .status()
            .unwrap()
            .success()
    );
}

pub fn run(arguments: &[&str]) -> Run {
    run_with_input(ferrers().args(arguments), b"")
}

/// What a script prints, without the last newline.
#[track_caller]
pub fn output(script: &str) -> String {
    ferrers::evaluate(script)
        .unwrap_or_else(|report| panic!("{report}"))
        .trim_end()
        .into()
}

#[track_caller]
pub fn assert_prints(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        assert_eq!(output(script), *expected, "{script}");
    }
}

/// Each is a claim in the language.
#[track_caller]
pub fn assert_all_hold(claims: &[&str]) {
    for claim in claims {
        assert_eq!(output(claim), "true", "{claim}");
    }
}

/// Each script fails, with these words in its report.
#[track_caller]
pub fn assert_refused(cases: &[(&str, &str)]) {
    for (script, words) in cases {
        let report = ferrers::evaluate(script).expect_err(script).to_string();
        assert!(report.contains(words), "{script}: {report}");
    }
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(422),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn x(index: usize) -> Polynomial {
    Variable::x(index).into()
}

pub fn partition(parts: &[usize]) -> Partition {
    Partition::new(parts.to_vec()).unwrap()
}

pub fn perm(images: &[usize]) -> Permutation {
    Permutation::new(images.to_vec()).unwrap()
}

pub fn partitions_of(n: usize) -> Vec<Partition> {
    ferrers::combinat::partitions(n, PartitionBounds::default())
        .iter()
        .collect()
}

pub fn partitions_up_to(n: usize) -> Vec<Partition> {
    (0..=n).flat_map(partitions_of).collect()
}

pub fn inside(shape: &Partition) -> Vec<Partition> {
    Interval::new(shape.clone().into()).iter().collect()
}

/// Every straight and skew shape whose outer partition has at most `n` cells.
pub fn skew_shapes(n: usize) -> Vec<SkewShape> {
    let under = |outer: Partition| {
        inside(&outer)
            .into_iter()
            .map(move |inner| SkewShape::new(outer.clone(), inner).unwrap())
    };
    partitions_up_to(n).into_iter().flat_map(under).collect()
}

pub fn all_permutations(n: usize) -> Vec<Permutation> {
    (1..=n)
        .permutations(n)
        .map(|images| perm(&images))
        .collect()
}

/// Every word of this length on the letters below `letters`, in lexicographic order.
pub fn all_words(length: usize, letters: usize) -> Vec<Vec<usize>> {
    std::iter::repeat_n(0..letters, length)
        .multi_cartesian_product()
        .collect()
}

pub fn any_permutation(n: usize) -> impl Strategy<Value = Permutation> {
    Just((1..=n).collect::<Vec<_>>())
        .prop_shuffle()
        .prop_map(|images| perm(&images))
}

pub fn any_partition(most_parts: usize, largest: usize) -> impl Strategy<Value = Partition> {
    prop::collection::vec(0..=largest, 0..=most_parts).prop_map(Partition::sorted)
}

/// Checks that counting, ranking, unranking and resuming all agree with the walk, and returns the
/// items.
#[track_caller]
pub fn checked_items<F: Family<Item: Debug>>(family: &F) -> Vec<F::Item> {
    let items: Vec<_> = family.iter().collect();
    assert_eq!(family.count(), items.len().into());
    for (rank, item) in items.iter().enumerate().step_by(1 + items.len() / 40) {
        assert!(family.contains(item), "{item:?}");
        assert_eq!(family.rank(item), Some(rank.into()), "{item:?}");
        let mut cursor = family.seek(&rank.into()).unwrap();
        assert_eq!(family.decode(cursor.word()), *item);
        let before = cursor.word().to_vec();
        let next = cursor
            .advance()
            .inspect(|&changed| assert_eq!(before[..changed], cursor.word()[..changed]));
        assert_eq!(
            next.map(|_| family.decode(cursor.word())).as_ref(),
            items.get(rank + 1)
        );
    }
    assert_eq!(
        (
            family.unrank(&items.len().into()),
            family.unrank(&Integer::from(-1))
        ),
        (None, None)
    );
    items
}
