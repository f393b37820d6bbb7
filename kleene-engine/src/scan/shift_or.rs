//! Probes by the shift-or algorithm, for processors that have no vectors.
//!
//! A word cannot look its bytes up side by side. Here one lookup of a byte serves all its probes.

use super::{Block, as_chunks};
use crate::u64_at;

/// Probes as one table. A word has a *lane* of bits for each distance, with the least at the top.
#[derive(Clone, Copy, Debug)]
pub struct ShiftOr {
    /// A word for each byte: in each lane, the buckets that it rules out at that distance.
    pub table: &'static [u8; 8 * 256],
    /// How many buckets there are, and so the bits of a lane.
    pub buckets: u32,
    /// The least distance.
    pub first: usize,
    /// The greatest.
    pub reach: usize,
}

impl ShiftOr {
    /// The first block from `at` on that has a hit, or else one without.
    #[inline(always)]
    pub(super) fn find(self, text: &[u8], mut at: usize) -> Block {
        let (end, ruled_out) = (text.len().saturating_sub(self.reach), !(u64::MAX >> self.buckets));
        while at < end {
            let offsets = (end - at).min(64);
            let (mut misses, mut bits) = (0, 0);
            // Read backward, a byte reaches the top lane together with the offset that it is for.
            let mut read = |&byte: &u8| {
                misses = misses << self.buckets | u64_at(self.table, byte.into());
                bits = 2u64.wrapping_mul(bits) + u64::from(misses < ruled_out);
            };
            // Whole words are unrolled.
            let bytes = &text[at + self.first..at + offsets + self.reach];
            let words = as_chunks::<_, 8>(bytes);
            bytes[8 * words.len()..].iter().rev().for_each(&mut read);
            words.iter().rev().for_each(|word| word.iter().rev().for_each(&mut read));
            (at, bits) = (at + 64, bits & u64::MAX >> (64 - offsets));
            if bits != 0 {
                return Block { end: at, bits };
            }
        }
        Block { end: at, bits: 0 }
    }
}
