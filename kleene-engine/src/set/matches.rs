//! The matches of a set's rules in a text, by start and then by rule.

use core::ops::Range;

use super::candidates::Candidates;
use super::states::RuleStates;
use super::{RuleTable, SHORT_TEXT, Seen};
use crate::opcode::SEES_ORIGIN;
use crate::{Attempt, Input, NONE, Progress, SHORT_WORK};

/// The state of an iteration over the matches of a set in one text.
#[derive(Clone, Debug)]
pub struct SetSearch {
    table: &'static RuleTable,
    candidates: Candidates,
    states: RuleStates,
    /// In a short text, the only rules that can match at all.
    possible: Option<Seen>,
}

impl SetSearch {
    /// For the matches in `text` from `at` on.
    #[inline]
    pub fn new(table: &'static RuleTable, text: &[u8], at: usize) -> Self {
        let possible = (table.distant.is_some() && text.len() - at < SHORT_TEXT)
            .then(|| table.possible(text, at));
        let mut candidates = Candidates::new(table, text, at);
        if let Some(possible) = &possible {
            let rules = core::iter::successors(possible.first_from(0), |rule| {
                possible.first_from(rule + 1)
            });
            candidates.try_distant_alone(table, at..text.len() + 1, rules);
        }
        Self { table, candidates, states: RuleStates::default(), possible }
    }

    /// The first match after `progress`, with its rule. Calls must not go back.
    #[inline]
    pub fn next(&mut self, text: &[u8], progress: &Progress) -> Option<(usize, Range<usize>)> {
        let (Self { table, candidates, states, possible }, (mut at, mut least)) =
            (self, progress.least);
        while at <= text.len() {
            let start = candidates.next_start(table, text, at);
            if start > text.len() {
                break;
            }
            least = if start > at { 0 } else { least };
            let attempt = |rule| {
                if possible.as_ref().is_some_and(|possible| !possible.contains(rule)) {
                    return Err(NONE);
                }
                let input =
                    Input { text, origin: progress.origin(rule), any: false, is_anchored: true };
                if input.origin > start && input.origin != NONE {
                    return Err(input.origin);
                }
                match attempt(table, states, rule, input, start..text.len(), &mut []) {
                    // With `\G`, a later search may find a match even here, after an empty one.
                    Attempt { end: NONE, .. } if table.engine(rule).0.has(SEES_ORIGIN) => {
                        Err(start)
                    }
                    Attempt { end: NONE, resume, .. } => Err(resume.max(start + 1)),
                    Attempt { end, .. } => Ok((rule, start..end)),
                }
            };
            if table.code.letters.boundary_from(text, start) == start {
                if let found @ Some(_) = candidates.try_rules(table, (text, start), least, attempt)
                {
                    return found;
                }
            }
            (at, least) = (start + 1, 0);
        }
        None
    }

    /// Sets `slots[2..]`, which are [`NONE`], for the match of `rule` that it has just found.
    #[inline]
    pub fn read_groups(
        &mut self,
        text: &[u8],
        (rule, origin): (usize, usize),
        slots: &mut [usize],
    ) {
        if slots.len() > 2 {
            let input = Input { text, origin, any: false, is_anchored: true };
            attempt(self.table, &mut self.states, rule, input, slots[0]..slots[1], slots);
        }
    }
}

/// The match of `rule` that starts where `span` does, and ends within it. A rule gets a budget of
/// its own with its first long attempt.
#[inline]
fn attempt(
    table: &RuleTable,
    states: &mut RuleStates,
    rule: usize,
    input: Input<'_>,
    Range { start, end }: Range<usize>,
    slots: &mut [usize],
) -> Attempt {
    let engine = table.engine(rule);
    let (mut first, run) = (None, |slots: &mut [usize]| engine.run(input, start, end, slots));
    let index = match states.find(rule) {
        Some(index) => index,
        None => match *first.insert(run(slots)) {
            short if short.work <= SHORT_WORK => return short,
            _ => states.add(rule, start),
        },
    };
    let (state, room) = states.get(index);
    if start < state.resume {
        return Attempt::failed(state.resume);
    }
    let attempt =
        engine.fallback().guard((&mut state.budget, room), input, start, slots, |slots| {
            first.unwrap_or_else(|| run(slots))
        });
    state.resume = if engine.0.has(SEES_ORIGIN) { start } else { attempt.resume };
    attempt
}
