//! The acyclic DFA of a dictionary, which has many states and few edges from each.

use crate::{Dfa, Letters, as_chunks, index_at};

/// Rows that overlap in one table. A state is where its row starts, times two, plus one if it
/// accepts. State 0 is dead.
#[derive(Clone, Copy, Debug)]
pub struct Trie {
    /// The alphabet.
    pub letters: &'static Letters,
    /// A 16-bit letter and a 32-bit target each. A cell belongs to the row that its letter fits.
    pub cells: &'static [u8],
    /// The start state.
    pub start: usize,
    /// The 32-bit states that it reaches, ascending. Only a walk over its edges needs them.
    pub states: &'static [u8],
}

impl Trie {
    /// Where `letter` leads from `state`.
    #[inline(always)]
    pub const fn next(&self, state: usize, letter: usize) -> usize {
        let [a, b, c, d, e, f] = as_chunks(self.cells)[state / 2 + letter];
        if u16::from_le_bytes([a, b]) as usize == letter {
            u32::from_le_bytes([c, d, e, f]) as usize
        } else {
            Dfa::DEAD
        }
    }

    /// Whether `state` accepts.
    #[inline(always)]
    pub const fn is_final(state: usize) -> bool {
        state % 2 == 1
    }

    /// The state that `text[at..end]` leads to from `state`.
    #[inline]
    pub const fn run(&self, mut state: usize, text: &[u8], mut at: usize, end: usize) -> usize {
        while at < end && state != Dfa::DEAD {
            let (letter, width) = self.letters.read(text, at);
            (state, at) = (self.next(state, letter), at + width);
        }
        state
    }

    /// Whether some word is longer than `text`, and starts with it.
    #[inline]
    pub fn goes_on_after(&self, text: &[u8]) -> bool {
        let state = self.run(self.start, text, 0, text.len());
        state != Dfa::DEAD
            && (0..self.letters.count).any(|letter| self.next(state, letter) != Dfa::DEAD)
    }

    /// Whether the whole of `text` is a word.
    #[inline]
    pub const fn accepts(&self, text: &[u8]) -> bool {
        Self::is_final(self.run(self.start, text, 0, text.len()))
    }
}

/// A DFA that reads a whole text, in either layout. Its states are counted from the dead one.
#[derive(Clone, Copy, Debug)]
pub enum Deterministic {
    /// A row for each state.
    Table(&'static Dfa),
    /// Rows that overlap.
    Trie(&'static Trie),
}

impl Deterministic {
    /// The alphabet.
    pub const fn letters(self) -> &'static Letters {
        match self {
            Self::Table(dfa) => dfa.letters,
            Self::Trie(trie) => trie.letters,
        }
    }

    /// The start state.
    #[inline(always)]
    pub const fn start(self) -> usize {
        match self {
            Self::Table(dfa) => dfa.start(&[], 0),
            Self::Trie(trie) => trie.start,
        }
    }

    /// As [`Dfa::next`].
    #[inline(always)]
    pub const fn next(self, state: usize, letter: usize) -> usize {
        match self {
            Self::Table(dfa) => dfa.next(state, letter),
            Self::Trie(trie) => trie.next(state, letter),
        }
    }

    /// As [`Dfa::run`].
    #[inline(always)]
    pub const fn run(self, state: usize, text: &[u8], at: usize, end: usize) -> usize {
        match self {
            Self::Table(dfa) => dfa.run(state, text, at, end),
            Self::Trie(trie) => trie.run(state, text, at, end),
        }
    }

    /// As [`Dfa::is_final`].
    #[inline(always)]
    pub const fn is_final(self, state: usize) -> bool {
        match self {
            Self::Table(dfa) => dfa.is_final(state),
            Self::Trie(_) => Trie::is_final(state),
        }
    }

    /// As [`Dfa::state_count`].
    pub const fn state_count(self) -> usize {
        match self {
            Self::Table(dfa) => dfa.state_count(),
            Self::Trie(trie) => trie.states.len() / 4,
        }
    }

    /// As [`Dfa::state_at`].
    #[inline]
    pub const fn state_at(self, index: usize) -> usize {
        match self {
            Self::Table(dfa) => dfa.state_at(index),
            Self::Trie(trie) => index_at(trie.states, index),
        }
    }

    /// As [`Dfa::index_of`].
    #[inline]
    pub fn index_of(self, state: usize) -> usize {
        match self {
            Self::Table(dfa) => dfa.index_of(state),
            Self::Trie(trie) => as_chunks(trie.states)
                .partition_point(|&other| (u32::from_le_bytes(other) as usize) < state),
        }
    }
}
