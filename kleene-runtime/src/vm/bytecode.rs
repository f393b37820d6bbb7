//! Bytecode: a Thompson automaton whose size follows the pattern's.
//!
//! A repetition of one class is a single instruction, whatever its counts. Each choice knows the
//! bytes that its ways can *open* with, so most ways are never tried.

use crate::scan::{as_chunks, chunk_at};
use crate::symbol::Guard;
use crate::tables::opcode::{Op, UNBOUNDED};
use crate::tables::{Letters, index_at};
use crate::utf8;

/// The instructions of some rules, over one alphabet.
#[derive(Clone, Copy, Debug)]
pub struct Bytecode {
    /// The alphabet.
    pub letters: &'static Letters,
    /// Six 32-bit numbers for each instruction.
    pub instructions: &'static [u8],
    /// Sets of bytes, 32 bytes each. A class is the set of its bytes that are symbols by
    /// themselves, and then a bit for each letter.
    pub sets: &'static [u8],
    /// 32-bit numbers that instructions refer to.
    pub lists: &'static [u8],
    /// Bytes that instructions refer to.
    pub bytes: &'static [u8],
    /// Five 32-bit numbers for each rule. With several rules, one more is their alternation.
    pub entries: &'static [u8],
    /// Whether the longest match is preferred, and not the first.
    pub longest: bool,
}

/// One instruction, decoded.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    /// Its [`Op`], then a byte of flags, then the opening of `next`.
    head: u32,
    next: u32,
    operands: [u32; 3],
    state: u32,
}

impl Instruction {
    #[inline(always)]
    pub(super) const fn op(self) -> Op {
        match self.head & 7 {
            0 => Op::Literal,
            1 => Op::Greedy,
            2 => Op::Lazy,
            3 => Op::Fork,
            4 => Op::Switch,
            5 => Op::Look,
            6 => Op::Save,
            _ => Op::Match,
        }
    }

    #[inline(always)]
    pub(super) const fn has(self, flags: u32) -> bool {
        self.head & flags != 0
    }

    #[inline(always)]
    pub(super) const fn next(self) -> usize {
        self.next as usize
    }

    /// The set of bytes that `next` can open with.
    #[inline(always)]
    pub(super) const fn opening(self) -> usize {
        (self.head >> 16) as usize
    }

    /// A count too large for a `usize` is one that no text reaches.
    #[inline(always)]
    pub(super) const fn operands(self) -> [usize; 3] {
        #[inline(always)]
        const fn saturate(operand: u32) -> usize {
            if usize::BITS < 32 && operand > 0xFFFF { usize::MAX } else { operand as usize }
        }
        [saturate(self.operands[0]), saturate(self.operands[1]), saturate(self.operands[2])]
    }

    #[inline(always)]
    pub(super) const fn is_unbounded(self) -> bool {
        self.operands[1] == UNBOUNDED
    }

    /// Its first state. A literal has one for each byte, and a repetition one for each count.
    #[inline(always)]
    pub(super) const fn state(self) -> usize {
        self.state as usize
    }
}

/// Where the instructions of a rule start, and what is known of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    /// The first instruction.
    pub start: usize,
    /// The first of its states.
    pub first_state: usize,
    /// How many states it has.
    pub state_count: usize,
    /// The class, plus one, of an unbounded repetition that every match starts with, or 0.
    pub leading_class: usize,
    /// Whether a loop can go round without reading. Only threads get its preferences right.
    pub loops_on_empty: bool,
}

/// One rule of some bytecode, or the alternation of all.
#[derive(Clone, Copy, Debug)]
pub struct Routine(pub &'static Bytecode, pub usize);

impl Bytecode {
    /// Refuses, while compiling, more states than the target can number, or run in one rule.
    #[inline]
    pub const fn with_states(self, all: u32, of_a_rule: u32) -> Self {
        let fits = all <= 0xFFFF && of_a_rule <= 240;
        assert!(usize::BITS >= 32 || fits, "the pattern is too large for a 16-bit target");
        self
    }

    #[inline(always)]
    pub(super) fn instruction(&self, pc: usize) -> Instruction {
        // The bounds check of an index into rows would divide their length at every step.
        let row: &[u8; 24] = chunk_at(self.instructions, 24 * pc);
        let word = |at: usize| u32::from_le_bytes([row[at], row[at + 1], row[at + 2], row[at + 3]]);
        let operands = [word(8), word(12), word(16)];
        Instruction { head: word(0), next: word(4), operands, state: word(20) }
    }

    #[inline]
    pub(super) const fn instruction_count(&self) -> usize {
        self.instructions.len() / 24
    }

    #[inline]
    pub(super) const fn entry(&self, index: usize) -> Entry {
        let row: &[u8; 20] = &as_chunks(self.entries)[index];
        Entry {
            start: index_at(row, 0),
            first_state: index_at(row, 1),
            state_count: index_at(row, 2),
            leading_class: index_at(row, 3),
            loops_on_empty: index_at(row, 4) != 0,
        }
    }

    #[inline(always)]
    pub(super) const fn set(&self, index: usize) -> Bitmap<'_> {
        Bitmap(&as_chunks(self.sets)[index])
    }

    /// The first of the ways `way..end` of a fork that can open at `at`.
    #[inline(always)]
    pub(super) fn open_way(&self, mut way: usize, end: usize, text: &[u8], at: usize) -> usize {
        while way < end && !self.set(index_at(self.lists, 2 * way + 1)).opens(text, at) {
            way += 1;
        }
        way
    }

    #[inline(always)]
    pub(super) const fn target(&self, way: usize) -> usize {
        index_at(self.lists, 2 * way)
    }

    /// Where a switch leads at `at`.
    #[inline(always)]
    pub(super) fn switch(&self, switch: Instruction, text: &[u8], at: usize) -> usize {
        let [distance, table, targets] = switch.operands();
        if distance >= text.len() - at {
            return switch.next();
        }
        index_at(self.lists, targets + self.bytes[table + text[at + distance] as usize] as usize)
    }

    /// Whether the guard of `look` holds at `at`.
    #[inline]
    pub(super) fn holds(&self, look: Instruction, text: &[u8], at: usize) -> bool {
        let guard = Guard(u64::from(look.operands[1]) << 32 | u64::from(look.operands[0]));
        let ahead = self.letters.kind(self.letters.read(text, at).0);
        guard.meets(Guard::only(self.letters.behind(text, at), ahead))
    }

    /// Whether `class` has `letter`. None has the end.
    #[inline(always)]
    pub(super) const fn has_letter(&self, class: usize, letter: usize) -> bool {
        self.sets[32 * (class + 1) + letter / 8] >> (letter % 8) & 1 != 0
    }

    /// Reads up to `most` symbols of `class` that start in `at..limit`. Returns where they end,
    /// and how many more it might have read.
    #[inline(always)]
    pub(super) fn run(
        &self,
        class: usize,
        text: &[u8],
        (mut at, limit): (usize, usize),
        mut most: usize,
    ) -> (usize, usize) {
        let narrow = self.set(class);
        while most > 0 && at < limit {
            let byte = text[at];
            if narrow.has(byte) {
                at += 1;
            } else if byte < 0x80 {
                break;
            } else {
                match self.wide_width(class, text, at) {
                    0 => break,
                    width => at += width,
                }
            }
            most -= 1;
        }
        (at, most)
    }

    /// The length of the symbol at `at` if it is in `class`, and else 0.
    #[inline]
    fn wide_width(&self, class: usize, text: &[u8], at: usize) -> usize {
        let (letter, width) = self.letters.read(text, at);
        if self.has_letter(class, letter) { width } else { 0 }
    }

    /// Whether `byte`, which a repetition has read, is the first of its symbol.
    #[inline(always)]
    pub(super) const fn starts_symbol(&self, byte: u8) -> bool {
        !(utf8::is_continuation(byte) && self.letters.encoding.reads_chars())
    }
}

/// A set of bytes.
#[derive(Clone, Copy)]
pub(super) struct Bitmap<'a>(&'a [u8; 32]);

impl Bitmap<'_> {
    #[inline(always)]
    pub const fn has(self, byte: u8) -> bool {
        self.0[byte as usize / 8] >> (byte % 8) & 1 != 0
    }

    /// Whether a way with this opening is worth trying at `at`.
    #[inline(always)]
    pub const fn opens(self, text: &[u8], at: usize) -> bool {
        at >= text.len() || self.has(text[at])
    }
}
