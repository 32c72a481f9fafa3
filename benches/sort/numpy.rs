//! NumPy's row sort as a peer, timed by the same method in a Python child process.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::race::{Element, KEYS_PER_PASS, PASSES, Times};

/// The child, if `$PYTHON` or `python3` has NumPy.
pub struct Numpy(Option<(Child, Lines<BufReader<ChildStdout>>)>);

impl Numpy {
    pub fn start() -> Self {
        let started = Self::spawn();
        if started.is_none() {
            println!("NumPy: skipped, not installed for $PYTHON or python3");
        }
        Self(started)
    }

    fn spawn() -> Option<(Child, Lines<BufReader<ChildStdout>>)> {
        let mut child = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
            .args(["-u", "-c", include_str!("numpy_rows.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .ok()?;
        let mut answers = BufReader::new(child.stdout.take()?).lines();
        println!("NumPy: {}", answers.next()?.ok()?);
        Some((child, answers))
    }

    /// Adds NumPy's time on rows of `len` keys.
    pub fn join<T: Element>(&mut self, len: usize, times: &mut Times) {
        let Some((child, answers)) = &mut self.0 else {
            return;
        };
        let rows = (KEYS_PER_PASS / len).max(1);
        writeln!(
            child.stdin.as_ref().unwrap(),
            "{} {rows} {len} {PASSES}",
            T::NAMES.1
        )
        .unwrap();
        times.0.push((
            "NumPy",
            answers
                .next()
                .expect("Python stopped")
                .unwrap()
                .parse()
                .unwrap(),
        ));
    }
}
