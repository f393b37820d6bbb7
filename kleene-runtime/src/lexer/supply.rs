//! How the lexer that a callback gets sees past a reader's buffer.
//!
//! Most callbacks look only at their match, and must run as soon as that has arrived. A few search
//! the remainder, and must find what they would in the whole text. Nothing in a callback's type
//! tells which kind it is, so the lexer asks its reader for more text at the moment of looking.

use core::fmt::Debug;
use core::panic::RefUnwindSafe;

use super::source::AnySource;
use super::{Location, Span};

/// A reader, as a lexer sees it. Offsets count from the start of the text at hand.
pub(super) trait Supply: Debug + Sync + RefUnwindSafe {
    /// Where the text at hand starts.
    fn origin(&self) -> Location;

    /// Whether the callback for a match up to `end` must wait until more has been read.
    fn postpones(&self, end: usize) -> bool;

    /// The text at hand, with as much added as meets the `need` of a token that ends at `end`.
    fn text(&self, need: Need, end: usize) -> (AnySource<'_>, After);

    /// Whether the token at `span`, whose callback has looked ahead, may not be that of the whole
    /// text. It is then dropped, and the reader yields an error.
    fn refuses(&self, span: Span, is_error: bool) -> bool;
}

/// What comes after the text at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum After {
    /// The end of the input, which a rule for `\z` may match.
    End,
    /// Perhaps more text. The text at hand is then *open*.
    More,
    /// Not even the end: that has been lexed, or a reader has met bytes that are not UTF-8.
    Nothing,
}

/// What a callback asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    /// All that follows.
    Remainder,
    /// That, and all that has gone before.
    Source,
    /// A text of this length.
    Length(usize),
}

/// Where the text at hand lies in the whole input, and who has the rest.
#[derive(Debug)]
pub(super) struct Window<'reader> {
    /// The offset of its first byte.
    pub offset: usize,
    pub reader: Option<&'reader dyn Supply>,
}

impl Window<'_> {
    /// For a text that does not come from a reader.
    pub const ALL: Self = Window { offset: 0, reader: None };
}
