//! The lexer's place in its text, and the moves that the derived code makes with it.
//!
//! Whatever is not inlined takes values and never the cursor, so that a lexer whose `next` is
//! inlined can live in registers.

use super::memory::Overruns;
use super::rules::{Rules, UNMATCHED};
use kleene_engine::Around;
use kleene_engine::LONG_OVERRUN;
use kleene_engine::symbol::Encoding;
use kleene_engine::{rarely, utf8};

/// Up to this length, it costs little to read a token again.
pub(super) const LONG_TOKEN: usize = 64;

/// What comes after the text at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sequel {
    /// The end of the input.
    End,
    /// Perhaps more text.
    More,
    /// Bytes that are not UTF-8. Rules see the text end before them, but no end token is due.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a reader finds them"))]
    Fault,
}

/// Where the text at hand lies in the whole input.
#[derive(Clone, Debug)]
pub(super) struct Window {
    /// The offset of its first byte.
    pub offset: usize,
    /// How many characters precede that byte in its line.
    pub column: usize,
    pub sequel: Sequel,
    /// How many bytes after its match a callback must see, where the input has them.
    pub margin: usize,
}

impl Window {
    pub const WHOLE: Self = Self { offset: 0, column: 0, sequel: Sequel::End, margin: 0 };
    pub const BEGINNING: Self = Self { sequel: Sequel::More, ..Self::WHOLE };
}

/// The span of the current token in the text at hand.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Cursor<'source> {
    /// Where the current token ends. Were it next to `start`, a new lexer would clear both by one
    /// vector, which is slow to read a part of.
    pub end: usize,
    pub(super) window: &'source Window,
    /// Where it starts.
    pub start: usize,
}

impl Cursor<'_> {
    #[inline(always)]
    fn is_open(&self) -> bool {
        self.window.sequel == Sequel::More
    }

    /// Moves past the next character if its class settles it. A class above `one_byte` is a token of
    /// that length. That one is an error of a byte, and a lesser one is a longer error, and the
    /// number of its further bytes. Errors count only if they are wanted.
    #[inline(always)]
    pub fn glance(
        &mut self,
        text: &[u8],
        classes: &[u8; 256],
        one_byte: u8,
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
        if class > one_byte {
            (self.start, self.end) = (start, start + 1);
            return Some(Ok(class));
        }
        if !wants_errors {
            return None;
        }
        (self.start, self.end) = (start, start + 1);
        // Were the length chosen without a branch, each token would have to wait for the table.
        if class < one_byte {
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

    /// Where the careful scan starts, if a run of blanks that ends at `after` is one match. An open
    /// text may end before that match does, which is for the machine to find out.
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

    /// The rule that `output` stands for at `end`, unless that needs more thought. It does if
    /// questions can read `FAR`, and one has.
    #[inline(always)]
    pub fn settle<const FAR: bool>(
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

    /// Moves to the token at `start`, and returns its rule or 0 for an error. Returns `None`
    /// before a token that more input could change.
    #[inline(always)]
    pub fn scan(
        &mut self,
        rules: &Rules,
        overruns: &mut impl Overruns,
        text: &[u8],
        start: usize,
    ) -> Option<usize> {
        (self.start, self.end) = (start, start);
        let mut learnt = overruns.clone();
        let (rule, end) = rules.scan(&mut learnt, text, start, self.is_open())?;
        (*overruns, self.end) = (learnt, end);
        Some(rule)
    }

    /// The rule that matches at the end of the input, where [`Cursor::finish`] has stopped, unless
    /// that end is `passed` already.
    #[inline(always)]
    pub fn end_token(
        &self,
        rules: &Rules,
        overruns: &impl Overruns,
        text: &[u8],
        passed: &mut bool,
    ) -> Option<usize> {
        let is_due = self.window.sequel == Sequel::End && !core::mem::replace(passed, true);
        if is_due { rules.at_end(overruns.clone(), text) } else { None }
    }

    /// Takes back the current match, if fewer than the window's margin, or `least` bytes, follow it
    /// yet.
    #[inline(always)]
    pub(super) fn postpones(&mut self, text: &[u8], least: usize) -> bool {
        let postpones = self.window.margin.max(least) > text.len() - self.end && self.is_open();
        if postpones {
            self.end = self.start;
        }
        postpones
    }
}

/// Where an error from `start` ends, if the machine got stuck at `at`, unless that needs more
/// thought.
#[inline(always)]
pub fn error_end(encoding: Encoding, text: &[u8], start: usize, at: usize) -> Option<usize> {
    match text.get(at) {
        Some(&lead @ 0x80..) if encoding.reads_chars() => {
            (at == start && encoding == Encoding::Text).then(|| start + utf8::width(lead))
        }
        _ => Some(at.max(start + 1)),
    }
}
