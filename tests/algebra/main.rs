//! The operators between patterns, `automaton!` and the assertions, through the real macros.

mod assertions;
mod automata;
mod operators;
mod oracle;
