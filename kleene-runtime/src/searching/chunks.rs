//! The search of a text that is pushed piece by piece.
//!
//! Each time the text has grown, a *round* runs the ordinary search over what is undecided, and
//! reports its matches up to the [frontier](super::frontier).
//!
//! At invalid UTF-8 the text stops, but does not end: `\w+$` has no match there. So a round runs
//! with U+FFFD in the place of the bad bytes. If it stops at a match that could read that character,
//! as one of `\S+` can, a last round searches the text without it.

use core::fmt;

use kleene_engine::{NONE, Progress, Routine};

use super::blocker::Blocker;
use super::finder::{Finder, Hit};
use super::frontier::{Frontier, Rules};
use super::{Found, ReadError};
use crate::Grouping;
use crate::incoming::{Cause, DEFAULT_LIMIT, Incoming, Rest};
use crate::lexer::location::count;

/// So many bytes may be searched again after every piece, however short it is.
const SHORT: usize = 4096;
/// Beyond that, so many old bytes may be searched again for each new one, which keeps time linear.
const CREDIT_PER_BYTE: u64 = 64;
const FIRST_CREDIT: u64 = 1 << 22;

/// The search of a text that is pushed piece by piece, for async code or without `std`.
///
/// After each [`push`](Self::push), and after [`finish`](Self::finish), call
/// [`next_match`](Self::next_match) until it has none. To pass the text on with its matches
/// replaced, write [`Found::before`] ahead of each replacement and [`unmatched`](Self::unmatched)
/// after the last:
///
/// ```
/// let mut search = kleene::regex!(r"\d+").find_chunks();
/// let mut output = String::new();
/// for piece in [Some("pin 12"), Some("34, room 7"), None] {
///     match piece {
///         Some(piece) => search.push(piece),
///         None => search.finish(),
///     }
///     while let Some(found) = search.next_match()? {
///         output.extend([found.before(), "#"]);
///     }
///     output += search.unmatched();
/// }
/// assert_eq!(output, "pin #, room #");
/// # Ok::<(), kleene::searching::ReadError>(())
/// ```
pub struct Chunks<G: Grouping + ?Sized = str> {
    pub(super) text: Incoming<G::Text>,
    finder: Finder<G>,
    rules: Rules,
    progress: Progress,
    frontier: Frontier,
    blocker: Option<Blocker>,
    round: Round,
    limit: usize,
    /// How many old bytes may still be searched again.
    credit: u64,
    /// Where the text has invalid UTF-8, or [`NONE`].
    invalid: usize,
    /// The text before this offset has been handed out.
    passed: usize,
    /// An offset, and its line.
    line: (usize, u64),
    /// How much text was kept when some was last dropped, and how much of that was decided.
    kept: usize,
    kept_behind: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    /// The text has changed since the last.
    Due,
    Running,
    /// It has no further match, but the frontier may lie later than is known.
    Exhausted,
    /// There is no more to learn from this text.
    Over,
    /// The round over the text before invalid UTF-8.
    Last,
    /// That has ended too.
    Failed,
}

impl<G: Grouping + ?Sized> Chunks<G> {
    pub(super) fn new(finder: Finder<G>, progress: Progress) -> Self {
        Self {
            text: Incoming::new(),
            rules: finder.rules(),
            finder,
            progress,
            frontier: Frontier::default(),
            blocker: None,
            round: Round::Due,
            limit: DEFAULT_LIMIT,
            credit: FIRST_CREDIT,
            invalid: NONE,
            passed: 0,
            line: (0, 1),
            kept: 0,
            kept_behind: 0,
        }
    }

    /// Allows so many bytes to be undecided, with those that look-behind needs. It is 16 MiB
    /// unless set.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// Appends `piece` to the text. It may start or end within a character.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, piece: impl AsRef<[u8]>) {
        assert!(self.text.rest() != Rest::Nothing, "`push` after `finish`");
        if self.text.rest() == Rest::Unread {
            self.drop_decided();
            self.text.push(piece.as_ref());
            self.note_arrival(piece.as_ref().len());
        }
    }

    /// Ends the text, which decides all of it.
    pub fn finish(&mut self) {
        if self.text.rest() == Rest::Unread {
            self.text.end();
            self.note_arrival(0);
        }
    }

    /// The next match, if the text so far decides it.
    ///
    /// # Errors
    ///
    /// At invalid UTF-8 in a `str`, or if more than the limit is undecided. All matches before
    /// that come first.
    pub fn next_match(&mut self) -> Result<Option<Found<'_, G>>, ReadError> {
        Ok(self.next_hit()?.and_then(|hit| self.found(hit)))
    }

    /// The text since the last match, or the last call, that is now known to be part of no match.
    /// Call it once [`next_match`](Self::next_match) has none: the next piece drops that text.
    pub fn unmatched(&mut self) -> &G::Text {
        self.settle();
        self.take_decided()
    }

    /// As [`Chunks::unmatched`], but it may leave up to [`SHORT`] bytes for later.
    pub(super) fn take_decided(&mut self) -> &G::Text {
        let (text, mut end) = (self.text.bytes(), self.decided());
        while text.get(end).is_some_and(|&byte| !<G::Text as kleene_engine::Text>::can_start(byte))
        {
            end -= 1;
        }
        let start = self.passed;
        self.passed = end.max(start);
        &self.text.text()[start..self.passed]
    }

    /// No match that is yet to come starts before this offset.
    fn decided(&self) -> usize {
        self.progress.least.0.min(self.text.bytes().len()).min(self.invalid)
    }

    pub(super) fn note_arrival(&mut self, bytes: usize) {
        if self.text.rest() == Rest::InvalidUtf8 {
            self.invalid = self.text.bytes().len();
            self.text.mark_invalid();
        }
        self.credit = self.credit.saturating_add(CREDIT_PER_BYTE * bytes as u64);
        self.round = Round::Due;
    }

    /// The text that a round searches.
    fn searched<'t>(text: &'t Incoming<G::Text>, rules: &Rules) -> &'t [u8] {
        if text.rest() == Rest::Nothing { text.bytes() } else { rules.whole_symbols(text.bytes()) }
    }

    /// How many bytes count against the limit.
    fn waiting(&self) -> usize {
        self.text.bytes().len() - self.decided() + self.kept_behind
    }

    /// How many more bytes take it just past the limit.
    #[cfg(feature = "std")]
    pub(super) fn room(&self) -> usize {
        self.limit.saturating_sub(self.waiting()).saturating_add(1)
    }

    pub(super) fn next_hit(&mut self) -> Result<Option<Hit>, ReadError> {
        if self.round == Round::Due {
            self.round = if self.begin_round() { Round::Running } else { Round::Over };
        }
        while self.round == Round::Running {
            match self.next_decided() {
                Some(hit) if self.progress.accept(hit.rule, &hit.span) => return Ok(Some(hit)),
                _ => {}
            }
        }
        if self.invalid != NONE {
            if let Some(hit) = self.next_before_invalid() {
                return Ok(Some(hit));
            }
            return Err(self.text.error(self.invalid, Cause::InvalidUtf8));
        }
        if self.waiting() > self.limit {
            self.settle();
            self.note_behind();
        }
        if self.waiting() > self.limit && self.text.rest() == Rest::Unread {
            return Err(self.text.error(self.decided(), Cause::Undecided(self.limit)));
        }
        Ok(None)
    }

    /// The next match of the last round.
    fn next_before_invalid(&mut self) -> Option<Hit> {
        if matches!(self.round, Round::Exhausted | Round::Over) {
            self.settle();
            self.finder.restart(self.progress.least.0);
            self.round = Round::Last;
        }
        while self.round == Round::Last {
            // A match that may rest on `$` is none.
            let is_sure = |hit: &Hit| !self.rules.routine(hit.rule).is_some_and(Routine::tests_end);
            let text = &self.text.bytes()[..self.invalid];
            match self.finder.next(text, &self.progress).filter(is_sure) {
                Some(hit) if self.progress.accept(hit.rule, &hit.span) => return Some(hit),
                Some(_) => {}
                None => self.round = Round::Failed,
            }
        }
        None
    }

    /// Whether the new text may have decided something, and a round has begun.
    fn begin_round(&mut self) -> bool {
        let text = Self::searched(&self.text, &self.rules);
        let must = self.text.rest() != Rest::Unread || self.waiting() > self.limit;
        let (waiting, behind, credit) = (self.waiting(), self.kept_behind, self.credit);
        let affords = |bytes: usize| must || bytes.saturating_sub(SHORT) as u64 <= credit;
        let mut work = 0;
        let is_blocked = self.blocker.as_mut().filter(|_| !must).is_some_and(|blocker| {
            let origin = self.progress.origin(blocker.rule);
            if !affords(text.len() - blocker.at() + behind) {
                return true;
            }
            work += behind;
            blocker.still_blocks(text, origin, &mut work)
        });
        if !is_blocked {
            self.blocker = None;
        }
        let begins = !is_blocked && affords(waiting);
        if begins {
            work += waiting;
            self.finder.restart(self.progress.least.0);
            if self.text.rest() != Rest::Nothing {
                self.frontier.restart(&self.rules, text, &self.progress);
            }
        }
        self.credit = credit.saturating_sub(work.saturating_sub(SHORT) as u64);
        begins
    }

    /// The next match of this round, which ends if there is none that is decided.
    fn next_decided(&mut self) -> Option<Hit> {
        let text = Self::searched(&self.text, &self.rules);
        let (hit, end) = (self.finder.next(text, &self.progress), text.len());
        match hit {
            _ if self.text.rest() == Rest::Nothing => {
                if hit.is_none() {
                    self.end_round(end + 1, Round::Over);
                }
                hit
            }
            Some(hit) if self.is_blocked_by((hit.span.start, hit.rule)) => None,
            Some(hit) if hit.span.end > self.invalid => {
                self.end_round(hit.span.start, Round::Over);
                None
            }
            Some(hit) => Some(hit),
            None => {
                // A short rest costs less to search again than to decide.
                let is_blocked =
                    end.checked_sub(SHORT).is_some_and(|last| self.is_blocked_by((last, NONE)));
                if !is_blocked {
                    self.end_round(self.frontier.least, Round::Exhausted);
                }
                None
            }
        }
    }

    /// Ends the round if some place up to `last` is undecided, and tells whether one is.
    fn is_blocked_by(&mut self, last: (usize, usize)) -> bool {
        let text = Self::searched(&self.text, &self.rules);
        let Some(place) = self.frontier.first_undecided(&self.rules, text, &self.progress, last)
        else {
            return false;
        };
        self.blocker =
            Blocker::new(&self.rules, place).filter(|_| text.len() - place.0 >= SHORT / 8);
        self.end_round(place.0, Round::Over);
        true
    }

    /// No match starts before `frontier`.
    fn end_round(&mut self, frontier: usize, state: Round) {
        (self.progress.least, self.round) = (self.progress.least.max((frontier, 0)), state);
    }

    /// Finds out where exactly the frontier is, after the last match of a round.
    pub(super) fn settle(&mut self) {
        let end = Self::searched(&self.text, &self.rules).len();
        if self.round == Round::Exhausted && !self.is_blocked_by((end, NONE)) {
            self.end_round(end, Round::Over);
        }
    }

    pub(super) fn found(&mut self, hit: Hit) -> Option<Found<'_, G>> {
        let (rule, start, before) = (hit.rule, hit.span.start, self.passed.min(hit.span.start));
        self.count_lines(start);
        self.passed = self.passed.max(hit.span.end);
        let text = self.text.text();
        let searched = match self.round {
            Round::Last => &self.text.bytes()[..self.invalid],
            _ => Self::searched(&self.text, &self.rules),
        };
        let captures = self.finder.captures(text, searched, hit)?;
        Some(Found {
            rule,
            line: self.line.1,
            base: self.text.offset(),
            before: &text[before..start],
            captures,
        })
    }

    fn count_lines(&mut self, until: usize) {
        if let Some(text) = self.text.bytes().get(self.line.0..until) {
            self.line = (until, self.line.1 + count(text, |byte| byte == b'\n') as u64);
        }
    }

    /// Notes how much decided text is needed, and gives where that starts.
    fn note_behind(&mut self) -> usize {
        let first = self.rules.first_needed(self.text.bytes(), self.decided());
        // The character before a match does not count against the limit.
        self.kept_behind = (self.decided() - first).saturating_sub(8);
        first
    }

    /// Makes room for more text. Dropping moves what is kept, so it waits until the text has doubled.
    pub(super) fn drop_decided(&mut self) {
        if matches!(self.round, Round::Exhausted | Round::Over) {
            self.take_decided();
        }
        if self.text.held() < self.kept.saturating_mul(2) {
            return;
        }
        let count = self.note_behind().min(self.passed);
        self.count_lines(count);
        self.text.drop_start(count);
        self.progress.shift(count);
        self.blocker.iter_mut().for_each(|blocker| blocker.shift(count));
        (self.line.0, self.passed) = (self.line.0 - count, self.passed - count);
        (self.kept, self.round) = (self.text.held(), Round::Due);
    }
}

impl<G: Grouping + ?Sized> fmt::Debug for Chunks<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decided = self.text.offset() + self.decided() as u64;
        f.debug_struct("Chunks").field("decided", &decided).finish_non_exhaustive()
    }
}
