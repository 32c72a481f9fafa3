//! Runs jobs on several threads, and saves each gain at once.

use crate::effort::Effort;
use crate::job::{Entry, spread};
use crate::mergers::Mergers;
use crate::population::{Population, child};
use crate::random::pick;
use crate::recipe::Made;
use crate::report;
use crate::starts::Way;
use crate::tables::{Table, Tables};
use fastrand::Rng;
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{io, thread};

/// What to search for, and for how long.
pub struct Plan {
    pub entries: Vec<Entry>,
    pub ways: Vec<Way>,
    /// Whether entries that equal the record get jobs too.
    pub past_records: bool,
    pub seed: u64,
    pub jobs: u64,
    pub time: Duration,
    pub effort: Effort,
    pub threads: usize,
    pub verbose: bool,
}

/// Offers a network to the tables of the crate at `root`, and lists what it improved.
pub fn keep(root: &Path, tables: &mut Tables, made: Made) -> io::Result<Vec<String>> {
    let improved = spread(tables, made);
    if !improved.is_empty() {
        tables.save(root)?;
        report::save(root, tables)?;
    }
    let describe = |Entry { table, lines }| {
        let ((figure, other), record) = (tables.rank(table, lines), table.records()[lines]);
        format!(
            "{} {lines}: {figure} ({other}), record {record}",
            table.name()
        )
    };
    Ok(improved.into_iter().map(describe).collect())
}

struct Search<'a> {
    plan: &'a Plan,
    root: &'a Path,
    tables: Mutex<Tables>,
    populations: Mutex<BTreeMap<(Entry, Way), Population>>,
    mergers: Mergers,
    next_job: AtomicU64,
    started: Instant,
    bar: ProgressBar,
}

fn lock<T>(shared: &Mutex<T>) -> io::Result<MutexGuard<'_, T>> {
    shared
        .lock()
        .map_err(|_| io::Error::other("a thread panicked"))
}

impl Search<'_> {
    /// One job. Small networks are bred, apart for each way to start, or else the ways that
    /// begin at the table's entry would crowd out the rest. The shallowest start anew every time.
    fn attempt(&self, entry: Entry, tables: &Tables, rng: &mut Rng) -> io::Result<Option<Made>> {
        let (ways, effort) = (&self.plan.ways, self.plan.effort);
        let Some(way) = pick(ways, rng).filter(|_| entry.table != Table::Shallowest) else {
            return Ok(entry.attempt(tables, &self.mergers, ways, effort, rng));
        };
        let parent = lock(&self.populations)?
            .entry((entry, way))
            .or_default()
            .parent(effort, rng);
        let (family, made) = match parent {
            Some(parent) => (Some(parent.family), child(&parent, effort, rng)),
            None => (
                None,
                entry.attempt(tables, &self.mergers, &[way], effort, rng),
            ),
        };
        if let Some(made) = made.clone() {
            let mut populations = lock(&self.populations)?;
            populations
                .entry((entry, way))
                .or_default()
                .admit(family, made, rng);
        }
        Ok(made)
    }

    fn work(&self) -> io::Result<()> {
        let plan = self.plan;
        loop {
            let job = self.next_job.fetch_add(1, Ordering::Relaxed);
            if job >= plan.jobs || self.started.elapsed() >= plan.time {
                return Ok(());
            }
            let mut rng = Rng::with_seed(Rng::with_seed(plan.seed).u64(..) ^ job).fork();
            let tables = lock(&self.tables)?.clone();
            let mut open = plan.entries.clone();
            open.retain(|entry| plan.past_records || entry.gap(&tables) > 0);
            self.bar.set_message(format!("{} entries open", open.len()));
            let Some(entry) = pick(&open, &mut rng) else {
                return Ok(());
            };
            if let Some(made) = self.attempt(entry, &tables, &mut rng)? {
                if plan.verbose {
                    self.bar.suspend(|| {
                        writeln!(io::stdout(), "tried {} {made}", entry.table.name())
                    })?;
                }
                for news in keep(self.root, &mut *lock(&self.tables)?, made)? {
                    self.bar.suspend(|| writeln!(io::stdout(), "{news}"))?;
                }
            }
            self.bar.inc(1);
        }
    }
}

/// Searches until the jobs or the time run out, or no entry of the plan is open.
pub fn run(plan: &Plan, root: &Path, tables: Tables) -> io::Result<()> {
    let style =
        ProgressStyle::with_template("{elapsed_precise} {wide_bar} {pos}/{len} jobs, {msg}");
    let search = Search {
        plan,
        root,
        tables: Mutex::new(tables),
        populations: Mutex::default(),
        mergers: Mergers::default(),
        next_job: AtomicU64::new(0),
        started: Instant::now(),
        bar: ProgressBar::new(plan.jobs).with_style(style.map_err(io::Error::other)?),
    };
    let outcome = thread::scope(|scope| {
        let workers: Vec<_> = (0..plan.threads)
            .map(|_| scope.spawn(|| search.work()))
            .collect();
        let mut outcomes = workers.into_iter().map(|worker| worker.join());
        outcomes.try_for_each(|outcome| {
            outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    });
    let (jobs, time) = (search.bar.position(), search.started.elapsed());
    search.bar.finish_and_clear();
    outcome?;
    writeln!(io::stdout(), "{jobs} jobs in {time:.0?}")
}
