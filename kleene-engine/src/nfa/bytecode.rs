//! Bytecode: a Thompson automaton whose size follows the pattern's.
//!
//! A repetition of one class is a single instruction, whatever its counts. Each choice knows the
//! two bytes that its ways can *open* with, so most ways are never tried.

use super::opcode::{BEHIND, GAP, Op, UNBOUNDED};
use super::{Automaton, MemoShape, RareWalks};
use crate::{
    Encoding, Guard, Input, Kind, Letters, MIN_GAP, as_chunks, chunk_at, gap, index_at, u32_at,
    utf8,
};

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
    /// Nine 32-bit numbers for each entry: first the rules, then the bodies of their look-arounds.
    /// A body has six more in `lists`.
    pub entries: &'static [u8],
    /// The [`Automaton`] of each entry that has one.
    pub automata: &'static [u8],
    /// If an entry prefers its longest match, or a look-around has groups.
    pub rare_walks: Option<&'static RareWalks>,
}

/// One instruction: its head, the opening of the next one, three operands, and its state.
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
        match self.0[0] & 15 {
            0 => Op::Literal,
            1 => Op::Greedy,
            2 => Op::Lazy,
            3 => Op::Fork,
            4 => Op::Switch,
            5 => Op::Look,
            6 => Op::Peek,
            7 => Op::Origin,
            8 => Op::Around,
            9 => Op::Save,
            10 => Op::Rule,
            _ => Op::Match,
        }
    }

    #[inline(always)]
    pub const fn has(self, flags: u32) -> bool {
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

    #[inline(always)]
    pub(super) const fn guard(self) -> Guard {
        Guard((self.word(3) as u64) << 32 | self.word(2) as u64)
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

    /// Whether both are 1.
    #[inline(always)]
    pub(super) const fn is_single(self) -> bool {
        self.word(2) / 256 == 1 && self.word(3) / 256 == 1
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

    /// Its state in the automaton of its entry. For a literal that is its last symbol's. A
    /// repetition has one for each count, downward from this.
    #[inline(always)]
    pub(super) const fn state(self) -> usize {
        self.word(5) as usize
    }
}

/// A rule or the body of a look-around, as an index among the entries of some bytecode.
#[derive(Clone, Copy, Debug)]
pub struct Routine(pub &'static Bytecode, pub usize);

impl Routine {
    #[inline(always)]
    const fn number(self, index: usize) -> usize {
        index_at(self.0.entries, 9 * self.1 + index)
    }

    #[inline(always)]
    const fn number_of_body(self, index: usize) -> usize {
        index_at(self.0.lists, self.number(8) + index)
    }

    /// Its first instruction.
    #[inline(always)]
    pub(crate) const fn start(self) -> usize {
        self.number(0)
    }

    /// How many instructions it has from there on.
    #[inline(always)]
    pub(super) const fn len(self) -> usize {
        self.number(1)
    }

    /// Whether it has one of these flags.
    #[inline(always)]
    pub const fn has(self, flags: u32) -> bool {
        self.number(2) as u32 & flags != 0
    }

    /// Whether an assertion in it, such as `$`, can tell the end of the text from a character.
    pub fn tests_end(self) -> bool {
        let differs = |ahead: u8| (ahead >> Kind::Edge as u8 ^ ahead >> Kind::Other as u8) & 1 != 0;
        (self.start()..self.start() + self.len()).map(|pc| self.0.instruction(pc)).any(|test| {
            match test.op() {
                Op::Look => Kind::ALL.into_iter().any(|behind| differs(test.guard().after(behind))),
                Op::Around => Self(self.0, test.operands()[0]).tests_end(),
                _ => false,
            }
        })
    }

    /// A repetition that every match starts with.
    #[inline(always)]
    pub(super) const fn leading_loop(self) -> Option<usize> {
        self.number(3).checked_sub(1)
    }

    /// How much a backtracker does in the time that the simulation takes over one byte. It is 0 if
    /// a backtracker must not run: one gets the preferences of a loop that can read nothing wrong.
    #[inline(always)]
    pub(crate) const fn pace(self) -> usize {
        self.number(4)
    }

    /// The most choices and groups that a match passes at one offset.
    #[inline(always)]
    pub(super) const fn depth(self) -> usize {
        self.number(5)
    }

    /// The words that the look-arounds within it need for their groups.
    #[inline(always)]
    pub(super) const fn inner_room(self) -> usize {
        self.number(6)
    }

    /// A rule has one, and so has a look-around with groups.
    #[inline]
    pub fn automaton(self) -> Automaton {
        Automaton::new(self.0, &self.0.automata[self.number(7)..])
    }

    /// For a look-around with groups: where its room starts among those words, and its memo.
    #[inline]
    pub(super) fn memo(self) -> (usize, MemoShape) {
        let [place, first_slot, slots, threads] = [2, 3, 4, 5].map(|i| self.number_of_body(i));
        (place, MemoShape { first_slot, slots, threads, is_behind: self.has(BEHIND) })
    }

    /// Whether the matches of a look-behind can have any length.
    #[inline(always)]
    pub(super) const fn is_unbounded(self) -> bool {
        self.number_of_body(1) == UNBOUNDED as usize
    }

    /// No match of a look-behind that ends at `end` starts before this offset.
    #[inline]
    pub(super) fn earliest_start(self, text: &[u8], end: usize) -> usize {
        let (bytes, most) = (self.0.set(self.number_of_body(0)), self.number_of_body(1));
        let floor = if self.is_unbounded() { 0 } else { end.saturating_sub(most) };
        text[floor..end].iter().rposition(|&byte| !bytes.has(byte)).map_or(floor, |i| floor + i + 1)
    }
}

impl Bytecode {
    /// No entries.
    pub(crate) const EMPTY: Self = Self {
        letters: &Letters::NONE,
        instructions: &[],
        sets: &[],
        lists: &[],
        bytes: &[],
        entries: &[],
        automata: &[],
        rare_walks: None,
    };

    #[inline(always)]
    pub(super) fn instruction(&self, pc: usize) -> Instruction {
        // The bounds check of an index into rows would divide their length at every step.
        Instruction(chunk_at(self.instructions, 24 * pc))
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

    /// Whether `test` holds at `at`. It is a `Look`, a `Peek` or an `Origin`.
    #[inline]
    pub(super) fn holds(&self, test: Instruction, input: Input<'_>, at: usize) -> bool {
        let (letters, text, [is_behind, is_negated, _]) =
            (self.letters, input.text, test.operands());
        match test.op() {
            Op::Look => test.guard().meets(letters.context(text, at)),
            Op::Peek => {
                let read = if is_behind != 0 {
                    letters.read_before(text, at)
                } else {
                    letters.read(text, at)
                };
                self.has_letter(test, read.0) != (is_negated != 0)
            }
            _ => at == input.origin,
        }
    }

    /// The rules that can open at `at`, in order, of those that `choice` chooses among.
    #[inline]
    pub(crate) fn rules_at<'a>(
        &'a self,
        choice: usize,
        text: &'a [u8],
        at: usize,
    ) -> impl Iterator<Item = usize> + 'a {
        let mut here = self.instruction(choice);
        while here.op() == Op::Switch {
            here = self.instruction(self.switch(here, text, at));
        }
        let [mut way, end, _] = here.operands();
        let mut only = (here.op() == Op::Rule).then_some(way);
        core::iter::from_fn(move || {
            if here.op() == Op::Rule {
                return only.take();
            }
            way = self.open_way(way, end, text, at) + 1;
            (way <= end).then(|| self.instruction(self.target(way - 1)).operands()[0])
        })
    }

    /// Whether `letter` is of the class of `repeat`, or of a `Peek`. The end is of none.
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
