//! The one search loop, for any anchored engine.

use core::ops::Range;
use core::panic::RefUnwindSafe;

use super::unanchored::starts;
use super::{Cache, EngineState, Fallback, Input, Mode, Prefilter, Strategy, Unanchored};
use crate::utf8::{boundary_from, is_continuation};
use crate::{Backtracker, Encoding, NONE, Routine};

/// An engine that finds the match at one offset.
pub trait Anchored: Sync + RefUnwindSafe {
    /// What it keeps from one attempt to the next.
    type State;

    /// Its state within that of a cache, which it sets up on the first call.
    fn state(state: &mut EngineState) -> &mut Self::State;

    /// The match that starts at `at`.
    fn attempt(&self, state: &mut Self::State, input: Input<'_>, at: usize) -> Attempt;
}

/// The outcome of an anchored search.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or [`NONE`].
    pub end: usize,
    /// Where it starts. If there is none, no match starts before this offset either.
    pub resume: usize,
    /// How far the attempt read.
    pub reach: usize,
    /// What it did in vain, in bytes that it reads in that time, or [`NONE`] if it gave up.
    pub work: usize,
}

impl Attempt {
    /// The outcome of a DFA that ran from `start` to `reach`. `resume` counts only if it has no `end`.
    #[inline(always)]
    pub const fn of(start: usize, end: usize, resume: usize, reach: usize) -> Self {
        match end {
            NONE => Self { end, resume, reach, work: reach - start },
            _ => Self { end, resume: start, reach, work: reach - end },
        }
    }

    #[inline(always)]
    pub(crate) const fn matched(start: usize, end: usize) -> Self {
        Self { end, resume: start, reach: end, work: 0 }
    }

    #[inline(always)]
    pub(crate) const fn failed(resume: usize) -> Self {
        Self { end: NONE, resume, reach: resume, work: 0 }
    }

    #[inline(always)]
    pub(crate) const fn given_up(start: usize, reach: usize) -> Self {
        Self { end: NONE, resume: start, reach, work: NONE }
    }

    /// Whether it has left the outcome at `resume` open.
    #[inline(always)]
    pub const fn is_given_up(&self) -> bool {
        self.work == NONE
    }
}

/// A search from left to right, whose attempts are made by an `E`.
#[derive(Clone, Copy, Debug)]
pub struct Forward<E> {
    /// Where attempts are made.
    pub prefilter: Prefilter,
    /// What the symbols are.
    pub encoding: Encoding,
    /// What makes the attempts.
    pub engine: E,
    /// What helps the prefilter where many fail.
    pub unanchored: Option<Unanchored>,
    /// What takes over where they read too much in vain, if they can.
    pub fallback: Option<Fallback>,
    /// Whether many texts open with a match, which one attempt finds sooner than a scan starts.
    pub is_dense: bool,
}

impl Forward<Backtracker> {
    /// The search of `routine` that has no DFA of any kind.
    #[inline(always)]
    pub const fn backtracking(routine: Routine, prefilter: Prefilter) -> Self {
        let (engine, encoding) = (Backtracker(routine), routine.0.letters.encoding);
        Self {
            prefilter,
            encoding,
            engine,
            unanchored: None,
            fallback: Some(engine.fallback()),
            is_dense: false,
        }
    }
}

impl<E: Anchored> Strategy for Forward<E> {
    /// Most lines of a file are dismissed here, sooner than the loop would be set up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(
        &self,
        cache: &mut Cache,
        text: &[u8],
        mut at: usize,
        mode: Mode,
    ) -> Option<Range<usize>> {
        if self.is_dense
            && matches!(mode, Mode::Any)
            && at < text.len()
            && !is_continuation(text[at])
        {
            let input = cache.input(text, mode);
            match self.engine.attempt(E::state(&mut cache.engine), input, at) {
                Attempt { end: NONE, resume, .. } => at = resume.max(at + 1),
                Attempt { end, .. } => return Some(at..end),
            }
        }
        if !matches!(mode, Mode::Anchored) && self.prefilter.rules_out(&mut cache.hits, text, at) {
            return None;
        }
        if matches!(mode, Mode::Candidate) {
            return self.first_candidate(cache, text, at);
        }
        self.search_shared(cache, text, at, mode)
    }
}

impl<E: Anchored> Forward<E> {
    /// The answer for [`Mode::Candidate`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_candidate(
        &self,
        cache: &mut Cache,
        text: &[u8],
        mut at: usize,
    ) -> Option<Range<usize>> {
        if at >= cache.allowed_until {
            Range { start: at, end: cache.allowed_until } =
                self.prefilter.starts((&mut cache.hits, &mut cache.room), text, at)?;
        }
        Some(boundary_from(self.encoding, text, at)..NONE).filter(|span| span.start <= text.len())
    }

    /// The loop that all patterns with this kind of engine share.
    #[inline(never)]
    fn search_shared(
        &self,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        mode: Mode,
    ) -> Option<Range<usize>> {
        let (unanchored, input) = (shared(&self.unanchored), cache.input(text, mode));
        let settles = |dfa: &Unanchored| dfa.is_exact && text.len() < dfa.short_text;
        if input.any && at <= text.len() && unanchored().is_some_and(settles) {
            return starts(unanchored, text, at, NONE).map(|starts| starts.start..starts.end - 1);
        }
        self.run(unanchored, cache, input, at, |state, at| self.engine.attempt(state, input, at))
    }

    /// The same loop for the next match of an iteration, to be compiled with the constants and the
    /// attempts of one pattern in place. `this` is a closure so that the constants reach the
    /// functions that are not inlined, too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_by<'a>(
        this: impl Fn() -> &'a Self + Copy,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        attempt: impl Fn(&mut E::State, usize) -> Attempt,
    ) -> Option<Range<usize>>
    where
        E: 'a,
    {
        let input = cache.input(text, Mode::First);
        this().run(move || this().unanchored.as_ref(), cache, input, at, attempt)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<'a>(
        &self,
        unanchored: impl Fn() -> Option<&'a Unanchored> + Copy,
        cache: &mut Cache,
        input: Input<'_>,
        mut at: usize,
        attempt: impl Fn(&mut E::State, usize) -> Attempt,
    ) -> Option<Range<usize>> {
        let Cache { hits, allowed_until, budget, engine, room, .. } = cache;
        let (text, state) = (input.text, E::state(engine));
        let align = |at| boundary_from(self.encoding, text, at);
        while at <= text.len() {
            if input.is_anchored {
                *allowed_until = at + 1;
            } else {
                at = budget.skip(unanchored, allowed_until, text, at)?;
            }
            if at >= *allowed_until {
                Range { start: at, end: *allowed_until } =
                    self.prefilter.starts((hits, room), text, at)?;
            }
            at = align(at);
            let (start, mut work) = (at, 0);
            if at < *allowed_until {
                let outcome = match &self.fallback {
                    Some(fallback) => {
                        fallback.guard((budget, room), input, at, &mut [], |_| attempt(state, at))
                    }
                    None => attempt(state, at),
                };
                if outcome.end != NONE {
                    return Some(outcome.resume..outcome.end);
                }
                at = if outcome.resume > at { outcome.resume } else { at + 1 };
                work = outcome.work;
            }
            if input.is_anchored {
                break;
            }
            if let Some(dfa) = unanchored() {
                budget.note_failure(dfa, text, start..at, work);
            }
        }
        None
    }
}

/// `unanchored` in a closure of one type, so that all searches without constants share one loop.
#[inline(always)]
fn shared<'a>(unanchored: &'a Option<Unanchored>) -> impl Fn() -> Option<&'a Unanchored> + Copy {
    move || unanchored.as_ref()
}
