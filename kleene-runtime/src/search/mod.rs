//! Searching: where does the leftmost match start?
//!
//! A search asks the *landmarks* where a match could start, and makes an anchored *attempt*
//! there. So the start of a match is known without a reverse automaton. Two things keep it
//! linear. When too many attempts fail, a *sweep* with an unanchored automaton takes over from the
//! landmarks. When an attempt reads far past what it matches, the states that it went through are
//! *doomed*, and later attempts stop as soon as they enter one.

mod doomed;
mod landmark;
mod sweep;
mod threads;

pub use doomed::{Doomed, LONG_OVERRUN};
pub(crate) use threads::fill_slots;

use core::ops::Range;

use crate::program::{Attempt, Engine, NONE, Program};
use crate::tables::{Dfa, Nfa, Scan};
use landmark::Landmarks;

/// What a failed candidate costs, in bytes that a sweep reads in the same time.
const CANDIDATE_COST: usize = 7;
/// How far the cost of failures may run ahead of the search, in the same unit.
const CREDIT: usize = 256;
/// How far a sweep goes before the landmarks get another chance.
const SWEEP_LENGTH: usize = 4096;

/// Whether `P` matches anywhere in `text`.
pub fn is_match<P: Program>(text: &[u8]) -> bool {
    Searcher::<P>::new().find::<true>(text, 0).is_some()
}

/// What searches in one text hand on to the next, whose start must not go back.
pub(crate) struct Searcher<P: Program> {
    landmarks: Landmarks,
    /// The offset that a sweep would have reached in the time spent on failures.
    debt: usize,
    sweep_until: usize,
    doomed: Doomed<P::States>,
}

impl<P: Program> Clone for Searcher<P> {
    fn clone(&self) -> Self {
        Self { landmarks: self.landmarks.clone(), doomed: self.doomed.clone(), ..*self }
    }
}

impl<P: Program> Searcher<P> {
    #[inline]
    pub fn new() -> Self {
        let sweep_until = if P::ALWAYS_CAREFUL { usize::MAX } else { 0 };
        Self { landmarks: Landmarks::default(), debt: 0, sweep_until, doomed: Doomed::new() }
    }

    /// The leftmost match from `at` on. With `ANY`, the range only tells that there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<const ANY: bool>(&mut self, text: &[u8], at: usize) -> Option<Range<usize>> {
        // Only a constant `bool` keeps rustc from compiling the arm that is not taken.
        match P::SEARCH {
            Engine::Dfa(dfa) if const { P::SEARCH.is_dfa() } => {
                self.find_by_attempts::<ANY>(dfa, text, at)
            }
            Engine::Nfa(nfa) if const { !P::SEARCH.is_dfa() } => {
                self.find_by_simulation::<ANY>(nfa, text, at)
            }
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_by_attempts<const ANY: bool>(
        &mut self,
        dfa: &Dfa,
        text: &[u8],
        mut at: usize,
    ) -> Option<Range<usize>> {
        while at <= text.len() {
            let starts = if const { P::SWEEP.is_some() } && at < self.sweep_until {
                sweep::by_dfa::<P>(text, at, self.sweep_until)?
            } else {
                self.landmarks.starts::<P>(text, at)?
            };
            let mut cost = CANDIDATE_COST;
            at = dfa.letters.boundary_from(text, starts.start);
            while at < starts.end {
                let Attempt { end, resume, reach } = self.attempt::<ANY>(dfa, text, at);
                if end != NONE {
                    return Some(at..end);
                }
                cost += (reach - at) / 2;
                at = dfa.letters.boundary_from(text, resume.max(at + 1));
            }
            if const { P::SWEEP.is_some() } {
                self.debt = self.debt.max(starts.start) + cost;
                if self.debt > at + CREDIT {
                    self.debt = at;
                    self.sweep_until = self.sweep_until.max(at + SWEEP_LENGTH);
                }
            }
        }
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt<const ANY: bool>(&mut self, dfa: &Dfa, text: &[u8], start: usize) -> Attempt {
        if P::ALWAYS_CAREFUL || (P::OVERRUNS && self.doomed.lies_ahead(start)) {
            let Scan { output, end, reach } =
                self.doomed.scan(dfa, text, start, |output, _| output);
            return Attempt { end: if output == 0 { NONE } else { end }, resume: start, reach };
        }
        let attempt = P::attempt::<ANY>(text, start);
        let settled = if attempt.end == NONE { attempt.resume } else { attempt.end };
        if P::OVERRUNS && attempt.reach - settled > doomed::LONG_OVERRUN {
            self.doomed.condemn(dfa, text, start, settled, attempt.reach);
        }
        attempt
    }

    #[inline]
    fn find_by_simulation<const ANY: bool>(
        &mut self,
        nfa: &Nfa,
        text: &[u8],
        mut at: usize,
    ) -> Option<Range<usize>> {
        while at <= text.len() {
            let starts = self.landmarks.starts::<P>(text, at)?;
            match sweep::by_nfa::<P>(nfa, text, starts) {
                Ok(idle) if ANY => return Some(idle..idle),
                Ok(idle) => return threads::find::<P>(nfa, text, idle, &mut self.doomed),
                Err(idle) => at = idle,
            }
        }
        None
    }
}
