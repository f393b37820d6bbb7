//! Pairs of bytes in buckets, for a hundred literals or so of any lengths.
//!
//! Q-grams see no further than the shortest literal, and nibbles tell only a few dozen apart. Here
//! each bucket has literals of about one length, and shift-or reads two bytes at a step.

use super::lanes::{bits_within, each};
use super::{Block, Literals, chunk_at, le_u16};
use crate::u64_at;

/// Some literals, as a table of the pairs of bytes in them.
#[derive(Clone, Copy, Debug)]
pub struct Fdr {
    /// The bytes of the shortest.
    pub least: usize,
    /// A word for each pair, by its low bits. Byte `BEHIND - d` of it has the buckets that the pair
    /// rules out at distance `d`. Its length is a power of two.
    pub table: &'static [u8],
}

impl Fdr {
    /// The greatest distance of a pair. The least is -1, where only its second byte counts.
    pub const BEHIND: usize = 6;

    /// The first block from `at` on that has a hit, of one of `literals` if there are any. It is
    /// compiled for constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, text: &[u8], at: usize, literals: Option<&Literals>) -> Block {
        let mut carry = !(u64::MAX << (8 * Self::BEHIND));
        Block::by_lookups(
            text,
            at,
            (Self::BEHIND, self.least),
            literals,
            #[inline(always)]
            |bytes| {
                let mut misses = [[0; 8]; 8];
                each!(word in 0..8 => {
                    let (a, b) = (self.entry(bytes, 8 * word), self.entry(bytes, 8 * word + 2));
                    let (c, d) = (self.entry(bytes, 8 * word + 4), self.entry(bytes, 8 * word + 6));
                    misses[word] = (carry | a | (b | (c | d << 16) << 16) << 16).to_le_bytes();
                    carry = (d | (c | b >> 16) >> 16) >> 16;
                });
                !bits_within::<64>(chunk_at(misses.as_flattened(), 0), 0xFF, 0xFF)
            },
        )
    }

    #[inline(always)]
    fn entry(&self, bytes: &[u8], at: usize) -> u64 {
        u64_at(self.table, le_u16(*chunk_at(bytes, at)) as usize % (self.table.len() / 8))
    }
}
