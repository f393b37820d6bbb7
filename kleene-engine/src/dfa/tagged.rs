//! A tagged DFA as a table, for the groups of a pattern that looks around.

use crate::{Dfa, index_at, u16_at};

/// The machine that finds the groups of a known match.
#[derive(Clone, Copy, Debug)]
pub struct Tagged {
    /// Its outputs, from 1, name steps.
    pub dfa: &'static Dfa,
    /// Its start states, as in [`Around::starts`](crate::Around::starts).
    pub starts: &'static [u16],
    /// For each step, the 32-bit index in `steps` of its first number.
    pub offsets: &'static [u8],
    /// 16-bit numbers. A step is a count of moves, and the target and source register of each.
    /// Then come the ways to end there: a question, which is 0 for the last, and a register for
    /// each slot from 2 on. Register 0 is the current offset.
    pub steps: &'static [u8],
}

impl Tagged {
    /// Sets `slots[2..]` for the match `slots[0]..slots[1]`.
    /// `room` has two words for each register, which are `NONE`.
    #[inline]
    pub fn capture(
        &self,
        entry: usize,
        text: &[u8],
        slots: &mut [usize],
        room: &mut [usize],
        holds: &mut dyn FnMut(usize, usize) -> bool,
    ) {
        let (registers, values) = room.split_at_mut(room.len() / 2);
        let number = |index| u16_at(self.steps, index);
        let (mut state, mut at) = (usize::from(self.starts[entry]), slots[0]);
        loop {
            let (letter, width) = self.dfa.letters.read(text, at);
            if let output @ 1.. = self.dfa.output(state, letter) {
                let step = index_at(self.offsets, output - 1);
                let moves = number(step);
                registers[0] = at;
                if at == slots[1] {
                    let mut way = step + 1 + 2 * moves;
                    while number(way) != 0 && !holds(number(way), at + width) {
                        way += slots.len() - 1;
                    }
                    for (index, slot) in slots[2..].iter_mut().enumerate() {
                        *slot = registers[number(way + 1 + index)];
                    }
                }
                (0..moves)
                    .for_each(|index| values[index] = registers[number(step + 2 + 2 * index)]);
                (0..moves)
                    .for_each(|index| registers[number(step + 1 + 2 * index)] = values[index]);
            }
            if at >= slots[1] {
                return;
            }
            (state, at) = (self.dfa.next(state, letter), at + width);
        }
    }
}
