//! The position automaton of a pattern and of its look-arounds, as masks of bits.
//!
//! A state is a bit, and a set of states is a few words. The positions are numbered so that most
//! edges lead to the next bit or are loops, and those are followed 64 at a time. Any other edge is
//! part of a *jump*: if one of these states is set, set all of those.
//!
//! The pattern and its look-aheads are read backward, side by side in one set. That is layer 0.
//! Their look-behinds are read forward, in layer 1. Any look-aheads within those are in layer 2,
//! and so on. A look-around is a *gate* on the way: a state whose jumps are taken only where its
//! test holds. The gates have the last bits of a layer, each after all that it depends on.

use super::opcode::Mask;
use super::{Bytecode, Routine};
use crate::{Guard, Intervals, as_chunks, index_at, le_u32, le_u64, u64_at};

/// The bytes of an automaton: three 32-bit numbers, and then its layers.
#[derive(Clone, Copy, Debug)]
pub struct Automaton {
    code: &'static Bytecode,
    bytes: &'static [u8],
}

impl Automaton {
    #[inline]
    pub(super) const fn new(code: &'static Bytecode, bytes: &'static [u8]) -> Self {
        Self { code, bytes }
    }

    /// How many layers it has.
    #[inline]
    pub(super) const fn layer_count(self) -> usize {
        index_at(self.bytes, 0)
    }

    #[inline]
    pub(super) fn first_layer(self) -> Layer {
        Layer::new(&self.bytes[12..])
    }

    /// Its layers, from 0 on.
    #[inline]
    pub(super) fn layers(self) -> impl Iterator<Item = Layer> {
        let mut rest = &self.bytes[12..];
        (0..self.layer_count()).map(move |_| {
            let layer = Layer::new(rest);
            rest = layer.rest;
            layer
        })
    }

    /// No search that starts before this offset reads as far as `at`. It is at least `floor`.
    pub fn earliest_reader(self, text: &[u8], floor: usize, at: usize) -> usize {
        self.back_over(0, index_at(self.bytes, 1), text, (floor, at))
    }

    /// No look-behind of a search from `at` on reads a symbol before this offset.
    pub fn earliest_behind(self, text: &[u8], mut at: usize) -> usize {
        while self.code.letters.is_inside(text, at) {
            at -= 1;
        }
        self.back_over(1, index_at(self.bytes, 2), text, (0, at))
    }

    /// Goes back over letters that the layers from `first` on read, of which at most `most` are
    /// read by no loop.
    fn back_over(
        self,
        first: usize,
        mut most: usize,
        text: &[u8],
        (floor, mut at): (usize, usize),
    ) -> usize {
        let Some(top) = self.layers().nth(first) else { return at.max(floor) };
        let lower = self.layer_count() - (first + 1);
        while at > floor {
            let (letter, width) = self.code.letters.read_before(text, at);
            let (mut is_read, mut loops) = top.reads(letter);
            for layer in self.layers().skip(first + 1).take(lower) {
                let reads = layer.reads(letter);
                (is_read, loops) = (is_read | reads.0, loops | reads.1);
            }
            if width == 0 || !is_read || (!loops && most == 0) {
                break;
            }
            (at, most) = (at - width, most - usize::from(!loops));
        }
        at.max(floor)
    }
}

/// The words at the start of a room that say what it holds.
pub(super) const HEADER: usize = 4;

/// How many words of room a simulation takes.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// Whatever the text.
    pub fixed: usize,
    /// For each checkpoint.
    pub per_checkpoint: usize,
}

impl Needs {
    /// With one checkpoint for each power of two, this many serve 4 GiB.
    const FEWEST_CHECKPOINTS: usize = 32;

    /// Those of a routine with so many instructions and that depth, whose look-arounds need
    /// `inner` room, and whose layers have sets of these numbers of `words`.
    pub fn new(
        instructions: usize,
        depth: usize,
        inner: usize,
        words: impl Iterator<Item = usize>,
    ) -> Self {
        let fixed = HEADER + instructions.div_ceil(64) + depth + inner;
        words.fold(Self { fixed, per_checkpoint: 0 }, |all, words| Self {
            fixed: all.fixed + 2 * words,
            per_checkpoint: all.per_checkpoint + words + 2,
        })
    }

    #[inline]
    pub(super) fn of(routine: Routine) -> Self {
        let words = routine.automaton().layers().map(|layer| layer.words);
        Self::new(routine.len(), routine.depth(), routine.inner_room(), words)
    }

    /// The least room in which a simulation is linear.
    pub const fn least(self) -> usize {
        self.fixed + Self::FEWEST_CHECKPOINTS * self.per_checkpoint
    }
}

/// One layer. In the table, each of its parts follows its 32-bit length.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    /// The words of a set.
    pub words: usize,
    /// In layer 0, the state before the pattern's first position. The one after its last is 0.
    pub start: usize,
    pub first_gate: usize,
    /// Whether it has no gate, and no guard but for the edges of the text. Between those, a step
    /// then depends on its letter alone.
    pub is_plain: bool,
    /// The row of each of the first 256 letters, and those of the others.
    narrow: &'static [u8],
    wide: Intervals,
    /// The [`Mask`]s, and then the rows. A row has the positions that read some letters.
    masks: &'static [[u8; 8]],
    /// The 32-bit index of the first jump of each word, and then of each gate.
    bounds: &'static [u8],
    jumps: &'static [[u8; 24]],
    guards: &'static [u8],
    /// Two 32-bit numbers each: twice its [`Gate`](super::opcode::Gate), plus one if that is
    /// negated; and its operand.
    gates: &'static [u8],
    rest: &'static [u8],
}

/// If a state of `from` is set and the guard holds, the states `to` of `word` are set.
#[derive(Clone, Copy)]
pub(super) struct Jump {
    pub from: u64,
    pub to: u64,
    pub word: usize,
    pub guard: Guard,
}

impl Layer {
    #[inline]
    pub fn new(mut bytes: &'static [u8]) -> Self {
        let [numbers, narrow, wide, masks, bounds, jumps, guards, gates] = [(); 8].map(|()| {
            let part;
            (part, bytes) = bytes[4..].split_at(index_at(bytes, 0));
            part
        });
        let [words, start, first_gate, is_plain] =
            [0, 1, 2, 3].map(|index| index_at(numbers, index));
        let (wide, masks, jumps) = (Intervals(wide), as_chunks(masks), as_chunks(jumps));
        Self {
            words,
            start,
            first_gate,
            is_plain: is_plain != 0,
            narrow,
            wide,
            masks,
            bounds,
            jumps,
            guards,
            gates,
            rest: bytes,
        }
    }

    /// The next layer.
    #[inline]
    pub fn below(&self) -> Self {
        Self::new(self.rest)
    }

    /// Whether any jump has a guard.
    #[inline(always)]
    pub const fn has_guards(&self) -> bool {
        self.guards.len() > 8
    }

    #[inline(always)]
    pub const fn gate_count(&self) -> usize {
        self.gates.len() / 8
    }

    /// What gate `index` tests, whether it is negated, and its operand.
    #[inline(always)]
    pub const fn gate(&self, index: usize) -> (usize, bool, usize) {
        let kind = index_at(self.gates, 2 * index);
        (kind / 2, kind % 2 == 1, index_at(self.gates, 2 * index + 1))
    }

    /// The index among the masks of the positions that read `letter`.
    #[inline(always)]
    pub fn row(&self, letter: usize) -> usize {
        let row = match self.narrow.get(letter) {
            Some(&row) => row.into(),
            None if self.wide.0.is_empty() => 0,
            None => self.wide.get(letter as u32),
        };
        Mask::Rows as usize + row
    }

    /// Word `index` of a mask. A caller that knows `words` passes it as a constant.
    #[inline(always)]
    pub const fn mask(&self, mask: usize, words: usize, index: usize) -> u64 {
        le_u64(self.masks[mask * words + index])
    }

    /// Whether any position reads `letter`, and whether one on a cycle does.
    #[inline]
    fn reads(&self, letter: usize) -> (bool, bool) {
        let (row, word) = (self.row(letter), |mask, index| self.mask(mask, self.words, index));
        let loops = (0..self.words).any(|i| word(row, i) & word(Mask::Cycles as usize, i) != 0);
        (row != Mask::Rows as usize, loops)
    }

    /// The jumps from word `group`, or from gate `group - words`.
    #[inline(always)]
    pub fn jumps(&self, group: usize) -> impl Iterator<Item = Jump> + '_ {
        let jumps = &self.jumps[index_at(self.bounds, group)..index_at(self.bounds, group + 1)];
        jumps.iter().map(|jump| {
            let (words, numbers) = (as_chunks(jump), as_chunks(jump));
            let guard = Guard(u64_at(self.guards, le_u32(numbers[5]) as usize));
            Jump {
                from: le_u64(words[0]),
                to: le_u64(words[1]),
                word: le_u32(numbers[4]) as usize,
                guard,
            }
        })
    }

    /// Reads a letter of `row`, and follows the edges whose guards hold in `context`, up to the
    /// gates. `from` is left with the states that took an edge. State 0 is a seed only if `ends`.
    #[inline(always)]
    pub fn step(&self, from: &mut [u64], to: &mut [u64], row: usize, context: Guard, ends: bool) {
        let (words, mut carry) = (from.len(), 0);
        let mask = |mask: Mask| &self.masks[mask as usize * words..][..words];
        let (shifts, loops, to) = (mask(Mask::Shifts), mask(Mask::Loops), &mut to[..words]);
        let active = self.active(words, row, ends);
        for index in 0..words {
            from[index] = active(index, from[index]);
            let shifted = from[index] & le_u64(shifts[index]);
            to[index] = shifted << 1 | carry | from[index] & le_u64(loops[index]);
            carry = shifted >> 63;
        }
        for (index, (&active, &jumps)) in from.iter().zip(mask(Mask::Jumps)).enumerate() {
            if active & le_u64(jumps) != 0 {
                self.jump(index, active, to, context);
            }
        }
    }

    /// What gives, for an index and that word of a set, the states that take an edge on `row`.
    #[inline(always)]
    pub fn active(&self, words: usize, row: usize, ends: bool) -> impl Fn(usize, u64) -> u64 {
        let mask = |mask: usize| &self.masks[mask * words..][..words];
        let (readers, seeds) = (mask(row), mask(Mask::Seeds as usize));
        move |index, states| {
            states & le_u64(readers[index]) | le_u64(seeds[index]) & !u64::from(index == 0 && !ends)
        }
    }

    /// Takes the jumps of `group` from the `active` states.
    #[inline(always)]
    pub fn jump(&self, group: usize, active: u64, to: &mut [u64], context: Guard) {
        for jump in self.jumps(group) {
            let is_taken = (active & jump.from != 0) & jump.guard.meets(context);
            to[jump.word] |= if is_taken { jump.to } else { 0 };
        }
    }
}
