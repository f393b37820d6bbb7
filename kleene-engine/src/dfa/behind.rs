//! Look-behind: the machine that reads the text before an offset, and picks a start state.
//!
//! It does not run over all of a text. Most letters lead to one state from every other, so it is
//! enough to go back to the last of those, or to where the machine was last asked.

use crate::{Dfa, u16_at};

/// After so many letters, a search for a start gives the prefilter another chance.
const MAX_SEEK: usize = 32;

/// What the look-behinds of a pattern come to.
#[derive(Clone, Copy, Debug)]
pub struct Behind {
    /// Its output at the end is one more than the index of a start, or 0 where no match starts.
    pub dfa: &'static Dfa,
    /// For each letter and the end: the 16-bit state that it leads to from every state, or 0.
    pub resets: &'static [u8],
    /// The state depends on no more than this many last letters.
    pub memory: usize,
    /// A state where no match starts, and a scan past bytes on which it loops.
    pub idle: Option<(usize, Skip)>,
}

/// Gives the first offset from this one on that is worth a look.
pub type Skip = fn(&[u8], usize) -> usize;

/// The state of a [`Behind`] at one offset of one text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lookback {
    /// That state, or the dead one if none is known.
    pub state: usize,
    /// The offset.
    pub at: usize,
}

impl Lookback {
    /// Nothing is known.
    pub const NONE: Self = Self { state: Dfa::DEAD, at: 0 };
}

impl Behind {
    /// The state at `at`. While `at` does not go back, all calls together read the text twice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn state_at(&self, last: &mut Lookback, text: &[u8], at: usize) -> usize {
        let (letter, width) = self.dfa.letters.read_before(text, at);
        match u16_at(self.resets, letter) {
            Dfa::DEAD if width > 0 && last.at + width == at && last.state != Dfa::DEAD => {
                *last = Lookback { state: self.dfa.next(last.state, letter), at };
                last.state
            }
            Dfa::DEAD => self.read_back(last, text, at),
            state => state,
        }
    }

    /// The index of the start that `state` picks, unless no match starts there.
    #[inline(always)]
    pub fn start(&self, state: usize) -> Option<usize> {
        self.dfa.output(state, self.dfa.letters.count).checked_sub(1)
    }

    #[inline(never)]
    fn read_back(&self, last: &mut Lookback, text: &[u8], at: usize) -> usize {
        let (mut from, mut memory) = (at, self.memory);
        let state = loop {
            if from == last.at && last.state != Dfa::DEAD {
                break last.state;
            }
            let (letter, width) = self.dfa.letters.read_before(text, from);
            match u16_at(self.resets, letter) {
                Dfa::DEAD if width == 0 || memory == 0 => break self.dfa.start(text, from),
                Dfa::DEAD => (from, memory) = (from - width, memory - 1),
                state => break state,
            }
        };
        if from == at {
            return state;
        }
        *last = Lookback { state: self.dfa.run(state, text, from, at), at };
        last.state
    }

    /// No match starts at `at`, in `state`. None starts before the offset that this gives either.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seek(&self, last: &mut Lookback, text: &[u8], mut at: usize, mut state: usize) -> usize {
        let Some((idle, skip)) = self.idle else { return at };
        // From inside a character, reading on would miss that character.
        if at < text.len() && crate::utf8::is_continuation(text[at]) {
            return at;
        }
        for _ in 0..MAX_SEEK {
            if state == idle {
                at = skip(text, at);
            }
            let (letter, width) = self.dfa.letters.read(text, at);
            if width == 0 {
                return at + 1;
            }
            (state, at) = (self.dfa.next(state, letter), at + width);
            if self.start(state).is_some() {
                break;
            }
        }
        *last = Lookback { state, at };
        at
    }
}
