//! How large a matcher's machines and code may be, and the options that change it.

use kleene_automata::pipeline::{Budget, Goal, Machine, Positions, determinize};

use crate::build::bytecode::MAX_AMBIGUITIES;
use crate::build::flow::{CodeLimit, Features, Flow, Output};
use crate::{MAX_CELLS, MAX_TABLE_STATES};

/// The default state budget is this, and one more for each position.
const DEFAULT_STATES: usize = 10_000;
const CODE: CodeLimit = CodeLimit { states: 1_500, nodes: 200 };

/// A path that tests can force wherever it is possible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Force {
    Code,
    Table,
    Packed,
    Careful,
    Unfiltered,
    Split,
    ShiftOr,
    Loose,
    Cascade,
    Bytecode,
    Dictionary,
    Threads,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    pub max_states: Option<usize>,
    pub force: Option<Force>,
}

impl Tuning {
    /// The minimal machine for `goal`, if it fits the budget.
    ///
    /// A small budget bounds the minimal machine, and not the larger one that it is made from.
    pub fn machine(self, positions: &Positions, goal: Goal<'_>) -> Option<Machine<()>> {
        let default = DEFAULT_STATES + positions.positions.len();
        let max_states = self.max_states.unwrap_or(default);
        machine(positions, goal, max_states.max(default), max_states)
    }

    /// How many ambiguous repetitions a branch of bytecode may have without a table, if it can get one.
    pub fn ambiguities(self) -> Option<usize> {
        match self.force {
            _ if self.max_states.is_some() => None,
            Some(Force::Bytecode) => Some(0),
            _ => Some(MAX_AMBIGUITIES),
        }
    }

    pub fn forces(self, force: Force) -> bool {
        self.force == Some(force)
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
    Flow::within(CODE, machine, &positions.alphabet, features)
}
