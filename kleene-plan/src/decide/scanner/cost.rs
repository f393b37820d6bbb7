//! The cost model of prefilters, in cycles for each byte of text: that of the scan, plus that of a
//! candidate times the chance of one.

use super::characters::Characters;
use super::openings::Openings;
use super::table::LiteralTable;
use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::scanner::CANDIDATE;
use crate::tuning::scanner::CORRELATION;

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

/// A table for a byte's low nibble, then one for its high nibble.
pub type Tables = [u8; 32];

/// The runtime's tests of these names, without their distances.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Probe {
    Within { fold: u8, first: u8, extent: u8 },
    Among(Tables),
}

impl Probe {
    /// Whether only first bytes of longer characters pass it.
    pub fn tells_script(self) -> bool {
        matches!(self, Self::Within { first: 0xC0.., fold: ..0x40, .. })
    }
}

/// The kinds of the runtime's `Scanner`. Probes come most telling first, and the number after
/// them is how many are eager.
#[derive(Clone, Debug, PartialEq)]
pub enum Probes {
    Sets(Vec<(usize, Probe)>, usize),
    Teddy(Vec<(usize, Tables)>, usize),
    /// Each has a distance and a length.
    ClassRuns(Vec<(usize, usize, Tables)>),
    Lookups(Lookups),
    Confirmed(Box<Self>, LiteralTable),
    /// With the distance of the characters.
    Spelt(Box<Self>, usize, Characters),
    /// With the distance of the openings.
    Opened(Box<Self>, usize, Openings),
}

/// The runtime's scans of these names, which look bytes up in a table and need no vectors.
#[derive(Clone, Debug, PartialEq)]
pub enum Lookups {
    QGrams { len: usize, prefix: usize, stride: usize, fold: u8, table: Vec<u8> },
    Fdr { least: usize, table: Vec<u8> },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scanner {
    pub probes: Probes,
    /// Distance 0 is the byte before the factor.
    pub looks_behind: bool,
    pub estimate: Estimate,
}
