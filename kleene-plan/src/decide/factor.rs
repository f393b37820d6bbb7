//! Landmarks: points that every match passes, and that are quick to find.

use kleene_automata::pipeline::{Machine, Positions};

pub use crate::analyse::prefix::Stretch;
use crate::analyse::prefix::{candidate_cost, is_long};
use crate::decide::scanner::Fingerprint;

#[derive(Clone, Debug)]
pub enum Sight {
    Start,
    End,
    /// The start of a match, by the backward DFA of these positions.
    Back(Box<Positions>, Box<Machine<()>>),
    Bytes(Fingerprint),
}

#[derive(Clone, Debug)]
pub struct Landmark {
    pub sight: Sight,
    /// The fewest bytes before it.
    pub lead: usize,
    /// What comes before it, from right to left. Empty if that is always `lead` bytes.
    pub approach: Vec<Stretch>,
}

impl Landmark {
    pub const START: Self = Self { sight: Sight::Start, lead: 0, approach: Vec::new() };

    /// The chance that an offset is a hit.
    pub fn chance(&self) -> f64 {
        if let Sight::Bytes(print) = &self.sight { print.estimate.chance } else { 0.0 }
    }

    /// Whether the walk back from it is likely to be long, and so an attempt to reach it.
    pub fn is_far(&self) -> bool {
        is_long(&self.approach)
    }

    /// In cycles for each byte of text.
    pub fn cost(&self) -> f64 {
        match &self.sight {
            Sight::Bytes(print) => print.estimate.cost_with(candidate_cost(&self.approach)),
            Sight::Start | Sight::End | Sight::Back(..) => 0.0,
        }
    }
}
