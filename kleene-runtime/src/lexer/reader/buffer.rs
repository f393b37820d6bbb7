//! The text that a reader holds. For a lexer of `str`, only whole, valid characters enter it.

use core::ops::Deref;
use std::io::{self, ErrorKind, Read};
use std::string::String;
use std::vec::Vec;

use crate::lexer::Source;
use crate::lexer::cursor::Sequel;
use crate::scan::as_text;
use crate::utf8;

/// A [`Source`] that can grow at its end and shrink at its start.
pub trait Text: Source + 'static {
    type Owned: Default + Deref<Target = Self>;

    /// Appends `bytes`, and returns how many at their end must wait for the rest of a character.
    /// At invalid UTF-8 it stops and returns `None`.
    fn append(text: &mut Self::Owned, bytes: &[u8]) -> Option<usize>;

    fn discard(text: &mut Self::Owned, bytes: usize);
}

impl Text for str {
    type Owned = String;

    #[inline]
    fn append(text: &mut String, bytes: &[u8]) -> Option<usize> {
        let (whole, unfinished) = bytes.split_at(bytes.len() - utf8::unfinished(bytes));
        let Some(valid) = as_text(whole) else {
            text.extend(whole.utf8_chunks().next().map(|chunk| chunk.valid()));
            return None;
        };
        text.push_str(valid);
        Some(unfinished.len())
    }

    fn discard(text: &mut String, bytes: usize) {
        text.drain(..bytes);
    }
}

impl Text for [u8] {
    type Owned = Vec<u8>;

    fn append(text: &mut Vec<u8>, bytes: &[u8]) -> Option<usize> {
        text.extend_from_slice(bytes);
        Some(0)
    }

    fn discard(text: &mut Vec<u8>, bytes: usize) {
        text.drain(..bytes);
    }
}

pub struct Buffer<T: Text + ?Sized> {
    text: T::Owned,
    /// Where input lands.
    chunk: Vec<u8>,
    /// How many bytes at the start of `chunk` wait for the rest of their character.
    waiting: usize,
}

impl<T: Text + ?Sized> Buffer<T> {
    pub fn new() -> Self {
        Buffer { text: Default::default(), chunk: Vec::new(), waiting: 0 }
    }

    #[inline]
    pub fn text(&self) -> &T {
        &self.text
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    /// How many bytes have been read and not discarded.
    pub fn held(&self) -> usize {
        self.bytes().len() + self.waiting
    }

    pub fn discard(&mut self, bytes: usize) {
        T::discard(&mut self.text, bytes);
    }

    /// Reads once, up to `room` bytes, and tells what comes after the text now.
    pub(in crate::lexer) fn read(
        &mut self,
        input: &mut dyn Read,
        room: usize,
    ) -> io::Result<Sequel> {
        let end = self.waiting + room;
        self.chunk.resize(end.max(self.chunk.len()), 0);
        let filled = loop {
            match input.read(&mut self.chunk[self.waiting..end]) {
                Ok(0) => return Ok(if self.waiting == 0 { Sequel::End } else { Sequel::Fault }),
                Ok(count) => break self.waiting + count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        };
        let Some(waiting) = T::append(&mut self.text, &self.chunk[..filled]) else {
            return Ok(Sequel::Fault);
        };
        self.chunk.copy_within(filled - waiting..filled, 0);
        self.waiting = waiting;
        Ok(Sequel::More)
    }
}
