//! Hashed prefixes, for more literals than buckets can tell apart.
//!
//! A *gram* is a few bytes of a prefix. The table knows those at each of several distances, so one
//! lookup rules out several offsets, and not every offset needs one.

use super::{Block, chunk_at, le_u64};

/// A lookup tells of its own offset, and of this many before it.
const BEHIND: usize = 7;

/// The first few bytes of many literals, as a table of the hashes of their grams.
#[derive(Clone, Copy, Debug)]
pub struct Grams {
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

impl Grams {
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

    /// The first block from `at` on that has a hit. It is compiled for constant grams.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, text: &[u8], mut at: usize) -> Block {
        // A block starts `BEHIND` its lookups, and takes over what earlier ones knew of those offsets.
        let (mut carry, mut padded) = ((1 << BEHIND) - 1, None);
        loop {
            let rest = text.get(at..).unwrap_or_default();
            let bytes = rest.first_chunk().unwrap_or_else(|| {
                let padded = padded.insert([0; 71]);
                padded[..rest.len()].copy_from_slice(rest);
                padded
            });
            let (low, high) = (self.misses(bytes, 0), self.misses(bytes, 32));
            let bits = !(carry | low | high << 32);
            (at, carry) = (at + 64, high >> 32);
            // Only the last two blocks can have offsets that leave no room for a prefix.
            if bits != 0 || rest.len() < 128 {
                let offsets = (text.len() + 64 + BEHIND + 1).saturating_sub(at + self.prefix);
                let bits = if offsets < 64 { bits & ((1 << offsets) - 1) } else { bits };
                if bits != 0 || offsets <= 64 {
                    return Block { end: at - BEHIND, bits };
                }
            }
        }
    }
}
