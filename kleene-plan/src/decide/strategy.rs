//! The strategy of a search. `docs/architecture.md` has these choices as a table.

use kleene_automata::pipeline::{Goal, Machine, Positions};
use kleene_engine::SmallDoomed;
use kleene_engine::opcode::SEES_ORIGIN;

use super::prefilter::Prefilter;
use super::subject::{Form, Subject};
use crate::analyse::lengths::{Lengths, soonest_end};
use crate::build::anchored::AnchoredDfa;
use crate::build::backward::{ends_at_edge, is_exact, reverse};
use crate::build::unanchored::Unanchored;
use crate::build::{around, dfa};
use crate::decide::cuts::Cuts;
use crate::tuning::search::{
    DENSE_COST, DENSE_LENGTH, LINE, MAX_AMBIGUITIES, MAX_DETERMINIZED, RARE_LITERAL, SCAN_START,
    SELECTIVE, SLOW_ATTEMPT, SLOW_PACE, SMALL_PATTERN, WARY_STATES, dfa_pace,
};

pub struct Search {
    /// Bounds on the bytes of a text that has a match.
    pub lengths: Lengths,
    pub strategy: Strategy,
}

pub enum Strategy {
    Forward(Forward),
    /// The DFA of the reversed pattern, and the search that confirms its start if it may be wrong.
    Backward(Machine<()>, Option<Forward>),
    /// The simulation, from the end of the text.
    FromEnd,
}

/// The engine's `Forward`.
pub struct Forward {
    pub prefilter: Prefilter,
    pub engine: Engine,
    pub unanchored: Option<Unanchored>,
    /// The pace of the fallback, if a DFA needs one. A backtracker has its own.
    pub fallback: Option<usize>,
    /// Whether `is_match` makes its first attempt without asking the prefilter.
    pub is_dense: bool,
}

/// What makes the attempts.
pub enum Engine {
    Dfa(Box<AnchoredDfa>),
    Around(Box<around::Search>),
    /// The DFA of the words that a search can find, in the table of `Whole::Dictionary`.
    Dictionary,
    Backtracker,
}

impl Search {
    /// `has_exploded` tells whether another DFA of the pattern has passed its budget.
    pub fn new(subject: &Subject<'_>, has_exploded: bool) -> Self {
        let Subject { source, tuning, .. } = *subject;
        let Some(positions) = subject.positions.filter(|_| !subject.looks_around()) else {
            return Self::looking_around(subject);
        };
        let prefilter = Prefilter::new(positions, source.hir.as_ref(), tuning);
        let (anchored, ends) = (prefilter.is_anchored(), ends_at_edge(positions));
        let (least, most) = source.lengths();
        let forward = |prefilter| Forward::new(subject, positions, prefilter, has_exploded);
        let strategy = if !ends || anchored || !tuning.filters {
            Strategy::Forward(forward(prefilter))
        } else {
            match tuning.determinizes.then(|| reverse(positions)).flatten() {
                Some(dfa) => {
                    Strategy::Backward(dfa, (!is_exact(positions)).then(|| forward(prefilter)))
                }
                None => Strategy::FromEnd,
            }
        };
        Self { lengths: (least, most.filter(|_| anchored && ends)), strategy }
    }

    /// Look-around is compiled into a DFA only where that is small, and attempts are many.
    fn looking_around(subject: &Subject<'_>) -> Self {
        let Subject { source, form, tuning, .. } = *subject;
        let (prefilter, least) =
            Prefilter::looking_around(source.hir.as_ref(), subject.alphabet, tuning);
        let anchored = prefilter.is_anchored();
        let pays = form == Form::Type || prefilter.cost() >= SELECTIVE && source.groups.len() == 1;
        let pays = pays && !subject.bytecode.entries[0].has(SEES_ORIGIN);
        let positions = subject
            .positions
            .filter(|_| pays && tuning.determinizes && tuning.max_states != Some(0));
        let dfa = positions.and_then(|positions| {
            around::Search::new(positions, source.preference, anchored, tuning)
        });
        let fallback = dfa.as_ref().filter(|dfa| {
            dfa.machines.questions_overrun() || !anchored && dfa.machines.attempts_overrun()
        });
        let fallback = fallback.map(|dfa| dfa_pace(subject.words(), dfa.code.is_some()));
        let (prefilter, engine) = match dfa {
            Some(dfa) => (prefilter.thinned(), Engine::Around(Box::new(dfa))),
            None => (prefilter, Engine::Backtracker),
        };
        let forward = Forward { prefilter, engine, unanchored: None, fallback, is_dense: false };
        Self { lengths: (least, None), strategy: Strategy::Forward(forward) }
    }

    /// Its forward search, if it has one.
    pub fn forward(&self) -> Option<&Forward> {
        match &self.strategy {
            Strategy::Forward(forward) | Strategy::Backward(_, Some(forward)) => Some(forward),
            _ => None,
        }
    }

    /// Whether it may run the simulation.
    pub fn simulates(&self) -> bool {
        let falls_back = |own: &Forward| {
            own.fallback.is_some() && own.memo().is_none()
                || matches!(own.engine, Engine::Backtracker)
        };
        matches!(self.strategy, Strategy::FromEnd) || self.forward().is_some_and(falls_back)
    }
}

impl Forward {
    fn new(
        subject: &Subject<'_>,
        positions: &Positions,
        prefilter: Prefilter,
        has_exploded: bool,
    ) -> Self {
        let Subject { source, tuning, .. } = *subject;
        let anchored = prefilter.is_anchored();
        let goal = Goal::Prefix(std::slice::from_ref(&source.preference));
        let effort = Effort::new(subject, positions, &prefilter, has_exploded);
        let machine = match effort {
            Effort::None | Effort::Spared => None,
            Effort::Wary => {
                let states = WARY_STATES + 2 * positions.positions.len();
                dfa::machine(positions, goal, states, states)
            }
            Effort::Full => tuning.machine(positions, goal),
        };
        let dfa = machine.map(|machine| AnchoredDfa::new(machine, positions, anchored, tuning));
        let prefilter = match &dfa {
            Some(dfa) if dfa.code.is_some() => prefilter.thinned(),
            Some(_) => prefilter.thinned().with_openings(positions),
            None if anchored => Prefilter::anchored(positions),
            None => prefilter.with_openings(positions),
        };
        let skips = !anchored && effort != Effort::Spared;
        let unanchored =
            skips.then(|| unanchored(subject, positions, &prefilter, dfa.as_ref())).flatten();
        let is_settled = unanchored.as_ref().is_some_and(|dfa| dfa.is_exact && dfa.short_text > 0);
        let is_dense = dfa.is_some()
            && prefilter.cost() > DENSE_COST
            && source.lengths().0 <= DENSE_LENGTH
            && !is_settled;
        let fallback = dfa.as_ref().filter(|dfa| dfa.rereads);
        let fallback = fallback.map(|dfa| dfa_pace(subject.words(), dfa.code.is_some()));
        let engine = dfa.map_or(Engine::Backtracker, |dfa| Engine::Dfa(Box::new(dfa)));
        Self { prefilter, engine, unanchored, fallback, is_dense }
    }

    /// The DFA that its fallback runs with a memo of doomed states, if that is small enough.
    pub fn memo(&self) -> Option<&Machine<()>> {
        let Engine::Dfa(dfa) = &self.engine else { return None };
        Some(&dfa.machine)
            .filter(|dfa| self.fallback.is_some() && dfa.state_count() < SmallDoomed::STATES)
    }

    /// Whether even a `regex!` gets a copy of the search loop. Where attempts are many and quick, the
    /// call from the shared loop takes as long as they do.
    pub fn has_own_loop(&self) -> bool {
        let is_quick = self.is_code() || matches!(self.engine, Engine::Dictionary);
        is_quick && !self.prefilter.is_anchored() && self.prefilter.cost() >= SELECTIVE
    }

    /// Whether its attempts are emitted as code.
    pub fn is_code(&self) -> bool {
        match &self.engine {
            Engine::Dfa(dfa) => dfa.code.is_some(),
            Engine::Around(around) => around.code.is_some(),
            Engine::Dictionary | Engine::Backtracker => false,
        }
    }
}

/// How hard the planner tries for an anchored DFA.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    Full,
    /// It is likely to explode, and a good prefilter leaves it little to do.
    Wary,
    /// The pattern gets no anchored DFA, but may get an unanchored one.
    None,
    /// It gets no DFA of any kind.
    Spared,
}

impl Effort {
    fn new(
        subject: &Subject<'_>,
        positions: &Positions,
        prefilter: &Prefilter,
        has_exploded: bool,
    ) -> Self {
        let Subject { source, form, tuning, .. } = *subject;
        // A backtracker saves size only if there are groups, since it then reads those too. An anchored
        // pattern that is short or has no choices keeps its DFA, which is small and runs on every text.
        let suits_backtracker = || {
            let ambiguities = subject.bytecode.ambiguous_repetitions();
            let is_rare = || {
                Cuts::new(positions).literal_factors().iter().any(|one| one.chance < RARE_LITERAL)
            };
            source.groups.len() > 1
                && ambiguities <= MAX_AMBIGUITIES
                && (!prefilter.is_anchored()
                    || ambiguities > 0 && positions.positions.len() > SMALL_PATTERN)
                && is_rare()
        };
        match tuning.max_states {
            _ if !tuning.determinizes => Self::None,
            Some(0) => Self::Spared,
            Some(_) => Self::Full,
            None if positions.positions.len() > MAX_DETERMINIZED => Self::Spared,
            None if form == Form::Value && suits_backtracker() => Self::Spared,
            None if (form == Form::Value || has_exploded) && prefilter.cost() < SELECTIVE => {
                Self::Wary
            }
            None => Self::Full,
        }
    }
}

/// The unanchored DFA that suits this prefilter, and attempts by `dfa` or else by a backtracker.
fn unanchored(
    subject: &Subject<'_>,
    positions: &Positions,
    prefilter: &Prefilter,
    dfa: Option<&AnchoredDfa>,
) -> Option<Unanchored> {
    let is_selective = prefilter.cost() < SELECTIVE;
    let is_code = dfa.is_some_and(|dfa| dfa.code.is_some());
    let is_vital = !is_selective && (!is_code || positions.positions.len() > SMALL_PATTERN);
    let short_text = match prefilter {
        _ if !is_selective && !dfa.is_some_and(AnchoredDfa::is_quick) => LINE,
        Prefilter::Any(factors) => {
            SCAN_START * (factors.len() + if is_code { 0 } else { SLOW_ATTEMPT })
        }
        Prefilter::All(_) => 0,
    };
    let (machine, is_exact) =
        Unanchored::machine(subject.source, positions, is_vital, subject.tuning)?;
    let short_text = short_text.max(subject.tuning.short_text);
    // Behind a selective prefilter, it runs too seldom to earn a second table.
    let by_pairs =
        (!is_selective || short_text == usize::MAX) && Unanchored::has_room_for_pairs(&machine);
    let pace = if dfa.is_some_and(|dfa| dfa.is_fast) { 1 } else { SLOW_PACE };
    let soonest_end = subject.source.hir.as_ref().and_then(soonest_end);
    Some(Unanchored { machine, is_exact, by_pairs, short_text, soonest_end, pace })
}
