//! What the macros emit for one pattern, and all that the runtime knows of it.

use core::ops::Range;

use crate::parse::private::Reasons;
use crate::{Haystack, NONE};
use kleene_engine::{Array, Deterministic, Intervals, Letters, Nfa};
use kleene_engine::{Interpreted, Routine};
use kleene_engine::{Room, Search, Searcher};

/// An automaton, determinized if it fit the budget.
#[derive(Clone, Copy, Debug)]
pub enum Engine {
    /// It did.
    Dfa(Deterministic),
    /// It did not.
    Nfa(&'static Nfa),
}

impl Engine {
    /// The alphabet.
    pub const fn letters(self) -> &'static Letters {
        match self {
            Self::Dfa(dfa) => dfa.letters(),
            Self::Nfa(nfa) => nfa.letters,
        }
    }
}

/// Sets `slots[2..]`, which are [`NONE`], for the match that spans `slots[0]..slots[1]`. The
/// searcher has just found that match.
pub type Capture = fn(&Compiled, &mut Searcher, &[u8], &mut [usize]);

/// A pattern as a value: what `regex!` emits, and `set!` for each rule.
#[derive(Clone, Copy, Debug)]
pub struct Compiled {
    /// The pattern as it was written.
    pub source: &'static str,
    /// The name of each group that has one, and its index.
    pub names: &'static [(&'static str, usize)],
    /// How many groups there are, with the whole match.
    pub group_count: usize,
    /// How matches are found.
    pub search: Search,
    /// How their groups are.
    pub capture: Capture,
    /// Whether `capture` needs no search before it: a match starts where the search would, and it
    /// finds the end by itself if that is [`NONE`].
    pub captures_alone: bool,
    /// Whether the whole of a text is in the language.
    pub accepts: fn(&Compiled, &[u8]) -> bool,
    /// The bytecode, if any of those functions runs it.
    pub routine: Option<Routine>,
}

impl Compiled {
    /// The empty language.
    pub const NOTHING: Self = Self {
        source: "",
        names: &[],
        group_count: 1,
        search: Search::NOTHING,
        capture: |_, _, _, _| {},
        captures_alone: false,
        accepts: |_, _| false,
        routine: None,
    };

    /// What `P` says of itself, and none of its automata.
    pub(crate) const fn outline<P: Program>() -> Self {
        let group_count = size_of::<P::Slots>() / size_of::<[usize; 2]>();
        Self { source: P::SOURCE, names: P::GROUP_NAMES, group_count, ..Self::NOTHING }
    }

    /// All of `P`.
    pub(crate) const fn of<P: Program>() -> Self {
        Self {
            search: P::SEARCH,
            capture: |_, searcher, text, slots| P::capture(searcher, text, slots),
            captures_alone: P::CAPTURES_ALONE,
            accepts: |_, text| P::accepts(text),
            ..Self::outline::<P>()
        }
    }

    /// A `capture` that runs the routine.
    pub fn run_capture<const THREADS: bool>(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        slots: &mut [usize],
    ) {
        if let (Some(routine), true) = (self.routine, slots.len() > 2) {
            Interpreted::<THREADS>::read_groups(routine, searcher, text, slots);
        }
    }

    /// An `accepts` that does.
    pub fn run_accepts<const THREADS: bool>(&self, text: &[u8]) -> bool {
        self.routine.is_some_and(|routine| Interpreted::<THREADS>::accepts(routine, text))
    }
}

/// A pattern as a type: what `kleene!` emits. All of it is constant, so what a program never asks
/// for is never compiled or linked.
pub trait Program: 'static {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// A set of states of `WHOLE`, if that is an NFA.
    type States: Array<u64>;
    /// What a search remembers of doomed states and of factors.
    type Memory: Room + Clone;
    /// The start and the end of each group.
    type Slots: Array<usize>;
    /// A struct with a field for each named group.
    type Fields<'h>: Copy;

    /// As [`Compiled::source`].
    const SOURCE: &'static str;
    /// The letter of each symbol, for questions about ranges of them.
    const INTERVALS: Intervals;
    /// Classes that `to_regex` prints by name, with their ranges as pairs of 32-bit numbers.
    const CLASS_NAMES: &'static [(&'static str, &'static [u8])] = &[];
    /// The automaton that reads a whole text.
    const WHOLE: Engine;
    /// As [`Compiled::search`].
    const SEARCH: Search;
    /// As [`Compiled::captures_alone`].
    const CAPTURES_ALONE: bool;
    /// What explains a text that is not accepted.
    const REASONS: Reasons;
    /// As [`Compiled::names`].
    const GROUP_NAMES: &'static [(&'static str, usize)];

    /// Whether the whole of `text` is in the language.
    fn accepts(text: &[u8]) -> bool;

    /// The next match of an iteration. The macro replaces this with a loop of the pattern's own,
    /// where attempts run a DFA.
    #[inline(always)]
    fn next(searcher: &mut Searcher, text: &[u8], at: usize) -> Option<Range<usize>> {
        Self::SEARCH.finder.find(searcher, text, at, false)
    }

    /// As [`Capture`].
    fn capture(searcher: &mut Searcher, text: &[u8], slots: &mut [usize]);

    /// The named groups of a match.
    fn fields<'h>(text: &'h Self::Haystack, slots: &Self::Slots) -> Self::Fields<'h>;
}

/// What an iteration's search gives.
pub type Found = Option<Range<usize>>;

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
