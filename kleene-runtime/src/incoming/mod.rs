//! A text that arrives piece by piece: checked for UTF-8 in place, and dropped from its start once
//! it has been used. Lexers and searches both keep theirs here.

mod error;
#[cfg(feature = "std")]
mod read;

use kleene_engine::{Buffer, Text};

pub(crate) use error::Cause;
pub use error::ReadError;

#[cfg(feature = "std")]
pub(crate) use {error::is_transient, read::CHUNK};

/// How many bytes may wait for a decision, unless the user says otherwise.
pub(crate) const DEFAULT_LIMIT: usize = 2usize.saturating_pow(24);

/// What follows the text that has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rest {
    Unread,
    Nothing,
    InvalidUtf8,
}

/// The part of an input that is held. Its own offsets count from the first byte of that part.
pub(crate) struct Incoming<T: Text + ?Sized> {
    buffer: Buffer<T>,
    dropped: u64,
    rest: Rest,
}

impl<T: Text + ?Sized> Incoming<T> {
    pub fn new() -> Self {
        Incoming { buffer: Buffer::new(), dropped: 0, rest: Rest::Unread }
    }

    /// The text that is held, up to its last whole character.
    #[inline(always)]
    pub fn text(&self) -> &T {
        self.buffer.text()
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.buffer.bytes()
    }

    /// How many bytes are held, with those of a character that has not all arrived.
    pub fn held(&self) -> usize {
        self.buffer.held()
    }

    /// How many bytes of the input precede the text that is held.
    #[inline(always)]
    pub fn offset(&self) -> u64 {
        self.dropped
    }

    #[inline(always)]
    pub fn rest(&self) -> Rest {
        self.rest
    }

    /// Appends `bytes`, as far as they are valid. The rest must be [`Rest::Unread`].
    pub fn push(&mut self, bytes: &[u8]) {
        self.buffer.spare(bytes.len()).copy_from_slice(bytes);
        self.admit(bytes.len());
    }

    fn admit(&mut self, count: usize) {
        self.rest = if self.buffer.admit(count) { Rest::Unread } else { Rest::InvalidUtf8 };
    }

    /// Nothing follows.
    pub fn end(&mut self) {
        self.rest =
            if self.held() == self.bytes().len() { Rest::Nothing } else { Rest::InvalidUtf8 };
    }

    /// Ends the text with U+FFFD, in the place of the invalid UTF-8 that follows it.
    pub fn mark_invalid(&mut self) {
        self.buffer.truncate();
        self.push("\u{FFFD}".as_bytes());
        self.rest = Rest::InvalidUtf8;
    }

    /// Whether to drop the first `count` bytes now. Dropping moves all the others, and moving no
    /// more bytes than are dropped keeps the time linear.
    #[cfg(feature = "std")]
    pub fn is_worth_dropping(&self, count: usize) -> bool {
        count > 0 && count >= self.bytes().len() - count
    }

    /// Drops the first `count` bytes, which must be whole characters.
    pub fn drop_start(&mut self, count: usize) {
        self.buffer.discard(count);
        self.dropped += count as u64;
    }

    /// An error at the offset `at` of the text that is held.
    pub fn error(&self, at: usize, cause: Cause) -> ReadError {
        ReadError::new(self.dropped + at as u64, cause)
    }
}

impl<T: Text + ?Sized> Clone for Incoming<T> {
    fn clone(&self) -> Self {
        Incoming { buffer: self.buffer.clone(), ..*self }
    }
}
