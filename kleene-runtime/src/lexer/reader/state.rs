//! What a reader keeps of its lexer between two tokens.
//!
//! A lexer borrows its text, so the reader that owns the text cannot hold one. It puts one together
//! for each token, and takes it apart again.

use crate::lexer::cursor::Cursor;
use crate::lexer::location::Place;
use crate::lexer::memory::Recall;
use crate::lexer::rules::Rules;
use crate::lexer::{Kleene, Lexer, Source, Span};
use kleene_engine::Text;

pub const LOST_EXTRAS: &str = "the extras were lost when a callback panicked";

/// All that is tied to offsets in the buffer.
#[derive(Clone)]
pub(super) struct Progress<Memory> {
    /// The current token.
    pub span: Span,
    pub place: Place,
    pub memory: Memory,
}

#[expect(missing_debug_implementations, reason = "users cannot name it")]
pub struct State<Token: OwnedToken> {
    pub(super) progress: Progress<Token::__OwnedMemory>,
    /// `None` while a lexer has them.
    pub(super) extras: Option<Token::OwnedExtras>,
}

/// A type of tokens that borrow nothing from their text, and neither do their extras and errors.
/// Only those can outlive a [`Reader`](super::Reader)'s buffer. It is implemented for all such
/// types.
pub trait OwnedToken: Sized {
    /// [`Kleene::Source`], for every lifetime.
    type Text: Source + Text + ?Sized;
    /// [`Kleene::Extras`], for every lifetime.
    type OwnedExtras;
    /// [`Kleene::Error`], for every lifetime.
    type OwnedError;
    /// [`Kleene::Modes`], for every lifetime.
    type OwnedModes: Default;
    #[doc(hidden)]
    type __OwnedMemory: Recall;

    #[doc(hidden)]
    fn __owned_glance(
        text: &Self::Text,
        cursor: &mut Cursor<'_>,
        modes: &Self::OwnedModes,
    ) -> Option<Result<Self, Self::OwnedError>>;

    #[doc(hidden)]
    fn __owned_step(
        text: &Self::Text,
        cursor: Cursor<'_>,
        state: &mut State<Self>,
        modes: &mut Self::OwnedModes,
    ) -> Option<Result<Self, Self::OwnedError>>;

    #[doc(hidden)]
    fn __current_rules(modes: &Self::OwnedModes) -> &'static Rules;
}

impl<Token, S, X, E, M, K> OwnedToken for Token
where
    Token: for<'s> Kleene<'s, Source = S, Extras = X, Error = E, Modes = M, __Memory = K>,
    S: Source + Text + ?Sized,
    M: Clone + Default,
    K: Recall,
{
    type Text = S;
    type OwnedExtras = X;
    type OwnedError = E;
    type OwnedModes = M;
    type __OwnedMemory = K;

    #[inline(always)]
    fn __owned_glance(text: &S, cursor: &mut Cursor<'_>, modes: &M) -> Option<Result<Self, E>> {
        Token::__glance(text.as_ref(), cursor, modes)
    }

    #[inline(always)]
    fn __owned_step(
        text: &S,
        cursor: Cursor<'_>,
        state: &mut State<Self>,
        modes: &mut M,
    ) -> Option<Result<Self, E>> {
        let State { progress, extras } = state;
        let mut lexer = Lexer::<Token> {
            source: text,
            cursor,
            place: if Token::__HAS_CALLBACKS { progress.place } else { Place::START },
            memory: progress.memory.clone(),
            modes: modes.clone(),
            extras: extras.take().expect(LOST_EXTRAS),
        };
        let token = Token::__step(&mut lexer);
        if Token::__HAS_CALLBACKS {
            progress.place = lexer.place;
        }
        progress.span = lexer.cursor.start..lexer.cursor.end;
        (progress.memory, *modes, *extras) = (lexer.memory, lexer.modes, Some(lexer.extras));
        token
    }

    fn __current_rules(modes: &M) -> &'static Rules {
        Token::__rules(modes)
    }
}
