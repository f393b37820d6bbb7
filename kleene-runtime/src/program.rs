//! What the macros emit for one pattern, and all that the runtime knows of it.

use core::ops::Range;

use kleene_engine::{
    Array, Backtracker, Bytecode, Cache, Covariant, Deterministic, Intervals, Letters, Mode, Nfa,
    Room, RoomNeeds, Routine, RuleTable, Search, Strategy, Trie, index_at,
};

use crate::parse::private::Reasons;
use crate::{Haystack, NONE};

/// The automaton that reads a whole text.
#[derive(Clone, Copy, Debug)]
pub enum Engine {
    /// The minimal DFA.
    Dfa(Deterministic),
    /// The position automaton, where the DFA is past its budget.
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

/// The automaton that reads a whole text for `P`. Where there is none, a program that asks for it
/// does not compile.
pub(crate) const fn whole<P: Program>() -> Engine {
    P::WHOLE.expect(
        "this pattern's look-around has no DFA within the limits, so it has no `stream`, `check`, \
         `state_count` or `to_regex`",
    )
}

/// The groups of a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Groups {
    /// The name of each that has one, and its index.
    pub names: &'static [(&'static str, usize)],
    /// How many there are, with the whole match.
    pub count: usize,
    /// How many take part in a match, if that is always the same.
    pub static_count: Option<usize>,
}

/// Patterns as they were written, and their groups.
#[derive(Clone, Copy, Debug)]
pub enum Outlines {
    /// One pattern.
    One(&'static str, Groups),
    /// The rules of a set.
    Many {
        /// Their texts.
        sources: &'static [&'static str],
        /// Their distinct groups.
        groups: &'static [Groups],
        /// For each rule, the 32-bit index of its groups.
        indices: &'static [u8],
    },
}

impl Outlines {
    pub(crate) const fn source(&self, rule: usize) -> &'static str {
        match *self {
            Self::One(source, _) => source,
            Self::Many { sources, .. } => sources[rule],
        }
    }

    #[inline(always)]
    pub(crate) const fn groups(&self, rule: usize) -> &Groups {
        match self {
            Self::One(_, groups) => groups,
            Self::Many { groups, indices, .. } => &groups[index_at(indices, rule)],
        }
    }

    pub(crate) const fn most_groups(&self) -> usize {
        let (mut most, mut rest) = match *self {
            Self::One(_, groups) => (groups.count, &[] as &[Groups]),
            Self::Many { groups, .. } => (0, groups),
        };
        while let [first, others @ ..] = rest {
            (most, rest) = (if first.count > most { first.count } else { most }, others);
        }
        most
    }
}

/// What any pattern can be run as, whatever else it has. It tells a stream what is undecided.
#[derive(Clone, Copy, Debug)]
pub enum General {
    /// The empty language needs nothing.
    Nothing,
    /// An entry for each rule.
    Bytecode(&'static Bytecode),
    /// The words of a dictionary that a search can find, and the most bytes of one.
    Words(Trie, usize),
}

/// Sets `slots[2..]`, which are [`NONE`], for the match that spans `slots[0]..slots[1]`. The search
/// with this cache has just found that match, or else a candidate whose end this is to find.
pub type Capture = fn(&Compiled, &mut Cache, &[u8], &mut [usize]);

/// A pattern as a value: what `regex!` emits. The rules of a set share one, and a cache names the rule.
#[derive(Clone, Copy)]
pub struct Compiled {
    /// The pattern as it was written, and its groups.
    pub outlines: Outlines,
    /// How matches are found.
    pub search: Search,
    /// How the match at one offset is found.
    pub anchored: &'static dyn Strategy,
    /// How the groups of a match are read.
    pub capture: Capture,
    /// Whether the whole of a text is in the language of a rule.
    pub accepts: fn(&Compiled, usize, &[u8]) -> bool,
    /// What those functions run, if they have no automaton of their own.
    pub general: General,
    /// The memory that its simulation needs.
    pub room: RoomNeeds,
}

impl core::fmt::Debug for Compiled {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.outlines.fmt(f)
    }
}

impl Compiled {
    /// The empty language.
    pub const NOTHING: Self = Self {
        outlines: Outlines::One("", Groups { names: &[], count: 1, static_count: None }),
        search: Search::NOTHING,
        anchored: Search::NOTHING.strategy,
        capture: |_, _, _, _| {},
        accepts: |_, _, _| false,
        general: General::Nothing,
        room: RoomNeeds { passing: 0, kept: 0 },
    };

    /// What `P` says of itself, and none of its automata.
    pub(crate) const fn outline<P: Program>() -> Self {
        Self { outlines: Outlines::One(P::SOURCE, P::GROUPS), ..Self::NOTHING }
    }

    /// All of `P`.
    pub(crate) const fn of<P: Program>() -> Self {
        Self {
            search: P::SEARCH,
            anchored: P::ANCHORED,
            capture: |_, cache, text, slots| P::capture(cache, text, slots),
            accepts: |_, _, text| P::accepts(text),
            general: P::GENERAL,
            room: P::ROOM,
            ..Self::outline::<P>()
        }
    }

    /// The rules of a set.
    pub const fn of_rules(
        outlines: Outlines,
        (table, code): (&'static RuleTable, &'static Bytecode),
        room: RoomNeeds,
    ) -> Self {
        Self {
            outlines,
            search: Search {
                sees_origin: true,
                groups_find_end: true,
                ..Search::new((0, u64::MAX), table)
            },
            anchored: table,
            capture: Self::backtrack_groups,
            accepts: Self::simulate_whole,
            general: General::Bytecode(code),
            room,
        }
    }

    /// A `capture` that runs the bytecode.
    #[inline]
    pub fn backtrack_groups(&self, cache: &mut Cache, text: &[u8], slots: &mut [usize]) {
        if let (General::Bytecode(code), true) = (self.general, slots.len() > 2) {
            Backtracker(Routine(code, cache.rule)).read_groups(cache, text, slots);
        }
    }

    /// An `accepts` that runs the bytecode.
    #[inline]
    pub fn simulate_whole(&self, rule: usize, text: &[u8]) -> bool {
        matches!(self.general, General::Bytecode(code) if Routine(code, rule).accepts(text))
    }
}

/// A pattern as a type: what `kleene!` emits. All of it is constant, so what a program never asks
/// for is never compiled or linked.
pub trait Program: 'static {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// A set of states of `WHOLE`, if that is an NFA.
    type States: Array<u64>;
    /// The memory of one search.
    type Brief: Room + Default;
    /// The memory of an iteration.
    type Memory: Room + Default + Clone;
    /// The start and the end of each group.
    type Slots: Array<usize>;
    /// A struct with a field for each named group.
    type Fields: Covariant;

    /// The pattern as it was written.
    const SOURCE: &'static str;
    /// The letter of each symbol, for questions about ranges of them.
    const INTERVALS: Intervals;
    /// Classes that `to_regex` prints by name, with their ranges as pairs of 32-bit numbers.
    const CLASS_NAMES: &'static [(&'static str, &'static [u8])] = &[];
    /// The automaton that reads a whole text, unless its look-around has none.
    const WHOLE: Option<Engine>;
    /// As [`Compiled::search`].
    const SEARCH: Search;
    /// As [`Compiled::anchored`].
    const ANCHORED: &'static dyn Strategy;
    /// As [`Compiled::general`].
    const GENERAL: General;
    /// As [`Compiled::room`].
    const ROOM: RoomNeeds;
    /// What explains a text that is not accepted.
    const REASONS: Reasons;
    /// Its groups.
    const GROUPS: Groups;

    /// Whether the whole of `text` is in the language.
    fn accepts(text: &[u8]) -> bool;

    /// The next match of an iteration. The macro replaces this with a loop of the pattern's own,
    /// where attempts run a DFA.
    #[inline(always)]
    fn next(cache: &mut Cache, text: &[u8], at: usize) -> Option<Range<usize>> {
        Self::SEARCH.strategy.search(cache, text, at, Mode::First)
    }

    /// As [`Compiled::capture`].
    fn capture(cache: &mut Cache, text: &[u8], slots: &mut [usize]);

    /// The named groups of a match.
    fn fields<'h>(
        text: &'h Self::Haystack,
        slots: &Self::Slots,
    ) -> <Self::Fields as Covariant>::Of<'h>;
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
