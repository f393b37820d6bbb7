//! The table scan: a mode's automaton, run from tables.
//!
//! The derived code finds nearly every token by itself. It hands over to [`Rules::scan`] wherever
//! more than the plain longest match is at stake: near the end of a text that may go on, where
//! a look-ahead fails, at an error that ends inside a character, and after a long overrun.

use core::ops::RangeInclusive;

use kleene_engine::{Around, Behind, Dfa, Encoding, Intervals, Lookback, Scan, utf8};

/// The output for text that no rule matches. Rules are numbered from 1.
pub const UNMATCHED: usize = 0;

/// The automata of one mode, as tables.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Its outputs are the rules, and after them the choices of `around`.
    pub dfa: &'static Dfa,
    /// There if the letter after a token and the kind before it do not settle every look-around.
    pub around: Option<&'static Around>,
    /// The letters of all symbols.
    pub intervals: Intervals,
}

/// What the scans of one mode have learnt of the text: `()` if there is nothing to learn.
pub trait Memo {
    /// How far the scans read whose failures it holds. One that starts before this offset could
    /// repeat such a failure.
    fn until(&self) -> usize;

    /// The state of the look-behinds.
    #[inline(always)]
    fn lookback(&mut self) -> Option<&mut Lookback> {
        None
    }

    /// As [`Scan::plain`], but it stops where it is known to find nothing more. Also gives how far
    /// its look-aheads read.
    fn scan(&mut self, rules: &Rules, state: usize, text: &[u8], start: usize) -> (Scan, usize);
}

impl Rules {
    /// The automaton of the look-behinds, if there are any.
    #[inline]
    pub(super) fn behind(&self) -> Option<&'static Behind> {
        self.around?.behind
    }

    /// The rule that matches at `start`, or [`UNMATCHED`], and where that match or error ends.
    ///
    /// If the text `is_open` and more of it could change the answer, there is none. What `memo`
    /// has learnt then rests on text that was not seen, and must be dropped.
    #[cold]
    #[inline(never)]
    pub(super) fn scan(
        &self,
        memo: &mut impl Memo,
        text: &[u8],
        start: usize,
        is_open: bool,
    ) -> Option<(usize, usize)> {
        let (dfa, horizon) = (self.dfa, if is_open { whole_characters(text) } else { usize::MAX });
        let first = self.start(memo.lookback(), text, start);
        let may_stop_early = start < memo.until();
        let (mut scan, looked_to) = memo.scan(self, first, text, start);
        if scan.output == UNMATCHED && may_stop_early {
            // An error covers all that the automaton can read, even if it is known to fail.
            scan.reach = Scan::plain(dfa, first, text, start).reach;
        }
        let state = || dfa.run(first, text, start, scan.reach);
        if (looked_to > start && looked_to >= horizon)
            || (scan.reach >= horizon && self.waits(dfa, state(), text, scan.reach))
        {
            return None;
        }
        if scan.output != UNMATCHED {
            return Some((scan.output, scan.end));
        }
        let stuck = self.stuck_at(state(), text, scan.reach);
        Some((UNMATCHED, dfa.letters.boundary_from(text, stuck.max(start + 1))))
    }

    /// An offset past all that decides the matches which follow each other at these `starts`. The
    /// end of the text counts as a byte.
    pub(super) fn seen(
        &self,
        memo: &mut dyn Memo,
        text: &[u8],
        starts: RangeInclusive<usize>,
    ) -> usize {
        let ((mut start, last), mut furthest) = (starts.into_inner(), 0);
        loop {
            // A scan that the memo stops rests on all that the memo has seen.
            let (first, known) = (self.start(memo.lookback(), text, start), memo.until());
            let (scan, looked_to) = memo.scan(self, first, text, start);
            furthest = furthest.max(known).max(looked_to).max(scan.reach);
            if start == last {
                let is_wide = text.get(furthest).is_some_and(|byte| !byte.is_ascii());
                return (furthest + if is_wide { 4 } else { 1 }).min(text.len() + 1);
            }
            start = if scan.end > start { scan.end.min(last) } else { last };
        }
    }

    /// The rule that matches the empty text at the end of `text`, if any.
    pub(super) fn at_end(&self, memo: &mut impl Memo, text: &[u8]) -> Option<usize> {
        let state = self.start(memo.lookback(), text, text.len());
        Some(self.dfa.output(state, self.dfa.letters.count)).filter(|&rule| rule != UNMATCHED)
    }

    /// The state to start in at `at`.
    #[inline]
    pub(super) fn start(&self, lookback: Option<&mut Lookback>, text: &[u8], at: usize) -> usize {
        match (self.around, lookback) {
            (Some(around), Some(last)) => {
                around.starts[around.entry(last, text, at).unwrap_or(0)].into()
            }
            _ => self.dfa.start(text, at),
        }
    }

    /// Where text that no rule matches ends, if `state` is stuck at `at`.
    ///
    /// This agrees with logos, which reads bytes: it gets stuck inside a character whose first bytes
    /// are those of one that would fit.
    #[inline]
    fn stuck_at(&self, state: usize, text: &[u8], at: usize) -> usize {
        if !self.dfa.letters.encoding.reads_chars() || at == text.len() {
            return at;
        }
        let fits = |&length: &usize| {
            let mut letters = self.letters_starting(&text[at..at + length]);
            letters.any(|letter| self.dfa.next(state, letter) != Dfa::DEAD)
        };
        let longest = utf8::valid_prefix(text, at).min(utf8::width(text[at]) - 1);
        at + (1..=longest).take_while(fits).count()
    }

    /// Whether more input could change what `state` does at `at`, where no whole character is left.
    #[inline]
    pub(super) fn waits(&self, dfa: &Dfa, state: usize, text: &[u8], at: usize) -> bool {
        let (present, _) = dfa.letters.read(text, at);
        let matters = |letter| {
            dfa.next(state, letter) != Dfa::DEAD
                || dfa.output(state, letter) != dfa.output(state, present)
        };
        let unfinished = utf8::unfinished(text);
        match dfa.letters.encoding {
            Encoding::BytesInContext if unfinished > 0 => true,
            _ if at == text.len() => (0..dfa.letters.count).any(matters),
            Encoding::Utf8 if at + unfinished == text.len() => {
                self.letters_starting(&text[at..]).any(matters)
            }
            _ => false,
        }
    }

    /// The letters of the characters that start with `prefix`.
    fn letters_starting(&self, prefix: &[u8]) -> impl Iterator<Item = usize> + use<> {
        let (first, last) = utf8::completions(prefix);
        self.intervals.within(first, last).map(|(_, letter)| letter)
    }
}

/// The length of `text` without the character that it ends inside of, if any.
pub(super) fn whole_characters(text: &[u8]) -> usize {
    text.len() - utf8::unfinished(text)
}
