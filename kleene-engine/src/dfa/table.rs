//! A deterministic machine as a table.

use crate::symbol::Kind;
use crate::{Letters, u16_at};

/// A Mealy machine. A state is the offset of its row divided by `scale`, and state 0 is dead.
#[derive(Clone, Copy, Debug)]
pub struct Dfa {
    /// The alphabet.
    pub letters: &'static Letters,
    /// A row of 16-bit cells for each state: a target for each letter, then its row of `outputs`.
    pub cells: &'static [u8],
    /// 1 where offsets fit in a cell, which saves a step a multiplication. Else a row's length.
    pub scale: usize,
    /// Rows of 16-bit outputs, one for each letter and one for the end. 0 is no output.
    pub outputs: &'static [u8],
    /// The start state for each kind behind.
    pub starts: [u16; Kind::ALL.len()],
}

impl Dfa {
    /// The state from which nothing is accepted.
    pub const DEAD: usize = 0;

    /// Calls `work`, which is compiled twice: a shared loop gains most from a `scale` of 1.
    #[inline(always)]
    pub(crate) fn specialize<T>(&self, work: impl Fn(&Self) -> T) -> T {
        if self.scale == 1 { work(&Self { scale: 1, ..*self }) } else { work(self) }
    }

    /// The state to start in at `at`.
    #[inline]
    pub const fn start(&self, text: &[u8], at: usize) -> usize {
        self.starts[self.letters.behind(text, at) as usize] as usize
    }

    /// Where `letter` leads from `state`.
    #[inline(always)]
    pub const fn next(&self, state: usize, letter: usize) -> usize {
        if cfg!(debug_assertions) {
            return u16_at(self.cells, state * self.scale + letter);
        }
        // Adding the letter to the address first leaves only the load waiting for the state.
        u16_at(self.cells.split_at(2 * letter).1, state * self.scale)
    }

    /// The output of `state` before `letter`, or 0.
    #[inline]
    pub const fn output(&self, state: usize, letter: usize) -> usize {
        u16_at(self.outputs, self.next(state, self.letters.count) * self.stride() + letter)
    }

    /// Whether `state` has an output before `letter`, in a machine whose only output is 1.
    #[inline(always)]
    pub const fn accepts_before(&self, state: usize, letter: usize) -> bool {
        if self.letters.kinds.is_empty() {
            self.next(state, self.letters.count) == self.final_row()
        } else {
            self.output(state, letter) != 0
        }
    }

    /// The row of outputs that accepts before any letter, in a machine with no assertion but `^` and
    /// `$`. Of its others, one accepts only at the edge of the text, and one never.
    #[inline(always)]
    pub(crate) const fn final_row(&self) -> usize {
        if self.row_accepts(1) { 1 } else { 3 - self.row_accepts(2) as usize }
    }

    #[inline(always)]
    const fn row_accepts(&self, row: usize) -> bool {
        let first = row * self.stride();
        self.outputs.len() > 2 * first && u16_at(self.outputs, first) != 0
    }

    /// Whether `state` has an output at the end of the text.
    #[inline]
    pub const fn is_final(&self, state: usize) -> bool {
        self.output(state, self.letters.count) != 0
    }

    /// How many states there are, the dead one too.
    pub const fn state_count(&self) -> usize {
        self.cells.len() / (2 * self.stride())
    }

    /// The index of `state` in `0..state_count()`.
    #[inline]
    pub const fn index_of(&self, state: usize) -> usize {
        state * self.scale / self.stride()
    }

    /// The inverse of [`Dfa::index_of`].
    #[inline]
    pub const fn state_at(&self, index: usize) -> usize {
        index * self.stride() / self.scale
    }

    #[inline(always)]
    const fn stride(&self) -> usize {
        self.letters.count + 1
    }

    /// The state that `text[at..end]` leads to from `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn run(&self, mut state: usize, text: &[u8], mut at: usize, end: usize) -> usize {
        while at < end && state != Self::DEAD {
            let (letter, width) = self.letters.read(text, at);
            state = self.next(state, letter);
            at += width;
        }
        state
    }

    /// Whether the whole of `text` is accepted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepts(&self, text: &[u8]) -> bool {
        self.is_final(self.run(self.start(text, 0), text, 0, text.len()))
    }
}

/// What an anchored scan found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan {
    /// Its last output, or 0.
    pub output: usize,
    /// Where that output was given, or else where the scan started.
    pub end: usize,
    /// Where it stopped reading.
    pub reach: usize,
}

impl Scan {
    /// Runs `dfa` from `state` at `start` until it dies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plain(dfa: &Dfa, state: usize, text: &[u8], start: usize) -> Self {
        Self::until(dfa, state, text, start, |_, _| false)
    }

    /// As [`Scan::plain`], but it also ends where `stop` holds for its state and offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn until(
        dfa: &Dfa,
        mut state: usize,
        text: &[u8],
        start: usize,
        mut stop: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        let mut scan = Self { output: 0, end: start, reach: start };
        loop {
            let (letter, width) = dfa.letters.read(text, scan.reach);
            if let output @ 1.. = dfa.output(state, letter) {
                (scan.output, scan.end) = (output, scan.reach);
            }
            if width == 0 || stop(state, scan.reach) {
                return scan;
            }
            state = dfa.next(state, letter);
            if state == Dfa::DEAD {
                return scan;
            }
            scan.reach += width;
        }
    }
}
