//! What the code that `kleene` emits needs at run time. Depend on `kleene`, not on this crate.

#![no_std]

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
mod lexer;
mod line;
mod matcher;
mod program;
mod scan;
mod search;
#[doc(hidden)]
pub mod symbol;
mod tables;
mod utf8;

pub use automaton::{Automaton, Label};
pub use symbol::Symbols;
#[cfg(feature = "alloc")]
pub use {
    automaton::MergedEdge,
    elimination::{EliminationError, Gnfa, Vertex},
    expr::{Class, ClassNames, Expr, ExprKind},
};

pub use haystack::Haystack;
pub use lexer::{
    Filter, FilterResult, Kleene, Lexer, Location, Locator, Skip, Source, Span, SpannedIter, skip,
};
pub use matcher::{
    CaptureMatches, Captures, Grouping, Match, Matcher, Matches, Pattern, Regex, Set, SetMatches,
    SetMatchesIter, Split, SplitN, Stream,
};
#[cfg(feature = "alloc")]
pub use matcher::{NoExpand, Replacer};

/// Everything that emitted code names, so that its module needs no prelude. All of it is safe to
/// call, and none of it is covered by semantic versioning.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};

    pub use crate::lexer::private::*;
    pub use crate::line::*;
    pub use crate::matcher::{Part, SetProgram};
    pub use crate::program::*;
    pub use crate::scan::*;
    pub use crate::search::*;
    pub use crate::symbol::*;
    pub use crate::tables::*;
    pub use crate::utf8::completions;
}
