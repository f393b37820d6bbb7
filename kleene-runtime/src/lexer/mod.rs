//! The run-time half of `#[derive(Kleene)]`.
//!
//! The derive writes one step: it asks the automaton which rule matches at the cursor, and runs
//! that rule's callback. All that does not depend on the rules is here.

mod callback;
mod checkpoint;
mod cursor;
mod iter;
pub(crate) mod location;
mod memory;
mod modes;
#[cfg(feature = "std")]
mod reader;
mod rules;
mod source;
mod spanned;
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "there is no reader"))]
mod supply;

use core::fmt::Debug;
#[cfg(feature = "std")]
use std::io::Read;

use kleene_engine::rarely;

use self::memory::PlainData;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use iter::Lexer;
pub use location::{Location, Locator};
#[cfg(feature = "logos")]
pub use source::Chunk;
pub use source::Source;
pub use spanned::SpannedIter;

/// The types behind modes, checkpoints and readers.
pub mod lexing {
    pub use super::checkpoint::{Checkpoint, CheckpointOf};
    pub use super::modes::Modes;
    #[cfg(feature = "std")]
    pub use super::reader::{OwnedToken, Reader};
    #[cfg(feature = "std")]
    pub use crate::incoming::ReadError;
}

/// What the derived code calls.
pub mod private {
    pub use super::callback::{FromMatch, call, look_up, rewind, skip_action, variant_action};
    pub use super::cursor::{Cursor, error_end};
    pub use super::memory::{AroundMemo, Memos, VisitMode};
    pub use super::modes::{Modes, Rewinds};
    pub use super::rules::{Memo, Rules};
    pub use super::{BorrowsNothing, FilterResult, Kleene, Lexer};
}

/// The derive implements it where neither the enum nor its extras or its error has the lifetime of
/// the source. rustc could work that out, but so late that it has no good message.
#[diagnostic::on_unimplemented(
    message = "a reader cannot yield `{Self}`: it borrows from the text, or its extras or errors do",
    label = "a reader drops its text as it goes",
    note = "take the text of a token from the reader's `slice()`, or hold it in a `String`",
    note = "or read all of the input first, and call `lexer`"
)]
pub trait BorrowsNothing {}

/// The bytes of the source that a token covers.
pub type Span = core::ops::Range<usize>;

/// A type of tokens. Implement it with `#[derive(Kleene)]`.
pub trait Kleene<'source>: Sized {
    /// The state that callbacks share, set by `#[kleene(extras = Type)]`; `()` by default.
    type Extras;

    /// What the lexer reads: `str`, or `[u8]` under `#[kleene(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What bad input yields, set by `#[kleene(error = Type)]`; `()` by default.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The [stack of modes](lexing::Modes) under `#[kleene(modes(..))]`, and else `()`.
    type Modes: PlainData + Default + Debug + Eq;

    /// What scans leave for later ones.
    #[doc(hidden)]
    type __Memory: memory::Memos;

    /// Whether any of the user's code gets to see the lexer.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool = true;

    /// Whether a rule matches at the end of the text.
    #[doc(hidden)]
    const __HAS_END_TOKEN: bool = true;

    /// The tables of the current mode.
    #[doc(hidden)]
    fn __rules(modes: &Self::Modes) -> &'static rules::Rules;

    /// Reads the next token, if its first byte settles it. This is inlined wherever `next` is
    /// called.
    #[doc(hidden)]
    #[inline(always)]
    fn __single_byte(
        _: &[u8],
        _: &mut cursor::Cursor<'_>,
        _: &Self::Modes,
    ) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// Reads one match. `None` is a skip, or the end of the text at hand.
    ///
    /// The loop over skips is left to the caller. Inside one, the optimizer would load every
    /// constant of the automaton ahead of time, on each call.
    #[doc(hidden)]
    fn __step(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Reads the token after the current one, as [`Iterator::next`] does.
    #[inline(always)]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        let cursor = &mut lexer.cursor;
        if Self::__HAS_END_TOKEN || cursor.end < lexer.source.len() {
            if let Some(token) = Self::__single_byte(lexer.source.as_ref(), cursor, &lexer.modes) {
                return Some(token);
            }
        } else if !cursor.is_open() {
            cursor.start = cursor.end;
            return None;
        }
        loop {
            if let Some(token) = Self::__step(lexer) {
                return Some(token);
            }
            rarely();
            if !lexer.goes_on() {
                return None;
            }
        }
    }

    /// An iterator over the tokens of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// An iterator over the tokens of `source`, whose callbacks start from `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The tokens of `input`, which is read as they are asked for.
    #[cfg(feature = "std")]
    fn reader<R: Read>(input: R) -> reader::Reader<Self, R>
    where
        Self: reader::OwnedToken<OwnedExtras: Default>,
    {
        reader::Reader::new(input, Default::default())
    }

    /// As [`reader`](Self::reader), with callbacks that start from `extras`.
    #[cfg(feature = "std")]
    fn reader_with_extras<R: Read>(input: R, extras: Self::OwnedExtras) -> reader::Reader<Self, R>
    where
        Self: reader::OwnedToken,
    {
        reader::Reader::new(input, extras)
    }
}
