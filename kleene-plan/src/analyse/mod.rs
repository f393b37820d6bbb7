//! The first stage: facts about a pattern or an automaton. Nothing is chosen here.

pub mod approximate;
pub mod beginnings;
pub mod bytes;
pub mod dfa;
pub mod frequency;
pub mod lengths;
pub mod look_around;
pub mod prefix;
