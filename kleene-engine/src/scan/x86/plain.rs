//! Small scans, for the shortest texts and for processors without AVX2.
//!
//! Every program links what it might need, so these favour size over speed.

use crate::scan::block_scan::hits_by_pairs;
use crate::scan::lanes::Lanes;
use crate::scan::probes::{Among, ClassRun, Nibbles, TeddyMask, Within};
use crate::scan::{Block, Probes, Tests};

/// The first block from `at` on that has a hit, by one loop for every shape of probes.
#[inline(always)]
pub(super) fn by_vectors<L: Lanes>(lanes: L, probes: &Probes, text: &[u8], at: usize) -> Block {
    by_blocks(
        probes,
        text,
        at,
        #[inline(always)]
        |bytes, offsets| {
            let mut padded;
            let (bytes, end) = if offsets < L::WIDTH {
                padded = [0; 16 + Probes::MAX_REACH];
                padded[..bytes.len()].copy_from_slice(bytes);
                (&padded[..], L::WIDTH)
            } else {
                (bytes, offsets)
            };
            let bits = match &probes.tests {
                Tests::Sets(eager, more) => hits_by_pairs(lanes, (eager, more), bytes, end),
                Tests::Teddy(eager, more) => hits_by_pairs(lanes, (eager, more), bytes, end),
                Tests::ClassRuns(all) => hits_by_pairs(lanes, (all, &&all[..0]), bytes, end),
            };
            bits & u64::MAX >> (64 - offsets)
        },
    )
}

/// As [`by_vectors`], a byte at a time.
#[cold]
pub fn by_bytes(probes: &Probes, text: &[u8], at: usize) -> Block {
    by_blocks(probes, text, at, |bytes, offsets| {
        (0..offsets)
            .rfold(0, |bits, offset| bits << 1 | u64::from(passes(probes, &bytes[offset..])))
    })
}

/// `hits` gives those among the first offsets of some bytes, from 1 to 64 of them.
#[inline(always)]
fn by_blocks(
    probes: &Probes,
    text: &[u8],
    mut at: usize,
    hits: impl Fn(&[u8], usize) -> u64,
) -> Block {
    let end = text.len().saturating_sub(probes.reach);
    while at < end {
        let offsets = (end - at).min(64);
        let bits = hits(&text[at..at + offsets + probes.reach], offsets);
        at += 64;
        if bits != 0 {
            return Block { end: at, bits };
        }
    }
    Block { end: at, bits: 0 }
}

fn passes(probes: &Probes, bytes: &[u8]) -> bool {
    let bits = |at: u8, tables: Nibbles| {
        let byte = usize::from(bytes[usize::from(at)]);
        tables[byte % 16] & tables[16 + byte / 16]
    };
    match probes.tests {
        Tests::Sets(eager, more) => [eager, more].iter().all(|(ranges, sets)| {
            let within = |&Within(at, fold, first, extent): &Within| {
                (bytes[usize::from(at)] | fold).wrapping_sub(first) <= extent
            };
            ranges.iter().all(within) && sets.iter().all(|&Among(at, tables)| bits(at, tables) == 0)
        }),
        Tests::Teddy(eager, more) => {
            eager
                .iter()
                .chain(more)
                .fold(0xFF, |all, &TeddyMask(at, tables)| all & bits(at, tables))
                != 0
        }
        Tests::ClassRuns(all) => all.iter().all(|&ClassRun(first, len, tables)| {
            (first..first + len).all(|at| bits(at, tables) == 0)
        }),
    }
}
