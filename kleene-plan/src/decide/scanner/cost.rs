//! The cost model of prefilters, in cycles for each byte of text: that of the scan, plus that of a
//! candidate times the chance of one.

use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::{CANDIDATE, CORRELATION};

/// The chance that a text has these bytes in a row at an offset.
pub fn chance_of(path: &[Bytes], frequency: &Frequency) -> f64 {
    path.iter().map(|&bytes| frequency.of(bytes).powf(CORRELATION)).product()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The chance that an offset is a candidate.
    pub chance: f64,
    pub scan: f64,
}

impl Estimate {
    /// With no prefilter.
    pub const NONE: Self = Self { chance: 1.0, scan: 0.0 };

    pub fn cost(self) -> f64 {
        self.cost_with(CANDIDATE)
    }

    /// The cost where a candidate takes `candidate` cycles.
    pub fn cost_with(self, candidate: f64) -> f64 {
        self.chance * candidate + self.scan
    }

    /// The cheapest of `others`, with its index.
    pub fn cheapest(others: impl Iterator<Item = Self>) -> Option<(usize, Self)> {
        others.enumerate().min_by(|a, b| a.1.cost().total_cmp(&b.1.cost()))
    }
}
