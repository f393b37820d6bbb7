//! The lexer's place in its text, and the careful way to move it on.
//!
//! The derived code finds nearly every token by itself. It hands over to [`Cursor::scan`], which
//! runs the same machine from tables, wherever more than the plain longest match is at stake: at
//! an error, near the end of a partial text, where trailing context fails, and after a long overrun.

use crate::scan::{ByteSet, run};
use crate::search::{Doomed, LONG_OVERRUN};
use crate::symbol::Encoding;
use crate::tables::{Dfa, Intervals, Scan, StateSet};
use crate::utf8;

/// The output for text that no rule matches. Rules are numbered from 1.
const UNMATCHED: usize = 0;

/// A lexer's automata, as tables.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Its outputs are the rules, and after them the lookaheads.
    pub dfa: &'static Dfa,
    /// How many rules there are.
    pub count: usize,
    /// Machines that read on from a token's end, and output the rule whose context holds, if any.
    pub lookaheads: &'static [Dfa],
    /// The letters of all symbols.
    pub intervals: Intervals,
}

impl Rules {
    /// The rule that `output` stands for at offset `at`, and how far a lookahead read.
    #[inline]
    fn judge(&self, output: usize, text: &[u8], at: usize) -> (usize, Option<usize>) {
        let Some(lookahead) = self.lookaheads.get(output.wrapping_sub(self.count + 1)) else {
            return (output, None);
        };
        let scan = Scan::plain(lookahead, text, at);
        (scan.output, Some(scan.reach))
    }

    /// Where text that no rule matches ends, if `state` is stuck at `at`.
    ///
    /// logos reads bytes, and so gets as far into a character as it agrees with one that fits.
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
    fn waits(&self, state: usize, text: &[u8], at: usize) -> bool {
        let dfa = self.dfa;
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

/// The span of the current token, and what is known of the text after it.
#[derive(Clone, Debug)]
pub struct Cursor<S> {
    /// Where the current token starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// The offset from which a partial text has no whole character. Else `usize::MAX`.
    pub horizon: usize,
    doomed: Doomed<S>,
}

impl<S: StateSet> Cursor<S> {
    /// A cursor at the start of a whole text.
    #[inline]
    pub(super) fn new() -> Self {
        Cursor { start: 0, end: 0, horizon: usize::MAX, doomed: Doomed::new() }
    }

    /// A cursor at the start of `text`, of which more is to come.
    pub(super) fn partial(text: &[u8]) -> Self {
        Cursor { horizon: text.len() - utf8::unfinished(text), ..Self::new() }
    }

    /// The same place, for another machine.
    #[inline]
    pub(super) fn morph<T: StateSet>(self) -> Cursor<T> {
        Cursor { start: self.start, end: self.end, horizon: self.horizon, doomed: Doomed::new() }
    }

    /// Where the next token starts, if a rule drops the bytes in `blanks`: a run of them as one
    /// match if they are `joined`, and else one by one.
    #[inline(always)]
    pub fn after_blanks(&self, text: &[u8], blanks: &ByteSet, joined: bool) -> usize {
        let is_blank = |at| text.get(at).is_some_and(|&byte| blanks.contains(byte));
        if !is_blank(self.end) {
            return self.end;
        }
        // Most runs are one space, for which a vector's latency would be lost.
        let next = self.end + 1;
        let after = if is_blank(next) { run(text, next + 1, blanks) } else { next };
        // A partial text may end before the match does, which is for the machine to find out.
        let is_open = self.horizon != usize::MAX && !text.get(after).is_some_and(u8::is_ascii);
        if joined && is_open { self.end } else { after }
    }

    /// Whether a scan from `start` could repeat an earlier overrun.
    #[inline(always)]
    pub fn is_wary(&self, start: usize) -> bool {
        self.doomed.lies_ahead(start)
    }

    /// Whether a scan that read up to `reach` may simply fall back to a match that ends at `end`.
    #[inline(always)]
    pub fn may_fall_back(&self, end: usize, reach: usize) -> bool {
        self.horizon == usize::MAX && reach - end <= LONG_OVERRUN
    }

    /// Moves to the token `start..end`, and passes on its `rule`.
    #[inline(always)]
    pub fn accept(&mut self, start: usize, end: usize, rule: usize) -> usize {
        (self.start, self.end) = (start, end);
        rule
    }

    /// The rule that `output` stands for at `end`, unless that needs more thought.
    #[inline]
    pub fn settle(&self, rules: &Rules, output: usize, text: &[u8], end: usize) -> Option<usize> {
        let (rule, sight) = rules.judge(output, text, end);
        (rule != UNMATCHED && sight < Some(self.horizon)).then_some(rule)
    }

    /// Moves to the token at `start`, and returns its rule or 0 for an error. Returns `None` at the
    /// end of the text, and before a token that more input could change.
    #[inline(always)]
    pub fn scan(&mut self, rules: &Rules, text: &[u8], start: usize) -> Option<usize> {
        (self.start, self.end) = (start, start);
        if start >= text.len() { None } else { self.scan_stray(rules, text, start) }
    }

    /// Most errors are a character that starts no token, and a text may be full of them.
    #[cold]
    #[inline(never)]
    fn scan_stray(&mut self, rules: &Rules, text: &[u8], start: usize) -> Option<usize> {
        let dfa = rules.dfa;
        let (letter, width) = dfa.letters.read(text, start);
        let is_whole = text[start].is_ascii() || dfa.letters.encoding != Encoding::Utf8;
        if is_whole && start < self.horizon && dfa.next(dfa.start(text, start), letter) == Dfa::DEAD
        {
            self.end = start + width;
            return Some(UNMATCHED);
        }
        self.scan_fully(rules, text, start)
    }

    #[inline(never)]
    fn scan_fully(&mut self, rules: &Rules, text: &[u8], start: usize) -> Option<usize> {
        let dfa = rules.dfa;
        let mut sight = None;
        let mut judge = |output, at| {
            let (rule, reach) = rules.judge(output, text, at);
            sight = sight.max(reach);
            rule
        };
        // What a scan learns holds only if it has seen all that it depends on.
        let mut doomed = self.doomed.clone();
        let mut scan = doomed.scan(dfa, text, start, &mut judge);
        if scan.output == UNMATCHED && self.is_wary(start) {
            // An error covers all that the machine can read, doomed or not.
            scan = Scan::until(dfa, text, start, &mut judge, |_, _| false);
        }
        let state = || dfa.run(dfa.start(text, start), text, start, scan.reach);
        if sight >= Some(self.horizon)
            || (scan.reach >= self.horizon && rules.waits(state(), text, scan.reach))
        {
            return None;
        }
        self.doomed = doomed;
        self.end = match scan.output {
            UNMATCHED => {
                let stuck = rules.stuck_at(state(), text, scan.reach);
                dfa.letters.boundary_from(text, stuck.max(start + 1))
            }
            _ => scan.end,
        };
        Some(scan.output)
    }
}
