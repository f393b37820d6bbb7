//! What the code that `kleene` emits needs at run time. Depend on `kleene`, not on this crate.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod automaton;
#[cfg(feature = "alloc")]
mod elimination;
#[cfg(feature = "alloc")]
mod expr;
mod haystack;
#[cfg(feature = "alloc")]
mod incoming;
mod lexer;
mod matcher;
mod parse;
mod program;
#[cfg(feature = "alloc")]
pub mod searching;

use kleene_engine::NONE;

pub use automaton::{Automaton, Label};
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub use expr::coalesce;
pub use kleene_engine::symbol::Symbols;
#[cfg(feature = "logos")]
pub use lexer::Chunk;
#[cfg(feature = "alloc")]
pub use matcher::{NoExpand, Replacer};
#[cfg(feature = "alloc")]
pub use {
    automaton::MergedEdge,
    elimination::{EliminationError, Gnfa, Vertex},
    expr::{Class, ClassNames, Expr, ExprKind},
};
pub use {
    haystack::Haystack,
    lexer::{
        Filter, FilterResult, Kleene, Lexer, Location, Locator, Skip, Source, Span, SpannedIter,
        lexing, skip,
    },
    matcher::{
        CaptureMatches, Captures, Grouping, Match, Matcher, Matches, Pattern, Regex, Set,
        SetMatches, SetMatchesIter, Split, SplitN, Stream,
    },
    parse::{Parse, parsing},
};

/// What the types of a [`Set`] and of its results are spelled with.
pub mod sets {
    #[cfg(feature = "alloc")]
    pub use crate::matcher::SetReplacer;
    pub use crate::matcher::{ANY_LENGTH, RuleCaptures, RuleMatches};

    /// A set of any length that searches bytes.
    pub type ByteSet = crate::Set<ANY_LENGTH, [u8]>;
}

/// Everything that emitted code names, so that its module needs no prelude. All of it is safe to
/// call, and none of it is covered by semantic versioning.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};

    // Alphabets, automata and bytecode.
    pub use kleene_engine::{
        Around, Behind, Bytecode, Deterministic, Dfa, Doomed, Edge, Encoding, Guard, Intervals,
        Keywords, Kind, LONG_OVERRUN, Letters, Nfa, OwnScreen, RareWalks, Routine, Row, Rows,
        RuleTable, Scan, SharedScreen, SymbolMap, Trie,
    };
    // Prefilters and their scans.
    pub use kleene_engine::{
        Among, Beginnings, Characters, ClassRun, Factor, FactorKind, Fdr, HAS_VECTORS, Literals,
        Openings, Prefilter, Prefix, Probes, QGrams, Scanner, ShiftOr, Stretch, TeddyMask, Tests,
        Within, find_known, find_shared,
    };
    // Searches.
    pub use kleene_engine::{
        Asked, Attempt, Backtracker, Backward, Cache, Code, Covariant, Fallback, Forward, FromEnd,
        LastRun, Linear, LookingAround, Memory, Mode, NONE, RoomNeeds, Search, Strategy,
        Unanchored, Words, attempt_by_memo, attempt_by_table, simulate,
    };
    // What the code of a DFA calls.
    pub use kleene_engine::{
        ByteSet, Members, Span, after_blanks, byte, line, line_prefix, run, run_brief, run_chars,
        run_script,
    };

    pub use crate::lexer::private::*;
    pub use crate::matcher::{CompiledSet, Length};
    pub use crate::parse::private::*;
    pub use crate::program::{
        Compiled, Engine, Found, General, Groups, Outlines, Program, optional_group, required_group,
    };
}
