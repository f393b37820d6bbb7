//! Prints the plan of a lexer.

mod action;
mod enums;
pub mod export;
mod groups;
pub mod implementation;
mod keywords;
mod scanner;

use kleene_automata::pipeline::Positions;
use kleene_plan::lexer::plan::Plan;

use crate::read::lexer::rule::Rule;

/// One mode, ready to be printed.
pub struct Planned<'a> {
    /// The rule for each `RuleId` of the plan.
    pub rules: &'a [&'a Rule],
    pub positions: Positions,
    pub plan: Plan,
}
