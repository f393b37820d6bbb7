//! A search whose attempts run a DFA, as code or as a table.
//!
//! Two things keep it linear, and each is paid for only once the search has wasted as much. When
//! too many attempts fail, a *sweep* takes over from the prefilter. When attempts read far past
//! what they match, the states that they went through are *doomed*.

use core::marker::PhantomData;
use core::ops::Range;

use super::{Attempt, Finder, Prefilter, Searcher, Sweep};
use crate::NONE;
use crate::symbol::Encoding;
use crate::utf8::{boundary_from, is_continuation};
use crate::{Dfa, Scan, StateSet};
use crate::{Doomed, LONG_OVERRUN, LastRun};

/// How many bytes an attempt reads in the time that doomed states take over one.
const CAREFUL_COST: usize = 64;
/// How far the cost of overruns may run ahead of the search.
const OVERRUN_CREDIT: usize = 512;

/// A search by a DFA. `S` is a set of its states, or has no room if no attempt can overrun.
#[derive(Debug)]
pub struct Determinized<S> {
    /// Where attempts are made.
    pub prefilter: Prefilter,
    /// What the symbols are.
    pub encoding: Encoding,
    /// The anchored DFA as a table, if its states can be doomed.
    pub dfa: Option<&'static Dfa>,
    /// An attempt by that table, or the same as code.
    pub attempt: fn(&[u8], usize, bool, &mut LastRun) -> Attempt,
    /// How many bytes a sweep reads in the time that an attempt reads two.
    pub attempt_cost: usize,
    /// What helps the prefilter where many fail.
    pub sweep: Option<Sweep>,
    /// Whether many texts open with a match, which one attempt finds sooner than a scan starts.
    pub is_dense: bool,
    /// For tests: heed doomed states in every attempt.
    pub always_careful: bool,
    /// No value.
    pub states: Marker<S>,
}

/// Names a type, in a module that has no prelude.
#[derive(Clone, Copy, Debug)]
pub struct Marker<S>(PhantomData<fn() -> S>);

impl<S> Marker<S> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);
}

impl<S: StateSet> Finder for Determinized<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        mut at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        if any && self.is_dense && at < text.len() && !is_continuation(text[at]) {
            match (self.attempt)(text, at, any, &mut searcher.last_run) {
                Attempt { end: NONE, resume, .. } => at = resume.max(at + 1),
                Attempt { end, .. } => return Some(at..end),
            }
        }
        if self.prefilter.rules_out(&mut searcher.hits, text, at) {
            return None;
        }
        self.search(searcher, text, at, any)
    }
}

impl<S: StateSet> Determinized<S> {
    const OVERRUNS: bool = size_of::<S>() > 0;

    #[inline(never)]
    fn search(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        if let Some(answer) = Sweep::answer(&self.sweep, text, at, any) {
            return answer;
        }
        let attempt = |at, last: &mut _| (self.attempt)(text, at, any, last);
        Self::find_with((|| self, Sweep::shared(&self.sweep)), searcher, text, at, attempt)
    }

    /// [`Finder::find`], to be compiled with the constants and the attempts of one pattern in
    /// place. That pays in a loop over many matches. `this` is a closure so that the constants reach
    /// the functions that are not inlined, too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_by<'a>(
        this: impl Fn() -> &'a Self + Copy,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        attempt: impl Fn(usize, &mut LastRun) -> Attempt,
    ) -> Option<Range<usize>> {
        Self::find_with((this, move || this().sweep.as_ref()), searcher, text, at, attempt)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_with<'a>(
        (this, sweep): (impl Fn() -> &'a Self + Copy, impl Fn() -> Option<&'a Sweep> + Copy),
        searcher: &mut Searcher,
        text: &[u8],
        mut at: usize,
        attempt: impl Fn(usize, &mut LastRun) -> Attempt,
    ) -> Option<Range<usize>> {
        let &Self { ref prefilter, encoding, always_careful, .. } = this();
        let mut allowed_until = 0;
        while at <= text.len() {
            at = Sweep::skip(sweep, (&mut searcher.failures, &mut allowed_until), text, at)?;
            if at >= allowed_until {
                let starts =
                    prefilter.starts((&mut searcher.hits, &mut searcher.room), text, at)?;
                (at, allowed_until) = (boundary_from(encoding, text, starts.start), starts.end);
            }
            let (start, mut cost) = (at, 0);
            if at < allowed_until {
                let careful = Self::OVERRUNS && (at < searcher.careful_until || always_careful);
                let Attempt { end, resume, reach } = if careful {
                    Self::attempt_carefully(this, searcher, text, at)
                } else {
                    attempt(at, &mut searcher.last_run)
                };
                if end != NONE {
                    Self::note_overrun(searcher, at, end..reach);
                    return Some(at..end);
                }
                Self::note_overrun(searcher, at, resume..reach);
                // What it read beyond that is a matter for doomed states.
                let read = if reach - at < LONG_OVERRUN { reach - at } else { LONG_OVERRUN };
                cost = 1 + read * this().attempt_cost / 2;
                at = boundary_from(encoding, text, if resume > at { resume } else { at + 1 });
            }
            if let Some(sweep) = sweep() {
                searcher.failures.add(sweep, text, start..at, cost);
            }
        }
        None
    }

    /// Notes that the attempt at `at` has read these bytes in vain.
    #[inline(always)]
    fn note_overrun(searcher: &mut Searcher, at: usize, Range { start, end }: Range<usize>) {
        if Self::OVERRUNS && end - start > LONG_OVERRUN {
            searcher.overruns = searcher.overruns.max(at) + (end - start) / CAREFUL_COST;
            if searcher.overruns - at > OVERRUN_CREDIT {
                searcher.overruns = at + OVERRUN_CREDIT;
                searcher.careful_until = searcher.careful_until.max(end);
            }
        }
    }

    /// An attempt that stops at a doomed state, and dooms those of its own overrun.
    #[inline(never)]
    fn attempt_carefully<'a>(
        this: impl Fn() -> &'a Self,
        searcher: &mut Searcher,
        text: &[u8],
        start: usize,
    ) -> Attempt {
        let Some(dfa) = this().dfa else {
            return (this().attempt)(text, start, false, &mut searcher.last_run);
        };
        let (first, at, until) = (searcher.first_doomed, searcher.doomed_at, searcher.doomed_until);
        let others = searcher.has_other_doomed.then(|| searcher.recall());
        let mut doomed = Doomed::<S> { first, others, at, until };
        let Scan { output, end, reach } = doomed.scan_inline(dfa, text, start);
        if let Some(others) = doomed.others {
            searcher.remember(&others);
        }
        (searcher.first_doomed, searcher.has_other_doomed) =
            (doomed.first, doomed.others.is_some());
        (searcher.doomed_at, searcher.doomed_until) = (doomed.at, doomed.until);
        Attempt { end: if output == 0 { NONE } else { end }, resume: start, reach }
    }
}
