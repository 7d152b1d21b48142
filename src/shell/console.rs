//! Standard output and error, and the thread that watches over running work: it keeps the deadline, sends out
//! buffered output, and shows progress.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::budget::{self, lock};

const TICK: Duration = Duration::from_millis(50);
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
/// If work has not stopped this long after it was told to, it is blocked on a stream.
const GRACE: Duration = Duration::from_secs(2);
const ERASE_LINE: &str = "\r\x1b[K";

#[derive(Clone)]
pub struct Console(Arc<Shared>);

struct Shared {
    streams: Mutex<Streams>,
    /// Apart from the streams, so that a blocked write does not hold up the deadline.
    job: Mutex<Option<Job>>,
}

struct Streams {
    out: BufWriter<Stdout>,
    out_is_terminal: bool,
    progress_shown: bool,
    /// When the terminal was last written to, and whether that left a line unfinished.
    last_output: Instant,
    mid_line: bool,
}

#[derive(Clone, Copy)]
struct Job {
    started: Instant,
    timeout: Option<Duration>,
    interrupted: Option<Instant>,
}

/// If standard error itself fails, there is nowhere to say so.
pub fn write_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

impl Streams {
    fn clear_progress(&mut self) {
        if std::mem::take(&mut self.progress_shown) {
            write_error(ERASE_LINE);
        }
    }

    /// A failure to flush leaves the bytes in the buffer, so the work's own next flush meets it too.
    fn tick(&mut self, elapsed: Duration, show_progress: bool) {
        let _ = self.out.flush();
        if show_progress && elapsed >= PROGRESS_AFTER && !self.mid_line && self.last_output.elapsed() >= PROGRESS_AFTER
        {
            let megabytes = budget::memory_in_use() >> 20;
            write_error(&format!(
                "{ERASE_LINE}working: {:.1} s, {megabytes} MiB (Ctrl-C stops it)",
                elapsed.as_secs_f64()
            ));
            self.progress_shown = true;
        }
    }
}

impl Console {
    pub fn new() -> Console {
        let (out, out_is_terminal) = (BufWriter::with_capacity(1 << 15, io::stdout()), io::stdout().is_terminal());
        let streams =
            Streams { out, out_is_terminal, progress_shown: false, last_output: Instant::now(), mid_line: false };
        Console(Arc::new(Shared { streams: Mutex::new(streams), job: Mutex::new(None) }))
    }

    /// Takes over Ctrl-C, and starts the watching thread.
    pub fn watch(&self) {
        let shared = self.0.clone();
        // Without a handler Ctrl-C still ends the process, which is the best that can be done.
        let _ = ctrlc::set_handler(move || {
            let mut job = lock(&shared.job);
            let Some(job) = job.as_mut() else { return };
            if job.interrupted.get_or_insert_with(Instant::now).elapsed() > GRACE {
                std::process::exit(super::INTERRUPTED.into());
            }
            budget::cancel();
        });
        let (shared, show_progress) = (self.0.clone(), io::stderr().is_terminal());
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(TICK);
                let job = lock(&shared.job);
                let Some(Job { started, timeout, .. }) = *job else { continue };
                if timeout.is_some_and(|timeout| started.elapsed() >= timeout) {
                    budget::time_out();
                }
                // Holding the streams until the tick is over keeps it from outliving the job.
                let streams = shared.streams.try_lock();
                drop(job);
                if let Ok(mut streams) = streams {
                    streams.tick(started.elapsed(), show_progress);
                }
            }
        });
    }

    pub fn timed<T>(&self, timeout: Option<Duration>, work: impl FnOnce() -> T) -> T {
        *lock(&self.0.job) = Some(Job { started: Instant::now(), timeout, interrupted: None });
        let result = work();
        *lock(&self.0.job) = None;
        budget::reset();
        lock(&self.0.streams).clear_progress();
        result
    }

    /// Writes to standard error, after any output that came before.
    pub fn error(&self, text: &str) {
        let mut streams = lock(&self.0.streams);
        streams.clear_progress();
        let _ = streams.out.flush();
        write_error(if std::mem::take(&mut streams.mid_line) { "\n" } else { "" });
        write_error(text);
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut streams = lock(&self.0.streams);
        if streams.out_is_terminal && !bytes.is_empty() {
            streams.clear_progress();
            (streams.last_output, streams.mid_line) = (Instant::now(), !bytes.ends_with(b"\n"));
        }
        streams.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        lock(&self.0.streams).out.flush()
    }
}
