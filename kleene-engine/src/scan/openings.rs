//! A closer look at the hits of a scanner that one short match keeps from seeing further.
//!
//! Beside `[0-9]`, a hundred words are known only by their first letters. A table tells the
//! hits apart with no branch, where each attempt would end in one that the text decides.

use super::{Block, Scanner};
use crate::u64_at;

/// The first three bytes that a match can have, or be followed by.
#[derive(Clone, Copy, Debug)]
pub struct Openings {
    /// How far after a hit they start: 0 or 1.
    pub distance: usize,
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// How many classes there are, at most 64.
    pub count: usize,
    /// For each two classes, a word with a bit for each third.
    pub thirds: &'static [u8],
}

impl Openings {
    /// The first block from `at` on in which `scanner` has a hit with one of them. It is compiled
    /// for constants.
    #[inline(always)]
    pub fn find(&self, scanner: &Scanner, text: &[u8], at: usize) -> Block {
        Block::confirmed(text, at, |at| scanner.find(text, at), |block| self.confirm(text, block))
    }

    /// The hits in `block` that have one, or all of them at an end of the text.
    #[inline(always)]
    fn confirm(&self, text: &[u8], block: Block) -> u64 {
        let start = block.end.wrapping_sub(64);
        let bytes = text.split_at(self.distance).1.get(start..).and_then(<[u8]>::first_chunk::<66>);
        let Some(bytes) = bytes else { return block.bits };
        block.filter(|hit| {
            let class = |index| self.classes[bytes[(hit - start) % 64 + index] as usize] as usize;
            u64_at(self.thirds, class(0) * self.count + class(1)) >> (class(2) % 64) & 1 != 0
        })
    }
}
