//! The `sortwire` command, run as a user runs it.

#![cfg(feature = "cli")]

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use serde_json::{Value, json};
use sortwire::{Construction, text};

const SORTER: &str = "0:1 1:2 0:1";
const NO_SORTER: &str = "0:1 1:2";

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn folder() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command");
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sortwire"));
    command
        .args(arguments.split_whitespace())
        .current_dir(folder());
    command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: &str) -> Run {
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments does not read.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &str, input: &str) -> Run {
    finish(&mut command(arguments), input)
}

#[track_caller]
fn output(arguments: &str, input: &str) -> String {
    let run = run(arguments, input);
    assert_eq!((run.status, &*run.err), (0, ""), "{arguments}");
    run.out
}

#[test]
fn show_writes_every_construction() {
    let help = output("show --help", "");
    for construction in Construction::all() {
        assert!(help.contains(construction.name()));
        let list = output(&format!("show {construction} 8 --format list"), "");
        assert_eq!(list.parse(), Ok(construction.build(8).unwrap()));
    }
}

#[test]
fn show_converts_to_every_format() {
    for (format, expected) in [
        (
            "diagram",
            "standard input: 3 lines, 3 comparators, depth 3\n0 ──●",
        ),
        ("list", "[(0,1)]\n[(1,2)]\n[(0,1)]\n"),
        ("json", "\"N\": 3"),
        ("svg", "<svg "),
        ("tikz", r"\begin{tikzpicture}"),
        ("rust", "sortwire::sorter! {"),
    ] {
        assert!(
            output(&format!("show - --format {format}"), SORTER).contains(expected),
            "{format}"
        );
    }
    let unproved = run("show - --format rust", NO_SORTER);
    assert!(unproved.out.contains("NETWORK_3") && unproved.err.contains("does not sort"));
    assert!(output("show - --title Mine", SORTER).starts_with("Mine\n0 "));
    assert!(output("show - --title=", SORTER).starts_with("0 "));
}

#[test]
fn an_assumed_base_is_said_and_can_be_overridden() {
    let assumed = run("show - -f list", "1:2");
    assert_eq!((assumed.status, &*assumed.out), (0, "[(0,1)]\n"));
    assert!(assumed.err.contains("starts at 1 (--base overrides)"));
    assert_eq!(
        output("show - -f list --base 0 --lines 5", "1:2"),
        "Lines: 5\nBase: 0\n[(1,2)]\n"
    );
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    let long = fs::File::create(folder().join("long.txt")).unwrap();
    long.set_len(text::MAX_BYTES as u64 + 1).unwrap();
    for (arguments, input, cause) in [
        ("show bsort 12", "", "such as 8 or 16"),
        ("show smallest 65", "", "to 64 lines"),
        ("show smallest", "", "needs a line count"),
        ("show smallest 4 --base 1", "", "is for files"),
        ("show quick 4", "", "the names are"),
        ("show quick", "", "no such file"),
        ("show absent.txt", "", "absent.txt: "),
        ("show - --base 2", "", "--base"),
        (
            "verify -",
            "0:1\n2:",
            "standard input: line 2, column 3: the text is cut short",
        ),
        ("verify long.txt", "", "the limit is"),
        ("verify .", "", "sortwire: .: "),
        ("verify - --merge=4", SORTER, "more than the line count"),
        ("verify - --merge --median", SORTER, "cannot be used with"),
        ("verify - --time-limit=-1", SORTER, "number of seconds"),
        ("trace - 1 2", SORTER, "3 wanted, 2 given"),
        ("trace bsort 1 2 3", "", "such as 2 or 4"),
    ] {
        let run = run(arguments, input);
        assert_eq!((run.status, &*run.out), (2, ""), "{arguments}");
        assert!(run.err.contains(cause), "{arguments}: {}", run.err);
    }
    fs::remove_file(folder().join("long.txt")).unwrap();
}

#[test]
fn verify_gives_each_verdict_its_status() {
    for (options, input, status, verdict) in [
        ("", SORTER, 0, "3 lines, 3 comparators, depth 3: sorts\n"),
        (
            "",
            NO_SORTER,
            1,
            "does not sort\ncounterexample:\n  input:  1 1 0\n  output: 1 0 1\n",
        ),
        (
            "--time-limit 0",
            SORTER,
            3,
            "undecided within the time limit",
        ),
        (
            "--memory-limit 0",
            SORTER,
            3,
            "undecided within the memory limit",
        ),
        ("--descending", "1:0", 0, "sorts descending"),
        ("--median", "0:1 2:3 0:2 1:3", 0, "selects the median"),
        ("--median", NO_SORTER, 1, "does not select the median"),
        ("--merge", NO_SORTER, 0, "merges runs of 1 and 2"),
        ("--merge=2", NO_SORTER, 1, "does not merge runs of 2 and 1"),
    ] {
        let run = run(&format!("verify {options} -"), input);
        assert_eq!(
            (run.status, &*run.err),
            (status, ""),
            "{options}: {}",
            run.out
        );
        assert!(run.out.contains(verdict), "{options}: {}", run.out);
    }
}

#[test]
fn a_counterexample_marks_only_the_lines_that_the_property_fixes() {
    let marked = |arguments| -> String {
        let out = run(arguments, NO_SORTER).out;
        out.lines()
            .filter(|row| row.ends_with('◀'))
            .map(|row| &row[..1])
            .collect()
    };
    assert_eq!(marked("verify -"), "01");
    assert_eq!(marked("verify --median -"), "1");
}

#[test]
fn verify_goes_on_after_a_bad_file_and_serves_scripts() {
    for (name, text) in [
        ("good.txt", "1:2"),
        ("wrong.txt", NO_SORTER),
        ("bad.txt", "(0,0)"),
    ] {
        fs::write(folder().join(name), text).unwrap();
    }
    assert_eq!(run("verify wrong.txt good.txt", "").status, 1);
    let run = run("verify --json bad.txt wrong.txt good.txt", "");
    assert_eq!(run.status, 2);
    let rows: Vec<Value> = run
        .out
        .lines()
        .map(|row| serde_json::from_str(row).unwrap())
        .collect();
    assert_eq!(rows[0]["verdict"], "error");
    assert_eq!(rows[0]["position"], json!({"line": 1, "column": 2}));
    let refuted = json!({
        "file": "wrong.txt", "lines": 3, "comparators": 2, "depth": 2, "notes": [], "property": "sort",
        "verdict": "refuted", "counterexample": {"input": [1, 1, 0], "output": [1, 0, 1]},
    });
    assert_eq!(rows[1], refuted);
    assert_eq!(rows[2]["verdict"], "holds");
    assert!(
        rows[2]["notes"][0]
            .as_str()
            .unwrap()
            .contains("starts at 1")
    );
}

#[test]
fn trace_orders_numbers_as_numbers_and_words_as_text() {
    let outputs = |diagram: &str| -> String {
        let wires = diagram.lines().skip(1).step_by(2);
        wires
            .map(|row| row.rsplit(' ').next().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    for (values, sorted) in [
        ("10 -2 9", "-2 9 10"),
        ("[10,-2,9]", "-2 9 10"),
        ("1e3 -0.5 NaN -7 20", "-7 -0.5 20 1e3 NaN"),
        (
            "9007199254740993 9007199254740992",
            "9007199254740992 9007199254740993",
        ),
        ("pear fig apple", "apple fig pear"),
    ] {
        assert_eq!(
            outputs(&output(&format!("trace smallest {values}"), "")),
            sorted
        );
    }
    let mixed = run("trace - 9 1O 10", SORTER);
    assert_eq!(outputs(&mixed.out), "10 1O 9");
    assert!(mixed.err.contains("\"1O\" is no number"));
}

#[test]
fn color_needs_a_terminal_and_yields_to_no_color() {
    let is_colored = |variables: &[&str]| {
        let mut command = command("trace smallest 2 1");
        finish(command.envs(variables.iter().map(|name| (name, "1"))), "")
            .out
            .contains('\x1b')
    };
    assert!(!is_colored(&[]));
    assert!(is_colored(&["CLICOLOR_FORCE"]));
    assert!(!is_colored(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for (arguments, input, status) in [
        ("show bitonic 512", "", 0),
        ("--help", "", 0),
        ("verify -", NO_SORTER, 1),
        ("verify - unchecked.txt", SORTER, 3),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = finish(command(arguments).stdout(writer), input);
        assert_eq!((run.status, &*run.err), (status, ""), "{arguments}");
    }
}

#[test]
fn the_examples_in_the_manual_are_real() {
    let manual = include_str!("../docs/command.md").replace('\r', "");
    let examples: Vec<_> = manual.split("```console\n$ ").skip(1).collect();
    assert!(examples.len() >= 4);
    for example in examples {
        let (typed, shown) = example
            .split_once("```")
            .unwrap()
            .0
            .split_once('\n')
            .unwrap();
        let (echo, arguments) = typed.split_once("sortwire ").unwrap();
        let input = echo.split('\'').nth(1).unwrap_or("");
        assert_eq!(run(arguments, input).out, shown, "{typed}");
    }
}

#[test]
fn the_manual_names_every_construction() {
    let manual = include_str!("../docs/command.md");
    for construction in Construction::all() {
        let name = format!("`{construction}`");
        assert!(manual.contains(&name), "{name} is missing");
    }
}
