//! Runs `ui-tests/`: what must not compile, and why.

#![cfg(feature = "std")]

use std::fs;

#[test]
fn mistakes_are_rejected_and_their_twins_run() {
    let cases = trybuild::TestCases::new();
    // With no passing case trybuild only runs `cargo check`, which misses some errors in `const`.
    cases.pass("ui-tests/accepted/main.rs");
    cases.compile_fail("ui-tests/rejected/*.rs");
}

/// Keeps an overwritten snapshot honest: a typo is a compile error too.
#[test]
fn each_case_has_a_twin_and_fails_for_its_stated_reason() {
    let twins = fs::read_to_string("ui-tests/accepted/main.rs").unwrap();
    let mut count = 0;
    for entry in fs::read_dir("ui-tests/rejected").unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(
            twins.lines().any(|line| line.trim() == name),
            "{name} has no twin"
        );

        let source = fs::read_to_string(&path).unwrap();
        let reason = source
            .lines()
            .find_map(|line| line.strip_prefix("//! Error: "));
        let snapshot = fs::read_to_string(path.with_extension("stderr")).unwrap();
        assert!(
            snapshot.contains(reason.expect(name)),
            "{name} fails for another reason"
        );
        assert!(!snapshot.contains("$RUST"), "{name} depends on rust-src");
        count += 1;
    }
    assert!(count >= 20);
}
