//! The line that shows how far a loop has come.

use crate::budget::progress::Progress;

const WIDTH: u128 = 20;

pub(super) fn line(progress: Progress) -> String {
    let Progress {
        done,
        total,
        elapsed,
    } = progress;
    let done = u128::from(done).min(total);
    let share = |whole: u128| whole * done / total.max(1);
    let filled = "#".repeat(share(WIDTH) as usize);
    let left = match done {
        0 => String::new(),
        _ => format!(
            ", {} left",
            in_words(elapsed.as_secs_f64() * (total - done) as f64 / done as f64)
        ),
    };
    format!(
        "[{filled:-<0$}] {1}% {done}/{total}{left}",
        WIDTH as usize,
        share(100)
    )
}

fn in_words(seconds: f64) -> String {
    const UNITS: [(f64, &str); 4] = [
        (31_557_600.0, "years"),
        (86_400.0, "days"),
        (3_600.0, "h"),
        (60.0, "min"),
    ];
    let (size, unit) = UNITS
        .into_iter()
        .find(|(size, _)| seconds >= 2.0 * size)
        .unwrap_or((1.0, "s"));
    let count = (seconds / size).round().max(1.0);
    if count < 1e6 {
        format!("{count} {unit}")
    } else {
        format!("{count:.0e} {unit}")
    }
}
