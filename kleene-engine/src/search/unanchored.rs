//! Skipping text by an unanchored DFA, where a prefilter lets too many candidates through.
//!
//! The DFA reads up to the first offset where a match may end. It is *idle* where no match is under
//! way, so the leftmost match starts between its last idle offset and that end.

use core::ops::Range;

use crate::{Dfa, chunk_at, le_u32, u16_at};

/// The least that it reads before it asks whether to stop.
pub(super) const SHORT: usize = 16;
/// How far it goes letter by letter before it tries pairs again.
const SINGLY: usize = 64;

/// An unanchored DFA that stops where a match may end.
#[derive(Clone, Copy, Debug)]
pub struct Unanchored {
    /// The DFA.
    pub dfa: &'static Dfa,
    /// Whether it stops nowhere else. If not, it is that of an over-approximation of the pattern.
    pub is_exact: bool,
    /// The greatest of its idle states. Those are its starts, which come first.
    pub last_idle: usize,
    /// For each letter, a copy of its cells that reads that letter first. Empty if it has none.
    pub pairs: &'static [u8],
    /// It reads a text shorter than this from the start, without waiting for attempts to fail.
    pub short_text: usize,
    /// Wherever a match starts, one ends within so many bytes.
    pub soonest_end: usize,
    /// How many bytes it reads in the time that an attempt reads two.
    pub pace: usize,
}

/// The next offsets from `at` on where a match may start. Gives up, with an empty range, at an
/// idle offset from `until` on.
#[inline(never)]
pub(super) fn starts<'a>(
    unanchored: impl Fn() -> Option<&'a Unanchored>,
    text: &[u8],
    at: usize,
    until: usize,
) -> Option<Range<usize>> {
    let &Unanchored { dfa, last_idle, pairs, .. } = unanchored()?;
    dfa.specialize(
        #[inline(always)]
        |dfa| {
            let mut at = dfa.letters.boundary_from(text, at);
            // The last offset where it was busy, and idle. An `if` would branch on the text.
            let (mut state, mut last) = (dfa.start(text, at), [at; 2]);
            while at < text.len() {
                let mut stage = &text[..text.len().min(until.max(at + SHORT))];
                if dfa.scale == 1 && !pairs.is_empty() {
                    while at + 4 <= stage.len() {
                        match after_four(dfa, pairs, state, *chunk_at(stage, at)) {
                            Dfa::DEAD => break,
                            next => (state, at) = (next, at + 4),
                        }
                        last[(state <= last_idle) as usize] = at;
                    }
                    stage = &stage[..stage.len().min(at + SINGLY)];
                }
                while at < stage.len() {
                    let (letter, width) = dfa.letters.read_in_loop(stage[at], text, at);
                    state = dfa.next(state, letter);
                    if state == Dfa::DEAD {
                        return Some(last[1]..at + 1);
                    }
                    at += width;
                    last[(state <= last_idle) as usize] = at;
                }
                if last[1] >= until {
                    return Some(last[1]..last[1]);
                }
            }
            dfa.is_final(state).then_some(last[1]..at + 1)
        },
    )
}

/// Where `bytes` lead from `state`, in two steps. Any that is not ASCII leads to the dead state.
#[inline(always)]
const fn after_four(dfa: &Dfa, pairs: &[u8], state: usize, bytes: [u8; 4]) -> usize {
    if le_u32(bytes) & 0x8080_8080 != 0 {
        return Dfa::DEAD;
    }
    let (letters, copy) = (dfa.letters, dfa.cells.len() / 2);
    let first = copy * letters.of_byte(bytes[0]) + letters.of_byte(bytes[1]);
    let second = copy * letters.of_byte(bytes[2]) + letters.of_byte(bytes[3]);
    u16_at(pairs, second + u16_at(pairs, first + state))
}
