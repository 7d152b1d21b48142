//! The command line, and what the surroundings decide when it is silent.

use std::env::var_os;
use std::ffi::OsString;
use std::io::{IsTerminal, stdout};
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, ColorChoice, Parser, ValueHint};
use terminal_size::{Height, Width, terminal_size_of};

use super::surroundings;
use crate::render::{Format, Style};

/// Exact algebraic combinatorics: Schubert calculus, tableaux, symmetric functions and Gray codes.
///
/// With no script it starts the REPL at a terminal, and otherwise runs standard input.
#[derive(Parser)]
#[command(
    name = "ferrers",
    version,
    group = ArgGroup::new("errand").conflicts_with_all(["evaluate", "interactive", "reference"]),
    after_help = "Example: ferrers -e 'schubert(0422)'"
)]
pub struct Options {
    /// Run this code; may be repeated
    #[arg(
        short = 'e',
        long = "eval",
        value_name = "CODE",
        allow_hyphen_values = true
    )]
    pub evaluate: Vec<String>,

    /// Enter the REPL afterwards
    #[arg(short, long)]
    pub interactive: bool,

    /// How results are printed [default: pretty at a terminal, otherwise plain]
    #[arg(long, value_enum)]
    pub format: Option<Format>,

    /// When to use colour
    #[arg(long, value_enum, default_value = "auto", value_name = "WHEN")]
    color: ColorChoice,

    /// The most threads to compute with [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    /// Stop a script, or one input at the prompt, after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,

    /// Stop work that needs more, such as 500M or 2G [default: 3/4 of the machine's or container's]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_memory: Option<usize>,

    /// Print the function reference in Markdown
    #[arg(long)]
    pub reference: bool,

    /// Register the Jupyter kernel for this user, with any limits given here
    #[arg(long, group = "errand", conflicts_with = "words")]
    pub install_kernel: bool,

    /// Serve a notebook over the sockets that this connection file names
    #[arg(long, value_name = "FILE", group = "errand")]
    pub kernel: Option<PathBuf>,

    /// Print a script that completes this command line in a shell
    #[arg(
        long,
        value_enum,
        value_name = "SHELL",
        group = "errand",
        conflicts_with = "words"
    )]
    pub completions: Option<clap_complete::Shell>,

    /// Print the man page
    #[arg(long, group = "errand", conflicts_with = "words")]
    pub man: bool,

    /// A script (- is standard input), then the items of its list `args`; with -e, only those items
    #[arg(
        value_name = "FILE ARG",
        value_hint = ValueHint::FilePath,
        trailing_var_arg = true,
        allow_negative_numbers = true
    )]
    words: Vec<OsString>,
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a positive number of seconds, such as 10 or 0.5".into())
}

fn parse_size(text: &str) -> Result<usize, String> {
    let bytes = || {
        let upper = text.to_uppercase();
        let (number, unit) = upper.split_at(upper.find(char::is_alphabetic).unwrap_or(upper.len()));
        let unit = unit.trim_end_matches('B').trim_end_matches('I');
        let power = ["", "K", "M", "G", "T"]
            .iter()
            .position(|known| *known == unit)?;
        Some(number.trim().parse::<f64>().ok()? * 1024f64.powi(power as i32))
    };
    match bytes() {
        Some(bytes) if bytes >= f64::from(1 << 20) => Ok(bytes as usize),
        _ => Err("expected at least 1M, as in 500M or 2G".into()),
    }
}

impl Options {
    /// Whether there is nothing to do but the REPL.
    pub fn is_bare(&self) -> bool {
        let has_errand =
            self.reference || self.install_kernel || self.man || self.completions.is_some();
        self.words.is_empty() && self.evaluate.is_empty() && !has_errand
    }

    /// The limits, as arguments that would give them again.
    pub fn limits(&self) -> Vec<String> {
        let threads = self.threads.map(|count| format!("--threads={count}"));
        let timeout = self
            .timeout
            .map(|time| format!("--timeout={}", time.as_secs_f64()));
        let memory = self.max_memory.map(|bytes| format!("--max-memory={bytes}"));
        [threads, timeout, memory].into_iter().flatten().collect()
    }

    pub fn script(&self) -> Option<&OsString> {
        self.words.first().filter(|_| self.evaluate.is_empty())
    }

    /// The items of the list `args`.
    pub fn arguments(&self) -> &[OsString] {
        &self.words[usize::from(self.script().is_some())..]
    }

    pub fn format(&self) -> Format {
        self.format.unwrap_or(if stdout().is_terminal() {
            Format::Pretty
        } else {
            Format::Plain
        })
    }

    pub fn color_for(&self, stream: &impl IsTerminal) -> bool {
        let refused = var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || var_os("CLICOLOR").is_some_and(|value| value == "0")
            || surroundings::is_dumb_terminal();
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Auto => stream.is_terminal() && !refused,
            ColorChoice::Never => false,
        }
    }

    /// The style for the terminal as it is now. Only at a terminal is anything cut.
    pub fn style(&self) -> Style {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .filter_map(var_os)
            .find(|value| !value.is_empty());
        let unicode = locale.map_or(cfg!(windows), |locale| {
            locale
                .to_string_lossy()
                .to_lowercase()
                .replace('-', "")
                .contains("utf8")
        });
        let size = terminal_size_of(stdout());
        let (Width(width), Height(rows)) = size.unwrap_or((Width(80), Height(24)));
        let height = stdout().is_terminal().then_some(rows.max(60).into());
        Style {
            color: self.color_for(&stdout()),
            unicode,
            width: width.max(20).into(),
            height,
        }
    }
}
