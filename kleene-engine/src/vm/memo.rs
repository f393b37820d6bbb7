//! What a backtracker has tried: a cache of pairs of a place in the code and an offset.
//!
//! It may forget, which costs time and never an answer.

const ENTRIES: usize = 4 * usize::BITS as usize;
/// How many blocks a repetition looks ahead for an offset that it has been at.
const BLOCKS_AHEAD: usize = 4;

/// Each entry is a key, and a bit for each offset of one block of 64.
pub(super) struct Memo([(u64, u64); ENTRIES]);

impl Memo {
    #[inline]
    pub const fn new() -> Self {
        Self([(0, 0); ENTRIES])
    }

    #[inline(always)]
    fn bits(&mut self, place: usize, block: usize) -> &mut u64 {
        let key = (block as u64) << 24 | place as u64;
        let hash = key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - ENTRIES.ilog2());
        let entry = &mut self.0[hash as usize];
        if entry.0 != key {
            *entry = (key, 0);
        }
        &mut entry.1
    }

    /// Notes a visit, and tells whether it is the first.
    #[inline]
    pub fn is_new(&mut self, place: usize, at: usize) -> bool {
        let (bits, bit) = (self.bits(place, at / 64), 1 << (at % 64));
        core::mem::replace(bits, *bits | bit) & bit == 0
    }

    /// An offset that was visited, the first from `at` on if that is near.
    #[inline]
    pub fn next_visited(&mut self, place: usize, at: usize) -> Option<usize> {
        let mut mask = u64::MAX << (at % 64);
        (at / 64..at / 64 + BLOCKS_AHEAD).find_map(|block| {
            let bits = *self.bits(place, block) & core::mem::replace(&mut mask, u64::MAX);
            (bits != 0).then(|| 64 * block + bits.trailing_zeros() as usize)
        })
    }

    /// Notes a visit to each of `first..=last`.
    #[inline]
    pub fn visit_all(&mut self, place: usize, first: usize, last: usize) {
        let mut mask = u64::MAX << (first % 64);
        for block in first / 64..last / 64 {
            *self.bits(place, block) |= core::mem::replace(&mut mask, u64::MAX);
        }
        *self.bits(place, last / 64) |= mask & u64::MAX >> (63 - last % 64);
    }
}
