//! One attempt of a DFA, and how a table makes it.

use crate::Dfa;
use crate::NONE;

/// The outcome of looking for a match at one offset.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or [`NONE`].
    pub end: usize,
    /// If there is no match, none starts before this offset either.
    pub resume: usize,
    /// How far the attempt read.
    pub reach: usize,
}

/// Runs `dfa` from `start`. With `any`, it stops at the first match.
#[inline(always)]
pub fn attempt_by_table(dfa: &Dfa, text: &[u8], start: usize, any: bool) -> Attempt {
    let (mut state, mut at, mut end) = (dfa.start(text, start), start, NONE);
    loop {
        if at >= text.len() {
            end = if dfa.is_final(state) { at } else { end };
            return Attempt { end, resume: start, reach: at };
        }
        let (letter, width) = dfa.letters.read(text, at);
        end = if dfa.accepts_before(state, letter) { at } else { end };
        state = dfa.next(state, letter);
        if state == Dfa::DEAD || (any && end != NONE) {
            return Attempt { end, resume: start, reach: at };
        }
        at += width;
    }
}
