//! The public library: the textbook's constructions, on the pipeline's algorithms.

mod dfa;
mod equations;
mod expr;
mod graph;
mod letters;
mod limits;
mod local;
mod nfa;
mod paths;
mod render;
pub mod textbook;
mod word;

pub use dfa::{Dfa, HopcroftSteps, MooreRounds, Pumping, Refinement, Words};
pub use equations::{Equations, Side, Solution, arden};
pub use expr::{Fragment, Glushkov, derivative, parse, parse_bytes, restrict, same_by_laws};
pub use letters::{alphabet, stray_letters};
pub use limits::{MAX_STATES, MAX_TRANSITIONS};
pub use local::LocalLanguage;
pub use nfa::{Nfa, Subsets};
pub use paths::{PathTable, mcnaughton_yamada};
pub use word::Word;
