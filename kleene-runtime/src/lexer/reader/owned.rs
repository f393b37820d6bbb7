//! The tokens that a reader can yield, and the lexer that it lends to their callbacks.
//!
//! A lexer borrows its text, so the reader that owns the text cannot hold one. It puts one together
//! for each token, and takes it apart again.

use kleene_engine::Text;

use crate::lexer::checkpoint::History;
use crate::lexer::cursor::Cursor;
use crate::lexer::location::Place;
use crate::lexer::memory::Memos;
use crate::lexer::rules::Rules;
use crate::lexer::{BorrowsNothing, Kleene, Lexer, Source};

pub const LOST_EXTRAS: &str = "the extras were lost when a callback panicked";

/// The parts of a lexer that borrow nothing.
#[expect(missing_debug_implementations, reason = "users cannot name it")]
pub struct Parts<'a, Token: OwnedToken> {
    pub(super) place: &'a mut Place,
    pub(super) memory: &'a mut Token::__OwnedMemory,
    pub(super) modes: &'a mut Token::OwnedModes,
    /// `None` while a lexer has them.
    pub(super) extras: &'a mut Option<Token::OwnedExtras>,
}

/// A type of tokens that borrow nothing from their text, and neither do their extras and errors.
/// Only those can outlive a [`Reader`](super::Reader)'s buffer. It is implemented for all such
/// types.
#[diagnostic::on_unimplemented(
    message = "a reader cannot yield `{Self}`: it borrows from the text, or its extras or errors do",
    label = "a reader drops its text as it goes",
    note = "take the text of a token from the reader's `slice()`, or hold it in a `String`",
    note = "or read all of the input first, and call `lexer`"
)]
pub trait OwnedToken: Sized {
    /// [`Kleene::Source`], for every lifetime.
    type Text: Source + Text + ?Sized;
    /// [`Kleene::Extras`], for every lifetime.
    type OwnedExtras;
    /// [`Kleene::Error`], for every lifetime.
    type OwnedError;
    /// [`Kleene::Modes`], for every lifetime.
    type OwnedModes: Clone + Default;
    #[doc(hidden)]
    type __OwnedMemory: Memos;

    #[doc(hidden)]
    const __RUNS_CALLBACKS: bool;

    #[doc(hidden)]
    fn __owned_single_byte(
        text: &Self::Text,
        cursor: &mut Cursor<'_>,
        modes: &Self::OwnedModes,
    ) -> Option<Result<Self, Self::OwnedError>>;

    #[doc(hidden)]
    fn __owned_step<'text>(
        text: &'text Self::Text,
        cursor: &mut Cursor<'text>,
        parts: Parts<'_, Self>,
    ) -> Option<Result<Self, Self::OwnedError>>;

    #[doc(hidden)]
    fn __current_rules(modes: &Self::OwnedModes) -> &'static Rules;
}

#[diagnostic::do_not_recommend]
impl<Token: BorrowsNothing, S, X, E, M, K> OwnedToken for Token
where
    Token: for<'s> Kleene<'s, Source = S, Extras = X, Error = E, Modes = M, __Memory = K>,
    S: Source + Text + ?Sized,
    M: Clone + Default,
    K: Memos,
{
    type Text = S;
    type OwnedExtras = X;
    type OwnedError = E;
    type OwnedModes = M;
    type __OwnedMemory = K;

    const __RUNS_CALLBACKS: bool = <Token as Kleene<'static>>::__HAS_CALLBACKS;

    #[inline(always)]
    fn __owned_single_byte(
        text: &S,
        cursor: &mut Cursor<'_>,
        modes: &M,
    ) -> Option<Result<Self, E>> {
        Token::__single_byte(text.as_ref(), cursor, modes)
    }

    #[inline(always)]
    fn __owned_step<'text>(
        text: &'text S,
        cursor: &mut Cursor<'text>,
        Parts { place, memory, modes, extras }: Parts<'_, Self>,
    ) -> Option<Result<Self, E>> {
        let mut lexer = Lexer::<Token> {
            source: text,
            cursor: cursor.clone(),
            place: if Self::__RUNS_CALLBACKS { *place } else { Place::START },
            memory: memory.clone(),
            modes: modes.clone(),
            extras: extras.take().expect(LOST_EXTRAS),
        };
        let token = Token::__step(&mut lexer);
        *extras = Some(lexer.extras);
        if Self::__RUNS_CALLBACKS {
            if *lexer.cursor.has_looked_ahead.get_mut() {
                let Cursor { start, end, .. } = lexer.cursor;
                let is_error = matches!(token, Some(Err(_)));
                if cursor.window.reader.is_some_and(|reader| reader.refuses(start..end, is_error)) {
                    return None;
                }
                // A callback that morphs a copy of its lexer and back forgets the dropped text.
                if size_of::<K::Lookbehinds>() > 0 {
                    let history = History::new(memory, lexer.source.as_ref(), start);
                    history.set_lookbehinds(&mut lexer.memory, start);
                }
            }
            *place = lexer.place;
        }
        (*cursor, *memory, *modes) = (lexer.cursor, lexer.memory, lexer.modes);
        token
    }

    fn __current_rules(modes: &M) -> &'static Rules {
        Token::__rules(modes)
    }
}
