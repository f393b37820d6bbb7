//! Regular expressions and lexers, compiled into minimal automata while your crate compiles.

#![no_std]

mod algebra;
mod macros;

#[cfg(feature = "automata")]
#[doc(inline)]
pub use kleene_automata as automata;
pub use kleene_macros::Kleene;
pub use kleene_runtime::{
    Filter, FilterResult, Kleene, Lexer, Location, Locator, Skip, Source, Span, SpannedIter, skip,
};

pub use kleene_runtime::{
    Automaton, CaptureMatches, Captures, Grouping, Haystack, Label, Match, Matcher, Matches,
    Pattern, Regex, Set, SetMatches, SetMatchesIter, Split, SplitN, Stream, Symbols,
};
#[cfg(feature = "alloc")]
pub use kleene_runtime::{
    Class, ClassNames, EliminationError, Expr, ExprKind, Gnfa, MergedEdge, NoExpand, Replacer,
    Vertex,
};

#[doc(hidden)]
pub mod __private {
    pub use kleene_macros::{
        assert_disjoint, assert_equivalent, assert_subset, automaton, kleene, set,
    };
    pub use kleene_runtime::__private::*;
}
