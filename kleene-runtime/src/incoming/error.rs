//! Why a reader could not go on, and where.

use core::error::Error;
use core::fmt;
#[cfg(feature = "std")]
use std::{
    io::{self, ErrorKind},
    sync::Arc,
};

/// Why a stream could not be lexed or searched further. Every `io::Error` of a reader holds one.
///
/// ```
/// use kleene::{Kleene, lexing::ReadError};
///
/// #[derive(Kleene, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::reader(&b"caf\xE9s"[..]);
/// assert_eq!(lexer.next_token().unwrap(), Some(Ok(Token::Word)));
/// let error = lexer.next_token().unwrap_err();
/// assert_eq!(error.to_string(), "invalid UTF-8 at byte 3");
/// assert_eq!(error.downcast::<ReadError>().unwrap().offset(), 3);
/// ```
#[derive(Clone, Debug)]
pub struct ReadError {
    offset: u64,
    cause: Cause,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only a reader meets most of them"))]
pub(crate) enum Cause {
    #[cfg(feature = "std")]
    Io(Arc<io::Error>),
    InvalidUtf8,
    /// Offsets no longer fit a `usize`.
    LongInput,
    /// A token is longer than this limit.
    LongToken(usize),
    /// A search would have to hold more text than this limit.
    Undecided(usize),
    /// A callback has failed, perhaps for lack of the text past this limit.
    CutRemainder(usize),
    /// The input was not ready for too long, while a callback waited for it.
    Stalled,
    /// A callback has looked ahead from a thread that may not read the input.
    OtherThread,
    /// A callback has asked for text that is no longer held.
    DroppedSource,
}

impl ReadError {
    pub(crate) fn new(offset: u64, cause: Cause) -> Self {
        Self { offset, cause }
    }

    /// The offset of the first byte that could not be read, of the invalid UTF-8, or of the token
    /// or match that could not be decided. It stops at `usize::MAX`.
    pub fn offset(&self) -> usize {
        self.offset.try_into().unwrap_or(usize::MAX)
    }

    /// The same offset, however long the stream is.
    pub fn stream_offset(&self) -> u64 {
        self.offset
    }

    /// The failure of the input, if that is the cause.
    #[cfg(feature = "std")]
    pub fn io_error(&self) -> Option<&io::Error> {
        match &self.cause {
            Cause::Io(error) => Some(error),
            _ => None,
        }
    }

    #[cfg(feature = "std")]
    pub(crate) fn is_transient(&self) -> bool {
        self.io_error().is_some_and(is_transient)
    }
}

/// Whether `error` only says that the input is not ready.
#[cfg(feature = "std")]
pub(crate) fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut)
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset;
        match &self.cause {
            #[cfg(feature = "std")]
            Cause::Io(error) => write!(f, "cannot read at byte {offset}: {error}"),
            Cause::InvalidUtf8 => write!(f, "invalid UTF-8 at byte {offset}"),
            Cause::LongToken(limit) => write!(
                f,
                "the token at byte {offset} is too long: with its look-ahead, the limit is {limit} bytes"
            ),
            Cause::Undecided(limit) => write!(
                f,
                "whether a match starts at byte {offset} depends on more than the limit of {limit} \
                 bytes; raise that with `with_limit`, or bound the pattern's repetitions"
            ),
            Cause::CutRemainder(limit) => write!(
                f,
                "the token at byte {offset} may be too long: its callback failed after looking at \
                 a remainder that was cut at the limit of {limit} bytes; raise that with \
                 `with_limit`, or say how far callbacks look with `with_remainder`"
            ),
            Cause::Stalled => write!(
                f,
                "the input has stalled at byte {offset} while a callback waits for it; say how far \
                 callbacks look with `with_remainder`, and they run only once that has arrived"
            ),
            Cause::DroppedSource => write!(
                f,
                "the callback for the token at byte {offset} calls `source()`, but the reader has \
                 dropped the start of the text; use `slice()` and `remainder()`"
            ),
            Cause::OtherThread => write!(
                f,
                "the callback for the token at byte {offset} looks ahead from another thread; call \
                 `remainder()` first, and pass that to the thread"
            ),
            Cause::LongInput => write!(f, "the input is too long: offsets end at {offset}"),
        }
    }
}

impl Error for ReadError {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.io_error()?)
    }
}

#[cfg(feature = "std")]
impl From<ReadError> for io::Error {
    fn from(error: ReadError) -> Self {
        Self::new(error.io_error().map_or(ErrorKind::InvalidData, Self::kind), error)
    }
}
