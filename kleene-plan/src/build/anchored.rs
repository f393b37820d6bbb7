//! The anchored DFA of a search, and what its code knows of each state.

use kleene_automata::pipeline::{CollectVec, Machine, Positions};

use super::dfa::flow;
use super::flow::{Features, Flow, Node};
use crate::analyse::dfa::{
    after_a_match, covering_states, fails_with_its_cycles, has_output, overruns, rereads,
    starts_by_kind, steps_over_no_match,
};
use crate::tuning::Tuning;
use crate::tuning::search::FEW_STEPS;

pub struct AnchoredDfa {
    pub machine: Machine<()>,
    /// Its code, unless it stays a table.
    pub code: Option<Code>,
    /// Whether its attempts can take quadratic time between them.
    pub rereads: bool,
    /// Whether it is code that seldom has to look a character up.
    pub is_fast: bool,
}

pub struct Code {
    pub flow: Flow<()>,
    /// For each state, whether a failure after it rules out all starts before it.
    pub covering: Vec<bool>,
    pub remembered: Vec<Remembered>,
}

/// Which runs of a state's loop the engine's `LastRun` notes. That pays if the state comes after a
/// match, and has none of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remembered {
    Nothing,
    LastRun,
    /// From the first run of an attempt to its last.
    AllRuns,
}

impl AnchoredDfa {
    /// The search is `anchored` if only the start of the text is tried.
    pub fn new(
        machine: Machine<()>,
        positions: &Positions,
        anchored: bool,
        tuning: Tuning,
    ) -> Self {
        let flow = tuning.emits_code.then(|| flow(&machine, positions, Features::SEARCH)).flatten();
        let code = flow.map(|flow| Code::new(flow, &machine, positions, anchored));
        let is_wide = |class: &Vec<_>| class.first().is_some_and(|&(first, _)| first >= 0x80);
        let is_wide =
            positions.alphabet.encoding().reads_chars() && positions.classes.iter().any(is_wide);
        let covering = code.as_ref().map_or(&[][..], |code| &code.covering);
        let rereads = !anchored && overruns(&machine) && rereads(&machine, covering);
        Self { rereads, is_fast: code.is_some() && !is_wide, machine, code }
    }

    /// Whether attempts get through a short text sooner than an unanchored DFA does.
    pub fn is_quick(&self) -> bool {
        let is_step = |node: &&Node| matches!(node, Node::Match { run: None, .. });
        let steps = |flow: &Flow<()>| flow.nodes.iter().flatten().filter(is_step).count();
        self.is_fast || self.code.as_ref().is_some_and(|code| steps(&code.flow) <= FEW_STEPS)
    }
}

impl Code {
    fn new(flow: Flow<()>, machine: &Machine<()>, positions: &Positions, anchored: bool) -> Self {
        let covering = match steps_over_no_match(positions) && !anchored {
            true => covering_states(machine, &starts_by_kind(machine, &positions.sides), |()| true),
            false => vec![false; machine.state_count()],
        };
        let after_a_match = after_a_match(machine);
        let remembered = machine.transitions.states().map(|state| {
            let is_run =
                matches!(flow.nodes[state.index()], Some(Node::Match { run: Some(_), .. }));
            let may_overrun = after_a_match[state.index()] && !has_output(machine, state);
            match is_run && !anchored && may_overrun {
                true if fails_with_its_cycles(machine, state) => Remembered::AllRuns,
                true => Remembered::LastRun,
                false => Remembered::Nothing,
            }
        });
        Self { covering, remembered: remembered.collect_vec(), flow }
    }
}
