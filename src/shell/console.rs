//! Standard output and error, and the threads that watch over running work: they keep the deadline,
//! send out buffered output, and show progress.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::budget::{self, Stop, lock};

const TICK: Duration = Duration::from_millis(50);
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
/// A script that is told to stop is ended after this long, even if it is still freeing memory or is
/// blocked.
const GRACE: Duration = Duration::from_millis(250);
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

struct Job {
    started: Instant,
    timeout: Option<Duration>,
    /// Why and when it was told to stop.
    stopped: Option<(Stop, Instant)>,
}

impl Job {
    fn stop(&mut self, reason: Stop) {
        self.stopped.get_or_insert((reason, Instant::now()));
        if reason == Stop::Cancelled {
            budget::cancel()
        } else {
            budget::time_out()
        }
    }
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

    fn tick(&mut self, job: &Job, show_progress: bool) {
        let elapsed = job.started.elapsed();
        if show_progress
            && elapsed >= PROGRESS_AFTER
            && !self.mid_line
            && self.last_output.elapsed() >= PROGRESS_AFTER
        {
            let (state, hint) = if job.stopped.is_some() {
                ("stopping", "")
            } else {
                ("working", " (Ctrl-C stops it)")
            };
            let megabytes = budget::memory_in_use() >> 20;
            write_error(&format!(
                "{ERASE_LINE}{state}: {:.1} s, {megabytes} MiB{hint}",
                elapsed.as_secs_f64()
            ));
            self.progress_shown = true;
        }
    }
}

impl Console {
    pub fn new() -> Console {
        let (out, out_is_terminal) = (
            BufWriter::with_capacity(1 << 15, io::stdout()),
            io::stdout().is_terminal(),
        );
        let streams = Streams {
            out,
            out_is_terminal,
            progress_shown: false,
            last_output: Instant::now(),
            mid_line: false,
        };
        Console(Arc::new(Shared {
            streams: Mutex::new(streams),
            job: Mutex::new(None),
        }))
    }

    /// Takes over Ctrl-C, and starts the watching threads. `may_exit` says that a stop ends the
    /// process anyway.
    pub fn watch(&self, may_exit: bool) {
        let shared = self.0.clone();
        // Without a handler Ctrl-C still ends the process, which is the best that can be done.
        let _ = ctrlc::set_handler(move || {
            lock(&shared.job)
                .iter_mut()
                .for_each(|job| job.stop(Stop::Cancelled))
        });
        let shared = self.0.clone();
        // A flush can block, so it has a thread to itself. If it fails, the work's own next flush
        // fails too.
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(TICK / 2);
                let _ = lock(&shared.streams).out.flush();
            }
        });
        let (shared, show_progress) = (self.0.clone(), io::stderr().is_terminal());
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(TICK);
                // The job stays locked, so that no tick outlives it.
                let mut current = lock(&shared.job);
                let Some(job) = current.as_mut() else {
                    continue;
                };
                if job
                    .timeout
                    .is_some_and(|timeout| job.started.elapsed() >= timeout)
                {
                    job.stop(Stop::Timeout);
                }
                if let Some((reason, _)) = job
                    .stopped
                    .filter(|(_, since)| may_exit && since.elapsed() > GRACE)
                {
                    shared
                        .streams
                        .try_lock()
                        .iter_mut()
                        .for_each(|streams| streams.clear_progress());
                    write_error(&format!("error: {reason}\n"));
                    std::process::exit(if reason == Stop::Cancelled {
                        super::INTERRUPTED.into()
                    } else {
                        1
                    });
                }
                if let Ok(mut streams) = shared.streams.try_lock() {
                    streams.tick(job, show_progress);
                }
            }
        });
    }

    pub fn timed<T>(&self, timeout: Option<Duration>, work: impl FnOnce() -> T) -> T {
        *lock(&self.0.job) = Some(Job {
            started: Instant::now(),
            timeout,
            stopped: None,
        });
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
        write_error(if std::mem::take(&mut streams.mid_line) {
            "\n"
        } else {
            ""
        });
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
