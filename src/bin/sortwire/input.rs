//! From a name or a file to a network.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use sortwire::{
    AnyNetwork, Construction,
    text::{Base, MAX_BYTES, Note, Reader, Reading},
};

use crate::{Failure, args::Numbering, output::warn};

/// What to call a name or a file in messages and titles.
pub fn label(source: &Path) -> String {
    if source.as_os_str() == "-" {
        return "standard input".into();
    }
    source.to_string_lossy().replace(char::is_control, "?")
}

/// Builds the construction that `source` names, with `size` lines, or else reads it as a file.
pub fn load(
    source: &Path,
    size: Option<usize>,
    numbering: &Numbering,
) -> Result<AnyNetwork, Failure> {
    let label = label(source);
    let is_bare_word = source.as_os_str() != "-" && !label.contains(['.', '/', '\\']);
    match (label.parse::<Construction>(), numbering.lines.or(size)) {
        (Ok(_), _) if numbering.base.is_some() => {
            Err(format!("--base is for files, and {label} is a construction").into())
        }
        (Ok(construction), Some(lines)) => Ok(construction.build(lines)?),
        (Ok(name), None) => Err(format!(
            "{name} needs a line count, as in `sortwire show {name} 8`; \
             write ./{label} for a file of that name"
        )
        .into()),
        (Err(unknown), _) if is_bare_word && !source.exists() => {
            Err(format!("there is no such file, and {unknown}").into())
        }
        (Err(_), _) => match read(source, numbering) {
            Ok(reading) => Ok(reading.into_network()),
            Err(failure) => Err(format!("{label}: {failure}").into()),
        },
    }
}

/// Reads a file, and tells the user what was assumed.
pub fn read(path: &Path, numbering: &Numbering) -> Result<Reading, Failure> {
    let mut reader = Reader::new();
    if let Some(base) = numbering.base {
        reader = reader.base(if base == 0 { Base::Zero } else { Base::One });
    }
    if let Some(lines) = numbering.lines {
        reader = reader.lines(lines);
    }
    let reading = reader.read(bytes(path)?)?;
    for note in reading.notes() {
        let remedy = match note {
            Note::BaseAssumed(_) => " (--base overrides)",
            Note::LinesDiffer { .. } if numbering.lines.is_none() => " (--lines overrides)",
            _ => "",
        };
        warn(format_args!("{}: note: {note}{remedy}", label(path)));
    }
    Ok(reading)
}

/// At most one byte more than the reader takes, so that an endless stream ends.
fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let limit = MAX_BYTES as u64;
    let mut bytes = Vec::new();
    if path.as_os_str() == "-" {
        io::stdin().take(limit + 1).read_to_end(&mut bytes)?;
        return Ok(bytes);
    }
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    if length > limit {
        return Err(format!("the file has {length} bytes: the limit is {limit} bytes").into());
    }
    file.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
