//! A text that comes from an [`io::Read`]: read piece by piece, checked for UTF-8 in place, and
//! dropped from its start once it has been used. Nothing here knows what it is used for.

mod error;

use std::io::{self, ErrorKind, Read};

use kleene_engine::{Buffer, Text};

pub(crate) use error::Cause;
pub use error::ReadError;

/// A good size for one read: the bytes are still in the core's cache when they are used.
pub(crate) const CHUNK: usize = 16 << 10;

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
    dropped: usize,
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
    pub fn dropped(&self) -> usize {
        self.dropped
    }

    #[inline(always)]
    pub fn rest(&self) -> Rest {
        self.rest
    }

    /// Reads once, up to `most` bytes, which must not be 0. The rest must be [`Rest::Unread`].
    /// After an error, nothing has changed.
    pub fn read(&mut self, input: &mut dyn Read, most: usize) -> io::Result<()> {
        let held = self.held();
        // Offsets must fit a `usize`, with one to spare for the arithmetic of scans.
        let room = most.min((usize::MAX - 1).saturating_sub(self.dropped + held));
        if room == 0 {
            return Err(self.error(held, Cause::LongInput));
        }
        self.rest = loop {
            break match input.read(self.buffer.spare(room)) {
                Ok(0) if held == self.bytes().len() => Rest::Nothing,
                Ok(count @ 1..) if self.buffer.admit(count) => Rest::Unread,
                Ok(_) => Rest::InvalidUtf8,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(self.error(held, Cause::Io(error))),
            };
        };
        Ok(())
    }

    /// Reads, up to `most` bytes at a time, until the text has `length` bytes or no rest is unread.
    pub fn read_to(&mut self, input: &mut dyn Read, length: usize, most: usize) -> io::Result<()> {
        while self.bytes().len() < length && self.rest == Rest::Unread {
            self.read(input, most)?;
        }
        Ok(())
    }

    /// Whether to drop the first `count` bytes now. Dropping moves all the others, and moving no
    /// more bytes than are dropped keeps the time linear.
    pub fn is_worth_dropping(&self, count: usize) -> bool {
        count > 0 && count >= self.bytes().len() - count
    }

    /// Drops the first `count` bytes, which must be whole characters.
    pub fn drop_start(&mut self, count: usize) {
        self.buffer.discard(count);
        self.dropped += count;
    }

    /// An error at the offset `at` of the text that is held.
    pub fn error(&self, at: usize, cause: Cause) -> io::Error {
        ReadError::io(self.dropped + at, cause)
    }
}

impl<T: Text + ?Sized> Clone for Incoming<T> {
    fn clone(&self) -> Self {
        Incoming { buffer: self.buffer.clone(), ..*self }
    }
}
