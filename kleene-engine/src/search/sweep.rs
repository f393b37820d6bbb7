//! Sweeps: one pass of an unanchored automaton, to the first offset where a match may end.
//!
//! The automaton is *idle* where no match is under way. The leftmost match starts between the last
//! idle offset and that first end.

use core::ops::Range;

use crate::NONE;
use crate::{Dfa, LeastStart, u16_at};
use crate::{chunk_at, le_u32};

/// What a failed candidate costs, in steps of a sweep.
const CANDIDATE_COST: usize = 6;
/// How far the cost of failures may run ahead of the search, in bytes that a sweep reads.
const CREDIT: usize = 256;
/// That credit at the start, where no good run has earned it. A short text has no time for more.
const FIRST_CREDIT: usize = 16;
/// How far sweeps go before the prefilter is trusted again. That doubles each time it soon fails.
const LENGTHS: Range<usize> = 256..8192;
/// The least that a sweep reads before it asks whether to give up.
const SHORT: usize = 16;
/// After a sweep that saved nothing, failures may cost this many times as much before the next.
const PATIENCE: usize = 4;
/// How far a sweep goes letter by letter before it tries pairs again.
const SINGLY: usize = 64;

/// An unanchored DFA that stops where a match may end.
#[derive(Clone, Copy, Debug)]
pub struct Sweep {
    /// The DFA.
    pub dfa: &'static Dfa,
    /// Whether it stops nowhere else.
    pub is_exact: bool,
    /// The greatest of its idle states. Those are its starts, which come first.
    pub last_idle: usize,
    /// The least offset from one on from which a match may be under way at the end of a text.
    pub back: Option<LeastStart>,
    /// For each letter, a copy of its cells that reads that letter first. Empty if it has none.
    pub pairs: &'static [u8],
    /// A text shorter than this is swept at once: it would end before failures had shown the need.
    pub short_text: usize,
    /// For tests: sweep even where no attempt fails.
    pub always: bool,
}

/// What failed attempts have cost, which decides when to sweep.
#[derive(Clone, Debug)]
pub(crate) struct Failures {
    /// The offset that a sweep would have reached in the time spent on them.
    debt: usize,
    sweep_until: usize,
    length: usize,
    /// The end of what the last sweep allowed.
    swept: usize,
    /// More credit, if that sweep saved nothing.
    patience: usize,
}

impl Failures {
    /// For a search from `at`.
    #[inline(always)]
    pub const fn at(at: usize) -> Self {
        let debt = at.saturating_add(CREDIT - FIRST_CREDIT);
        Self { debt, sweep_until: 0, length: 0, swept: 0, patience: 0 }
    }

    /// Notes that a candidate has failed. Its attempt ruled out `starts`, in `steps` of `sweep`.
    #[inline(always)]
    pub fn add(&mut self, sweep: &Sweep, text: &[u8], starts: Range<usize>, steps: usize) {
        let Range { start, end } = starts;
        // No sweep would have spared it.
        if start < self.swept {
            return;
        }
        let by_pairs = !sweep.pairs.is_empty() && start < text.len() && text[start] < 0x80;
        let debt = if self.debt > start { self.debt } else { start };
        self.debt = debt.saturating_add((steps + CANDIDATE_COST) << by_pairs as usize);
        if self.debt.saturating_sub(self.patience) > end + CREDIT {
            let longer = if end <= self.sweep_until + self.length { 2 * self.length } else { 0 };
            self.length = longer.clamp(LENGTHS.start, LENGTHS.end);
            (self.debt, self.sweep_until) = (end, end + self.length);
        }
    }
}

impl Sweep {
    /// `sweep` in a closure of one type, so that all searches without constants share one loop.
    #[inline(always)]
    pub(crate) fn shared<'a>(sweep: &'a Option<Self>) -> impl Fn() -> Option<&'a Self> + Copy {
        move || sweep.as_ref()
    }

    /// The outcome of a search for `any` match, if a sweep is due at once and settles it.
    #[inline(always)]
    pub(crate) fn answer(
        sweep: &Option<Self>,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Option<Range<usize>>> {
        let this = sweep.as_ref().filter(|this| any && this.is_exact && at <= text.len())?;
        let span = |Range { start, end }| start..end - 1;
        (this.always || text.len() < this.short_text)
            .then(|| starts(Self::shared(sweep), text, at, NONE).map(span))
    }

    /// An offset from `at` on before which no match starts. Unless a sweep is due, it is `at`.
    /// Where one stops, a match is likely, so that offset is allowed without the prefilter.
    #[inline(always)]
    pub(crate) fn skip<'a>(
        sweep: impl Fn() -> Option<&'a Self> + Copy,
        (failures, allowed_until): (&mut Failures, &mut usize),
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        let Some(this) = sweep() else { return Some(at) };
        let is_due = this.always || text.len() < this.short_text && failures.patience == 0;
        let until = if is_due { NONE } else { failures.sweep_until };
        if at >= until || at < failures.swept {
            return Some(at);
        }
        let Range { mut start, end } = starts(sweep, text, at, until)?;
        if let (Some(back), true) = (this.back, start < end) {
            start = back(&text[..end - 1], start).unwrap_or(start);
        }
        (failures.swept, failures.patience) = (end, 0);
        *allowed_until = end.min(start + 1).max(*allowed_until);
        // Where matches are dense, or those of a looser pattern long, attempts read it all again.
        if start - at < end - start {
            (failures.sweep_until, failures.patience) =
                (0, (end - at + SHORT).saturating_mul(PATIENCE));
        }
        Some(start)
    }
}

/// The next offsets from `at` on where a match may start. Gives up, with an empty range, at an
/// idle offset from `until` on.
#[inline(never)]
fn starts<'a>(
    sweep: impl Fn() -> Option<&'a Sweep>,
    text: &[u8],
    at: usize,
    until: usize,
) -> Option<Range<usize>> {
    let &Sweep { dfa, last_idle, pairs, .. } = sweep()?;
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
