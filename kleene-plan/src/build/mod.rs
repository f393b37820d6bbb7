//! The third stage: the automata that were chosen, in the form in which they run.

pub mod anchored;
pub mod around;
pub mod automaton;
pub mod backward;
pub mod bytecode;
pub mod dfa;
pub mod dictionary;
pub mod flow;
pub mod structure;
pub mod tables;
pub mod unanchored;
