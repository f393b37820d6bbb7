//! Taking the text from an [`Read`].

use std::io::{ErrorKind, Read};

use kleene_engine::Text;

use super::{Cause, Incoming, ReadError, Rest};

/// A good size for a lexer's read: the bytes are still in the core's cache when they are used.
pub(crate) const CHUNK: usize = 16 << 10;

impl<T: Text + ?Sized> Incoming<T> {
    /// Reads once, up to `most` bytes, which must not be 0, and tells how many came. The rest must
    /// be [`Rest::Unread`]. After an error, nothing has changed.
    pub fn read_any(&mut self, input: &mut dyn Read, most: usize) -> Result<usize, ReadError> {
        loop {
            match input.read(self.buffer.spare(most)) {
                Ok(0) => break self.end(),
                Ok(count) => {
                    self.admit(count);
                    return Ok(count);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.error(self.held(), Cause::Io(error.into()))),
            }
        }
        Ok(0)
    }

    /// The same for a lexer, whose offsets must fit a `usize`, with one to spare for its scans.
    pub fn read(&mut self, input: &mut dyn Read, most: usize) -> Result<(), ReadError> {
        match most.min((usize::MAX - 1).saturating_sub(self.dropped() + self.held())) {
            0 => Err(self.error(self.held(), Cause::LongInput)),
            room => self.read_any(input, room).map(drop),
        }
    }

    /// Reads, up to `most` bytes at a time, until the text has `length` bytes or no rest is unread.
    pub fn read_to(
        &mut self,
        input: &mut dyn Read,
        length: usize,
        most: usize,
    ) -> Result<(), ReadError> {
        while self.bytes().len() < length && self.rest == Rest::Unread {
            self.read(input, most)?;
        }
        Ok(())
    }

    /// [`Incoming::offset`], where only [`Incoming::read`] has added to the text.
    #[inline(always)]
    pub fn dropped(&self) -> usize {
        self.dropped as usize
    }
}
