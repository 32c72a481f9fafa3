//! The arguments and their help.

use std::{path::PathBuf, time::Duration};

use clap::{Parser, Subcommand, ValueEnum};
use sortwire::Construction;

const EXAMPLES: &str = "\
Examples:
  sortwire show bsort 8
  sortwire show smallest 16 --format list > network.txt
  sortwire verify network.txt
  sortwire trace batcher 3 1 4 2";

const SHOW_EXAMPLES: &str = "\
Examples:
  sortwire show bsort 8
  sortwire show batcher 32 --format svg > batcher.svg
  sortwire show network.json --format rust";

const VERIFY_EXAMPLES: &str = "\
Exit status:
  0  every network has the property
  1  one is refuted
  2  bad input
  3  one is undecided
  With several files, 2 goes before 1, and 1 before 3.

Examples:
  sortwire verify network.txt
  sortwire verify --json --time-limit 5 *.json
  sortwire show median 9 --format list | sortwire verify --median -";

const TRACE_EXAMPLES: &str = "\
Examples:
  sortwire trace bsort 3 1 4 2
  sortwire trace smallest pear fig apple
  sortwire trace network.txt 0.5 -2 7 1e3 --format svg > trace.svg";

fn with_names(examples: &str) -> String {
    let names: Vec<_> = Construction::all().map(Construction::name).collect();
    let rows: Vec<_> = names.chunks(4).map(|row| row.join(", ")).collect();
    format!("Names:\n  {}\n\n{examples}", rows.join(",\n  "))
}

/// Draw, convert and check sorting networks
#[derive(Parser)]
#[command(name = "sortwire", version, after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Draw a network, or write it in another notation
    #[command(after_help = with_names(SHOW_EXAMPLES))]
    Show(Show),
    /// Prove that networks sort, or find an input that they do not sort
    #[command(after_help = VERIFY_EXAMPLES)]
    Verify(Verify),
    /// Draw values moving through a network
    #[command(after_help = with_names(TRACE_EXAMPLES))]
    Trace(Trace),
}

#[derive(clap::Args)]
pub struct Show {
    /// A construction's name, a file, or - for standard input
    #[arg(value_name = "NAME-OR-FILE")]
    pub source: PathBuf,
    /// The construction's line count
    #[arg(
        value_name = "LINES",
        conflicts_with = "lines",
        allow_negative_numbers = true
    )]
    pub size: Option<usize>,
    /// What to write
    #[arg(short, long, value_enum, default_value_t, ignore_case = true)]
    pub format: Format,
    /// The picture's title, in place of the name and figures; "" for none
    #[arg(long)]
    pub title: Option<String>,
    #[command(flatten)]
    pub numbering: Numbering,
}

#[derive(clap::Args)]
pub struct Verify {
    /// Files in any notation; - is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Check that the middle line gets the median (of an even count, the two middle lines get the
    /// two middle values in either order)
    #[arg(long, group = "property")]
    pub median: bool,
    /// Check that two sorted runs come out sorted; the first has FIRST lines, or half of them
    /// rounded down
    #[arg(long, group = "property", value_name = "FIRST", require_equals = true)]
    pub merge: Option<Option<usize>>,
    /// Check that line 0 gets the maximum, and so on down
    #[arg(long, group = "property")]
    pub descending: bool,
    /// Print one JSON object a file, each on its own row
    #[arg(long)]
    pub json: bool,
    /// The time for each file, in place of the default limit on work
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// The memory for each file's 0-1 patterns [default: 512]
    #[arg(long, value_name = "MIB")]
    pub memory_limit: Option<usize>,
    #[command(flatten)]
    pub numbering: Numbering,
}

#[derive(clap::Args)]
pub struct Trace {
    /// A construction's name, a file, or - for standard input
    #[arg(value_name = "NAME-OR-FILE")]
    pub source: PathBuf,
    /// One number or word per line, or one list with commas
    #[arg(required = true, allow_negative_numbers = true)]
    pub values: Vec<String>,
    /// What to write
    #[arg(short, long, value_enum, default_value_t, ignore_case = true)]
    pub format: Medium,
    /// The picture's title, in place of the name and figures; "" for none
    #[arg(long)]
    pub title: Option<String>,
    #[command(flatten)]
    pub numbering: Numbering,
}

#[derive(clap::Args)]
pub struct Numbering {
    /// The number that the file gives its first line: 0 or 1
    #[arg(long, value_parser = clap::value_parser!(u8).range(0..=1))]
    pub base: Option<u8>,
    /// The line count, in place of the one that the file states or implies
    #[arg(long)]
    pub lines: Option<usize>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Diagram,
    List,
    Json,
    Svg,
    Tikz,
    Rust,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Medium {
    #[default]
    Diagram,
    Svg,
    Tikz,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let time = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| "expected a number of seconds, such as 2.5".into())
}
