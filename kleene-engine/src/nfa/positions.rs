//! The position automaton as tables, and its bit-parallel simulation.

use core::ops::Range;

use crate::symbol::{Guard, Kind};
use crate::{Letters, index_at, u64_at};

/// A position automaton. State 0 is the start, and state `p` is position `p`, counted from 1.
#[derive(Clone, Copy, Debug)]
pub struct Nfa {
    /// The alphabet.
    pub letters: &'static Letters,
    /// How many states there are.
    pub state_count: usize,
    /// Sets of states in 64-bit words: numbered by the constants and functions here.
    pub sets: &'static [u8],
    /// For each state, the 32-bit bounds of its edges.
    pub lists: &'static [u8],
    /// Two 32-bit numbers for each edge, as in [`Edge`].
    pub edges: &'static [u8],
    /// The guards that edges refer to.
    pub guards: &'static [u64],
}

/// An edge of an [`Nfa`].
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// A position, or [`Nfa::END`].
    pub target: usize,
    /// The contexts in which it may be taken.
    pub guard: Guard,
}

impl Nfa {
    /// The start state.
    pub const START: usize = 0;
    /// The target that stands for the end marker. No edge leads to the start.
    pub const END: usize = 0;

    /// The set of states with an unguarded edge to the next position.
    pub const SHIFTS: usize = 0;
    /// The set of states with an unguarded edge to themselves.
    pub const LOOPS: usize = 1;
    /// The first of the sets, one for each kind behind, from which the whole text can be accepted.
    pub const LIVE: usize = 2;

    /// The set of positions that read `letter`.
    pub const fn readers(letter: usize) -> usize {
        Self::LIVE + Kind::ALL.len() + 2 * letter
    }

    /// The set of states with any other edge that matters before `letter`: one to a position that
    /// reads it, or to the end marker.
    pub const fn irregular(letter: usize) -> usize {
        Self::readers(letter) + 1
    }

    #[inline(always)]
    const fn word(&self, set: usize, index: usize) -> u64 {
        u64_at(self.sets, set * self.state_count.div_ceil(64) + index)
    }

    /// Whether `position` reads `letter`. None reads the end.
    #[inline]
    pub const fn reads(&self, position: usize, letter: usize) -> bool {
        self.word(Self::readers(letter), position / 64) >> (position % 64) & 1 != 0
    }

    /// Whether some text leads from one of `states` to acceptance, with `behind` before it.
    pub fn is_live(&self, states: &[u64], behind: Kind) -> bool {
        (0..self.state_count.div_ceil(64))
            .any(|index| states[index] & self.word(Self::LIVE + behind as usize, index) != 0)
    }

    /// The indices of the edges of `state`.
    #[inline]
    pub const fn list(&self, state: usize) -> Range<usize> {
        index_at(self.lists, 2 * state)..index_at(self.lists, 2 * state + 1)
    }

    /// The edge at `index`.
    #[inline]
    pub const fn edge(&self, index: usize) -> Edge {
        Edge {
            target: index_at(self.edges, 2 * index),
            guard: if self.letters.kinds.is_empty() {
                Guard::ALWAYS
            } else {
                Guard(self.guards[index_at(self.edges, 2 * index + 1)])
            },
        }
    }

    /// The context between a symbol of kind `behind` and `letter`.
    #[inline]
    pub const fn context(&self, behind: Kind, letter: usize) -> Guard {
        Guard::only(behind, self.letters.kind(letter))
    }

    /// Sets `to` to where `letter` leads from `from`, and tells whether a match ends before it.
    ///
    /// Most edges go to the next position or loop, and those are followed 64 at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step(&self, from: &[u64], to: &mut [u64], behind: Kind, letter: usize) -> bool {
        let words = self.state_count.div_ceil(64);
        let (mut index, mut carry) = (0, 0);
        while index < words {
            let shifted = from[index] & self.word(Self::SHIFTS, index);
            let reached = shifted << 1 | carry | from[index] & self.word(Self::LOOPS, index);
            to[index] = reached & self.word(Self::readers(letter), index);
            carry = shifted >> 63;
            index += 1;
        }

        let context = self.context(behind, letter);
        let mut ends = false;
        index = 0;
        while index < words {
            let mut irregular = from[index] & self.word(Self::irregular(letter), index);
            while irregular != 0 {
                let mut list = self.list(64 * index + irregular.trailing_zeros() as usize);
                while list.start < list.end {
                    let Edge { target, guard, .. } = self.edge(list.start);
                    if guard.meets(context) {
                        ends |= target == Self::END;
                        to[target / 64] |= (self.reads(target, letter) as u64) << (target % 64);
                    }
                    list.start += 1;
                }
                irregular &= irregular - 1;
            }
            index += 1;
        }
        ends
    }

    /// Whether the whole of `text` is accepted. A set of states has `WORDS` words.
    #[inline]
    pub const fn accepts<const WORDS: usize>(&self, text: &[u8]) -> bool {
        let (mut states, mut at) = ([0; WORDS], 0);
        states[0] = 1 << Self::START;
        loop {
            let (letter, width) = self.letters.read(text, at);
            let mut next = [0; WORDS];
            let ends = self.step(&states, &mut next, self.letters.behind(text, at), letter);
            let (mut index, mut any) = (0, 0);
            while index < WORDS {
                any |= next[index];
                index += 1;
            }
            if any == 0 {
                return ends && width == 0;
            }
            (states, at) = (next, at + width);
        }
    }
}
