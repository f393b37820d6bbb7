//! Callbacks that look past their match.
//!
//! How far one will look is not known, so it is shown as much as a token may take: the limit.
//! The first to ask has that read while it runs, into a copy of the buffer. From then on the reader
//! keeps so far ahead of every callback.

use core::cell::RefMut;
use core::fmt::{self, Debug};
use std::io::{self, Read};
use std::vec::Vec;

use kleene_engine::{Buffer, Text};

use super::feed::Feed;
use crate::incoming::{Cause, Incoming, Rest};
use crate::lexer::source::AnySource;
use crate::lexer::supply::{After, Need, Supply};
use crate::lexer::{Location, Source, Span};

/// How many bytes after its match are read before a callback runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Margin {
    /// None, since no callback has looked ahead so far.
    OnDemand,
    /// More than the limit.
    Limit,
    /// So many, and the user vouches that no callback looks further.
    Declared(usize),
}

/// What callbacks have asked of their reader.
#[derive(Default)]
pub(super) struct Requests {
    /// How long the text must be before the callback that waits can run.
    pub length: Option<usize>,
    /// Whether the start of the text is to be kept, for `source`.
    pub keeps_source: bool,
    /// What takes the place of the current token.
    pub error: Option<io::Error>,
    /// Where that token ended when its callback was first shown a text that was cut at the limit.
    shown_cut_at: Option<usize>,
    /// Whether it needed more than it was shown.
    lacks_text: bool,
    lacks_start: bool,
}

impl<T: Text + ?Sized, R> Feed<T, R> {
    fn shared(&self) -> RefMut<'_, (R, Requests)> {
        self.shared.borrow_mut().expect("a reader reads only on the thread that runs it")
    }

    /// Takes over the text that a callback has had read, if there is any.
    #[inline(always)]
    pub fn catch_up(&mut self) {
        if self.longer.get_mut().is_some() {
            self.take_longer();
        }
    }

    #[cold]
    #[inline(never)]
    fn take_longer(&mut self) {
        if let Some(longer) = self.longer.take() {
            (self.text, self.margin) = (longer, Margin::Limit);
        }
    }

    /// How long a text must be to hold any token that ends at `end` so far, and what ends it.
    fn length_for(&self, end: usize) -> usize {
        end.saturating_add(self.limit).saturating_add(1)
    }

    /// `text` at its offset in the input, with zeros before it. The token that is made of it is
    /// refused, but a callback that indexes it by a span must not panic first.
    fn padded(&self, text: &Incoming<T>) -> &T {
        let pad = || {
            let length = text.dropped() + text.bytes().len();
            let fits = Vec::<u8>::new().try_reserve_exact(length).is_ok();
            assert!(fits, "a callback calls `source()`, but the reader has dropped its start");
            // Pages of zeros take no memory until they are written.
            let mut bytes = std::vec![0; length];
            bytes[text.dropped()..].copy_from_slice(text.bytes());
            Buffer::from_bytes(bytes)
        };
        self.padded.get_or_init(pad).text()
    }
}

impl<T: Source + Text + ?Sized, R: Read> Supply for Feed<T, R> {
    fn origin(&self) -> Location {
        self.origin
    }

    fn postpones(&self, end: usize) -> bool {
        let length = match self.margin {
            Margin::OnDemand => end,
            Margin::Limit => self.length_for(end),
            Margin::Declared(bytes) => end.saturating_add(bytes),
        };
        let postpones = self.text.bytes().len() < length && self.text.rest() == Rest::Unread;
        if postpones {
            self.shared().1.length = Some(length);
        }
        postpones
    }

    fn text(&self, need: Need, end: usize) -> (AnySource<'_>, After) {
        let (input, requests) = &mut *self.shared();
        let is_at_hand = match (self.margin, need) {
            (Margin::Limit, _) | (Margin::Declared(_), Need::Remainder | Need::Source) => true,
            _ => self.text.rest() != Rest::Unread,
        };
        let read_on = || {
            let mut longer = self.text.clone();
            requests.error = longer.read_to(input, self.length_for(end), self.margin_chunk()).err();
            longer
        };
        let text =
            if is_at_hand { self.longer.get() } else { Some(self.longer.get_or_init(read_on)) };
        let text = text.unwrap_or(&self.text);

        match need {
            _ if text.rest() != Rest::Unread => {}
            Need::Length(length) => requests.lacks_text |= text.bytes().len() < length,
            _ if matches!(self.margin, Margin::Declared(_)) => {}
            _ => _ = requests.shown_cut_at.get_or_insert(end),
        }
        let lacks_start = need == Need::Source && text.dropped() > 0;
        requests.lacks_start |= lacks_start;
        requests.keeps_source |= need == Need::Source && !lacks_start;
        let shown = if lacks_start { self.padded(text) } else { text.text() };
        (shown.to_any(), text.rest().into())
    }

    fn refuses(&self, span: Span, is_error: bool) -> bool {
        let requests = &mut self.shared().1;
        let cause = if requests.lacks_start {
            Some(Cause::DroppedSource)
        } else if requests.lacks_text || span.len() > self.limit {
            Some(Cause::LongToken(self.limit))
        } else {
            // A callback that has bumped has found what it was looking for. One that has failed
            // without may have missed it only because the text was cut.
            let gave_up = is_error && requests.shown_cut_at == Some(span.end);
            gave_up.then_some(Cause::CutRemainder(self.limit))
        };
        let error =
            requests.error.take().or_else(|| Some(self.text.error(span.start, cause?).into()));
        *requests = Requests { error, keeps_source: requests.keeps_source, ..Requests::default() };
        requests.error.is_some()
    }
}

impl<T: Text + ?Sized, R> Debug for Feed<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").finish_non_exhaustive()
    }
}
