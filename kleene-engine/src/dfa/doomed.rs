//! Doomed states, which keep a lexer and the search by a small DFA linear (after Reps).
//!
//! With the rules `a` and `a*b` on a long run of `a`, the scan for the first token reads to the end
//! in the hope of a `b`. What it reads past its token is its *overrun*. Each state that it was in
//! there is *doomed* at that offset: no rule will match from it. A later scan that comes to the same
//! state at the same offset can stop, so the run is read only once.
//!
//! No table of such pairs is needed. The doomed states at the next offset are the successors of
//! those at this one, so one set is kept, and is moved along with the scan.

use crate::{Dfa, Scan, StateSet};

/// An overrun of up to this many bytes is not worth remembering.
pub const LONG_OVERRUN: usize = 64;

/// The states that give no output after offset `at`, in one text.
#[derive(Clone, Debug)]
pub struct Doomed<S> {
    /// One of them, or the dead state. Mostly there is no other, and a step is then one lookup.
    first: usize,
    others: Option<S>,
    at: usize,
    /// By this offset they are all dead.
    pub until: usize,
}

/// Those of a DFA that has at most [`SmallDoomed::STATES`] states, the dead one too.
pub type SmallDoomed = Doomed<[u64; 1]>;

impl SmallDoomed {
    /// With more, a step for each doomed one could take far longer than a simulation does.
    pub const STATES: usize = 64;
}

impl<S: StateSet> Default for Doomed<S> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<S: StateSet> Doomed<S> {
    /// Nothing is doomed.
    #[inline]
    pub fn new() -> Self {
        // Built on the stack, it would be copied by loads that must wait for its stores.
        const { Self { first: Dfa::DEAD, others: None, at: 0, until: 0 } }
    }

    /// Scans from `start`, stops at a doomed state, and remembers a long overrun.
    #[cold]
    #[inline(never)]
    pub fn scan(&mut self, dfa: &Dfa, text: &[u8], start: usize) -> Scan {
        self.follow(dfa, text, start);
        let mut ahead = self.clone();
        let mut scan = Scan { output: 0, end: start, reach: start };
        let mut state = dfa.start(text, start);
        loop {
            let (letter, width) = dfa.letters.read(text, scan.reach);
            if let output @ 1.. = dfa.output(state, letter) {
                (scan.output, scan.end) = (output, scan.reach);
            }
            if ahead.at == scan.reach {
                if ahead.has(dfa, state) {
                    break;
                }
                ahead.step(dfa, letter, width);
            }
            state = dfa.next(state, letter);
            if width == 0 || state == Dfa::DEAD {
                break;
            }
            scan.reach += width;
        }
        if scan.reach - scan.end > LONG_OVERRUN {
            self.condemn(dfa, text, start, scan.end, scan.reach);
        }
        scan
    }

    /// Notes that the scan from `start` read on to `reach`, with no output after `settled`.
    ///
    /// An overrun with no cycle, as of `.{300}`, is not noted. It is no longer than the DFA is
    /// large, and it would add many states to the set, each of which slows every later step.
    #[inline(always)]
    fn condemn(&mut self, dfa: &Dfa, text: &[u8], start: usize, settled: usize, reach: usize) {
        let state = dfa.run(dfa.start(text, start), text, start, settled);
        if !Self::has_cycle(dfa, state, text, settled, reach) {
            return;
        }
        self.follow(dfa, text, settled);
        if self.at == settled {
            if self.first == Dfa::DEAD {
                self.first = state;
            } else {
                self.others.get_or_insert_with(S::empty).add(dfa.index_of(state));
            }
            self.until = self.until.max(reach);
        }
    }

    /// Whether reading `text[at..end]` from `state` passes some state twice.
    #[inline(always)]
    fn has_cycle(dfa: &Dfa, mut state: usize, text: &[u8], mut at: usize, end: usize) -> bool {
        let mut seen = S::empty();
        while at < end && !seen.has(dfa.index_of(state)) {
            seen.add(dfa.index_of(state));
            let (letter, width) = dfa.letters.read(text, at);
            (state, at) = (dfa.next(state, letter), at + width);
        }
        at < end
    }

    #[inline(always)]
    fn has(&self, dfa: &Dfa, state: usize) -> bool {
        state == self.first || self.others.as_ref().is_some_and(|all| all.has(dfa.index_of(state)))
    }

    /// Moves the states on to offset `to`.
    #[inline(always)]
    fn follow(&mut self, dfa: &Dfa, text: &[u8], to: usize) {
        while self.at < to {
            if to >= self.until || (self.first == Dfa::DEAD && self.others.is_none()) {
                (self.first, self.others, self.at) = (Dfa::DEAD, None, to);
            } else {
                let (letter, width) = dfa.letters.read(text, self.at);
                self.step(dfa, letter, width);
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, dfa: &Dfa, letter: usize, width: usize) {
        (self.first, self.at) = (dfa.next(self.first, letter), self.at + width);
        if let Some(others) = self.others {
            (self.first, self.others) = Self::step_others(self.first, others, dfa, letter);
        }
    }

    /// It takes values, so that the one doomed state can stay in a register.
    #[inline(never)]
    fn step_others(mut first: usize, others: S, dfa: &Dfa, letter: usize) -> (usize, Option<S>) {
        let mut next = None;
        others.for_each(|index| match dfa.next(dfa.state_at(index), letter) {
            state if state == Dfa::DEAD || state == first => {}
            state if first == Dfa::DEAD => first = state,
            state => next.get_or_insert_with(S::empty).add(dfa.index_of(state)),
        });
        (first, next)
    }
}
