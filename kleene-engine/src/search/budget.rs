//! The budget of a search: how much it has read in vain, and what it does once that is too much.
//!
//! There are two remedies. Many short failures are the matter of the [`Unanchored`] DFA, which skips
//! text. An attempt that works long in vain is the matter of the [`Fallback`]. Each waste is
//! counted in bytes that its remedy would have read in the same time, and a remedy takes over for a
//! stretch of text when the sum has run too far ahead of the search. So no text costs much more
//! than the remedy would have, and the fallback is linear.

use core::ops::Range;

use super::unanchored::{SHORT, starts};
use super::{Attempt, Input, Room, Unanchored};
use crate::{Dfa, NONE, Routine, rarely};

/// How far the waste may run ahead of the search.
const CREDIT: usize = 256;
/// That credit at the start, where no good run has earned it. A short text has no time for more.
const FIRST_CREDIT: usize = 16;
/// The fallback waits for this much more, as it takes time to set up.
const SETUP: usize = 64;
/// What a failed candidate costs, in steps of the unanchored DFA.
const CANDIDATE: usize = 6;
/// An attempt that works no more than this in vain is short.
pub(crate) const SHORT_WORK: usize = 64;
/// How far a remedy goes before attempts are trusted again. That doubles each time they soon fail.
const STRETCHES: Range<usize> = 256..8192;
/// Where the unanchored DFA saved nothing, it rests for this many times as far as it read.
const REST: usize = 4;

/// How much a search has wasted, and which remedy is at work.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The waste of short failures, and that of long attempts.
    short: Debt,
    long: Debt,
    /// Short failures before this offset are not counted: the unanchored DFA would not spare them.
    excused_until: usize,
    /// Where each remedy ends, and the length of the last.
    skip_until: usize,
    fallback_until: usize,
    stretch: usize,
}

/// The offset that a remedy would have reached in the time that was wasted.
#[derive(Clone, Copy, Debug)]
struct Debt(usize);

impl Debt {
    /// Adds the `cost` of an attempt at `start`, and tells whether the sum is more than `limit`.
    #[inline(always)]
    const fn is_overdrawn(&mut self, start: usize, cost: usize, limit: usize) -> bool {
        self.0 = (if self.0 > start { self.0 } else { start }).saturating_add(cost);
        self.0 > limit
    }
}

impl Budget {
    /// For a search from `at`.
    #[inline(always)]
    pub const fn at(at: usize) -> Self {
        let short = Debt(at.saturating_add(CREDIT - FIRST_CREDIT));
        Self { short, long: short, excused_until: 0, skip_until: 0, fallback_until: 0, stretch: 0 }
    }

    /// Where a remedy ends that starts at `at`.
    #[inline(always)]
    fn next_stretch(&mut self, at: usize) -> usize {
        let is_soon = at <= self.skip_until.max(self.fallback_until).saturating_add(self.stretch);
        self.stretch =
            (if is_soon { 2 * self.stretch } else { 0 }).clamp(STRETCHES.start, STRETCHES.end);
        at.saturating_add(self.stretch)
    }

    /// Counts a candidate that has ruled out only these `starts`, with so much `work`.
    #[inline(always)]
    pub(super) fn note_failure(
        &mut self,
        dfa: &Unanchored,
        text: &[u8],
        starts: Range<usize>,
        work: usize,
    ) {
        let Range { start, end } = starts;
        if start < self.excused_until {
            return;
        }
        let by_pairs = !dfa.pairs.is_empty() && start < text.len() && text[start] < 0x80;
        let steps =
            CANDIDATE + 1 + (if work < SHORT_WORK { work } else { SHORT_WORK }) * dfa.pace / 2;
        if self.short.is_overdrawn(start, steps << by_pairs as usize, end + CREDIT) {
            self.skip_until = self.next_stretch(end);
        }
    }

    /// An offset from `at` on before which no match starts. Unless the unanchored DFA is at work,
    /// it is `at`. Where that stops, a match is likely, so that offset is allowed without the prefilter.
    #[inline(always)]
    pub(super) fn skip<'a>(
        &mut self,
        unanchored: impl Fn() -> Option<&'a Unanchored> + Copy,
        allowed_until: &mut usize,
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        let Some(dfa) = unanchored() else { return Some(at) };
        let until = if text.len() < dfa.short_text { NONE } else { self.skip_until };
        if at >= until || at < self.excused_until {
            return Some(at);
        }
        let Range { start, end } = starts(unanchored, text, at, until)?;
        let start = start.max(end.saturating_sub(1).saturating_sub(dfa.soonest_end));
        *allowed_until = end.min(start + 1).max(*allowed_until);
        self.excused_until = end;
        // Where matches are dense, or those of an over-approximation long, attempts read it all again.
        if start - at < end - start && dfa.short_text != NONE {
            self.skip_until = 0;
            self.excused_until = end.saturating_add(REST * (end - at + SHORT));
        }
        Some(start)
    }
}

type Simulate = fn(Routine, &mut dyn Room, Input<'_>, Range<usize>, &mut [usize]) -> Attempt;

/// An engine that is linear on any text, for where attempts waste too much.
#[derive(Clone, Copy, Debug)]
pub struct Fallback {
    /// The engine.
    pub engine: Linear,
    /// How much work an attempt does in the time that this engine needs for one byte.
    pub pace: usize,
}

/// What such an engine runs, and its function. A program that does not name one does not link it.
#[derive(Clone, Copy, Debug)]
pub enum Linear {
    /// The bytecode of any pattern, by [`simulate`](crate::simulate).
    Simulation(Routine, Simulate),
    /// A small DFA, by [`attempt_by_memo`](crate::attempt_by_memo). That is a tenth of the code.
    Memo(&'static Dfa, fn(&Dfa, &mut dyn Room, &[u8], usize) -> Attempt),
}

impl Fallback {
    /// Makes the `attempt` at `at`, unless the fallback is at work. A simulation may find a later
    /// match too, unless the input is anchored.
    #[inline(always)]
    pub(crate) fn guard(
        &self,
        (budget, room): (&mut Budget, &mut dyn Room),
        input: Input<'_>,
        at: usize,
        slots: &mut [usize],
        attempt: impl FnOnce(&mut [usize]) -> Attempt,
    ) -> Attempt {
        if at >= budget.fallback_until {
            let attempt = attempt(slots);
            if attempt.work > SHORT_WORK {
                let progress = if attempt.end == NONE { attempt.resume } else { attempt.end };
                self.charge(budget, at..progress, attempt.reach, attempt.work);
            }
            if !attempt.is_given_up() {
                return attempt;
            }
        }
        rarely();
        // Copies keep these out of memory on the usual way.
        let Attempt { end, resume, reach, work } = match self.engine {
            Linear::Simulation(routine, simulate) => {
                let found =
                    simulate(routine, room, Input { ..input }, at..budget.fallback_until, slots);
                budget.fallback_until = budget.fallback_until.min(found.reach);
                found
            }
            Linear::Memo(dfa, attempt) => attempt(dfa, room, input.text, at),
        };
        Attempt { end, resume, reach, work }
    }

    /// Counts the `work` of an attempt that has decided the offsets `passed`, and has the fallback
    /// take over if that is too much.
    #[cold]
    #[inline]
    fn charge(&self, budget: &mut Budget, passed: Range<usize>, reach: usize, work: usize) {
        let at = passed.start;
        // One long overrun shows nothing yet: the fallback would have to read it too.
        let limit = passed.end + CREDIT + SETUP + (reach - at) / 8;
        if work == NONE || budget.long.is_overdrawn(at, work / self.pace.max(1), limit) {
            budget.fallback_until = budget.next_stretch(at).max(reach + 1);
            budget.long = Debt(at);
        }
    }
}
