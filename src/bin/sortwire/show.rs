//! `sortwire show`.

use sortwire::{Construction, draw::Picture, text};

use crate::{
    Failure,
    args::{Format, Medium, Show},
    input::{label, load},
    output::{print, print_picture, summary, titled, warn},
};

pub fn run(args: &Show) -> Result<(), Failure> {
    let label = label(&args.source);
    if let (Err(unknown), Some(_)) = (label.parse::<Construction>(), args.size) {
        return Err(format!("{unknown}; a file takes its line count from --lines").into());
    }
    let network = load(&args.source, args.size, &args.numbering)?;
    let draw = |medium| {
        let picture = titled(
            Picture::new(&network),
            args.title.as_deref(),
            summary(&label, &network),
        );
        print_picture(&picture, medium)
    };
    match args.format {
        Format::Diagram => draw(Medium::Diagram),
        Format::Svg => draw(Medium::Svg),
        Format::Tikz => draw(Medium::Tikz),
        Format::List => print(text::to_list(&network)?),
        Format::Json => print(text::to_json(&network)?),
        Format::Rust => {
            let source = text::to_rust(&network)?;
            if let Some(reason) = source.why_unproved() {
                warn(format_args!(
                    "{label}: note: wrote a `Network` with no proof, since {reason}"
                ));
            }
            print(source)
        }
    }?;
    Ok(())
}
