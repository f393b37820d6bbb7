//! Eight lanes in a `u64`, for any target. A lane is flagged when its top bit is set.

use super::lanes::{Lanes, each};
use super::probes::Known;
use super::{Block, Probes, block_scan, chunk_at, le_u64};

const LOW: u64 = 0x0101_0101_0101_0101;
const HIGH: u64 = 0x8080_8080_8080_8080;

#[derive(Clone, Copy, Debug)]
pub(super) struct Word;

pub(super) const BASELINE: Word = Word;

#[inline]
pub(super) fn find(probes: &Probes, text: &[u8], at: usize) -> Block {
    block_scan::find::<_, 8>((Word, Word), probes, text, at)
}

#[inline(always)]
pub(super) fn find_known(probes: impl Known, text: &[u8], at: usize) -> Block {
    block_scan::find_known::<_, _, 8>((Word, Word), probes(), text, at, super::find_shared)
}

/// Without a shuffle, `core` is quicker.
#[inline]
pub(super) fn is_utf8(bytes: &[u8]) -> bool {
    core::str::from_utf8(bytes).is_ok()
}

impl Lanes for Word {
    type Vector = u64;
    type Tables = [u8; 32];
    const WIDTH: usize = 8;
    const STRIDE: usize = 8;

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> u64 {
        le_u64(*chunk_at(bytes, at))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u64 {
        LOW * byte as u64
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn equal(self, a: u64, b: u64) -> u64 {
        // Any difference in the low seven bits carries into the top one.
        !((((a ^ b) & !HIGH) + !HIGH) | (a ^ b))
    }

    #[inline(always)]
    fn beyond(self, bytes: u64, first: u64, extent: u64) -> u64 {
        !(at_least(bytes, first) & at_least(first + extent, bytes)) & HIGH
    }

    #[inline(always)]
    fn zero_if_either(self, a: u64, b: u64) -> u64 {
        !(self.equal(a, 0) | self.equal(b, 0)) & HIGH
    }

    #[inline(always)]
    fn within(self, bytes: u64, first: u8, last: u8) -> u64 {
        at_least(bytes, self.splat(first)) & at_least(self.splat(last), bytes)
    }

    #[inline(always)]
    fn tables(self, entries: &[u8; 32]) -> [u8; 32] {
        *entries
    }

    #[inline(always)]
    fn by_nibbles(self, bytes: u64, tables: &[u8; 32]) -> u64 {
        let mut found = 0;
        each!(lane in 0..8 => {
            let byte = (bytes >> (8 * lane)) as u8 as usize;
            found |= ((tables[byte % 16] & tables[16 + byte / 16]) as u64) << (8 * lane);
        });
        found
    }

    #[inline(always)]
    fn summary(self, flags: u64) -> u64 {
        flags & HIGH
    }

    #[inline(always)]
    fn mask<const N: usize>(self, flags: &[u64; N]) -> u64 {
        let mut mask = 0;
        each!(index in 0..N => {
            // The product has the top bit of lane `i` at bit `56 + i`, and no two terms collide.
            let gathered = (flags[index] & HIGH).wrapping_mul(0x0002_0408_1020_4081) >> 56;
            mask |= gathered << (8 * index);
        });
        mask
    }
}

/// Flags the lanes where `a >= b`: by their top bits if those differ, else by the other seven.
#[inline(always)]
fn at_least(a: u64, b: u64) -> u64 {
    (a & !b) | (!(a ^ b) & ((a | HIGH) - (b & !HIGH)))
}
