//! A search whose attempts run a machine that looks around.
//!
//! Attempts and their questions run at full speed for as long as their [`Debt`] allows. Past that,
//! they are made with the answers that are [`Known`].

use core::ops::Range;

use super::{Attempt, Finder, Marker, Prefilter, Searcher};
use crate::Known;
use crate::NONE;
use crate::{Around, Debt, Scan, StateSet};

/// An attempt, and the rule that it matched.
pub type Outcome = (Attempt, usize);

/// Runs `around` from the start with the index `entry`. With `any`, it stops at the first match.
pub fn attempt_around(
    around: &Around,
    debt: &mut Debt,
    entry: usize,
    text: &[u8],
    start: usize,
    any: bool,
) -> Outcome {
    outcome(around.scan(debt, entry, text, start, any), start)
}

#[inline]
fn outcome(Scan { output, end, reach }: Scan, start: usize) -> Outcome {
    (Attempt { end: if output == 0 { NONE } else { end }, resume: start, reach }, output)
}

/// A search with look-around. `S` has a bit for each fact, or no room if nothing reads far in vain.
#[derive(Debug)]
pub struct LookingAround<S> {
    /// Where attempts are made.
    pub prefilter: Prefilter,
    /// The machines.
    pub around: &'static Around,
    /// [`attempt_around`], or the same as code.
    pub attempt: fn(&Around, &mut Debt, usize, &[u8], usize, bool) -> Outcome,
    /// For tests: take the paths that otherwise serve only difficult texts.
    pub always_careful: bool,
    /// No value.
    pub facts: Marker<S>,
}

impl<S: StateSet> Finder for LookingAround<S> {
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        self.find_by(searcher, text, at, |debt, entry, at| {
            (self.attempt)(self.around, debt, entry, text, at, any)
        })
    }
}

impl<S: StateSet> LookingAround<S> {
    const OVERRUNS: bool = size_of::<S>() > 0;

    /// [`Finder::find`], to be compiled with the constants and the attempts of one pattern in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_by(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        mut at: usize,
        attempt: impl Fn(&mut Debt, usize, usize) -> Outcome,
    ) -> Option<Range<usize>> {
        let letters = self.around.dfa.letters;
        while at <= text.len() {
            // A factor may lie in a look-ahead, far past many matches. So the way back from it is
            // walked once for all of them.
            if at >= searcher.allowed_until {
                let starts =
                    self.prefilter.starts((&mut searcher.hits, &mut searcher.room), text, at)?;
                (at, searcher.allowed_until) = (starts.start, starts.end);
            }
            at = letters.boundary_from(text, at);
            while at < searcher.allowed_until {
                let resume = match self.around.entry(&mut searcher.lookback, text, at) {
                    Ok(entry) => match self.attempt_at(searcher, text, entry, at, &attempt) {
                        (Attempt { end: NONE, resume, .. }, _) => resume,
                        (Attempt { end, .. }, rule) => {
                            searcher.rule = rule - 1;
                            return Some(at..end);
                        }
                    },
                    Err(resume) => resume,
                };
                at = letters.boundary_from(text, resume.max(at + 1));
            }
        }
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt_at(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        entry: usize,
        start: usize,
        attempt: &impl Fn(&mut Debt, usize, usize) -> Outcome,
    ) -> Outcome {
        if !Self::OVERRUNS {
            return attempt(&mut Debt::unlimited(), entry, start);
        }
        let mut debt = Debt::new(searcher.overruns, text, start);
        if !debt.is_overdrawn() && !self.always_careful {
            let outcome @ (Attempt { end, resume, reach }, _) = attempt(&mut debt, entry, start);
            let is_answered = !debt.is_overdrawn();
            debt.add(reach - if end == NONE { resume } else { end });
            searcher.overruns = debt.spent;
            if is_answered {
                return outcome;
            }
        }
        self.attempt_carefully(searcher, text, entry, start)
    }

    #[inline(never)]
    fn attempt_carefully(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        entry: usize,
        start: usize,
    ) -> Outcome {
        let state = self.around.starts[entry].into();
        outcome(
            Self::knowing(searcher, |known| known.scan(self.around, state, text, start).0),
            start,
        )
    }

    /// The index of the start of the match that `searcher` has just found at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entry(&self, searcher: &mut Searcher, text: &[u8], start: usize) -> usize {
        self.around.entry(&mut searcher.lookback, text, start).unwrap_or(0)
    }

    /// Whether `question` holds from `at` on, a letter past the match that `searcher` has just found.
    #[inline(never)]
    pub fn holds(&self, searcher: &mut Searcher, question: usize, text: &[u8], at: usize) -> bool {
        let mut debt = Debt::new(searcher.overruns, text, at);
        if Self::OVERRUNS && (debt.is_overdrawn() || self.always_careful) {
            return Self::knowing(searcher, |known| {
                known.answer(self.around, question, text, at).0
            });
        }
        let (holds, reach) = self.around.answer(question, text, at);
        debt.add(reach - at);
        searcher.overruns = debt.spent;
        holds
    }

    #[inline]
    fn knowing<T>(searcher: &mut Searcher, work: impl FnOnce(&mut Known<S>) -> T) -> T {
        let facts = searcher.recall();
        let mut known = Known { facts, at: searcher.doomed_at, until: searcher.doomed_until };
        let result = work(&mut known);
        searcher.remember(&known.facts);
        (searcher.doomed_at, searcher.doomed_until) = (known.at, known.until);
        result
    }
}
