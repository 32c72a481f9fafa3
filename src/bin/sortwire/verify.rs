//! `sortwire verify`.

use std::{
    path::Path,
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sortwire::{Direction, Progress, Property, Verifier};

use crate::{
    Failure,
    args::Verify,
    input::{label, read},
    output::{Pipe, Status, print, warn},
    report::{Report, print_json_failure},
};

/// A shorter check shows no progress, which would only flicker.
const QUIET_TIME: Duration = Duration::from_millis(300);
const BAR_STEPS: u64 = 1000;

pub fn run(args: &Verify) -> Result<Status, Failure> {
    let mut status = Status::Success;
    for (index, path) in args.files.iter().enumerate() {
        let pipe = match check(path, args) {
            Ok(report) => {
                status = status.max(report.status());
                if args.json {
                    report.print_json()
                } else {
                    report.print()
                }
            }
            Err(failure) => {
                status = Status::BadInput;
                warn(format_args!("{}: {failure}", label(path)));
                if args.json {
                    print_json_failure(path, &failure)
                } else {
                    print("")
                }
            }
        }?;
        if pipe == Pipe::Closed && index + 1 < args.files.len() {
            // Success would vouch for files that were never checked.
            return Ok(status.max(Status::Undecided));
        }
    }
    Ok(status)
}

fn check<'a>(path: &'a Path, args: &Verify) -> Result<Report<'a>, Failure> {
    let reading = read(path, &args.numbering)?;
    let property = property(args, reading.network().lines())?;
    let mut verifier = Verifier::new().on_progress(progress_bar(label(path)));
    if let Some(time) = args.time_limit {
        verifier = verifier.time_limit(time);
    }
    if let Some(mebibytes) = args.memory_limit {
        verifier = verifier.memory_limit(mebibytes.saturating_mul(1 << 20));
    }
    let verdict = verifier.verify(reading.network(), property.clone())?;
    Ok(Report {
        path,
        reading,
        property,
        verdict,
    })
}

fn property(args: &Verify, lines: usize) -> Result<Property, Failure> {
    Ok(match args.merge.map(|first| first.unwrap_or(lines / 2)) {
        Some(first) if first > lines => {
            return Err(format!("--merge={first} is more than the line count, {lines}").into());
        }
        Some(first) => Property::Merges(first, lines - first),
        None if args.median => Property::SelectsMedian,
        None if args.descending => Property::Sorts(Direction::Descending),
        None => Property::Sorts(Direction::Ascending),
    })
}

/// Draws on standard error if that is a terminal, and clears the bar when dropped.
fn progress_bar(label: String) -> impl FnMut(Progress) {
    let style = ProgressStyle::with_template("[{bar:30}] {percent:>3}% {elapsed} {wide_msg}")
        .expect("the template is valid")
        .progress_chars("=> ");
    let bar = ProgressBar::new(BAR_STEPS)
        .with_style(style)
        .with_message(label);
    let bar = bar.with_finish(ProgressFinish::AndClear);
    let start = Instant::now();
    move |progress| {
        if start.elapsed() >= QUIET_TIME {
            bar.set_position((progress.fraction() * BAR_STEPS as f64) as u64);
        }
    }
}
