//! A small DFA as packed rows, where a step is one shift and no branch depends on the state.

use super::Dfa;

/// Bits to a state. A state is its own shift count, so the next one is `row >> state`.
const BITS: usize = 6;
const MASK: u64 = (1 << BITS) - 1;

/// The rows of a [`Dfa`] that has `LETTERS` letters and at most [`Packed::MAX_STATES`] states.
#[derive(Clone, Copy, Debug)]
pub struct Packed<const LETTERS: usize> {
    dfa: &'static Dfa,
    by_letter: [u64; LETTERS],
    by_ascii: [u64; 128],
    start: u64,
    /// Bit `state` is set if `state` accepts.
    finals: u64,
}

impl Packed<0> {
    /// The states that fit in a row, the dead one too.
    pub const MAX_STATES: usize = 64 / BITS;
}

impl<const LETTERS: usize> Packed<LETTERS> {
    /// Packs `dfa`, while compiling.
    pub const fn new(dfa: &'static Dfa) -> Self {
        let (mut by_letter, mut by_ascii, mut finals) = ([0; LETTERS], [0; 128], 0);
        let mut index = 1;
        while index < dfa.state_count() {
            let state = dfa.state_at(index);
            finals |= (dfa.is_final(state) as u64) << (BITS * index);
            let mut letter = 0;
            while letter < LETTERS {
                let target = BITS * dfa.index_of(dfa.next(state, letter));
                by_letter[letter] |= (target as u64) << (BITS * index);
                letter += 1;
            }
            index += 1;
        }
        let mut byte = 0;
        while byte < 128 {
            by_ascii[byte] = by_letter[dfa.letters.narrow[2 * byte] as usize];
            byte += 1;
        }
        let start = (BITS * dfa.index_of(dfa.start(&[], 0))) as u64;
        Self { dfa, by_letter, by_ascii, start, finals }
    }

    /// Whether the whole of `text` is accepted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepts(&self, text: &[u8]) -> bool {
        // The bits above a state's own are left in place: a shift ignores them.
        let (mut state, mut at) = (self.start, 0);
        while at < text.len() {
            let row = if text[at] < 0x80 {
                at += 1;
                self.by_ascii[text[at - 1] as usize]
            } else {
                let (letter, width) = self.dfa.letters.read(text, at);
                at += width;
                self.by_letter[letter]
            };
            state = row.wrapping_shr(state as u32);
            if state & MASK == 0 {
                return false;
            }
        }
        self.finals.wrapping_shr(state as u32) & 1 != 0
    }
}
