//! Nondeterministic automata.

mod positions;

pub use positions::{Edge, Nfa};
