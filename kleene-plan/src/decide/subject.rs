//! What the choices for one matcher are made from.

use kleene_automata::pipeline::Positions;

use crate::build::bytecode::Bytecode;
use crate::pattern::Source;
use crate::tuning::Tuning;

/// What a pattern is compiled into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A type, by `kleene!`. Only what is called of it is linked.
    Type,
    /// A value, by `regex!`. All of it is linked, so each automaton must earn its size.
    Value,
}

/// What is known of a pattern before anything is decided.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub source: &'a Source,
    pub form: Form,
    pub tuning: Tuning,
    /// It has the letters and classes, if not the positions.
    pub alphabet: &'a Positions,
    /// The position automaton, unless the pattern has more look-around than a DFA could take.
    pub positions: Option<&'a Positions>,
    pub bytecode: &'a Bytecode,
}

impl Subject<'_> {
    pub fn looks_around(&self) -> bool {
        self.source.tree.looks_around(self.source.root)
    }

    /// The words of a set of states of its simulation.
    pub fn words(&self) -> usize {
        self.bytecode.entries[0].automaton.as_ref().map_or(0, |automaton| automaton.words)
    }
}
