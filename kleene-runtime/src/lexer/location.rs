//! Lines and columns, counted on demand from the place last asked about.

use core::fmt;
use core::ops::Range;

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
    offset: usize,
    location: Location,
}

impl<'source> Locator<'source> {
    /// A locator for `text`. Bytes are read as UTF-8.
    #[inline]
    pub fn new(text: &'source (impl AsRef<[u8]> + ?Sized)) -> Self {
        Locator { text: text.as_ref(), offset: 0, location: Location { line: 1, column: 1 } }
    }

    /// The location of the byte at `offset`. An offset past the end stands for the end.
    pub fn locate(&mut self, offset: usize) -> Location {
        let offset = offset.min(self.text.len());
        let forward = offset >= self.offset;
        let between = &self.text[offset.min(self.offset)..offset.max(self.offset)];
        let breaks = between.iter().filter(|&&byte| byte == b'\n').count();

        let Location { line, column } = self.location;
        let line = if forward { line + breaks } else { line - breaks };
        let column = match (breaks, forward) {
            (0, true) => column + characters(between),
            (0, false) => column - characters(between),
            _ => 1 + characters(last_line(&self.text[..offset])),
        };
        (self.offset, self.location) = (offset, Location { line, column });
        self.location
    }

    /// The locations of both ends of `span`.
    pub fn locate_span(&mut self, span: Span) -> Range<Location> {
        self.locate(span.start)..self.locate(span.end)
    }
}

/// Counts the bytes that do not continue a character.
fn characters(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

fn last_line(text: &[u8]) -> &[u8] {
    text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text)
}
