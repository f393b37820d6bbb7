//! A closer look at the hits of a class in text outside ASCII, where its bytes tell little.
//!
//! Nearly every byte of Russian prose may be one of a capital, and four of its letters fill as many
//! bytes as `\w{8}` needs. Tests of single bytes thus pass most of such a text.

use super::lanes::{bits_within, each};
use super::{Block, chunk_at};
use crate::u64_at;

/// Some ways to begin a character: for each first byte from 0xC0 on, a bit for each second byte.
#[derive(Clone, Copy, Debug)]
pub struct Beginnings(pub &'static [u8; 8 * 64]);

impl Beginnings {
    /// Whether these bytes are one of them.
    #[inline(always)]
    pub const fn has(self, lead: u8, second: u8) -> bool {
        u64_at(self.0, lead as usize % 64) >> (second % 64) & 1 != 0
    }
}

/// What is known of the first characters of a match.
#[derive(Clone, Copy, Debug)]
pub struct Characters {
    /// How far after a hit they start: 0 or 1.
    pub distance: usize,
    /// Those of the first.
    pub beginnings: Beginnings,
    /// So many of them are no `separator`. It is at most [`Characters::MAX_COUNT`].
    pub count: usize,
    /// The greatest of the ASCII bytes, from 0 on, that count as one.
    pub separator: u8,
}

impl Characters {
    /// Twice this is how far the scan looks ahead.
    pub const MAX_COUNT: usize = 16;

    /// Some of the hits in `block`, and all that are true. Its first two hits tell whether a
    /// look at the others is likely to pay.
    #[inline(always)]
    pub(super) fn confirm(&self, text: &[u8], block: Block) -> u64 {
        let text = text.split_at(self.distance).1;
        let (first, second) = (block.first(), block.rest().first());
        let is_wide = |hit: usize| hit < text.len() && text[hit] >= 0x80;
        if !is_wide(first) && !is_wide(second) {
            return block.bits;
        }
        let mut bits = block.bits;
        if self.count > 0 && block.end + 32 <= text.len() {
            bits &= !self.in_short_words(chunk_at(text, block.end - 64));
        }
        let begins = |hit: usize| {
            hit + 1 >= text.len()
                || (text[hit] < 0x80) | self.beginnings.has(text[hit], text[hit + 1])
        };
        if begins(first) && begins(second) { bits } else { Block { bits, ..block }.filter(begins) }
    }

    /// Of the first 64 offsets, those from which fewer than `count` characters, none of them ASCII,
    /// lead to a separator.
    #[inline(always)]
    fn in_short_words(&self, bytes: &[u8; 96]) -> u64 {
        let halves = |first: u8, last: u8| {
            let [a, b, c] =
                [0, 32, 64].map(|at| bits_within::<32>(chunk_at(bytes, at), first, last));
            [a | b << 32, b | c << 32]
        };
        let (mut short, mut wide) = (halves(0, self.separator), halves(0x80, 0xFF));
        // A bit stands for `done` bytes, which doubles for as long as it can.
        let mut done = 1;
        while done < 2 * self.count {
            let step = done.min(2 * self.count - done);
            each!(half in 0..2 => {
                short[half] |= short[half] >> step & wide[half];
                wide[half] &= wide[half] >> step;
            });
            done += step;
        }
        short[0] & 0xFFFF_FFFF | short[1] << 32
    }
}
