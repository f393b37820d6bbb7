//! Keeps a reader's buffer filled: what to drop, how much to read, and when to stop.

use core::mem::{replace, take};
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::error::{Cause, ReadError};
use super::pending::Pending;
use super::state::Progress;
use crate::lexer::Span;
use crate::lexer::cursor::{Cursor, Sequel, Window};
use crate::lexer::memory::Recall;
use crate::lexer::rules::Rules;
use kleene_engine::Lookback;
use kleene_engine::utf8;
use kleene_engine::{Buffer, Text};

const DEFAULT_LIMIT: usize = 2usize.saturating_pow(24);
/// The most bytes in one read, unless a token is longer. They fit a core's cache.
const CHUNK: usize = 16 << 10;

/// An input, and the part of it that is at hand.
#[repr(C)]
pub(super) struct Feed<T: Text + ?Sized, R> {
    /// It comes first, so that one register points to both.
    pub window: Window,
    pub buffer: Buffer<T>,
    input: R,
    /// The most bytes to hold from the start of a token on.
    pub limit: usize,
    /// Whether the last read paid for its token to be read again.
    has_paid: bool,
}

impl<T: Text + ?Sized, R: Read> Feed<T, R> {
    pub fn new(input: R) -> Self {
        let (buffer, window) = (Buffer::new(), Window::BEGINNING);
        Feed { input, buffer, window, limit: DEFAULT_LIMIT, has_paid: false }
    }

    #[inline(always)]
    pub fn cursor(&self, &Span { start, end }: &Span) -> Cursor<'_> {
        Cursor { start, end, window: &self.window }
    }

    /// Reads until the next token may be settled. Returns `false` if the input has ended before.
    #[cold]
    #[inline(never)]
    pub fn refill(
        &mut self,
        rules: &Rules,
        progress: &mut Progress<impl Recall>,
    ) -> io::Result<bool> {
        match self.window.sequel {
            Sequel::End => return Ok(false),
            Sequel::Fault => return Err(self.error(self.buffer.bytes().len(), Cause::InvalidUtf8)),
            Sequel::More => self.discard(progress),
        }
        let start = progress.span.start;
        let mut lookback = None;
        progress.memory.each_lookback(&mut |around, last| {
            if rules.around.is_some_and(|current| core::ptr::eq(current, around)) {
                lookback = Some(*last);
            }
        });
        let (scanned, mut pending) = (self.buffer.bytes().len() - start, None);
        loop {
            let held = self.buffer.held();
            // Offsets must fit a `usize`, with one to spare for the arithmetic of scans.
            let offsets = (usize::MAX - 1).saturating_sub(self.window.offset + held);
            let room = match self.limit.saturating_sub(held - start) {
                0 => return Err(self.error(start, Cause::LongToken(self.limit))),
                _ if offsets == 0 => return Err(self.error(held, Cause::LongInput)),
                room => room.min(offsets).min(CHUNK.max(scanned / 2)),
            };
            let sequel = self.read(room);
            self.window.sequel = sequel.map_err(|error| self.error(held, Cause::Io(error)))?;
            let text = self.buffer.bytes();
            // A token that has grown by a fourth pays for being read again. It pays for the time
            // after too, since the last read of a file is short, and code is quicker than tables.
            let pays = text.len() - start - scanned > scanned / 4;
            if replace(&mut self.has_paid, pays) || pays || self.window.sequel != Sequel::More {
                return Ok(true);
            }
            let pending =
                pending.get_or_insert_with(|| Pending::new(rules, lookback.as_mut(), text, start));
            if !pending.as_mut().is_some_and(|pending| pending.still_waits(rules, text)) {
                return Ok(true);
            }
        }
    }

    /// Reads once, up to `room` bytes, and tells what comes after the text now.
    fn read(&mut self, room: usize) -> io::Result<Sequel> {
        loop {
            return match self.input.read(self.buffer.spare(room)) {
                Ok(0) if self.buffer.held() == self.buffer.bytes().len() => Ok(Sequel::End),
                Ok(count @ 1..) if self.buffer.admit(count) => Ok(Sequel::More),
                Ok(_) => Ok(Sequel::Fault),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => Err(error),
            };
        }
    }

    /// Drops the text before the next token, but for the character that assertions look back at.
    /// Moving no more bytes than are dropped keeps the time linear.
    fn discard(&mut self, progress: &mut Progress<impl Recall>) {
        let text = self.buffer.bytes();
        let start = progress.span.start;
        let cut = if start == 0 { 0 } else { utf8::last_start(text, start) };
        if cut < text.len() - start || cut == 0 {
            return;
        }
        self.window.column = progress.place.rebase(text, self.window.column, cut);
        self.window.offset += cut;
        progress.span = start - cut..start - cut;
        // What was learnt is tied to offsets. It is relearnt at most once for each state and byte.
        // Only the states of look-behinds stay, and stand for all the text that goes.
        let mut states = Vec::new();
        take(&mut progress.memory).each_lookback(&mut |around, last| {
            states.extend(around.behind.map(|behind| behind.state_at(last, text, start)));
        });
        progress.memory.each_lookback(&mut |_, last| {
            *last = Lookback { state: states.remove(0), at: start - cut };
        });
        self.buffer.discard(cut);
    }

    fn error(&self, at: usize, cause: Cause) -> io::Error {
        ReadError::io(self.window.offset + at, cause)
    }
}
