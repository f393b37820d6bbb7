//! A scanner as the planner describes it: what it tests, and what that is estimated to cost.

use super::characters::Characters;
use super::cost::Estimate;
use super::openings::Openings;
use super::table::LiteralTable;

/// A table for a byte's low nibble, then one for its high nibble.
pub type Tables = [u8; 32];

/// The engine's tests of these names, without their distances.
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

/// The kinds of the engine's `Scanner`. The most telling probes come first. The number after
/// them is how many are *eager*: made at every offset, and not only to confirm a hit.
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

/// The engine's scans of these names, which look bytes up in a table and need no vectors.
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
