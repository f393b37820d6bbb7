//! The budget for checking and rewriting one pattern. A few nested groups can ask for very many copies.

use super::MAX_NESTING;
use super::node::MAX_NODES;
use crate::Limit;

/// A step visits or copies a node.
const MAX_STEPS: usize = 4_000_000;
/// What it takes to write one round of a repetition, or one copy.
pub const ROUND: usize = 50;

#[derive(Default)]
pub struct Work {
    steps: usize,
    depth: u32,
}

impl Work {
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS { Err(Limit::Rewriting(MAX_NODES)) } else { Ok(()) }
    }

    /// Counts a level of a recursion that the depth of the tree does not bound.
    pub fn enter(&mut self) -> Result<(), Limit> {
        self.spend(ROUND)?;
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(Limit::Nesting(MAX_NESTING as usize)) } else { Ok(()) }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
