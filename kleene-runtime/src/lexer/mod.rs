//! The run-time half of `#[derive(Kleene)]`.
//!
//! The derive writes one step: it asks the automaton which rule matches at the cursor, and runs
//! that rule's callback. All that does not depend on the rules is here.

mod callback;
mod cursor;
mod iter;
mod location;
mod source;

use core::fmt::Debug;

use crate::tables::StateSet;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use iter::{Lexer, SpannedIter};
pub use location::{Location, Locator};
pub use source::Source;

/// What the derived code calls.
pub mod private {
    pub use super::callback::{SkipReturn, VariantReturn, call};
    pub use super::cursor::{Cursor, Rules};
}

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

    /// A set of states of the automaton.
    #[doc(hidden)]
    type __States: StateSet;

    /// Reads one match. `None` with an empty span is the end, and with any other span a skip.
    ///
    /// The loop over skips is left to the caller. Inside one, the optimizer would load every
    /// constant of the automaton ahead of time, on each call.
    #[doc(hidden)]
    fn __step(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Reads the token after the current one, as [`Iterator::next`] does.
    #[inline(always)]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        loop {
            let token = Self::__step(lexer);
            if token.is_some() || lexer.span().is_empty() {
                return token;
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
}
