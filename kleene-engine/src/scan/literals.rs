//! Literals of up to eight bytes, in a hash table by their first few.

use super::{Block, QGrams, as_chunks};

/// What tells the true hits of a scanner from the others, and whose they are.
#[derive(Clone, Copy, Debug)]
pub struct Literals {
    /// How many bytes are hashed, without their case.
    pub key_len: usize,
    /// The 32-bit index of the first entry of each hash, and then the number of entries.
    pub buckets: &'static [u8],
    /// Three 64-bit numbers each: bytes, which of their bits count, and an owner.
    pub entries: &'static [u8],
}

impl Literals {
    /// The owners of the literals that `bytes` starts with. Near its end, there may be others.
    #[inline(always)]
    pub fn owners(&self, bytes: &[u8]) -> impl Iterator<Item = usize> + use<> {
        let word = match bytes.first_chunk() {
            Some(&bytes) => u64::from_le_bytes(bytes),
            None => bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        let (buckets, entries) = (as_chunks(self.buckets), as_chunks::<_, 24>(self.entries));
        let hash = QGrams::hash(word, self.key_len, QGrams::FOLD, buckets.len() - 1);
        let bound = |index: usize| u32::from_le_bytes(buckets[index]) as usize;
        entries[bound(hash)..bound(hash + 1)].iter().filter_map(move |entry| {
            let field = |index: usize| u64::from_le_bytes(as_chunks(entry)[index]);
            (word & field(1) == field(0)).then(|| field(2) as usize)
        })
    }

    /// The hits in `block` that are one of the literals.
    #[inline(always)]
    pub(super) fn confirm(&self, text: &[u8], block: Block) -> u64 {
        block.filter(|hit| self.owners(&text[hit..]).next().is_some())
    }
}
