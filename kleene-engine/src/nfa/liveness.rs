//! Which states are *live* at an offset: from which of them the rest of the text leads to a match.
//!
//! One pass from right to left finds that out for every offset, but a search asks from left to
//! right, and there is no room for a set at each. So the pass leaves *checkpoints*, and an answer
//! is worked out again from the nearest one. They stand at round distances from where the pass
//! began: in base ten, the way to distance 2,345 would leave them at 1,000, 2,000, 2,100, 2,200,
//! 2,300, 2,310 and so on. Each digit costs one more pass over the text, and the base is as large
//! as the room allows.
//!
//! A layer of look-behinds is the mirror image. It is read from left to right, and a state is live
//! if some text before the offset leads to it.

use super::Bytecode;
use super::automaton::Layer;
use super::opcode::{Gate, Mask};
use crate::bits::{has, is_clear};
use crate::{Guard, Input, NONE};

/// The part of a text that a simulation looks at, and how it keeps checkpoints there.
#[derive(Clone, Copy)]
pub(super) struct Extent<'t> {
    pub code: &'static Bytecode,
    pub input: Input<'t>,
    /// Where passes from the left begin.
    pub floor: usize,
    /// Where passes from the right begin.
    pub horizon: usize,
    /// Whether nothing is known of the text from there on, not even whether there is any.
    pub is_open: bool,
    /// The only offset where a match may end, or [`NONE`].
    pub stop: usize,
    /// Whether no state comes to life again once all are dead.
    pub dies_for_good: bool,
    /// The bits of a digit of a distance, and how many checkpoints each layer has.
    pub digit: u32,
    pub checkpoints: usize,
}

/// The live states at one offset.
pub(super) struct Live<'a> {
    pub states: &'a [u64],
    /// The first offset from there on at which the pattern's start is live.
    pub next_start: usize,
}

/// A layer and its room: two sets to step between, its checkpoints, and the layers below. A
/// checkpoint is a tag, [`Live::next_start`] and a set.
pub(super) struct Liveness<'a> {
    pub extent: &'a Extent<'a>,
    pub layer: &'a Layer,
    pub index: usize,
    pub room: &'a mut [u64],
}

/// How far a pass has come.
struct Pass<'a> {
    at: usize,
    next_start: usize,
    states: &'a mut [u64],
    spare: &'a mut [u64],
    below: &'a mut [u64],
}

impl Extent<'_> {
    /// The words of room of a layer with sets of so many `words`.
    #[inline]
    pub const fn room(&self, words: usize) -> usize {
        2 * words + self.checkpoints * (words + 2)
    }

    /// The level of the last digit of `distance` that is not 0.
    #[inline(always)]
    const fn level(&self, distance: usize) -> u32 {
        distance.trailing_zeros() / self.digit
    }

    /// Which checkpoint is for `distance`.
    #[inline(always)]
    const fn checkpoint(&self, distance: usize) -> usize {
        let (level, digits) = (self.level(distance), (1 << self.digit) - 1);
        let index = level as usize * digits + (distance >> (level * self.digit) & digits) - 1;
        if index < self.checkpoints { index } else { index % self.checkpoints }
    }

    /// Forgets the checkpoints of a layer that are at least `distance` from where its pass begins.
    pub fn forget(&self, words: usize, room: &mut [u64], distance: usize) {
        for checkpoint in room[2 * words..self.room(words)].chunks_exact_mut(words + 2) {
            checkpoint[0] *= u64::from(checkpoint[0] / 4 < distance as u64);
        }
    }
}

impl<'a> Liveness<'a> {
    /// The live states at `at`, which lies within the extent.
    #[inline]
    pub fn at(self, at: usize) -> Live<'a> {
        let (extent, words) = (self.extent, self.layer.words);
        let distance = if self.index % 2 == 0 { extent.horizon - at } else { at - extent.floor };
        if distance > 0 {
            let place = 2 * words + extent.checkpoint(distance) * (words + 2);
            // The last two bits of a tag tell how far short of its distance a character ended.
            if self.room[place] == 4 * distance as u64 {
                let next_start = self.room[place + 1] as usize;
                return Live { states: &self.room[place + 2..][..words], next_start };
            }
        }
        self.recompute(at, distance)
    }

    #[inline(never)]
    fn recompute(self, at: usize, distance: usize) -> Live<'a> {
        let Self { extent, layer, index, room } = self;
        let (words, reader) = (layer.words, Reader { extent, layer, index });
        let (own, below) = room.split_at_mut(extent.room(words));
        let (sets, checkpoints) = own.split_at_mut(2 * words);
        let (states, spare) = sets.split_at_mut(words);
        let place = |distance| extent.checkpoint(distance) * (words + 2);
        let offset = |distance| {
            if index % 2 == 0 { extent.horizon - distance } else { extent.floor + distance }
        };

        let mut known = distance;
        while known > 0 && checkpoints[place(known)] / 4 != known as u64 {
            known -= 1 << (extent.level(known) * extent.digit);
        }
        let mut pass = Pass { at: offset(0), next_start: NONE, states, spare, below };
        if known > 0 {
            let checkpoint = &checkpoints[place(known)..][..words + 2];
            pass.at = offset(known - checkpoint[0] as usize % 4);
            pass.next_start = checkpoint[1] as usize;
            pass.states.copy_from_slice(&checkpoint[2..]);
        } else {
            reader.begin(&mut pass);
        }
        while known < distance {
            known += 1 << ((distance ^ known).ilog2() / extent.digit * extent.digit);
            reader.advance(&mut pass, offset(known));
            let checkpoint = &mut checkpoints[place(known)..][..words + 2];
            checkpoint[0] = 4 * known as u64 + pass.at.abs_diff(offset(known)) as u64;
            checkpoint[1] = pass.next_start as u64;
            checkpoint[2..].copy_from_slice(pass.states);
        }
        if pass.at != at {
            // Inside a character, only what reads nothing can match.
            pass.at = at;
            reader.read_nothing(&mut pass);
        }
        Live { states: pass.states, next_start: pass.next_start }
    }
}

/// Makes the passes of one layer.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub extent: &'a Extent<'a>,
    pub layer: &'a Layer,
    pub index: usize,
}

impl Reader<'_> {
    fn begin(self, pass: &mut Pass<'_>) {
        if self.index % 2 == 1 || !self.extent.is_open {
            return self.read_nothing(pass);
        }
        for (index, word) in pass.states.iter_mut().enumerate() {
            *word = self.layer.mask(Mask::Unknown as usize, self.layer.words, index);
        }
        pass.next_start = pass.at;
    }

    fn read_nothing(self, pass: &mut Pass<'_>) {
        let context = self.extent.code.letters.context(self.extent.input.text, pass.at);
        self.step(pass, Mask::Rows as usize, context);
    }

    /// Reads the letters that lie wholly on the way to offset `to`.
    fn advance(self, pass: &mut Pass<'_>, to: usize) {
        let (letters, text, layer) = (self.extent.code.letters, self.extent.input.text, self.layer);
        if self.index == 0 && layer.gate_count() == 0 && pass.at <= self.extent.stop {
            match layer.words {
                1 => self.advance_in_registers::<1>(pass, to),
                2 => self.advance_in_registers::<2>(pass, to),
                _ => {}
            }
        }
        let mut may_idle = false;
        while pass.at != to {
            if self.extent.dies_for_good && is_clear(pass.states) {
                pass.at = (to..).find(|&at| !letters.is_inside(text, at)).unwrap_or(to);
                return;
            }
            if may_idle {
                self.pass_idle_letters(pass, to);
            }
            let is_backward = self.index % 2 == 0;
            let (letter, width) = match is_backward {
                true => self.symbol_before(pass.at),
                false => letters.read(text, pass.at),
            };
            if width > pass.at.abs_diff(to) {
                return;
            }
            pass.at = if is_backward { pass.at - width } else { pass.at + width };
            let context =
                if layer.has_guards() { letters.context(text, pass.at) } else { Guard::ALWAYS };
            self.step(pass, layer.row(letter), context);
            may_idle = self.index == 0 && layer.is_plain && pass.at < self.extent.stop;
        }
    }

    /// After a step, passes the letters of ASCII on which the same states would take the same edges.
    #[inline(always)]
    fn pass_idle_letters(self, pass: &mut Pass<'_>, to: usize) {
        let (letters, layer, mut idle_rows) = (self.extent.code.letters, self.layer, 0_u64);
        let is_idle = |&&byte: &&u8| {
            let row = layer.row(letters.of_byte(byte));
            let (bit, ends) = (if row < 64 { 1 << row } else { 0 }, self.extent.stop == NONE);
            let is_same = || {
                let active = layer.active(layer.words, row, ends);
                (0..layer.words).all(|index| active(index, pass.states[index]) == pass.spare[index])
            };
            let is_idle = byte < 0x80 && (idle_rows & bit != 0 || is_same());
            idle_rows |= bit;
            is_idle
        };
        let unread = self.extent.input.text.get(to + 1..pass.at).unwrap_or_default();
        let at = pass.at - unread.iter().rev().take_while(is_idle).count();
        pass.next_start = if pass.next_start == pass.at { at } else { pass.next_start };
        pass.at = at;
    }

    /// The common case of [`Reader::advance`], for as long as it lasts.
    #[inline(never)]
    fn advance_in_registers<const WORDS: usize>(self, pass: &mut Pass<'_>, to: usize) {
        let letters = self.extent.code.letters;
        let text = self.extent.input.text;
        let layer = *self.layer;
        let Some(kept) = pass.states.first_chunk_mut::<WORDS>() else { return };
        let (mut states, mut at, mut next_start) = (*kept, pass.at, pass.next_start);
        let start: [u64; WORDS] =
            core::array::from_fn(|word| u64::from(word == layer.start / 64) << (layer.start % 64));
        // Most letters leave the states as they are. These are the last such states, and their rows.
        let (mut resting, mut idle_rows) = (states, 0_u64);
        let row_bit = |row: usize| if row < 64 && layer.is_plain { 1 << row } else { 0 };
        while at > to && !(self.extent.dies_for_good && states == [0; WORDS]) {
            if states == resting && idle_rows != 0 {
                let is_idle = |&&byte: &&u8| {
                    byte < 0x80 && idle_rows & row_bit(layer.row(letters.of_byte(byte))) != 0
                };
                let count = text[to + 1..at].iter().rev().take_while(is_idle).count();
                let starts = next_start == at;
                at -= count;
                next_start = if starts { at } else { next_start };
            }
            let (letter, width) = self.symbol_before(at);
            if width > at - to {
                break;
            }
            at -= width;
            let context = match layer.has_guards() {
                true => Guard::only(letters.behind(text, at), letters.kind(letter)),
                false => Guard::ALWAYS,
            };
            let (before, mut from) = (states, states);
            layer.step(
                &mut from,
                &mut states,
                layer.row(letter),
                context,
                self.extent.stop == NONE,
            );
            if states == before {
                idle_rows =
                    row_bit(layer.row(letter)) | if states == resting { idle_rows } else { 0 };
                resting = states;
            }
            let starts = (0..WORDS).fold(0, |all, word| all | states[word] & start[word]);
            next_start = if starts != 0 { at } else { next_start };
        }
        (*kept, pass.at, pass.next_start) = (states, at, next_start);
    }

    #[inline(always)]
    fn symbol_before(self, at: usize) -> (usize, usize) {
        let letters = self.extent.code.letters;
        match letters.read_before(self.extent.input.text, at) {
            (_, 0) => (letters.invalid, 1),
            symbol => symbol,
        }
    }

    /// Works out the states at `pass.at`, across a letter of `row`.
    #[inline(never)]
    fn step(self, pass: &mut Pass<'_>, row: usize, context: Guard) {
        let (layer, stop) = (self.layer, if self.index == 0 { self.extent.stop } else { NONE });
        if pass.at == stop {
            pass.states[..layer.start / 64].fill(0);
            pass.states[layer.start / 64] &= u64::MAX << (layer.start % 64);
        }
        layer.step(pass.states, pass.spare, row, context, stop == NONE || pass.at == stop);
        core::mem::swap(&mut pass.states, &mut pass.spare);

        let mut state = layer.first_gate;
        while state < layer.first_gate + layer.gate_count() {
            let waiting = pass.states[state / 64] >> (state % 64);
            if waiting == 0 {
                state = (state | 63) + 1;
                continue;
            }
            state += waiting.trailing_zeros() as usize;
            let gate = state - layer.first_gate;
            if self.is_open(gate, pass.states, pass.below, pass.at) {
                layer.jump(layer.words + gate, u64::MAX, pass.states, context);
            }
            state += 1;
        }
        if has(pass.states, layer.start) {
            pass.next_start = pass.at;
        }
    }

    /// Whether `gate` is open at `at`, where `states` are live. `below` is the room of the next layer.
    #[inline]
    pub fn is_open(self, gate: usize, states: &[u64], below: &mut [u64], at: usize) -> bool {
        let Extent { code, input, .. } = *self.extent;
        let (kind, is_negated, operand) = self.layer.gate(gate);
        let holds = match kind {
            _ if kind == Gate::Test as usize => code.holds(code.instruction(operand), input, at),
            _ if kind == Gate::Here as usize => has(states, operand),
            _ if kind == Gate::Below as usize => {
                let (layer, index) = (&self.layer.below(), self.index + 1);
                let live = Liveness { extent: self.extent, layer, index, room: below }.at(at);
                has(live.states, operand)
            }
            _ => true,
        };
        holds != is_negated
    }
}
