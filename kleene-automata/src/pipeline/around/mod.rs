//! Look-around, compiled into deterministic machines.
//!
//! A thread that crosses a look-ahead takes on a *condition* on the rest of the text, and each
//! letter replaces that with its derivative. A look-behind runs beside the pattern, and a state
//! holds its threads as a *context*. So within a match, look-around costs nothing but states, as in
//! the subset construction for alternating automata.
//!
//! For example, in `a(?!bc).` the thread that has read `a` has the condition "no `bc` comes next".
//! After `b` that is "no `c` comes next", and after any other letter it always holds.
//!
//! What reaches past either end of a match is left to two further machines. [`Behind`] reads the
//! text before it, and picks the start state. And a condition that one letter after the end does
//! not settle becomes a question, which the [`Questions`] answer by reading on.

mod behind;
mod bodies;
mod boolean;
mod condition;
mod derivative;
mod questions;
mod simulation;
mod step;
mod subsets;
pub(super) mod syntax;
mod threads;

pub use behind::{Behind, Contexts};
pub(super) use bodies::{Arounds, Test};
pub use condition::Conditions;
pub use questions::{Answer, Choices, GroupStep, Questions};
pub use step::Contest;
pub use subsets::Construction;
pub(super) use subsets::whole;
pub use syntax::{has_look_around, is_search_start, look_around};
pub(super) use threads::Threads;

/// Which way a look-around looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// At the text after its offset.
    Ahead,
    /// At the text before its offset.
    Behind,
    /// At the text after a rule's match, once that is chosen. A lexer's trailing context does.
    Trailing,
}
