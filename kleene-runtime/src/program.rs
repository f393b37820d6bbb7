//! What the macro emits for one pattern, and all that the runtime knows of it.

use crate::Haystack;
use crate::tables::{Array, Dfa, Intervals, Landmark, Letters, Nfa, Scan};

/// The offset of a group that took no part, and the end of a failed attempt.
pub const NONE: usize = usize::MAX;

/// An automaton, determinized if it fit the budget.
#[derive(Clone, Copy, Debug)]
pub enum Engine {
    /// It did.
    Dfa(&'static Dfa),
    /// It did not.
    Nfa(&'static Nfa),
}

impl Engine {
    /// Whether it is determinized.
    pub const fn is_dfa(self) -> bool {
        matches!(self, Self::Dfa(_))
    }

    /// The alphabet.
    pub const fn letters(self) -> &'static Letters {
        match self {
            Self::Dfa(dfa) => dfa.letters,
            Self::Nfa(nfa) => nfa.letters,
        }
    }
}

/// The outcome of looking for a match at one offset.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or [`NONE`].
    pub end: usize,
    /// If there is no match, none starts before this offset either.
    pub resume: usize,
    /// How far the attempt read.
    pub reach: usize,
}

/// How the groups of a match are found.
#[derive(Clone, Copy, Debug)]
pub enum Groups {
    /// There is only the whole match.
    Whole,
    /// By [`Program::capture`].
    Tagged,
    /// By ordered threads.
    Threads(&'static Nfa),
}

/// The automata of one pattern. All of it is constant, so what a program never asks for is never
/// compiled or linked.
pub trait Program: 'static {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// A set of states of `SEARCH` or of any NFA here.
    type States: Array<u64>;
    /// Room for two lists of threads.
    type Scratch: Array<usize>;
    /// The start and the end of each group.
    type Slots: Array<usize>;
    /// A struct with a field for each named group.
    type Fields<'h>: Copy;

    /// The pattern as it was written.
    const SOURCE: &'static str;
    /// The letter of each symbol, for questions about ranges of them.
    const INTERVALS: Intervals;
    /// Classes that `to_regex` prints by name, with their ranges as pairs of 32-bit numbers.
    const CLASS_NAMES: &'static [(&'static str, &'static [u8])] = &[];
    /// The automaton that reads a whole text.
    const WHOLE: Engine;
    /// The automaton that finds the preferred match at an offset.
    const SEARCH: Engine;
    /// The unanchored DFA that stops at the first end of a match, if it is small.
    const SWEEP: Option<&'static Dfa> = None;
    /// What every match passes. The second is used only beside the first.
    const LANDMARKS: [Option<Landmark>; 2] = [None, None];
    /// Whether an attempt can read any distance past its last match.
    const OVERRUNS: bool = false;
    /// For tests: take the paths that otherwise serve only difficult texts.
    const ALWAYS_CAREFUL: bool = false;
    /// How groups are found.
    const GROUPS: Groups = Groups::Whole;
    /// The name of each group, and its index.
    const GROUP_NAMES: &'static [(&'static str, usize)] = &[];
    /// How many slots a thread has room for.
    const SLOTS_PER_THREAD: usize = 1;

    /// Whether the whole of `text` is in the language.
    fn accepts(text: &[u8]) -> bool;

    /// Runs `SEARCH` from `start`. With `ANY`, it may stop at the first match.
    ///
    /// The macro replaces this loop over the table with code, unless the automaton is large.
    #[inline]
    fn attempt<const ANY: bool>(text: &[u8], start: usize) -> Attempt {
        let Engine::Dfa(dfa) = Self::SEARCH else { unreachable!("an NFA makes no attempts") };
        let Scan { output, end, reach } = Scan::plain(dfa, text, start);
        Attempt { end: if output == 0 { NONE } else { end }, resume: start, reach }
    }

    /// Runs the tagged DFA from `slots[0]`, and sets the other slots if there is a match. It need
    /// not look for one that ends after `end`.
    fn capture(_text: &[u8], _end: usize, _slots: &mut Self::Slots) {}

    /// The named groups of a match.
    fn fields<'h>(text: &'h Self::Haystack, slots: &Self::Slots) -> Self::Fields<'h>;
}

/// The text of a group, if it took part.
#[inline]
pub fn optional_group<'h, H: Haystack + ?Sized>(
    text: &'h H,
    slots: &[usize],
    index: usize,
) -> Option<&'h H> {
    (slots[2 * index + 1] != NONE).then(|| required_group(text, slots, index))
}

/// The text of a group that always takes part.
#[inline]
pub fn required_group<'h, H: Haystack + ?Sized>(
    text: &'h H,
    slots: &[usize],
    index: usize,
) -> &'h H {
    &text[slots[2 * index]..slots[2 * index + 1]]
}
