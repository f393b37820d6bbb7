//! Lines and columns, counted on demand from the place last asked about.

use core::fmt;
use core::ops::Range;

use kleene_engine::utf8::is_continuation;

use super::Span;

/// A place in a text, as an editor shows it. It prints as `line:column`.
///
/// A line ends after `\n`, so `\r\n` is one break. Columns count characters, not bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, counted from 1.
    pub line: usize,
    /// The column, counted from 1.
    pub column: usize,
}

impl Location {
    pub(super) const START: Self = Location { line: 1, column: 1 };

    /// This place in a part of a text that starts at `origin`, as a place in all of the text.
    #[inline]
    pub(super) fn after(self, origin: Location) -> Location {
        let column = if self.line == 1 { origin.column + self.column - 1 } else { self.column };
        Location { line: origin.line + self.line - 1, column }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into lines and columns, without allocating.
///
/// It reads only the text between one question and the next, so locating every token in order
/// takes one pass. A [`Lexer`](super::Lexer) has one built in; make your own for spans that
/// outlive the lexer.
///
/// ```
/// let mut locator = kleene::Locator::new("süß\r\nsauer");
/// assert_eq!(locator.locate(3).to_string(), "1:3");
/// assert_eq!(locator.locate(8).to_string(), "2:2");
/// ```
#[derive(Clone, Debug)]
pub struct Locator<'source> {
    text: &'source [u8],
    place: Place,
}

impl<'source> Locator<'source> {
    /// A locator for `text`. Bytes are read as UTF-8.
    #[inline]
    pub fn new(text: &'source (impl AsRef<[u8]> + ?Sized)) -> Self {
        Locator { text: text.as_ref(), place: Place::START }
    }

    /// The location of the byte at `offset`. An offset past the end stands for the end.
    #[inline]
    pub fn locate(&mut self, offset: usize) -> Location {
        self.place.locate(self.text, offset)
    }

    /// The locations of both ends of `span`.
    #[inline]
    pub fn locate_span(&mut self, span: Span) -> Range<Location> {
        self.locate(span.start)..self.locate(span.end)
    }
}

/// The offset that was last located in some text, and the lines and columns before it.
///
/// The three numbers share 16 bytes, which lets a lexer fit a cache line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place([u64; 2]);

impl Place {
    pub const START: Self = Place([0; 2]);
    /// Enough for four terabytes.
    const BITS: u32 = 42;

    #[inline]
    fn get(self) -> [usize; 3] {
        let all = u128::from(self.0[0]) | u128::from(self.0[1]) << 64;
        [0, 1, 2].map(|index| ((all >> (index * Self::BITS)) % (1 << Self::BITS)) as usize)
    }

    /// A place that is too far to be stored is counted again the next time.
    #[inline]
    fn set(&mut self, offset: usize, line: usize, column: usize) {
        if (offset as u128) >> Self::BITS == 0 {
            let all =
                [column, line, offset].iter().fold(0, |all, &n| all << Self::BITS | n as u128);
            self.0 = [all as u64, (all >> 64) as u64];
        }
    }

    /// Moves to `offset` in `text`.
    #[inline]
    pub fn locate(&mut self, text: &[u8], offset: usize) -> Location {
        let ([last, line, column], offset) = (self.get(), offset.min(text.len()));
        let forward = offset >= last;
        let between = &text[offset.min(last)..offset.max(last)];
        let breaks = count(between, |byte| byte == b'\n');

        let line = if forward { line + breaks } else { line - breaks };
        let column = match (breaks, forward) {
            (0, true) => column + characters(between),
            (0, false) => column - characters(between),
            _ => characters(text[..offset].rsplit(|&byte| byte == b'\n').next().unwrap_or(&[])),
        };
        self.set(offset, line, column);
        Location { line: line + 1, column: column + 1 }
    }
}

/// Counts the bytes that do not continue a character.
#[inline]
fn characters(text: &[u8]) -> usize {
    count(text, |byte| !is_continuation(byte))
}

/// A sum that fits a byte is one that the optimizer takes a vector at a time.
pub(crate) fn count(text: &[u8], counts: impl Fn(u8) -> bool) -> usize {
    let sum = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(counts(byte))).sum::<u8>();
    let chunks = text.chunks_exact(240);
    usize::from(sum(chunks.remainder())) + chunks.map(sum).map(usize::from).sum::<usize>()
}
