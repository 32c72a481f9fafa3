//! The command on `controls.c`, as the system's C compiler builds it.
#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use sortwire::{Direction, Property};

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/x86/controls.c");

static CONTROLS: LazyLock<PathBuf> = LazyLock::new(|| compile("controls.so", &["-shared"]));

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn compile(name: &str, flags: &[&str]) -> PathBuf {
    let mut cc = Command::new("cc");
    cc.args(["-O1", "-fPIC", SOURCE, "-o"]).arg(scratch(name));
    assert!(cc.args(flags).status().unwrap().success());
    scratch(name)
}

/// The exit code, stdout and stderr. The keys are 6 `i32` unless the `arguments` say otherwise.
fn run(file: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sortwire-prove"));
    command.arg(file).args(arguments.split(' '));
    for default in [["--keys", "i32"], ["--len", "6"]] {
        if !arguments.contains(default[0]) {
            command.args(default);
        }
    }
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

/// The output must hold each part of `expected`, between which stands `..`.
#[track_caller]
fn expect_of(file: &Path, arguments: &str, code: i32, expected: &str) {
    let (found, stdout, stderr) = run(file, arguments);
    let text = stdout + &stderr;
    let is_complete = expected.split("..").all(|part| text.contains(part));
    assert!(
        found == code && is_complete,
        "{arguments}: exit {found}\n{text}"
    );
}

#[track_caller]
fn expect(arguments: &str, code: i32, expected: &str) {
    expect_of(&CONTROLS, arguments, code, expected);
}

const WRONG: &str = "refuted..was run, and got this input wrong";

#[test]
fn each_key_type_is_proved_as_itself_and_refuted_as_any_other() {
    for types in ["u8 i8", "u16 i16", "u32 i32 f32", "u64 i64 f64"] {
        for (sorted, claimed) in types
            .split(' ')
            .flat_map(|a| types.split(' ').map(move |b| (a, b)))
        {
            match sorted == claimed {
                true => expect(
                    &format!("sort_{sorted} --keys {claimed} --len 0-6"),
                    0,
                    "proved",
                ),
                false => expect(&format!("sort_{sorted} --keys {claimed}"), 1, WRONG),
            }
        }
    }
}

#[test]
fn each_job_is_proved_as_itself_alone() {
    expect("descending --descending", 0, "in descending order");
    expect(
        "median --median --len 1-7",
        0,
        "returns the median of every input of 1 to 7 i32",
    );
    expect("median_f32 --median --keys f32", 0, "proved");
    expect("below_median --median --descending", 0, "proved");
    expect("wide_subtraction", 0, "proved");
    expect("through_a_copy --len 1-9,33", 0, "proved");
    for wrong in [
        "descending",
        "sort_i32 --descending",
        "below_median --median",
        "median --median --descending",
    ] {
        expect(wrong, 1, WRONG);
    }
}

#[test]
fn the_network_is_printed_in_the_direction_of_the_job() {
    for (job, direction) in [
        ("sort_i32", Direction::Ascending),
        ("descending --descending", Direction::Descending),
    ] {
        let (code, stdout, stderr) = run(&CONTROLS, &format!("{job} --network"));
        assert!(code == 0 && stderr.starts_with("proved"), "{stderr}");
        let network: sortwire::AnyNetwork = stdout.parse().unwrap();
        assert_eq!((network.lines(), network.comparator_count()), (6, 15));
        assert!(network.verify(Property::Sorts(direction)).unwrap().holds());
    }
}

#[test]
fn sorting_zeros_and_ones_is_not_enough() {
    for control in [
        "unsigned_compare",
        "overflowing_subtraction",
        "ignores_a_bit",
        "loses_a_bit",
        "and_or",
    ] {
        expect(control, 1, WRONG);
    }
    expect("fails_on_one_value", 1, "refuted..305419896");
    expect(
        "fails_on_one_pair --keys i64",
        1,
        "refuted..81985529216486895..-77",
    );
    expect("float_minimum --keys f32 --len 2", 1, WRONG);
    expect(
        "fails_on_one_triple",
        2,
        "undecided..a mix of keys..controls.so+0x",
    );
}

#[test]
fn wrong_networks_are_refuted() {
    for control in [
        "dropped_comparator --len 40",
        "copies_a_key",
        "swaps_two_keys",
    ] {
        expect(control, 1, WRONG);
    }
    expect("wrong_if_aligned", 1, "refuted..at offset 0");
    expect("wrong_if_aligned --offset 1-7", 0, "at offset 1 to 7");
}

#[test]
fn leaks_name_their_instruction() {
    expect("branch", 1, "leak..branches..controls.so+0x..: js ");
    expect("branch_on_one_value", 1, "leak..branches");
    expect("table_look_up", 1, "leak..uses an address..: movzx ");
    expect("prefetch", 1, "leak..uses an address..: prefetcht0 ");
    expect("division", 1, "leak..takes its time..: idiv ");
    expect("repeat", 1, "leak..repeats..: rep stosb");
    expect("branch_on_parity", 2, "undecided..branches");
    expect("prefetch_by_overflow", 2, "undecided..uses an address");
}

#[test]
fn only_the_array_and_the_stack_may_be_written() {
    expect(
        "store_past_the_end",
        1,
        "past the end of the array, at byte 24..: mov ",
    );
    expect(
        "store_before_the_start",
        1,
        "before the start of the array, at byte -1",
    );
    expect("store_in_the_caller", 1, "above its own stack frame");
    expect("store_below_the_stack", 1, "below the stack pointer");
    expect("key_in_a_global", 1, "to a global what is not the same");
    expect("counts_calls", 1, "not only in the first call");
    expect("spoils_a_register", 1, "without the caller's r15");
    expect("load_past_the_end", 2, "undecided..reads past the end");
}

#[test]
fn no_other_state_may_matter() {
    expect(
        "caches_a_constant --len 2-4",
        0,
        "first call alone also sets globals",
    );
    expect(
        "caches_the_length --len 2-4",
        2,
        "undecided..an earlier call",
    );
    expect(
        "spoilt_by_another_length --len 2-3",
        2,
        "undecided..an earlier call",
    );
    expect("right_only_once", 1, WRONG);
    expect("third_argument", 2, "undecided..the function did not set");
    expect("reads_old_stack", 2, "undecided..the function did not set");
    expect("reads_the_clock", 2, "undecided..: rdtsc");
    expect("system_call", 2, "undecided..makes a system call");
}

#[test]
fn an_instruction_without_a_model_is_undecided() {
    expect(
        "multiplication",
        2,
        "undecided..has no model..controls.so+0x..: imul ",
    );
}

#[test]
fn a_function_that_does_not_return_is_an_error() {
    expect(
        "crash",
        2,
        "error..crashed with a segmentation fault..controls.so+0x",
    );
    expect(
        "illegal",
        2,
        "error..crashed with an illegal instruction..ud2",
    );
    expect("aborts", 2, "error..crashed with an abort");
    expect(
        "spoils_its_return_address",
        2,
        "error..crashed..On the way..writes above its own stack frame",
    );
    expect("endless --time-limit 0.5", 2, "error..time limit of 0.5 s");
    for (name, at_load, why) in [
        ("hangs.so", "endless()", "time limit"),
        ("crashes.so", "illegal()", "crashed as it loaded"),
        ("traps.so", "__asm__(\"int3\")", "as it loaded: a trap"),
        ("exits.so", "_exit(0)", "exited with code 0"),
    ] {
        let library = compile(name, &["-shared", &format!("-DAT_LOAD={at_load}")]);
        let limit = if name == "hangs.so" { 1 } else { 60 };
        expect_of(&library, &format!("sort_i32 --time-limit {limit}"), 2, why);
    }
}

#[test]
fn bad_input_is_named() {
    expect("missing", 2, "exports no symbol `missing`");
    expect("not_a_function", 2, "is not a function");
    expect("sort_i32 --len 9-3", 2, "from the smaller number");
    expect("sort_i32 --len 2-3 --network", 2, "a single length");
    expect("median --median --len 0", 2, "no median");
    expect_of(Path::new(SOURCE), "f", 2, "is not an ELF file");
    expect_of(&scratch("missing.so"), "f", 2, "cannot read");
    expect_of(&scratch(""), "f", 2, "not a regular file");
    expect_of(&compile("controls.o", &["-c"]), "f", 2, "no shared library");

    let (mut bytes, changed) = (std::fs::read(&*CONTROLS).unwrap(), scratch("changed.so"));
    std::fs::write(&changed, &bytes[..200]).unwrap();
    expect_of(&changed, "sort_i32", 2, "damaged ELF file");
    for (machine, name) in [(183, "aarch64"), (243, "RISC-V")] {
        bytes[18] = machine;
        std::fs::write(&changed, &bytes).unwrap();
        expect_of(&changed, "sort_i32", 2, &format!("is for {name}"));
    }
}
