//! Every speed figure of the everyday functions, as ratios to peers in one run.
//!
//! `cargo bench --bench sort -- NAME...` runs only the named tables: `arrays`, `avx2`, `limits`,
//! `batches`, `slices`, `medians`, `records`. With `chart=FILE`, `arrays` also writes its chart.

mod arrays;
mod chart;
#[path = "../support/cpu.rs"]
mod cpu;
mod jobs;
mod limits;
mod numpy;
mod race;

use sortwire::Backend;

fn main() {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with("--"))
        .collect();
    let chart = arguments
        .iter()
        .find_map(|argument| argument.strip_prefix("chart="));
    let wanted = |table: &str| {
        arguments.iter().all(|argument| argument.contains('='))
            || arguments.iter().any(|name| name == table)
    };

    println!("CPU: {}", cpu::description());
    println!("back end: {}", Backend::detect());
    let numpy = &mut numpy::Numpy::start();
    println!("Times are nanoseconds per array. A ratio is the peer's time over ours.");

    if wanted("arrays") {
        let results = arrays::detected(numpy);
        if let Some(path) = chart {
            std::fs::write(path, chart::svg(&results))
                .unwrap_or_else(|error| panic!("cannot write {path}: {error}"));
        }
    }
    if wanted("avx2") {
        arrays::forced_avx2();
    }
    if wanted("limits") {
        limits::table();
    }
    if wanted("batches") {
        jobs::batches(numpy);
    }
    if wanted("slices") {
        jobs::slices(numpy);
    }
    if wanted("medians") {
        jobs::medians();
    }
    if wanted("records") {
        jobs::records();
    }
}
