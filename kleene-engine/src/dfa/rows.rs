//! A small DFA as a row for each letter, for whole texts.
//!
//! The row comes from the text alone, so only one shift or one load waits for the state, and no
//! branch does. Eight ASCII bytes are one straight piece of code, and the last ones of a text are
//! padded to eight with a letter that changes nothing.

use crate::symbol::Encoding;
use crate::{Letters, as_chunks, u64_at};

const HIGH: u64 = 0x8080_8080_8080_8080;
/// Bytes between tests for the dead state. Such a test is a branch that waits for every step.
const BLOCK: usize = 64;

/// What a row is.
#[derive(Clone, Copy, Debug)]
pub enum Row {
    /// Six bits for each state. A state is its own shift count, so the next is `row >> state`.
    Packed,
    /// An offset into these cells, where the next state is a byte for each state. Their length is
    /// a power of two plus 256, which lets a mask stand in for every bounds check.
    Cells(&'static [u8]),
    /// As `Cells`, with a row for each pair of letters: the first one's offset times this number,
    /// plus the second one's. That halves the loads that wait for each other.
    Pairs(&'static [u8], usize),
}

/// A DFA whose state 0 is dead.
#[derive(Clone, Copy, Debug)]
pub struct Rows {
    /// The alphabet.
    pub letters: &'static Letters,
    /// What a row is.
    pub row: Row,
    /// 64-bit rows: 128 that lead to the dead state, one for each ASCII byte, and 128 of padding.
    /// A byte above 0x7F finds the first kind when it is read as signed, and the last when not.
    pub by_byte: &'static [u8; 8 * 384],
    /// Whether every accepted text is ASCII.
    pub ascii_only: bool,
    /// The 64-bit row of each letter.
    pub by_letter: &'static [u8],
    /// No accepted text has fewer bytes than the first, or more than the second.
    pub lengths: (usize, usize),
    /// The start state.
    pub start: u64,
    /// For each state, 1 if it accepts.
    pub finals: &'static [u8; 256],
}

impl Rows {
    /// Whether the whole of `text` is accepted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepts(&self, text: &[u8]) -> bool {
        if text.len() < self.lengths.0 || text.len() > self.lengths.1 {
            return false;
        }
        // A byte above 0x7F leads to the dead state here. So a text is simply taken to be ASCII,
        // and read again where it was not.
        let (mut state, mut rest) = (self.start, text);
        if self.ascii_only && self.lengths.0 == self.lengths.1 {
            // The optimizer knows the length, and unrolls this without any padding.
            while let [first, second, after @ ..] = rest {
                state = self.two(state, self.of_byte(*first, false), self.of_byte(*second, false));
                rest = after;
            }
            if let [last] = rest {
                state = self.one(state, self.of_byte(*last, false));
            }
            return self.is_final(state);
        }
        while let Some((block, after @ [_, ..])) = rest.split_first_chunk::<BLOCK>() {
            let (mut next, mut words) = (state, as_chunks(block));
            while let [bytes, after @ ..] = words {
                (next, words) = (self.eight(next, bytes, false), after);
            }
            (state, rest) = match self.index(next) {
                0 if self.ascii_only => return false,
                0 => self.letterwise(state, text, rest, after.len()),
                _ => (next, after),
            };
            if self.index(state) == 0 {
                return false;
            }
        }
        if !rest.is_empty() && (self.ascii_only || rest[0] < 0x80) {
            // Words are tested for ASCII from the other end. Were they the same words, the
            // optimizer would shift each byte out of one, which is slower than loading it.
            let (mut next, mut last, mut untested, mut seen) = (state, rest, rest, 0);
            while let (Some((bytes, after @ [_, ..])), Some((before, word))) =
                (last.split_first_chunk(), untested.split_last_chunk())
            {
                (next, last, untested) = (self.eight(next, bytes, false), after, before);
                seen |= u64::from_le_bytes(*word);
            }
            let word = last_word(text, last.len());
            if let Some(first) = rest.first_chunk() {
                seen |= u64::from_le_bytes(*first);
            }
            let is_ascii = (word | if self.ascii_only { 0 } else { seen }) & HIGH == 0;
            if is_ascii || self.ascii_only {
                let padded = word | HIGH << 8 << (8 * last.len() - 8);
                return is_ascii & self.is_final(self.eight(next, &padded.to_le_bytes(), true));
            }
        }
        self.is_final(self.letterwise(state, text, rest, 0).0)
    }

    /// Reads `rest`, the end of `text`, until at most `keep` bytes are left. Returns those too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn letterwise<'t>(
        &self,
        mut state: u64,
        text: &[u8],
        mut rest: &'t [u8],
        keep: usize,
    ) -> (u64, &'t [u8]) {
        while rest.len() > keep {
            let row;
            (row, rest) = match (rest, self.letters.encoding) {
                (&[byte @ ..0x80, ref after @ ..], _) => (self.of_byte(byte, false), after),
                (&[lead @ ..0xE0, byte, ref after @ ..], Encoding::Text) => {
                    (u64_at(self.by_letter, self.letters.of_two_bytes(lead, byte)), after)
                }
                _ => {
                    let (letter, width) = self.letters.read(text, text.len() - rest.len());
                    (u64_at(self.by_letter, letter), rest.split_at(width).1)
                }
            };
            state = self.one(state, row);
        }
        (state, rest)
    }

    #[inline(always)]
    const fn is_final(&self, state: u64) -> bool {
        self.finals[self.index(state)] != 0
    }

    #[inline(always)]
    const fn of_byte(&self, byte: u8, padded: bool) -> u64 {
        let offset = if padded { byte as isize } else { byte as i8 as isize };
        u64_at(self.by_byte, (128 + offset) as usize)
    }

    /// A packed state keeps the rest of its row in its high bits, which a shift ignores.
    #[inline(always)]
    const fn index(&self, state: u64) -> usize {
        state as usize & if matches!(self.row, Row::Packed) { 0x3F } else { 0xFF }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn eight(&self, mut state: u64, bytes: &[u8; 8], padded: bool) -> u64 {
        state = self.two(state, self.of_byte(bytes[0], padded), self.of_byte(bytes[1], padded));
        state = self.two(state, self.of_byte(bytes[2], padded), self.of_byte(bytes[3], padded));
        state = self.two(state, self.of_byte(bytes[4], padded), self.of_byte(bytes[5], padded));
        self.two(state, self.of_byte(bytes[6], padded), self.of_byte(bytes[7], padded))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn one(&self, state: u64, row: u64) -> u64 {
        match self.row {
            Row::Pairs(..) => self.two(state, self.of_byte(0x80, true), row),
            Row::Packed | Row::Cells(_) => self.follow(state, row),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn two(&self, state: u64, first: u64, second: u64) -> u64 {
        match self.row {
            Row::Pairs(_, letters) => self.follow(state, first * letters as u64 + second),
            Row::Packed | Row::Cells(_) => self.follow(self.follow(state, first), second),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn follow(&self, state: u64, row: u64) -> u64 {
        match self.row {
            Row::Packed => row.wrapping_shr(state as u32),
            Row::Cells(cells) | Row::Pairs(cells, _) => {
                let row = row as usize & (cells.len() - 257);
                if cfg!(debug_assertions) {
                    return cells[row + self.index(state)] as u64;
                }
                cells.split_at(row).1[self.index(state)] as u64
            }
        }
    }
}

/// The last `len` bytes of `text`, from 1 to 8, by loads that may overlap. If `text` has
/// fewer than eight, `len` is all of them.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn last_word(text: &[u8], len: usize) -> u64 {
    match (text.last_chunk(), text.first_chunk(), text.last_chunk()) {
        (Some(last), ..) => u64::from_le_bytes(*last) >> (64 - 8 * len),
        (_, Some(first), Some(last)) => {
            u32::from_le_bytes(*first) as u64
                | (u32::from_le_bytes(*last) as u64) << (8 * (len - 4))
        }
        _ => {
            let (middle, last) = (text[len / 2] as u64, text[len - 1] as u64);
            text[0] as u64 | middle << (8 * (len / 2)) | last << (8 * (len - 1))
        }
    }
}
