//! Hashed prefixes, for more literals than buckets can tell apart.
//!
//! A *gram* is a few bytes of a prefix. The table knows those at each of several distances, so one
//! lookup rules out several offsets, and not every offset needs one.

use super::{Block, Literals, chunk_at, le_u64};

/// A lookup tells of its own offset, and of this many before it.
const BEHIND: usize = 7;

/// The first few bytes of many literals, as a table of the hashes of their grams.
#[derive(Clone, Copy, Debug)]
pub struct QGrams {
    /// The bytes of a gram, from 1 to 6.
    pub len: usize,
    /// The bytes of a prefix: a gram's, and up to seven more.
    pub prefix: usize,
    /// A lookup is made every 1, 2 or 4 bytes. A prefix has that many grams at least.
    pub stride: usize,
    /// Bits that are set in each byte first, so that both cases of a letter hash alike.
    pub fold: u8,
    /// Bit `7 - d` is set at a hash that no gram at distance `d` has. Its length is a power of two.
    pub table: &'static [u8],
}

impl QGrams {
    /// The bit in which the cases of a Latin letter differ.
    pub const FOLD: u8 = 0x20;

    /// Where the first `len` bytes of `word` belong in a table of `size` entries, from 2 up.
    #[inline(always)]
    pub const fn hash(word: u64, len: usize, fold: u8, size: usize) -> usize {
        // A factor that ends in zeros drops the later bytes at no cost.
        let dropped = 64 - 8 * len;
        let factor = (0x9E37_79B9_7F4A_7C15 >> dropped | 1) << dropped;
        ((word | le_u64([fold; 8])).wrapping_mul(factor) >> (64 - size.trailing_zeros())) as usize
    }

    /// Bit `BEHIND + i` is set if the 32 lookups from `from` on rule out offset `from + i`. No
    /// branch depends on the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn misses(&self, bytes: &[u8; 71], from: usize) -> u64 {
        let (mut at, mut misses) = (from + 32, 0);
        while at > from {
            at -= self.stride;
            let word = le_u64(*chunk_at(bytes, at));
            let entry = self.table[Self::hash(word, self.len, self.fold, self.table.len())];
            misses = misses << self.stride | entry as u64;
        }
        misses
    }

    /// The first block from `at` on that has a hit, of one of `literals` if there are any. It is
    /// compiled for constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, text: &[u8], at: usize, literals: Option<&Literals>) -> Block {
        let mut carry = (1 << BEHIND) - 1;
        Block::by_lookups(
            text,
            at,
            (BEHIND, self.prefix),
            literals,
            #[inline(always)]
            |bytes| {
                let (low, high) = (self.misses(bytes, 0), self.misses(bytes, 32));
                !(core::mem::replace(&mut carry, high >> 32) | low | high << 32)
            },
        )
    }
}
