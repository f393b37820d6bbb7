//! The anchored engines that run a DFA: as code, as a table, or as a trie.

use crate::{
    Anchored, Attempt, Dfa, EngineState, Input, NONE, Room, Scan, SmallDoomed, Stateless, Trie,
};

/// A DFA as the function that was emitted for it. It takes a text, a start, and whether any end will do.
#[derive(Clone, Copy, Debug)]
pub struct Code(pub fn(&[u8], usize, bool, &mut LastRun) -> Attempt);

impl Anchored for Code {
    type State = LastRun;

    #[inline(always)]
    fn state(state: &mut EngineState) -> &mut LastRun {
        if !matches!(state, EngineState::Dfa(_)) {
            *state = EngineState::Dfa(LastRun { state: 0, start: 0, end: 0 });
        }
        let EngineState::Dfa(last_run) = state else { unreachable!() };
        last_run
    }

    #[inline(always)]
    fn attempt(&self, last_run: &mut LastRun, input: Input<'_>, at: usize) -> Attempt {
        (self.0)(input.text, at, input.any, last_run)
    }
}

/// Runs `dfa` from `start`. With `any`, it stops at the first match.
#[inline(always)]
pub fn attempt_by_table(dfa: &Dfa, text: &[u8], start: usize, any: bool) -> Attempt {
    let (mut state, mut at, mut end) = (dfa.start(text, start), start, NONE);
    loop {
        if at >= text.len() {
            return Attempt::of(start, if dfa.is_final(state) { at } else { end }, start, at);
        }
        let (letter, width) = dfa.letters.read(text, at);
        end = if dfa.accepts_before(state, letter) { at } else { end };
        state = dfa.next(state, letter);
        if state == Dfa::DEAD || (any && end != NONE) {
            return Attempt::of(start, end, start, at);
        }
        at += width;
    }
}

/// Runs a small `dfa` from `start`, up to a state that earlier attempts have found to be doomed.
#[inline(never)]
pub fn attempt_by_memo(dfa: &Dfa, room: &mut dyn Room, text: &[u8], start: usize) -> Attempt {
    let mut fresh = SmallDoomed::new();
    let Scan { output, end, reach } = room.doomed().unwrap_or(&mut fresh).scan(dfa, text, start);
    Attempt::of(start, if output == 0 { NONE } else { end }, start, reach)
}

/// The last run of a loop that emitted code made after a match, and in vain.
///
/// `.*x|.` reads to the end of the line for each match of one letter. A later attempt that comes
/// to the same loop within that run will fail as well, and stops at once.
#[derive(Clone, Copy, Debug)]
pub struct LastRun {
    state: usize,
    start: usize,
    end: usize,
}

impl LastRun {
    /// Whether it went through `state` at `at`.
    #[inline(always)]
    pub const fn covers(&self, state: usize, at: usize) -> bool {
        at < self.end && at >= self.start && state == self.state
    }

    /// Replaces it.
    #[inline(always)]
    pub const fn note(&mut self, state: usize, start: usize, end: usize) {
        *self = Self { state, start, end };
    }

    /// Adds a later run of the same attempt, in a state that fails between its runs too.
    #[inline(always)]
    pub const fn join(&mut self, state: usize, start: usize, end: usize) {
        self.note(state, if state == self.state { self.start } else { start }, end);
    }
}

/// The longest word is preferred. No attempt reads more than a word, so it needs no fallback.
impl Anchored for Trie {
    type State = Stateless;

    #[inline(always)]
    fn state(_: &mut EngineState) -> &mut Stateless {
        &mut []
    }

    #[inline(always)]
    fn attempt(&self, _: &mut Stateless, input: Input<'_>, start: usize) -> Attempt {
        self.longest_word(input.text, start, input.any)
    }
}

impl Trie {
    /// The longest word at `start`, or with `any` the shortest.
    #[inline(always)]
    pub fn longest_word(&self, text: &[u8], start: usize, any: bool) -> Attempt {
        let (mut state, mut at, mut end) = (self.start, start, NONE);
        while state != Dfa::DEAD && !(any && end != NONE) {
            let (letter, width) = self.letters.read(text, at);
            (state, at) = (self.next(state, letter), at + width);
            end = if Self::is_final(state) { at } else { end };
        }
        Attempt::of(start, end, start, at)
    }
}
