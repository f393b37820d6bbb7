//! One attempt of a DFA, and how a table makes it.

use super::doomed::LastRun;
use crate::NONE;
use crate::tables::Dfa;

/// An attempt that fails within so many bytes leaves the next one nothing to gain.
const SHORT: usize = 12;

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
    run_beside(dfa, None, text, start, any)
}

/// [`attempt_by_table`], in a search. A table does not tell where to resume. But if the attempt
/// one letter earlier has failed, its state is doomed, and this one often soon runs into it.
#[inline(always)]
pub fn next_attempt_by_table(
    dfa: &Dfa,
    text: &[u8],
    start: usize,
    any: bool,
    last: &mut LastRun,
) -> Attempt {
    let (attempt, worth_noting) = match last.state_at(start) {
        Some(doomed) => (run_beside(dfa, Some(doomed), text, start, any), 0),
        None => (attempt_by_table(dfa, text, start, any), SHORT),
    };
    if attempt.end == NONE && attempt.reach - start > worth_noting {
        let (letter, width) = dfa.letters.read(text, start);
        last.note(dfa.next(dfa.start(text, start), letter), start + width, start + width + 1);
    }
    attempt
}

/// The steps of a `doomed` state take no time, since those of the attempt wait for each other.
#[inline(always)]
fn run_beside(
    dfa: &Dfa,
    mut doomed: Option<usize>,
    text: &[u8],
    start: usize,
    any: bool,
) -> Attempt {
    let (mut state, mut at, mut end) = (dfa.start(text, start), start, NONE);
    loop {
        if at >= text.len() {
            end = if dfa.is_final(state) { at } else { end };
            return Attempt { end, resume: start, reach: at };
        }
        let (letter, width) = dfa.letters.read(text, at);
        end = if dfa.accepts_before(state, letter) { at } else { end };
        state = dfa.next(state, letter);
        if let Some(doomed) = &mut doomed {
            *doomed = dfa.next(*doomed, letter);
        }
        if state == Dfa::DEAD || Some(state) == doomed || (any && end != NONE) {
            return Attempt { end, resume: start, reach: at };
        }
        at += width;
    }
}
