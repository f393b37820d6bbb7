//! The third stage: the automata that were chosen, in the form in which they run.

pub mod around;
pub mod backward;
pub mod bytecode;
pub mod cascade;
pub mod dictionary;
pub mod flow;
pub mod last_lines;
pub mod structure;
pub mod unanchored;
