//! Lexing any [`Read`].
//!
//! A reader runs an ordinary lexer on its buffer, as on the beginning of a text. Where that
//! stops before a token that more input could change, the reader drops what lies behind, reads on,
//! and starts a lexer at the same place.

mod error;
mod feed;
mod pending;
mod state;

use core::fmt::{self, Debug};
use core::ops::Range;
use std::boxed::Box;
use std::io::{self, Read};

use super::location::Place;
use super::{Location, Source, Span};
pub use error::ReadError;
use feed::Feed;
use kleene_engine::rarely;
pub use state::OwnedToken;
use state::{LOST_EXTRAS, Progress, State};

/// The tokens of any [`Read`], made by [`Kleene::reader`](super::Kleene::reader). It has a buffer
/// of its own.
///
/// Tokens, errors, spans and locations are those of the whole text, however that arrives. A token
/// is yielded as soon as no further input could change it.
///
/// ```
/// use kleene::Kleene;
///
/// #[derive(Kleene, Debug, PartialEq)]
/// #[kleene(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut lexer = Token::reader("so\n  weit".as_bytes());
/// lexer.next_token()?;
/// assert_eq!(lexer.next_token()?, Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span()), ("weit", 5..9));
/// assert_eq!(lexer.location().to_string(), "2:3");
/// assert_eq!(lexer.next_token()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<Token: OwnedToken, R> {
    /// Only this is lent to code that is not inlined, so that the rest can stay in registers.
    feed: Box<Feed<Token::Text, R>>,
    state: State<Token>,
    /// The mode and [those to return to](crate::lexing::Modes), or `()` for an enum without modes.
    pub modes: Token::OwnedModes,
}

impl<Token: OwnedToken, R: Read> Reader<Token, R> {
    #[inline]
    pub(super) fn new(input: R, extras: Token::OwnedExtras) -> Self {
        let progress = Progress { span: 0..0, place: Place::START, memory: Default::default() };
        let state = State { progress, extras: Some(extras) };
        Reader { feed: Box::new(Feed::new(input)), state, modes: Default::default() }
    }

    /// Sets how many bytes one match or error may take, with all that must be read after it to
    /// know where it ends. The default is 16 MiB. The buffer holds at most twice as many.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.feed.limit = bytes;
        self
    }

    /// Has callbacks wait until `bytes` follow their match, or the input ends.
    ///
    /// By default, a callback's [`remainder`](super::Lexer::remainder) is whatever happens to have
    /// been read. One that looks at it, or [bumps](super::Lexer::bump), needs this.
    #[must_use]
    pub fn with_remainder(mut self, bytes: usize) -> Self {
        self.feed.window.margin = bytes;
        self
    }

    /// The next token or error token, or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// Each error holds a [`ReadError`] with its offset, and comes after every token that is
    /// certain.
    ///
    /// | Cause | Kind | Calling again |
    /// |---|---|---|
    /// | the input fails, other than by `Interrupted` | that of the failure | reads on, and nothing is lost |
    /// | a lexer of `str` meets invalid UTF-8 | `InvalidData` | fails again |
    /// | a token passes the [limit](Self::with_limit) | `InvalidData` | fails again, unless the limit is raised |
    #[inline]
    pub fn next_token(&mut self) -> io::Result<Option<Result<Token, Token::OwnedError>>> {
        // Inside the loop, the optimizer would take the glance for a rare way out of it.
        let mut cursor = self.feed.cursor(&self.state.progress.span);
        if let Some(token) =
            Token::__owned_glance(self.feed.buffer.text(), &mut cursor, &self.modes)
        {
            self.state.progress.span = cursor.start..cursor.end;
            return Ok(Some(token));
        }
        loop {
            let (text, cursor) =
                (self.feed.buffer.text(), self.feed.cursor(&self.state.progress.span));
            let token = Token::__owned_step(text, cursor, &mut self.state, &mut self.modes);
            if token.is_some() {
                return Ok(token);
            }
            rarely();
            // A match was skipped.
            if !self.state.progress.span.is_empty() {
                continue;
            }
            let mut progress = self.state.progress.clone();
            let goes_on = self.feed.refill(Token::__current_rules(&self.modes), &mut progress);
            self.state.progress = progress;
            if !goes_on? {
                return Ok(None);
            }
        }
    }
}

impl<Token: OwnedToken, R> Reader<Token, R> {
    /// The bytes that the current token covers, counted from the start of the input.
    #[inline]
    pub fn span(&self) -> Span {
        let (offset, span) = (self.feed.window.offset, &self.state.progress.span);
        offset + span.start..offset + span.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Text as Source>::Slice<'_> {
        self.feed
            .buffer
            .text()
            .slice(self.state.progress.span.clone())
            .expect("tokens start and end on boundaries")
    }

    /// The line and column at which the current token starts.
    pub fn location(&mut self) -> Location {
        self.locate(self.span().start)
    }

    /// The lines and columns of both ends of `span`, as far as it lies within the current token.
    pub fn locate_span(&mut self, span: Span) -> Range<Location> {
        self.locate(span.start)..self.locate(span.end)
    }

    fn locate(&mut self, offset: usize) -> Location {
        let (window, Progress { span, place, .. }) = (&self.feed.window, &mut self.state.progress);
        let at = offset.saturating_sub(window.offset).clamp(span.start, span.end);
        place.locate(self.feed.buffer.bytes(), window.column, at)
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::OwnedExtras {
        self.state.extras.as_ref().expect(LOST_EXTRAS)
    }

    /// The state that callbacks share, to be changed.
    pub fn extras_mut(&mut self) -> &mut Token::OwnedExtras {
        self.state.extras.as_mut().expect(LOST_EXTRAS)
    }
}

impl<Token: OwnedToken, R> Debug for Reader<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("span", &self.span()).finish_non_exhaustive()
    }
}
