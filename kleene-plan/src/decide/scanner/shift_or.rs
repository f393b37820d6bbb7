//! Probes as a shift-or table, which takes their place on processors that have no vectors.

use super::probes::{Probe, Probes, Tables};
use crate::tuning::scanner::{SHIFT_OR, WORD_RANGE};

/// The engine's `ShiftOr`.
pub struct ShiftOr {
    pub table: [u64; 256],
    pub buckets: usize,
    pub first: usize,
    pub reach: usize,
}

impl Probes {
    /// Whether a word of eight lanes makes them more slowly than shift-or does.
    pub fn need_vectors(&self) -> bool {
        let cost = |(_, probe): &(usize, Probe)| match probe {
            Probe::Within { fold: 0, extent: 0, .. } => 1,
            Probe::Within { .. } => WORD_RANGE,
            Probe::Among(_) => SHIFT_OR,
        };
        match self {
            Self::Sets(tests, eager) => {
                // In its own script, every block passes a test of first bytes.
                let made = if tests[0].1.tells_script() { tests } else { &tests[..*eager] };
                made.iter().map(cost).sum::<usize>() >= SHIFT_OR
            }
            Self::Teddy(..) | Self::ClassRuns(_) => true,
            Self::Lookups(_) | Self::Confirmed(..) | Self::Spelt(..) | Self::Opened(..) => false,
        }
    }

    /// As many of them as a word has lanes for.
    pub fn shifts(&self) -> ShiftOr {
        // Each test is a distance, and the buckets that a byte rules out there.
        let mut tests: Vec<(usize, [u8; 256])> = Vec::new();
        let mut add = |at: usize, misses: &dyn Fn(u8) -> u8| {
            tests.push((at, std::array::from_fn(|byte| misses(byte as u8))));
        };
        let bits = |tables: &Tables, byte: u8| {
            tables[usize::from(byte % 16)] & tables[usize::from(16 + byte / 16)]
        };
        match self {
            Self::Sets(probes, _) => probes.iter().for_each(|(at, probe)| match probe {
                Probe::Among(tables) => add(*at, &|byte| bits(tables, byte).min(1)),
                Probe::Within { fold, first, extent } => {
                    add(*at, &|byte| u8::from((byte | fold).wrapping_sub(*first) > *extent));
                }
            }),
            Self::ClassRuns(class_runs) => class_runs.iter().for_each(|(first, length, tables)| {
                (*first..first + length).for_each(|at| add(at, &|byte| bits(tables, byte).min(1)));
            }),
            Self::Teddy(probes, _) => {
                probes.iter().for_each(|(at, tables)| add(*at, &|byte| !bits(tables, byte)));
            }
            Self::Lookups(_) | Self::Confirmed(..) | Self::Spelt(..) | Self::Opened(..) => {}
        }

        let buckets = if matches!(self, Self::Teddy(..)) { 8 } else { 1 };
        let (mut first, mut reach) = tests.first().map_or((0, 0), |test| (test.0, test.0));
        tests.retain(|&(at, _)| {
            let fits = (reach.max(at) - first.min(at) + 1) * buckets <= 64;
            if fits {
                (first, reach) = (first.min(at), reach.max(at));
            }
            fits
        });
        let mut table = [0; 256];
        for (at, misses) in &tests {
            for byte in 0..256 {
                table[byte] |= u64::from(misses[byte]) << (64 - buckets * (at - first + 1));
            }
        }
        ShiftOr { table, buckets, first, reach }
    }
}
