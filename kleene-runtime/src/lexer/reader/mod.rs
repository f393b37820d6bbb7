//! Lexing any [`Read`].
//!
//! A reader runs an ordinary lexer on its buffer, as on the beginning of a text. Where that
//! stops before a token that more input could change, the reader drops what lies behind, reads on,
//! and starts a lexer at the same place.

mod feed;
mod lookahead;
mod owned;
mod pending;

use core::fmt::{self, Debug};
use core::ops::Range;
use std::boxed::Box;
use std::io::{self, Read};

use kleene_engine::rarely;

use super::cursor::Cursor;
use super::iter::ON_BOUNDARIES;
use super::location::Place;
use super::supply::{After, Supply, Window};
use super::{Location, Source, Span};
use crate::incoming::is_transient;
use feed::{Feed, Progress};
pub use owned::OwnedToken;
use owned::{LOST_EXTRAS, Parts};

/// A token, or an error for text that is none.
type Lexed<Token> = Result<Token, <Token as OwnedToken>::OwnedError>;

/// The tokens of any [`Read`], made by [`Kleene::reader`](super::Kleene::reader). It has a buffer
/// of its own.
///
/// Tokens, errors, spans and locations are those of the whole text, however that arrives. A token
/// is yielded as soon as no further input could change it.
///
/// As an [`Iterator`] it yields what [`next_token`](Self::next_token) returns. It ends after an
/// error, unless that is of the kind `WouldBlock` or `TimedOut`.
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
    progress: Progress<Token::__OwnedMemory>,
    /// `None` while a lexer has them.
    extras: Option<Token::OwnedExtras>,
    /// Whether the iterator has ended in an error.
    has_failed: bool,
    /// The mode and [those to return to](crate::lexing::Modes), or `()` for an enum without modes.
    pub modes: Token::OwnedModes,
}

impl<Token: OwnedToken, R: Read> Reader<Token, R> {
    #[inline]
    pub(super) fn new(input: R, extras: Token::OwnedExtras) -> Self {
        let (place, memory) = (Place::START, Default::default());
        Reader {
            feed: Box::new(Feed::new(input)),
            progress: Progress { span: 0..0, after: After::More, place, memory },
            extras: Some(extras),
            has_failed: false,
            modes: Default::default(),
        }
    }

    /// Sets how many bytes one match or error may take, with all that must be read after it to
    /// know where it ends. The default is 16 MiB. The buffer holds about twice as many at most.
    ///
    /// After an error, this lets the reader try its token afresh, callback and all.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        (self.feed.limit, self.has_failed) = (bytes, false);
        self.feed.forget_error();
        self
    }

    /// Promises that no callback looks more than `bytes` past its match.
    ///
    /// Without it, a callback that asks for its [`remainder`](super::Lexer::remainder) waits until
    /// the limit's worth of input has come, or the end. With it, every callback waits for just
    /// these bytes, as input from a terminal or a socket needs.
    ///
    /// After an error, this lets the reader try its token afresh, callback and all.
    #[must_use]
    pub fn with_remainder(mut self, bytes: usize) -> Self {
        (self.feed.promised, self.feed.must_be_asked, self.has_failed) = (Some(bytes), true, false);
        self.feed.forget_error();
        self
    }

    /// The next token or error token, or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// Each error holds a [`ReadError`](crate::lexing::ReadError) with its offset.
    ///
    /// | Cause | Kind | Calling again |
    /// |---|---|---|
    /// | the input fails, other than by `Interrupted` | that of the failure | reads on, and nothing is lost |
    /// | a lexer of `str` meets invalid UTF-8 | `InvalidData` | fails again |
    /// | a token passes the [limit](Self::with_limit) | `InvalidData` | fails again, unless the limit is raised |
    /// | a callback asks for text that cannot be had | `InvalidData`, or that of the input's failure | fails again, and does not run the callback again |
    #[inline]
    pub fn next_token(&mut self) -> io::Result<Option<Result<Token, Token::OwnedError>>> {
        // Inside the loop, the optimizer would take this for a rare way out of it.
        let mut cursor = Cursor::new(&Window::ALL, self.progress.span.end, self.progress.after);
        let token = Token::__owned_single_byte(self.feed.text.text(), &mut cursor, &self.modes);
        if token.is_some() {
            self.progress.span = cursor.start..cursor.end;
            return Ok(token);
        }
        loop {
            let (token, has_skipped) = self.step();
            if token.is_some() {
                return Ok(token);
            }
            rarely();
            if has_skipped {
                continue;
            }
            let mut progress = self.progress.clone();
            let goes_on = self.feed.refill(Token::__current_rules(&self.modes), &mut progress);
            self.progress = progress;
            if !goes_on? {
                return Ok(None);
            }
        }
    }

    /// Reads one match from the text at hand. If that gives no token, it tells whether it skipped.
    #[inline(always)]
    fn step(&mut self) -> (Option<Lexed<Token>>, bool) {
        let Self { feed, progress: Progress { span, after, place, memory }, modes, extras, .. } =
            self;
        if Token::__RUNS_CALLBACKS {
            feed.shared.claim();
        }
        let reader = Token::__RUNS_CALLBACKS.then_some(&**feed as &dyn Supply);
        let window = Window { offset: feed.text.dropped(), reader };
        let mut cursor = Cursor::new(&window, span.end, *after);
        cursor.asks_reader = Token::__RUNS_CALLBACKS && feed.must_be_asked;

        let parts = Parts { place, memory, modes, extras };
        let token = Token::__owned_step(feed.text.text(), &mut cursor, parts);
        let has_skipped = token.is_none() && cursor.has_skipped();
        (*span, *after) = (cursor.start..cursor.end, cursor.after);
        if Token::__RUNS_CALLBACKS {
            feed.catch_up();
        }
        (token, has_skipped)
    }

    /// An iterator that yields each token with its span.
    #[inline]
    pub fn spanned(&mut self) -> impl Iterator<Item = io::Result<(Lexed<Token>, Span)>> {
        core::iter::from_fn(|| Some(self.next()?.map(|token| (token, self.span()))))
    }
}

impl<Token: OwnedToken, R: Read> Iterator for Reader<Token, R> {
    type Item = io::Result<Result<Token, Token::OwnedError>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        let next = self.next_token();
        if let Err(error) = &next {
            self.has_failed = !is_transient(error);
        }
        next.transpose()
    }
}

impl<Token: OwnedToken, R> Reader<Token, R> {
    /// The bytes that the current token covers, counted from the start of the input.
    #[inline]
    pub fn span(&self) -> Span {
        let (offset, span) = (self.feed.text.dropped(), &self.progress.span);
        offset + span.start..offset + span.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Text as Source>::Slice<'_> {
        self.feed.text.text().slice(self.progress.span.clone()).expect(ON_BOUNDARIES)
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
        let (text, Progress { span, place, .. }) = (&self.feed.text, &mut self.progress);
        let at = offset.saturating_sub(text.dropped()).clamp(span.start, span.end);
        place.locate(text.bytes(), at).after(self.feed.origin)
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::OwnedExtras {
        self.extras.as_ref().expect(LOST_EXTRAS)
    }

    /// The state that callbacks share, to be changed.
    pub fn extras_mut(&mut self) -> &mut Token::OwnedExtras {
        self.extras.as_mut().expect(LOST_EXTRAS)
    }
}

impl<Token: OwnedToken, R> Debug for Reader<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("span", &self.span()).finish_non_exhaustive()
    }
}
