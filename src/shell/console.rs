//! Standard output and error, and the line of progress that gives way to both.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::front::{Front, ProgressShown};
use super::surroundings;
use crate::budget::lock;

/// Progress is shown only once the terminal has had no output for this long.
const QUIET: Duration = Duration::from_secs(1);
const ERASE_LINE: &str = "\r\x1b[K";

pub struct Console {
    streams: Mutex<Streams>,
}

struct Streams {
    out: BufWriter<Stdout>,
    out_is_terminal: bool,
    progress_shown: bool,
    /// When the terminal was last written to, and whether that left a line unfinished.
    last_output: Instant,
    mid_line: bool,
}

/// If standard error itself fails, there is nowhere to say so.
pub fn write_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

impl Streams {
    fn clear_progress(&mut self) {
        if self.progress_shown {
            write_error(ERASE_LINE);
        }
        self.progress_shown = false;
    }
}

impl Console {
    pub fn new() -> Console {
        let streams = Streams {
            out: BufWriter::with_capacity(1 << 15, io::stdout()),
            out_is_terminal: io::stdout().is_terminal(),
            progress_shown: false,
            last_output: Instant::now(),
            mid_line: false,
        };
        Console {
            streams: Mutex::new(streams),
        }
    }
}

impl Front for Console {
    fn progress_shown(&self) -> ProgressShown {
        if !io::stderr().is_terminal() || surroundings::is_dumb_terminal() {
            ProgressShown::Not
        } else if surroundings::output_is_piped() {
            ProgressShown::AsTime
        } else {
            ProgressShown::AsBar
        }
    }

    fn interrupter(&self) -> &'static str {
        "Ctrl-C"
    }

    fn show_progress(&self, line: &str) {
        if let Ok(mut streams) = self.streams.try_lock()
            && !streams.mid_line
            && streams.last_output.elapsed() >= QUIET
        {
            // A line that wraps could not be erased.
            let size = terminal_size::terminal_size_of(io::stderr());
            let room = size.map_or(usize::MAX, |(width, _)| {
                usize::from(width.0).saturating_sub(1)
            });
            write_error(&format!(
                "{ERASE_LINE}{}",
                &line[..line.floor_char_boundary(room)]
            ));
            streams.progress_shown = true;
        }
    }

    fn try_clear_progress(&self) {
        if let Ok(mut streams) = self.streams.try_lock() {
            streams.clear_progress();
        }
    }

    fn clear_progress(&self) {
        lock(&self.streams).clear_progress();
    }

    fn error(&self, text: &str) {
        let mut streams = lock(&self.streams);
        streams.clear_progress();
        let _ = streams.out.flush();
        if streams.mid_line {
            write_error("\n");
        }
        streams.mid_line = false;
        write_error(text);
    }

    fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let mut streams = lock(&self.streams);
        if streams.out_is_terminal && !bytes.is_empty() {
            streams.clear_progress();
            streams.last_output = Instant::now();
            streams.mid_line = !bytes.ends_with(b"\n");
        }
        streams.out.write_all(bytes)
    }

    fn flush(&self) -> io::Result<()> {
        lock(&self.streams).out.flush()
    }
}
