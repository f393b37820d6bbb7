//! The second stage: which automata a pattern gets, and which prefilter. Each choice is made once.

pub mod cover;
pub mod cuts;
mod distance;
pub mod factor;
pub mod matcher;
pub mod prefilter;
pub mod scanner;
pub mod set;
pub mod strategy;
pub mod subject;
pub mod whole;
