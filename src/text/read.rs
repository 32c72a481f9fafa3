//! The reader: bytes in, a network and notes out.

use alloc::{format, vec::Vec};
use core::str::FromStr;

use super::{
    MAX_BYTES, Note, ReadError,
    decode::{decode, without_comments},
    draft::Draft,
    error::Fault,
    pairs, preamble,
};
use crate::network::AnyNetwork;

/// The number that a text gives its first line. See [`Reader`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Base {
    /// Lines count from 0, as in this library.
    Zero,
    /// Lines count from 1, as in Knuth's notation.
    One,
}

impl Base {
    #[inline]
    pub(super) fn first_line(self) -> usize {
        usize::from(self == Self::One)
    }
}

/// Reads a network in any of the [notations](super), which it tells from the content.
///
/// ```
/// use sortwire::text::{Base, Reader};
///
/// let reading = Reader::new().read("SWAP(0, 1); SWAP(1, 2); SWAP(0, 1);")?;
/// assert_eq!(reading.network().to_string(), "[(0,1)]\n[(1,2)]\n[(0,1)]\n");
/// assert!(reading.notes().is_empty());
///
/// let network = Reader::new().base(Base::Zero).lines(8).read("1:2")?.into_network();
/// assert_eq!((network.lines(), network.to_string()), (8, "[(1,2)]\n".into()));
/// # Ok::<(), sortwire::text::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reader {
    base: Option<Base>,
    lines: Option<usize>,
}

impl Reader {
    /// A reader that takes the numbering and the line count from the text.
    #[must_use]
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets where the text's numbering starts, whatever the text says.
    #[must_use]
    #[inline]
    pub fn base(mut self, base: Base) -> Self {
        self.base = Some(base);
        self
    }

    /// Sets the line count, whatever the text says.
    #[must_use]
    #[inline]
    pub fn lines(mut self, lines: usize) -> Self {
        self.lines = Some(lines);
        self
    }

    /// Reads one network from a string or from a file's bytes, in time proportional to their
    /// length.
    ///
    /// # Errors
    ///
    /// If the text is in no known notation, contradicts itself, or is beyond a
    /// [limit](super#limits).
    pub fn read(&self, input: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
        self.read_bytes(input.as_ref())
    }

    #[inline]
    fn read_bytes(&self, bytes: &[u8]) -> Result<Reading, ReadError> {
        if bytes.len() > MAX_BYTES {
            let cause = format!("the text is too long: the limit is {MAX_BYTES} bytes");
            return Err(Fault::new(0, cause).located_in(""));
        }
        let (text, is_whole) = decode(bytes);
        if !is_whole {
            let cause = "the text is cut short inside a character";
            return Err(Fault::new(text.len(), cause).located_in(&text));
        }
        self.read_text(&text)
            .map_err(|fault| fault.located_in(&text))
    }

    #[inline]
    fn read_text(&self, text: &str) -> Result<Reading, Fault> {
        if let Some(offset) = text.find('\0') {
            return Err(Fault::new(
                offset,
                "found a NUL character: this is not a text file",
            ));
        }
        let clean = without_comments(text)
            .map_err(|offset| Fault::new(offset, "this comment is never closed"))?;
        let mut draft = Draft::default();
        let start = preamble::read(&clean, &mut draft)?;
        if preamble::starts_object(&clean[start..]) {
            #[cfg(feature = "json")]
            super::json::read(&clean, start, &mut draft)?;
            #[cfg(not(feature = "json"))]
            return Err(Fault::new(
                start,
                "reading a JSON object needs sortwire's `json` feature",
            ));
        } else {
            pairs::read(&clean, start, &mut draft)?;
        }
        drop(clean);
        let (network, mut notes) = draft.finish(self.base, self.lines)?;
        preamble::compare_counts(&text[..start], &network, &mut notes);
        Ok(Reading { network, notes })
    }
}

/// A network that was read, with what the reader had to assume. See [`Reader`] for an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    network: AnyNetwork,
    notes: Vec<Note>,
}

impl Reading {
    /// The network, its lines numbered from 0.
    #[must_use]
    #[inline]
    pub fn network(&self) -> &AnyNetwork {
        &self.network
    }

    /// The network, without the notes.
    #[must_use]
    #[inline]
    pub fn into_network(self) -> AnyNetwork {
        self.network
    }

    /// What was assumed or looks doubtful. A text that this library wrote has no notes.
    #[must_use]
    #[inline]
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// Reads as [`Reader`] does, but has nowhere to put a [`Note`], so a text that needs one is an
/// error.
///
/// ```
/// use sortwire::AnyNetwork;
///
/// assert_eq!("0:1, 1:2, 0:1".parse::<AnyNetwork>()?.lines(), 3);
/// assert!("1:2, 2:3, 1:2".parse::<AnyNetwork>().is_err());
/// assert_eq!("Base: 1\n1:2, 2:3, 1:2".parse::<AnyNetwork>()?.lines(), 3);
/// # Ok::<(), sortwire::text::ReadError>(())
/// ```
impl FromStr for AnyNetwork {
    type Err = ReadError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ReadError> {
        let reading = Reader::new().read(text)?;
        let Some(note) = reading.notes.first() else {
            return Ok(reading.network);
        };
        let cause = format!("the text leaves a doubt, which only `text::Reader` accepts ({note})");
        Err(Fault::new(0, cause).located_in(""))
    }
}
