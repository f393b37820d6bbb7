//! Keeps a reader's buffer filled between tokens: what to drop, how much to read, and when to stop.

use core::mem::replace;
use core::sync::atomic::AtomicBool;
use std::io::{self, Read};
use std::sync::OnceLock;

use kleene_engine::{Buffer, Text, ThreadBound};

use super::pending::Pending;
use crate::incoming::{CHUNK, Cause, DEFAULT_LIMIT, Incoming, ReadError, Rest};
use crate::lexer::checkpoint::{History, last_character};
use crate::lexer::location::Place;
use crate::lexer::memory::Memos;
use crate::lexer::rules::Rules;
use crate::lexer::supply::After;
use crate::lexer::{Location, Span};

/// An input, and the part of it that is at hand.
pub(super) struct Feed<T: Text + ?Sized, R> {
    pub text: Incoming<T>,
    /// Where that text starts.
    pub origin: Location,
    /// The most bytes that a token may take.
    pub limit: usize,
    /// How far past its match a callback looks at most, if the user has said so.
    pub promised: Option<usize>,
    /// Whether `limit` bytes past a match are read before its callback runs.
    pub stays_ahead: bool,
    /// Whether the lexer must ask before it runs a callback.
    pub must_be_asked: bool,
    /// Whether the token of a callback was dropped. Going on would run that callback again.
    pub is_stuck: bool,
    /// What a callback can change, by way of its lexer.
    pub shared: ThreadBound<(R, Requests)>,
    /// Whether a callback has asked for text from another thread, which cannot open `shared`.
    pub has_left_thread: AtomicBool,
    /// A copy of `text` that was read on while a callback ran.
    pub longer: OnceLock<Incoming<T>>,
    /// The stand-in for a source whose start is gone.
    pub padded: OnceLock<Option<Buffer<T>>>,
    /// Whether the last read made its token much longer.
    has_grown: bool,
}

/// What callbacks have asked of their reader.
#[derive(Default)]
pub(super) struct Requests {
    /// How long the text must be before the callback that waits can run.
    pub length: Option<usize>,
    /// Whether the start of the text is to be kept, for `source`.
    pub keeps_source: bool,
    /// Why the running callback was not given the text that it asked for.
    pub lack: Option<Cause>,
    /// Where its match ended when it was shown a text that is cut at the limit.
    pub shown_cut_at: Option<usize>,
    /// What takes the place of its token.
    pub error: Option<ReadError>,
}

/// All that is tied to offsets in the text at hand.
#[derive(Clone)]
pub(super) struct Progress<Memory> {
    /// The current token.
    pub span: Span,
    pub after: After,
    pub place: Place,
    pub memory: Memory,
}

impl From<Rest> for After {
    fn from(rest: Rest) -> After {
        match rest {
            Rest::Unread => After::More,
            Rest::Nothing => After::End,
            Rest::InvalidUtf8 => After::Nothing,
        }
    }
}

impl<T: Text + ?Sized, R: Read> Feed<T, R> {
    pub fn new(input: R) -> Self {
        Feed {
            text: Incoming::new(),
            origin: Location::START,
            limit: DEFAULT_LIMIT,
            promised: None,
            stays_ahead: false,
            must_be_asked: false,
            is_stuck: false,
            shared: ThreadBound::new((input, Requests::default())),
            has_left_thread: AtomicBool::new(false),
            longer: OnceLock::new(),
            padded: OnceLock::new(),
            has_grown: false,
        }
    }

    /// Lets the callback whose token was dropped run again.
    pub fn forget_error(&mut self) {
        (self.shared.get_mut().1.error, self.is_stuck) = (None, false);
    }

    /// Reads what the lexer has stopped for. Returns `false` if it has stopped at the end.
    #[cold]
    #[inline(never)]
    pub fn refill(
        &mut self,
        rules: &'static Rules,
        progress: &mut Progress<impl Memos>,
    ) -> io::Result<bool> {
        let requests = &mut self.shared.get_mut().1;
        let wanted = requests.length.take().map(|length| length - progress.span.start);
        if let Some(error) = &requests.error {
            (self.is_stuck, self.must_be_asked, self.padded) = (true, true, OnceLock::new());
            return Err(error.clone().into());
        }
        match self.text.rest() {
            Rest::Unread => {
                self.drop_consumed(progress);
                match wanted {
                    Some(bytes) => self.read_ahead(progress.span.start.saturating_add(bytes))?,
                    None => self.read_token(rules, progress)?,
                }
            }
            _ if progress.after == After::More => {}
            Rest::Nothing => return Ok(false),
            Rest::InvalidUtf8 => {
                return Err(self.text.error(self.text.bytes().len(), Cause::InvalidUtf8).into());
            }
        }
        progress.after = self.text.rest().into();
        Ok(true)
    }

    fn read_ahead(&mut self, length: usize) -> Result<(), ReadError> {
        let most = self.read_size();
        self.text.read_to(&mut self.shared.get_mut().0, length, most)
    }

    /// How much one read for a callback may add, so that the buffer stays in proportion to the limit.
    pub fn read_size(&self) -> usize {
        (self.limit / 4).clamp(1, CHUNK)
    }

    /// Reads until the next token may be settled.
    fn read_token(
        &mut self,
        rules: &'static Rules,
        progress: &mut Progress<impl Memos>,
    ) -> io::Result<()> {
        let (start, mut lookback) = (progress.span.start, None);
        progress.memory.each_mode(&mut |mode, memo| {
            if core::ptr::eq(mode, rules) {
                lookback = memo.lookback().copied();
            }
        });
        let (scanned, mut pending) = (self.text.bytes().len() - start, None);
        loop {
            let room = self.limit.saturating_sub(self.text.held() - start);
            if room == 0 {
                return Err(self.text.error(start, Cause::LongToken(self.limit)).into());
            }
            self.text.read(&mut self.shared.get_mut().0, room.min(CHUNK.max(scanned / 2)))?;
            let text = self.text.bytes();
            // Scanning a token again each time that it has grown by a fourth takes linear time in
            // all. One more scan after that is allowed too, since the last read of a file is short.
            let has_grown = text.len() - start - scanned > scanned / 4;
            let had_grown = replace(&mut self.has_grown, has_grown);
            if has_grown || had_grown || self.text.rest() != Rest::Unread {
                return Ok(());
            }
            let pending =
                pending.get_or_insert_with(|| Pending::new(rules, lookback.as_mut(), text, start));
            if !pending.as_mut().is_some_and(|pending| pending.still_waits(rules, text)) {
                return Ok(());
            }
        }
    }

    /// Drops the text before the next token, but for the character that assertions look back at.
    fn drop_consumed(&mut self, progress: &mut Progress<impl Memos>) {
        let (text, start) = (self.text.bytes(), progress.span.start);
        let cut = last_character(text, start);
        let is_kept = self.shared.get_mut().1.keeps_source && start <= self.limit;
        if is_kept || !self.text.is_worth_dropping(cut) {
            return;
        }
        self.origin =
            replace(&mut progress.place, Place::START).locate(text, cut).after(self.origin);
        progress.span = start - cut..start - cut;
        // The memos of failures go too. Each is learnt again at most once for each state and byte.
        progress.memory = History::new(&mut progress.memory, text, start).memory(start - cut);
        self.text.drop_start(cut);
    }
}
