//! Factors: points that every match passes, and that are quick to find.

use kleene_automata::pipeline::{Machine, Positions};

pub use crate::analyse::prefix::Stretch;
use crate::analyse::prefix::{candidate_cost, is_long};
use crate::decide::scanner::Scanner;

#[derive(Clone, Debug)]
pub enum FactorKind {
    Start,
    End,
    /// The start of a match, by the backward DFA of these positions.
    Back(Box<Positions>, Box<Machine<()>>),
    Bytes(Scanner),
}

#[derive(Clone, Debug)]
pub struct Factor {
    pub kind: FactorKind,
    /// The fewest bytes before it.
    pub lead: usize,
    /// What comes before it, from right to left. Empty if that is always `lead` bytes.
    pub prefix_bound: Vec<Stretch>,
}

impl Factor {
    pub const START: Self = Self { kind: FactorKind::Start, lead: 0, prefix_bound: Vec::new() };

    /// The chance that an offset is a hit.
    pub fn chance(&self) -> f64 {
        if let FactorKind::Bytes(scanner) = &self.kind { scanner.estimate.chance } else { 0.0 }
    }

    /// Whether the walk back from it is likely to be long, and so an attempt to reach it.
    pub fn is_far(&self) -> bool {
        is_long(&self.prefix_bound)
    }

    /// In cycles for each byte of text.
    pub fn cost(&self) -> f64 {
        match &self.kind {
            FactorKind::Bytes(scanner) => {
                scanner.estimate.cost_with(candidate_cost(&self.prefix_bound))
            }
            FactorKind::Start | FactorKind::End | FactorKind::Back(..) => 0.0,
        }
    }
}
