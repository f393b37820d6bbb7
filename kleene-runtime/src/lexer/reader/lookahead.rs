//! Callbacks that look past their match.
//!
//! A callback borrows the buffer, so what it asks for is read into a copy, which the reader takes
//! over afterwards. `bump`, `peek` and a nested lexer say how far they go. But nothing tells how
//! much of its `remainder()` a callback will use, so that reaches as far as a token may.
//!
//! A callback cannot be stopped or undone. If the text that it asks for cannot be had, it runs on
//! with what there is, its token is dropped, and the reader fails.

use core::cell::RefMut;
use core::fmt::{self, Debug};
use core::sync::atomic::Ordering::Relaxed;
use core::time::Duration;
use std::io::Read;
use std::thread;
use std::time::Instant;
use std::vec::Vec;

use kleene_engine::{Buffer, Text};

use super::feed::{Feed, Requests};
use crate::incoming::{Cause, Incoming, ReadError, Rest};
use crate::lexer::source::AnySource;
use crate::lexer::supply::{After, Need, Supply};
use crate::lexer::{Location, Source, Span};

/// How long a callback waits for an input that is not ready, and how often it tries.
const PATIENCE: Duration = Duration::from_secs(1);
const PAUSE: Duration = Duration::from_millis(1);

impl<T: Text + ?Sized, R: Read> Feed<T, R> {
    fn shared(&self) -> RefMut<'_, (R, Requests)> {
        self.shared.borrow_mut().expect("only a callback can leave the reader's thread")
    }

    /// Takes over the text that a callback has had read, if there is any.
    #[inline(always)]
    pub fn catch_up(&mut self) {
        if self.longer.get_mut().is_some() {
            self.take_copy();
        }
    }

    #[cold]
    #[inline(never)]
    fn take_copy(&mut self) {
        if let Some(copy) = self.longer.take() {
            // Reading before a callback runs needs no copy.
            (self.text, self.stays_ahead, self.must_be_asked) = (copy, true, true);
        }
    }

    fn longest(&self) -> &Incoming<T> {
        self.longer.get().unwrap_or(&self.text)
    }

    /// How long a text must be to hold any token that ends at `end` so far, and what ends it.
    fn length_for(&self, end: usize) -> usize {
        end.saturating_add(self.limit).saturating_add(1)
    }

    /// Reads until `text` has `length` bytes or has ended.
    fn read_patiently(
        &self,
        text: &mut Incoming<T>,
        input: &mut R,
        length: usize,
    ) -> Result<(), ReadError> {
        let mut stalled = None;
        loop {
            let held = text.held();
            match text.read_to(input, length, self.read_size()) {
                Err(error) if error.is_transient() => {}
                outcome => return outcome,
            }
            stalled.take_if(|_| text.held() > held);
            if stalled.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
                return Err(text.error(text.held(), Cause::Stalled));
            }
            thread::sleep(PAUSE);
        }
    }

    /// A stand-in for a source whose start is gone: `text` at its offset in the input, with zeros
    /// before it, so that a callback which indexes it by a span does not panic.
    fn padded<'a>(&'a self, text: &'a Incoming<T>) -> &'a T {
        let pad = || {
            let length = text.dropped() + text.bytes().len();
            Vec::<u8>::new().try_reserve_exact(length).ok()?;
            // Pages of zeros take no memory until they are written.
            let mut bytes = std::vec![0; length];
            bytes[text.dropped()..].copy_from_slice(text.bytes());
            Some(Buffer::from_bytes(bytes))
        };
        self.padded.get_or_init(pad).as_ref().map_or(text.text(), Buffer::text)
    }
}

impl<T: Source + Text + ?Sized, R: Read> Supply for Feed<T, R> {
    fn origin(&self) -> Location {
        self.origin
    }

    fn postpones(&self, end: usize) -> bool {
        let promised = end.saturating_add(self.promised.unwrap_or(0));
        let length = if self.stays_ahead { promised.max(self.length_for(end)) } else { promised };
        let is_short = self.text.bytes().len() < length && self.text.rest() == Rest::Unread;
        if is_short {
            self.shared().1.length = Some(length);
        }
        is_short || self.is_stuck
    }

    fn text(&self, need: Need, end: usize) -> (AnySource<'_>, After) {
        let Some(mut shared) = self.shared.borrow_mut() else {
            self.has_left_thread.store(true, Relaxed);
            return (self.longest().text().to_any(), self.longest().rest().into());
        };
        let (input, requests) = &mut *shared;
        if need == Need::Source && self.text.dropped() > 0 {
            requests.lack.get_or_insert(Cause::DroppedSource);
            return (self.padded(self.longest()).to_any(), self.longest().rest().into());
        }
        requests.keeps_source |= need == Need::Source;

        let length = match need {
            Need::Length(length) => length,
            _ if self.promised.is_some() || self.stays_ahead => 0,
            _ => self.length_for(end),
        };
        let is_short =
            |text: &Incoming<T>| text.rest() == Rest::Unread && text.bytes().len() < length;
        if is_short(&self.text) && !self.stays_ahead {
            self.longer.get_or_init(|| {
                let mut text = self.text.clone();
                requests.error = self.read_patiently(&mut text, input, self.length_for(end)).err();
                text
            });
        }
        match need {
            Need::Length(_) if is_short(self.longest()) => {
                requests.lack.get_or_insert(Cause::LongToken(self.limit));
            }
            Need::Length(_) => {}
            _ if self.promised.is_some() || self.longest().rest() != Rest::Unread => {}
            _ => _ = requests.shown_cut_at.get_or_insert(end),
        }
        (self.longest().text().to_any(), self.longest().rest().into())
    }

    fn refuses(&self, span: Span, is_error: bool) -> bool {
        let requests = &mut self.shared().1;
        let too_long = (span.len() > self.limit).then_some(Cause::LongToken(self.limit));
        let elsewhere = self.has_left_thread.load(Relaxed).then_some(Cause::OtherThread);
        // A callback that has bumped has found what it was looking for. One that has failed
        // without may have missed it only because the text was cut.
        let gave_up = requests.shown_cut_at.take() == Some(span.end) && is_error;
        let cut = gave_up.then_some(Cause::CutRemainder(self.limit));
        if let Some(cause) = requests.lack.take().or(elsewhere).or(too_long).or(cut) {
            requests.error.get_or_insert_with(|| self.text.error(span.start, cause));
        }
        requests.error.is_some()
    }
}

impl<T: Text + ?Sized, R> Debug for Feed<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").finish_non_exhaustive()
    }
}
