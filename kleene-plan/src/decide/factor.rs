//! Factors: points that every match passes, and that are quick to find.

pub use crate::analyse::prefix::{Prefix, Stretch};
use crate::decide::scanner::Scanner;

#[derive(Clone, Debug)]
pub enum FactorKind {
    Start,
    End,
    Bytes(Scanner),
}

#[derive(Clone, Debug)]
pub struct Factor {
    pub kind: FactorKind,
    pub prefix: Prefix,
}

impl Factor {
    pub const START: Self =
        Self { kind: FactorKind::Start, prefix: Prefix { lead: 0, stretches: Vec::new() } };

    /// The chance that an offset is a hit.
    pub fn chance(&self) -> f64 {
        if let FactorKind::Bytes(scanner) = &self.kind { scanner.estimate.chance } else { 0.0 }
    }

    /// Whether the walk back from it is likely to be long, and so an attempt to reach it.
    pub fn is_far(&self) -> bool {
        self.prefix.is_long()
    }

    /// In cycles for each byte of text.
    pub fn cost(&self) -> f64 {
        match &self.kind {
            FactorKind::Bytes(scanner) => scanner.estimate.cost_with(self.prefix.candidate_cost()),
            FactorKind::Start | FactorKind::End => 0.0,
        }
    }
}
