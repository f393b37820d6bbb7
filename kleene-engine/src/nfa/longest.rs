//! The longest match, which the operators and `automaton!` prefer.
//!
//! No single way is known to lead furthest, so all live ones are followed at once: the edges of
//! the automaton are taken in the other direction. The last offset where a state is left is the end.

use super::automaton::Jump;
use super::liveness::{Liveness, Reader};
use super::opcode::Mask;
use super::{Simulation, Walked};
use crate::Guard;
use crate::bits::{has, is_clear};

impl Simulation<'_> {
    /// The end of the longest match from `start`. Its two sets are in the room for look-arounds.
    #[inline(never)]
    pub(super) fn longest(&mut self, start: usize) -> Walked {
        let mut at = start;
        let (extent, layer, words) = (&self.extent, &self.layer, self.layer.words);
        let (letters, text) = (extent.code.letters, extent.input.text);
        let (mut states, rest) = self.inner.split_at_mut(words);
        let mut next = &mut rest[..words];
        states.fill(0);
        states[layer.start / 64] = 1 << (layer.start % 64);
        let mask = |mask: usize, index| layer.mask(mask, words, index);
        loop {
            let is_unseen = extent.is_open && at == extent.horizon;
            let context = if is_unseen { Guard::ALWAYS } else { letters.context(text, at) };
            let leads_to = |states: &[u64], jump: Jump| {
                states[jump.word] & jump.to != 0 && jump.guard.meets(context)
            };
            for gate in (0..layer.gate_count()).rev() {
                if layer.jumps(words + gate).any(|jump| leads_to(states, jump)) {
                    next.copy_from_slice(
                        Liveness { extent, layer, index: 0, room: self.layers }.at(at).states,
                    );
                    let below = &mut self.layers[extent.room(words)..];
                    let is_open = is_unseen
                        || Reader { extent, layer, index: 0 }.is_open(gate, next, below, at);
                    let state = layer.first_gate + gate;
                    states[state / 64] |= u64::from(is_open) << (state % 64);
                }
            }
            for index in 0..words {
                let shifted =
                    states[index] >> 1 | states.get(index + 1).map_or(0, |word| word << 63);
                next[index] = shifted & mask(Mask::Shifts as usize, index)
                    | states[index] & mask(Mask::Loops as usize, index);
                layer
                    .jumps(index)
                    .filter(|&jump| leads_to(states, jump))
                    .for_each(|jump| next[index] |= jump.from);
            }
            let ends = has(next, 0);
            next[0] &= !1;
            if is_unseen {
                let is_over =
                    ends && is_clear(next) && layer.gate_count() == 0 && !layer.has_guards();
                return if is_over { Walked::Match(at) } else { Walked::Undecided };
            }
            let (letter, width) = letters.read(text, at);
            let live =
                Liveness { extent, layer, index: 0, room: self.layers }.at(at + width).states;
            let row = if width == 0 { Mask::Rows as usize } else { layer.row(letter) };
            (0..words).for_each(|index| next[index] &= mask(row, index) & live[index]);
            if is_clear(next) {
                // A look-around on the way may have been taken to hold for lack of text.
                let reader =
                    || self.routine.automaton().earliest_reader(text, start, extent.horizon);
                return match ends {
                    false => Walked::Dead,
                    true if extent.is_open && layer.gate_count() > 0 && reader() == start => {
                        Walked::Undecided
                    }
                    true => Walked::Match(at),
                };
            }
            core::mem::swap(&mut states, &mut next);
            at += width;
        }
    }
}
