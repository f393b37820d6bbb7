//! The hits that a scan finds among 64 offsets.

use super::Literals;

/// Which of the 64 offsets before `end` are hits. Offset `end - 64` is bit 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub(super) end: usize,
    pub(super) bits: u64,
}

impl Block {
    /// The hits from `at` on, of a block that may `start` before it.
    #[inline(always)]
    pub(super) const fn from(at: usize, start: usize, bits: u64) -> Self {
        Self {
            end: start + 64,
            bits: if at > start { bits & u64::MAX << (at - start) } else { bits },
        }
    }

    /// The first block from `at` on that has a hit with room for `least` bytes, and of one of
    /// `literals` if there are any. `look_up` is given each 64 bytes in turn, with seven more, and
    /// tells of the offsets so far `behind` them.
    #[inline(always)]
    pub(super) fn by_lookups(
        text: &[u8],
        mut at: usize,
        (behind, least): (usize, usize),
        literals: Option<&Literals>,
        mut look_up: impl FnMut(&[u8; 71]) -> u64,
    ) -> Self {
        let mut padded = None;
        loop {
            let rest = text.get(at..).unwrap_or_default();
            let bits = look_up(rest.first_chunk().unwrap_or_else(|| {
                let padded = padded.insert([0; 71]);
                padded[..rest.len()].copy_from_slice(rest);
                padded
            }));
            // Only the last two blocks can have offsets without that room.
            if bits != 0 || rest.len() < 128 {
                let offsets = (text.len() + behind + 1).saturating_sub(at + least);
                let bits = if offsets < 64 { bits & ((1 << offsets) - 1) } else { bits };
                let mut block = Self { end: at + 64 - behind, bits };
                if let Some(literals) = literals {
                    block.bits = literals.confirm(text, block);
                }
                if block.bits != 0 || offsets <= 64 {
                    return block;
                }
            }
            at += 64;
        }
    }

    /// The first block from `at` on in which `find` has a hit that `confirm` keeps.
    #[inline(always)]
    pub(super) fn confirmed(
        text: &[u8],
        mut at: usize,
        find: impl Fn(usize) -> Self,
        confirm: impl Fn(Self) -> u64,
    ) -> Self {
        while at < text.len() {
            let block = find(at);
            if block.bits == 0 {
                return block;
            }
            if let bits @ 1.. = confirm(block) {
                return Self { bits, ..block };
            }
            at = block.end;
        }
        Self { end: at, bits: 0 }
    }

    /// The first hit, or else the end.
    #[inline(always)]
    pub(super) const fn first(self) -> usize {
        self.end + self.bits.trailing_zeros() as usize - 64
    }

    /// The block without that hit.
    #[inline(always)]
    pub(super) const fn rest(self) -> Self {
        Self { bits: self.bits & self.bits.wrapping_sub(1), ..self }
    }

    /// The bits of the hits that `is_true` of, with no branch on its answers.
    #[inline(always)]
    pub(super) fn filter(mut self, is_true: impl Fn(usize) -> bool) -> u64 {
        let mut kept = 0;
        while self.bits != 0 {
            kept |= (is_true(self.first()) as u64) << self.bits.trailing_zeros();
            self = self.rest();
        }
        kept
    }
}
