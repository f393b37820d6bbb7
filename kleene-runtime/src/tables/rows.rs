//! A small DFA as a row for each letter, for whole texts.
//!
//! The row comes from the text alone, so only one shift or one load waits for the state, and no
//! branch does. Eight ASCII bytes are one straight piece of code, and the last ones of a text are
//! padded to eight with a letter that changes nothing.

use super::{Letters, u64_at};

const HIGH: u64 = 0x8080_8080_8080_8080;
/// A text is given up on at a dead state only if this much of it is left: the test is a branch
/// that waits for all steps before it.
const WORTH_A_TEST: usize = 48;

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
    /// The 64-bit row of each ASCII byte, and for the other bytes that of the padding.
    pub by_byte: &'static [u8; 2048],
    /// The 64-bit row of each letter.
    pub by_letter: &'static [u8],
    /// The start state.
    pub start: u64,
    /// For each state, 1 if it accepts.
    pub finals: &'static [u8; 256],
}

impl Rows {
    /// Whether the whole of `text` is accepted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepts(&self, text: &[u8]) -> bool {
        let (mut state, mut at) = (self.start, 0);
        while at < text.len() {
            let rest = text.split_at(at).1;
            if let Some(bytes) = rest.first_chunk()
                && u64::from_le_bytes(*bytes) & HIGH == 0
            {
                (state, at) = (self.eight(state, bytes), at + 8);
            } else if rest.len() < 8
                && rest[0] < 0x80
                && let word = last_word(text, rest.len())
                && word & HIGH == 0
            {
                state = self.eight(state, &(word | HIGH << (8 * rest.len())).to_le_bytes());
                break;
            } else {
                let end = if rest.len() < WORTH_A_TEST { text.len() } else { at + WORTH_A_TEST };
                while at < end {
                    let (letter, width) = self.letters.read(text, at);
                    let row = u64_at(self.by_letter, letter);
                    state = match self.row {
                        Row::Pairs(..) => self.two(state, self.of_byte(0x80), row),
                        Row::Packed | Row::Cells(_) => self.one(state, row),
                    };
                    at += width;
                }
            }
            if rest.len() > WORTH_A_TEST && self.index(state) == 0 {
                return false;
            }
        }
        self.finals[self.index(state)] != 0
    }

    #[inline(always)]
    const fn of_byte(&self, byte: u8) -> u64 {
        u64_at(self.by_byte, byte as usize)
    }

    /// A packed state keeps the rest of its row in its high bits, which a shift ignores.
    #[inline(always)]
    const fn index(&self, state: u64) -> usize {
        state as usize & if matches!(self.row, Row::Packed) { 0x3F } else { 0xFF }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn eight(&self, mut state: u64, bytes: &[u8; 8]) -> u64 {
        state = self.two(state, self.of_byte(bytes[0]), self.of_byte(bytes[1]));
        state = self.two(state, self.of_byte(bytes[2]), self.of_byte(bytes[3]));
        state = self.two(state, self.of_byte(bytes[4]), self.of_byte(bytes[5]));
        self.two(state, self.of_byte(bytes[6]), self.of_byte(bytes[7]))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn two(&self, state: u64, first: u64, second: u64) -> u64 {
        match self.row {
            Row::Pairs(_, letters) => self.one(state, first * letters as u64 + second),
            Row::Packed | Row::Cells(_) => self.one(self.one(state, first), second),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn one(&self, state: u64, row: u64) -> u64 {
        match self.row {
            Row::Packed => row.wrapping_shr(state as u32),
            Row::Cells(cells) | Row::Pairs(cells, _) => {
                cells.split_at(row as usize & (cells.len() - 257)).1[self.index(state)] as u64
            }
        }
    }
}

/// The last `len` bytes of `text`, from 1 to 7, by loads that may overlap. If `text` has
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
