//! The engines for a pattern that has no DFA, or whose DFA reads too much in vain.
//!
//! A [backtracker](backtrack) runs the pattern's [bytecode]. It is quick on ordinary texts, and
//! gives up on the others. Those go to the [simulation], which takes linear time on any text.

mod around;
mod automaton;
mod backtrack;
mod bytecode;
mod liveness;
mod longest;
pub mod opcode;
mod positions;
mod simulation;
mod walk;

pub use around::MemoShape;
pub use automaton::{Automaton, Needs};
pub use backtrack::Backtracker;
pub use bytecode::{Bytecode, Routine};
pub use positions::{Edge, Nfa};
pub use simulation::{Simulation, simulate};
pub use walk::{RareWalks, Thread, Walked};
