//! Time and peak heap of the verifier. `SORTWIRE_SHARED` names the folder with the published
//! networks; without it they are skipped. Exits with 1 if a target is missed.

#[path = "support/cpu.rs"]
mod cpu;

use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, fs};

use peak_alloc::PeakAlloc;
use sortwire::{AnyNetwork, Construction, Direction, Property, Verdict};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SORTS: Property = Property::Sorts(Direction::Ascending);

struct Measurement {
    name: String,
    verdict: Verdict,
    time: Duration,
    peak_bytes: usize,
}

impl Measurement {
    fn take(name: String, network: &AnyNetwork, property: Property) -> Self {
        HEAP.reset_peak_usage();
        let (before, start) = (HEAP.current_usage(), Instant::now());
        let verdict = network.verify(property).expect("the property fits");
        Self {
            name,
            verdict,
            time: start.elapsed(),
            peak_bytes: HEAP.peak_usage() - before,
        }
    }

    fn print(&self) {
        let (milliseconds, megabytes) =
            (self.time.as_secs_f64() * 1e3, self.peak_bytes as f64 / 1e6);
        println!(
            "  {:<36}{milliseconds:>10.1} ms{megabytes:>8.1} MB  {}",
            self.name, self.verdict
        );
    }
}

fn target(text: &str, met: bool) -> bool {
    println!("  target, {text}: {}", if met { "met" } else { "MISSED" });
    met
}

/// Checks every file in a folder, slowest first.
fn measure_folder(folder: &Path, property: &Property) -> Vec<Measurement> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut all: Vec<_> = entries
        .map(|entry| {
            let entry = entry.expect("a readable folder");
            let text = fs::read_to_string(entry.path()).expect("a readable file");
            let name = entry.file_name().to_string_lossy().into_owned();
            Measurement::take(name, &text.parse().expect("a network"), property.clone())
        })
        .collect();
    all.sort_by_key(|measurement| std::cmp::Reverse(measurement.time));
    all
}

fn published(folder: &Path) -> bool {
    let sorters = measure_folder(&folder.join("sorters"), &SORTS);
    let total: Duration = sorters.iter().map(|sorter| sorter.time).sum();
    let peak = sorters
        .iter()
        .map(|sorter| sorter.peak_bytes)
        .max()
        .expect("some sorters");
    println!(
        "{} published sorters: {total:.2?} in all, peak {:.1} MB; the slowest:",
        sorters.len(),
        peak as f64 / 1e6
    );
    sorters.iter().take(8).for_each(Measurement::print);
    let met = target(
        "all proved",
        sorters.iter().all(|sorter| sorter.verdict.holds()),
    ) & target("5 s in all", total <= Duration::from_secs(5))
        & target("none over 1 s", sorters[0].time <= Duration::from_secs(1))
        & target("none over 512 MB", peak <= 512_000_000);

    println!("published median networks:");
    let medians = measure_folder(&folder.join("medians"), &Property::SelectsMedian);
    medians.iter().for_each(Measurement::print);
    met & target(
        "all proved",
        medians.iter().all(|median| median.verdict.holds()),
    )
}

fn constructed(construction: Construction, lines: usize) -> Measurement {
    let network = construction.build(lines).expect("a size that it has");
    let measurement = Measurement::take(format!("{construction} {lines}"), &network, SORTS);
    measurement.print();
    measurement
}

fn main() -> ExitCode {
    println!("CPU: {}; one thread, portable code", cpu::description());

    let mut met = true;
    match env::var_os("SORTWIRE_SHARED") {
        Some(_) if !cfg!(feature = "json") => {
            println!("published networks: skipped, as reading them needs `--features json`")
        }
        Some(shared) => met &= published(&Path::new(&shared).join("networks/published")),
        None => println!("published networks: skipped, as SORTWIRE_SHARED is not set"),
    }

    println!("the paper's sorters:");
    let paper = [
        Construction::Bsort,
        Construction::Bfsort,
        Construction::KnuthExchange,
        Construction::Batcher,
    ];
    let [_, large, _] =
        [256, 1024, 4096].map(|lines| paper.map(|sorter| constructed(sorter, lines)));
    let in_time =
        |sorter: &Measurement| sorter.verdict.holds() && sorter.time <= Duration::from_secs(10);
    met &= target(
        "each proved at 1,024 lines in 10 s",
        large.iter().all(in_time),
    );

    println!("other constructions:");
    for (construction, lines) in [
        (Construction::Bitonic, 761),
        (Construction::MergeExchange, 761),
        (Construction::BoseNelson, 1024),
        (Construction::Pairwise, 48),
        (Construction::OddEvenTransposition, 32),
    ] {
        constructed(construction, lines);
    }
    ExitCode::from(u8::from(!met))
}
