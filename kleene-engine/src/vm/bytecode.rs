//! Bytecode: a Thompson automaton whose size follows the pattern's.
//!
//! A repetition of one class is a single instruction, whatever its counts. Each choice knows the
//! two bytes that its ways can *open* with, so most ways are never tried.

use crate::Attempt;
use crate::opcode::{GAP, Op, UNBOUNDED};
use crate::symbol::{Encoding, Guard};
use crate::utf8;
use crate::{Letters, index_at, u32_at};
use crate::{MIN_GAP, as_chunks, chunk_at, gap};

/// The instructions of some rules, over one alphabet.
#[derive(Clone, Copy, Debug)]
pub struct Bytecode {
    /// The alphabet.
    pub letters: &'static Letters,
    /// Six 32-bit numbers for each instruction.
    pub instructions: &'static [u8],
    /// Sets of bytes, eight to a table of 256. A set is named by the offset of its table plus its
    /// mask. That of a class has the bytes that are symbols by themselves, and goes on with its letters.
    pub sets: &'static [u8],
    /// 32-bit numbers that instructions refer to.
    pub lists: &'static [u8],
    /// Bytes that instructions refer to.
    pub bytes: &'static [u8],
    /// Five 32-bit numbers for each rule. With several rules, one more is their alternation.
    pub entries: &'static [u8],
    /// What [`Op::Look`] refers to.
    pub tables: &'static [Table],
    /// Whether the longest match is preferred, and not the first.
    pub longest: bool,
}

/// The anchored DFA of branches on which a backtracker is slow.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    /// Runs it, as `attempt_by_table` does.
    pub attempt: fn(&[u8], usize, bool) -> Attempt,
    /// The rule whose match it finds, unless it finds only the beginning of one.
    pub rule: Option<usize>,
}

/// One instruction: its head, the opening of the next one, three operands, and its first state.
/// The head is a byte for its [`Op`] and flags, and three for the next instruction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction(&'static [u8; 24]);

impl Instruction {
    #[inline(always)]
    const fn word(self, index: usize) -> u32 {
        u32_at(self.0, index)
    }

    #[inline(always)]
    pub(super) const fn op(self) -> Op {
        match self.0[0] & 7 {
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
        self.0[0] as u32 & flags != 0
    }

    #[inline(always)]
    pub(super) const fn next(self) -> usize {
        (self.word(0) >> 8) as usize
    }

    #[inline(always)]
    pub(super) const fn operands(self) -> [usize; 3] {
        [self.word(2) as usize, self.word(3) as usize, self.word(4) as usize]
    }

    /// The least and the greatest count of a repetition. No text reaches `usize::MAX`.
    #[inline(always)]
    pub(super) const fn counts(self) -> (usize, usize) {
        #[inline(always)]
        const fn saturate(count: u32) -> usize {
            if count as usize as u32 != count || count == UNBOUNDED {
                usize::MAX
            } else {
                count as usize
            }
        }
        (saturate(self.word(2) / 256), saturate(self.word(3) / 256))
    }

    /// A match has at least so many bytes after a repetition.
    #[inline(always)]
    pub(super) const fn least_after(self) -> usize {
        self.word(3) as u8 as usize
    }

    #[inline(always)]
    const fn class(self) -> usize {
        self.word(4) as usize
    }

    /// The one symbol that a gap does not read.
    #[inline(always)]
    const fn barrier(self) -> u8 {
        self.word(2) as u8
    }

    #[inline(always)]
    pub(super) const fn is_unbounded(self) -> bool {
        self.word(3) / 256 == UNBOUNDED
    }

    /// Its first state. A literal has one for each byte, and a repetition one for each count.
    #[inline(always)]
    pub(super) const fn state(self) -> usize {
        self.word(5) as usize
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
    /// The instruction, plus one, of an unbounded repetition that every match starts with, or 0.
    pub leading_loop: usize,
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
        Instruction(chunk_at(self.instructions, 24 * pc))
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
            leading_loop: index_at(row, 3),
            loops_on_empty: index_at(row, 4) != 0,
        }
    }

    #[inline(always)]
    const fn set(&self, name: usize) -> Set {
        Set(&as_chunks(self.sets)[name / 256], name as u8)
    }

    #[inline(always)]
    const fn opening(&self, sets: u32) -> Opening {
        Opening(self.set(sets as u16 as usize), self.set((sets >> 16) as usize))
    }

    /// The opening of the instruction after `here`.
    #[inline(always)]
    pub(super) const fn opening_after(&self, here: Instruction) -> Opening {
        self.opening(here.word(1))
    }

    /// The first of the ways `way..end` of a fork that can open at `at`.
    #[inline(always)]
    pub(super) fn open_way(&self, mut way: usize, end: usize, text: &[u8], at: usize) -> usize {
        while way < end && !self.opening(u32_at(self.lists, 2 * way + 1)).opens(text, at) {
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
        let guard = Guard(u64::from(look.word(3)) << 32 | u64::from(look.word(2)));
        let ahead = self.letters.kind(self.letters.read(text, at).0);
        guard.meets(Guard::only(self.letters.behind(text, at), ahead))
    }

    /// Whether `repeat` reads `letter`. None reads the end.
    #[inline(always)]
    pub(super) const fn has_letter(&self, repeat: Instruction, letter: usize) -> bool {
        self.sets[(repeat.class() | 0xFF) + 1 + letter] & repeat.class() as u8 != 0
    }

    /// Reads up to `most` symbols of `repeat` that start in `at..limit`. Returns where they end,
    /// and how many more it might have read.
    #[inline(always)]
    pub(super) fn run(
        &self,
        repeat: Instruction,
        text: &[u8],
        (start, limit): (usize, usize),
        most: usize,
    ) -> (usize, usize) {
        if repeat.has(GAP) && most >= MIN_GAP {
            return self.run_far(repeat, text, (start, limit), most);
        }
        let (narrow, mut at) = (self.set(repeat.class()), start);
        let near = text.split_at(least(limit, start.saturating_add(most))).0;
        while at < near.len() && narrow.has(near[at]) {
            at += 1;
        }
        if at < near.len() && near[at] >= 0x80 {
            return self.run_far(repeat, text, (at, limit), most - (at - start));
        }
        (at, most - (at - start))
    }

    /// As [`Bytecode::run`], for the rest: gaps, and symbols of several bytes.
    #[inline]
    pub(super) fn run_far(
        &self,
        repeat: Instruction,
        text: &[u8],
        (mut at, limit): (usize, usize),
        mut most: usize,
    ) -> (usize, usize) {
        if repeat.has(GAP) && most >= MIN_GAP {
            (at, most) = gap((text, self.letters.encoding), (at, limit), repeat.barrier(), most);
        }
        while most > 0 && at < limit {
            match self.width(repeat, text, at) {
                0 => break,
                width => (at, most) = (at + width, most - 1),
            }
        }
        (at, most)
    }

    /// The length of the symbol at `at` if `repeat` reads it, and else 0.
    #[inline(always)]
    pub(super) fn width(&self, repeat: Instruction, text: &[u8], at: usize) -> usize {
        match text[at] {
            byte if self.set(repeat.class()).has(byte) => 1,
            ..0x80 => 0,
            lead if repeat.has(GAP) && matches!(self.letters.encoding, Encoding::Text) => {
                utf8::width(lead)
            }
            _ => self.wide_width(repeat, text, at),
        }
    }

    #[inline]
    fn wide_width(&self, repeat: Instruction, text: &[u8], at: usize) -> usize {
        let (letter, width) = self.letters.read(text, at);
        if self.has_letter(repeat, letter) { width } else { 0 }
    }

    /// Whether `byte`, which a repetition has read, is the first of its symbol.
    #[inline(always)]
    pub(super) const fn starts_symbol(&self, byte: u8) -> bool {
        !(utf8::is_continuation(byte) && self.letters.encoding.reads_chars())
    }
}

/// `min`, which in a debug build is a call.
#[inline(always)]
const fn least(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

/// A set of bytes: a table, and its bit there.
#[derive(Clone, Copy)]
struct Set(&'static [u8; 256], u8);

impl Set {
    #[inline(always)]
    const fn has(self, byte: u8) -> bool {
        self.0[byte as usize] & self.1 != 0
    }
}

/// The first and the second byte that some way can read.
#[derive(Clone, Copy)]
pub(super) struct Opening(Set, Set);

impl Opening {
    /// Whether that way is worth trying at `at`. In many scripts the first byte is as good as a
    /// toss of a coin, so there is no branch on it.
    #[inline(always)]
    pub const fn opens(self, text: &[u8], at: usize) -> bool {
        at + 1 >= text.len() || self.0.has(text[at]) & self.1.has(text[at + 1])
    }
}
