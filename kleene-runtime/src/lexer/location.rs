//! Lines and columns, counted on demand from the place last asked about.

use core::fmt;
use core::ops::Range;

use super::Span;
use kleene_engine::utf8::is_continuation;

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
        self.place.locate(self.text, 0, offset)
    }

    /// The locations of both ends of `span`.
    #[inline]
    pub fn locate_span(&mut self, span: Span) -> Range<Location> {
        self.locate(span.start)..self.locate(span.end)
    }
}

/// The offset that was last located in some text, with its line and column. Those count from 0, so
/// that a new lexer has only zeros to write.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Place {
    pub const START: Self = Place { offset: 0, line: 0, column: 0 };

    /// Moves to `offset` in `text`, whose first byte stands in `first_column`, counted from 0.
    #[inline]
    pub fn locate(&mut self, text: &[u8], first_column: usize, offset: usize) -> Location {
        let offset = offset.min(text.len());
        let forward = offset >= self.offset;
        let between = &text[offset.min(self.offset)..offset.max(self.offset)];
        let breaks = count(between, |byte| byte == b'\n');

        let Place { line, column, .. } = *self;
        let line = if forward { line + breaks } else { line - breaks };
        let column = match (breaks, forward) {
            (0, true) => column + characters(between),
            (0, false) => column - characters(between),
            _ => match text[..offset].iter().rposition(|&byte| byte == b'\n') {
                Some(last_break) => characters(&text[last_break + 1..offset]),
                None => first_column + characters(&text[..offset]),
            },
        };
        *self = Place { offset, line, column };
        Location { line: line + 1, column: column + 1 }
    }

    /// Moves to `cut`, from which offsets count hereafter, and returns its column.
    #[cfg(feature = "std")]
    #[inline]
    pub fn rebase(&mut self, text: &[u8], first_column: usize, cut: usize) -> usize {
        self.locate(text, first_column, cut);
        self.offset = 0;
        self.column
    }
}

/// Counts the bytes that do not continue a character.
#[inline]
fn characters(text: &[u8]) -> usize {
    count(text, |byte| !is_continuation(byte))
}

/// A sum that fits a byte is one that the optimizer takes a vector at a time.
fn count(text: &[u8], counts: impl Fn(u8) -> bool) -> usize {
    let sum = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(counts(byte))).sum::<u8>();
    let chunks = text.chunks_exact(240);
    usize::from(sum(chunks.remainder())) + chunks.map(sum).map(usize::from).sum::<usize>()
}
