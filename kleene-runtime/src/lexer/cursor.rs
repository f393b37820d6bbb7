//! The lexer's place in its text, and the moves that the derived code makes with it.
//!
//! Whatever is not inlined takes values and never the cursor, so that a lexer whose `next` is
//! inlined can live in registers.

#[cfg(not(target_has_atomic = "8"))]
use core::cell::Cell;
#[cfg(target_has_atomic = "8")]
use core::sync::atomic::{AtomicBool as Flag, Ordering::Relaxed};

use kleene_engine::{Around, Encoding, LONG_OVERRUN, rarely, utf8};

use super::rules::{Memo, Rules, UNMATCHED, whole_characters};
use super::supply::{After, Window};

/// Up to this length, it costs little to read a token again.
pub(super) const LONG_TOKEN: usize = 64;

/// The span of the current token in the text at hand. It stays as it is when a lexer morphs.
#[derive(Debug)]
#[repr(C)]
pub struct Cursor<'source> {
    /// Where the current token ends. It is kept apart from `start`. Side by side, the two would be
    /// cleared by one vector store, and loading half of that just afterwards is slow.
    pub end: usize,
    pub(super) window: &'source Window<'source>,
    /// Where it starts.
    pub start: usize,
    pub(super) after: After,
    /// Whether the reader must be asked before the next callback runs.
    pub(super) asks_reader: bool,
    /// Whether the span is empty because a rule has rewound, and not for lack of text.
    pub(super) has_rewound: bool,
    /// Whether the user's code may have seen text past the token. `remainder` sets it through
    /// `&self`, so it is atomic, where the target has that, to keep a lexer `Sync`.
    pub(super) has_looked_ahead: Flag,
}

#[cfg(not(target_has_atomic = "8"))]
type Flag = Cell<bool>;

impl Clone for Cursor<'_> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cfg(target_has_atomic = "8")]
        let has_looked_ahead = Flag::new(self.has_looked_ahead.load(Relaxed));
        #[cfg(not(target_has_atomic = "8"))]
        let has_looked_ahead = self.has_looked_ahead.clone();
        Cursor { has_looked_ahead, ..*self }
    }
}

impl<'source> Cursor<'source> {
    #[inline(always)]
    pub(super) fn new(window: &'source Window<'source>, at: usize, after: After) -> Self {
        let (asks_reader, has_rewound, has_looked_ahead) = (false, false, Flag::new(false));
        Cursor { start: at, end: at, window, after, asks_reader, has_rewound, has_looked_ahead }
    }

    #[inline(always)]
    pub(super) fn note_look_ahead(&self) {
        #[cfg(target_has_atomic = "8")]
        self.has_looked_ahead.store(true, Relaxed);
        #[cfg(not(target_has_atomic = "8"))]
        self.has_looked_ahead.set(true);
    }

    #[inline(always)]
    pub(super) fn is_open(&self) -> bool {
        self.after == After::More
    }

    /// Moves past the next character if the class of its first byte settles it.
    ///
    /// | Class | Meaning |
    /// |---|---|
    /// | 0 | the automaton must decide |
    /// | below `error` | an error of so many further bytes |
    /// | `error` | an error of one byte |
    /// | above `error` | a token of one byte, whose class is returned |
    #[inline(always)]
    pub fn single_byte(
        &mut self,
        text: &[u8],
        classes: &[u8; 256],
        error: u8,
        wants_errors: bool,
    ) -> Option<Result<u8, ()>> {
        let Some(&byte) = text.get(self.end) else {
            rarely();
            return None;
        };
        let (start, class) = (self.end, classes[usize::from(byte)]);
        if class == 0 {
            return None;
        }
        if class > error {
            (self.start, self.end) = (start, start + 1);
            return Some(Ok(class));
        }
        if !wants_errors {
            return None;
        }
        (self.start, self.end) = (start, start + 1);
        // With a branch, the processor can start on the next token before the table has been read.
        if class < error {
            rarely();
            self.end += usize::from(class);
        }
        Some(Err(()))
    }

    /// Where the next token starts, unless the text is at its end.
    #[inline(always)]
    pub fn next_start(&self, text: &[u8]) -> Option<usize> {
        (self.end < text.len()).then_some(self.end)
    }

    /// Moves to the end of a text in which at most blanks are left. If they are `joined` into one
    /// match, which an open text may add to, it stays before them.
    #[inline(always)]
    pub fn finish(&mut self, text: &[u8], joined: bool) {
        let end = if joined && self.is_open() { self.end } else { text.len() };
        (self.start, self.end) = (end, end);
    }

    /// Where the table scan starts, if a run of blanks that ends at `after` is one match. An open
    /// text may end before that match does, which is for the automaton to find out.
    #[inline(always)]
    pub fn before_open_blanks(&self, text: &[u8], after: usize) -> usize {
        if self.is_open() && !text.get(after).is_some_and(u8::is_ascii) { self.end } else { after }
    }

    /// Whether more input could change a scan that stopped at `at`.
    #[inline(always)]
    pub fn is_unsure(&self, encoding: Encoding, text: &[u8], at: usize) -> bool {
        let unfinished = if matches!(encoding, Encoding::Text | Encoding::Bytes) { 0 } else { 3 };
        at + unfinished >= text.len() && self.is_open()
    }

    /// Stays before the token at `start`, if it is long and has run into the end of an open text.
    #[inline(always)]
    pub fn stops_for_long_token(&mut self, text: &[u8], start: usize, at: usize) -> bool {
        rarely();
        let stops = at >= text.len() && at - start > LONG_TOKEN && self.is_open();
        if stops {
            (self.start, self.end) = (start, start);
        }
        stops
    }

    /// Moves to the token `start..end`, and passes on its `rule`.
    #[inline(always)]
    pub fn accept(&mut self, start: usize, end: usize, rule: usize) -> usize {
        (self.start, self.end) = (start, end);
        rule
    }

    /// The rule that wins at `end`, where `output` leaves that to look-aheads. `None` hands over to
    /// the table scan: no rule wins, a look-ahead has run out of text, or one has read so `FAR` that
    /// the memo must learn of it.
    #[inline(always)]
    pub fn winner<const FAR: bool>(
        &self,
        around: &Around,
        output: usize,
        text: &[u8],
        end: usize,
    ) -> Option<usize> {
        let mut is_sure = true;
        let rule = around.choose(output, |question| {
            let after = end + around.dfa.letters.read(text, end).1;
            let (holds, reach) = around.answer(question, text, after);
            is_sure &=
                !(self.is_unsure(Encoding::Utf8, text, reach) || FAR && reach - end > LONG_OVERRUN);
            holds
        });
        (rule != UNMATCHED && is_sure).then_some(rule)
    }

    /// Moves to the token at `start` by the table scan, and returns its rule or 0 for an error.
    /// Returns `None` before a token that more input could change.
    #[inline(always)]
    pub fn scan(
        &mut self,
        rules: &Rules,
        memo: &mut (impl Memo + Clone),
        text: &[u8],
        start: usize,
    ) -> Option<usize> {
        (self.start, self.end) = (start, start);
        let mut learnt = memo.clone();
        let (rule, end) = rules.scan(&mut learnt, text, start, self.is_open())?;
        (*memo, self.end) = (learnt, end);
        Some(rule)
    }

    /// The rule that matches at the end of the input, where [`Cursor::finish`] has stopped, unless
    /// that end has been lexed already.
    #[inline(always)]
    pub fn end_token(
        &mut self,
        rules: &Rules,
        memo: &(impl Memo + Clone),
        text: &[u8],
    ) -> Option<usize> {
        if self.after != After::End {
            return None;
        }
        self.after = After::Nothing;
        rules.at_end(&mut memo.clone(), text)
    }

    /// Takes back the current match, if the character after it has not arrived.
    #[inline(always)]
    pub(super) fn waits_for_character(&mut self, text: &[u8]) -> bool {
        let waits =
            self.is_unsure(Encoding::Utf8, text, self.end) && self.end >= whole_characters(text);
        self.take_back_if(waits)
    }

    /// Takes back the current match, if the reader wants more text at hand before a callback runs.
    #[inline(always)]
    pub(super) fn waits_for_reader(&mut self) -> bool {
        if !self.asks_reader {
            return false;
        }
        // A lexer that the callback runs itself has nobody to wait for.
        self.asks_reader = false;
        self.take_back_if(self.window.reader.is_some_and(|reader| reader.postpones(self.end)))
    }

    #[inline(always)]
    fn take_back_if(&mut self, condition: bool) -> bool {
        if condition {
            self.end = self.start;
        }
        condition
    }

    /// Has the current match read again, even if it is the end of the input.
    #[inline(always)]
    pub(super) fn rewind(&mut self) {
        if self.start == self.end && self.after == After::Nothing {
            self.after = After::End;
        }
        (self.end, self.has_rewound) = (self.start, true);
    }

    /// After a step without a token: whether it had a match, which was skipped.
    #[inline(always)]
    pub(super) fn has_skipped(&mut self) -> bool {
        self.start != self.end || core::mem::take(&mut self.has_rewound)
    }
}

/// Where an error from `start` ends, if the automaton got stuck at `at`. Where that may be inside
/// a character, it is for the table scan to say.
#[inline(always)]
pub fn error_end(encoding: Encoding, text: &[u8], start: usize, at: usize) -> Option<usize> {
    match text.get(at) {
        Some(&lead @ 0x80..) if encoding.reads_chars() => {
            (at == start && encoding == Encoding::Text).then(|| start + utf8::width(lead))
        }
        _ => Some(at.max(start + 1)),
    }
}
