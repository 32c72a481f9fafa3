//! The picture as SVG.

use core::fmt::{self, Display, Write};

use super::{
    Picture,
    geometry::{Geometry, Role, Shape},
};

/// The light colours are attributes, which every viewer knows, and this overrides them. The
/// selectors are prefixed because the style of an inlined SVG applies to the whole page.
const DARK_STYLE: &str = "<style>@media (prefers-color-scheme:dark){\
    .sortwire{color:#e6edf3}.sortwire .paper{fill:#161b22}.sortwire .faint{color:#9198a1}\
    .sortwire .swap{color:#ffa657}.sortwire .mark{color:#ff7b72}}</style>";
const FAINT: &str = r##" class="faint" color="#656d76""##;
const SWAP: &str = r##" class="swap" color="#bc4c00""##;
const MARK: &str = r##" class="mark" color="#cf222e""##;
const FILLED: &str = r#" fill="currentColor""#;
const STROKED: &str = r#" stroke="currentColor""#;

pub(super) struct Svg<'a>(pub(super) &'a Picture);

impl Display for Svg<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let geometry = Geometry::new(self.0);
        let (width, height) = (geometry.width(), geometry.height());
        writeln!(
            f,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"sortwire\" role=\"img\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             color=\"#1f2328\" font-family=\"sans-serif\" font-size=\"12\">"
        )?;
        match &self.0.title {
            Some(title) => writeln!(f, "<title>{}</title>", Escaped(title))?,
            None => writeln!(f, "<title>A {}-line network</title>", self.0.layout.lines)?,
        }
        writeln!(f, "{DARK_STYLE}")?;
        writeln!(
            f,
            r##"<rect class="paper" width="{width}" height="{height}" rx="6" fill="#fff"/>"##
        )?;
        geometry.draw(&mut |shape| write_shape(f, shape))?;
        writeln!(f, "</svg>")
    }
}

#[inline]
fn write_shape(f: &mut fmt::Formatter<'_>, shape: Shape<'_>) -> fmt::Result {
    match shape {
        Shape::Wire { left, right, y } => {
            writeln!(f, r#"<path d="M{left} {y}H{right}"{FAINT}{STROKED}/>"#)
        }
        Shape::Rung {
            x,
            top,
            bottom,
            swaps: false,
        } => {
            let dot = "m-2 0a2 2 0 0 0 4 0a2 2 0 0 0-4 0";
            writeln!(
                f,
                r#"<path d="M{x} {top}V{bottom}{dot}M{x} {top}{dot}" stroke-width="1.5"{FILLED}{STROKED}/>"#
            )
        }
        Shape::Rung {
            x,
            top,
            bottom,
            swaps: true,
        } => {
            let cross = "m-3.5-3.5l7 7m0-7l-7 7";
            writeln!(
                f,
                r#"<path d="M{x} {top}V{bottom}{cross}M{x} {top}{cross}" stroke-width="2"{SWAP}{STROKED}/>"#
            )
        }
        Shape::Arrow { x, y, swaps } => {
            let color = if swaps { SWAP } else { "" };
            writeln!(
                f,
                r#"<path d="M{x} {y}l4.5 11l-4.5-3l-4.5 3z"{color}{FILLED}/>"#
            )
        }
        Shape::Mark { x, y } => writeln!(f, r#"<path d="M{x} {y}l10-5v10z"{MARK}{FILLED}/>"#),
        Shape::Text { x, y, role, text } => {
            let (style, color) = match role {
                Role::Title => (r#"font-size="13""#, ""),
                Role::LineNumber => (r#"text-anchor="end""#, FAINT),
                Role::Value => (r#"text-anchor="middle""#, ""),
                Role::SwappedValue => (r#"text-anchor="middle" font-weight="bold""#, SWAP),
            };
            writeln!(
                f,
                r#"<text x="{x}" y="{y}" {style}{color}{FILLED}>{}</text>"#,
                Escaped(text)
            )
        }
    }
}

struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            _ => f.write_char(character),
        })
    }
}
