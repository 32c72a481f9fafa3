//! Sorts the integers given as arguments, and shows the network and the back end that did it.

use std::process::ExitCode;

use sortwire::draw::Picture;
use sortwire::typenum::U3;
use sortwire::{AnyNetwork, Backend, bsort, smallest_sorter};

const LINES: usize = 8;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut keys = match parse(&arguments) {
        Ok(keys) => keys,
        Err(cause) => {
            eprintln!("error: {cause}");
            return ExitCode::from(2);
        }
    };

    println!("input:    {keys:?}");
    sortwire::sort(&mut keys);
    println!("sorted:   {keys:?}");

    let backend = Backend::detect();
    println!("back end: {backend}");
    // Vector kernels are planned from `bsort`; scalar code runs the smallest network that we know.
    let (name, network): (_, AnyNetwork) = if backend == Backend::SCALAR {
        (
            "smallest_sorter",
            smallest_sorter::<sortwire::Pow2<U3>>().into(),
        )
    } else {
        ("bsort", bsort::<U3>().into())
    };
    println!(
        "network:  {name}, {} comparators in {} layers\n",
        network.comparator_count(),
        network.depth()
    );
    print!("{network}\n{}", Picture::new(&network).terminal());
    ExitCode::SUCCESS
}

fn parse(arguments: &[String]) -> Result<[i32; LINES], String> {
    if arguments.is_empty() {
        return Ok([42, -7, 19, 0, 88, 3, -51, 19]);
    }
    let keys = arguments.iter().map(|text| {
        text.parse()
            .map_err(|cause| format!("`{text}` is not an i32: {cause}"))
    });
    let keys: Vec<i32> = keys.collect::<Result<_, _>>()?;
    keys.try_into()
        .map_err(|_| format!("give {LINES} integers, not {}", arguments.len()))
}
