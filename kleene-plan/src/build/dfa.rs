//! The minimal DFAs of a pattern within their budget, and their code.

use kleene_automata::pipeline::{Budget, Goal, Machine, Positions, determinize};

use super::flow::{Features, Flow, Output};
use crate::tuning::Tuning;
use crate::tuning::code::MATCHER_CODE;
use crate::tuning::limits::{MAX_CELLS, MAX_TABLE_STATES};
use crate::tuning::search::{DEFAULT_STATES, MAX_DETERMINIZED};

impl Tuning {
    /// The minimal machine for `goal`, if it fits the budget.
    ///
    /// A small budget bounds the minimal machine, and not the larger one that it is made from.
    pub fn machine(self, positions: &Positions, goal: Goal<'_>) -> Option<Machine<()>> {
        let default = DEFAULT_STATES + positions.positions.len();
        let max_states = self
            .max_states
            .unwrap_or(if default > DEFAULT_STATES + MAX_DETERMINIZED { 0 } else { default });
        machine(positions, goal, max_states.max(default), max_states)
    }
}

/// The minimal machine for `goal`, if it has at most `most` states and is made from `explored`.
pub fn machine(
    positions: &Positions,
    goal: Goal<'_>,
    explored: usize,
    most: usize,
) -> Option<Machine<()>> {
    let budget = Budget::of_states(explored.min(MAX_TABLE_STATES));
    let machine = (most > 0).then(|| determinize(positions, goal, budget))?.ok()?;
    let machine = machine.map(|_, _| Some(())).minimize();
    let cells = machine.state_count() * positions.alphabet.letter_count();
    (machine.state_count() <= most && cells <= MAX_CELLS).then_some(machine)
}

/// The code of a matcher's `machine`, unless it is too large.
pub fn flow<O: Output>(
    machine: &Machine<O>,
    positions: &Positions,
    features: Features,
) -> Option<Flow<O>> {
    Flow::within(MATCHER_CODE, machine, &positions.alphabet, features)
}
