//! Regular expressions and lexers, compiled into minimal automata while your crate compiles.
//!
//! The syntax and the results are those of the `regex` crate. A faulty pattern is a compile error,
//! and nothing is built at run time.
//!
//! ```
//! let date = kleene::kleene!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})");
//! assert!(date.accepts("2026-12"));
//! assert_eq!(date.find("on 2026-12").unwrap().range(), 3..10);
//! assert_eq!(date.captures("on 2026-12").unwrap().month, "12");
//! ```
//!
//! | To | Use |
//! |---|---|
//! | match, search, split, replace or read groups | [`kleene!`], and the methods of [`Regex`] |
//! | keep patterns of one type in statics, tables and fields | [`regex!`] |
//! | learn which of many patterns match, or which is the first | [`set!`] |
//! | read a text into a struct or an enum | [`#[derive(Parse)]`](trait@Parse) |
//! | branch on the pattern that a text matches | [`switch!`] |
//! | learn why a text does not match | [`Regex::check`] |
//! | search a file or a socket, of any size | [`Regex::find_reader`] and [`searching`] |
//! | check a text that arrives in chunks | [`Regex::stream`] |
//! | split a text into tokens | [`#[derive(Kleene)]`](macro@Kleene) and [`Lexer`] |
//! | write an automaton, or get its expression | [`automaton!`] and [`Automaton`] |
//! | compare languages while compiling | [`assert_equivalent!`], [`assert_subset!`], [`assert_disjoint!`] |
//!
//! # Cargo features
//!
//! With none, all matching and lexing works, with no allocator.
//!
//! - `alloc` adds replacement, searching text in chunks, `to_regex`, and patterns that need the heap.
//! - `std`, the default, adds `alloc`, searches and lexers that read any `io::Read`, and the
//!   detection of AVX2. It makes a [`Stream`] a writer.
//! - `automata` adds the module `automata`, the textbook constructions as a run-time library.

#![no_std]

mod algebra;
mod macros;

#[cfg(feature = "automata")]
#[doc(inline)]
pub use kleene_automata as automata;
pub use kleene_macros::{Kleene, Parse};
pub use kleene_runtime::{
    Filter, FilterResult, Kleene, Lexer, Location, Locator, Skip, Source, Span, SpannedIter,
    lexing, skip,
};
pub use kleene_runtime::{Parse, parsing};

pub use kleene_runtime::{
    Automaton, CaptureMatches, Captures, Grouping, Haystack, Label, Match, Matcher, Matches,
    Pattern, Regex, Set, SetMatches, SetMatchesIter, Split, SplitN, Stream, Symbols,
};
#[cfg(feature = "alloc")]
pub use kleene_runtime::{
    Class, ClassNames, EliminationError, Expr, ExprKind, Gnfa, MergedEdge, NoExpand, Replacer,
    Vertex,
};

#[cfg(feature = "alloc")]
pub use kleene_runtime::searching;
pub use kleene_runtime::sets;

#[doc(hidden)]
pub mod __private {
    pub use kleene_macros::{
        assert_disjoint, assert_equivalent, assert_subset, automaton, kleene, regex, set, switch,
    };
    pub use kleene_runtime::__private::*;
}

/// Runs the code in the manual as tests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($(#[$condition:meta])? $name:ident = $path:literal,)*) => {
            $($(#[$condition])? #[doc = include_str!($path)] mod $name {})*
        };
    }
    pages! {
        readme = "../README.md",
        algebra = "../docs/algebra.md",
        dialects = "../docs/dialects.md",
        from_logos = "../docs/from-logos.md",
        from_regex = "../docs/from-regex.md",
        incremental = "../docs/incremental.md",
        lexers = "../docs/lexers.md",
        parse = "../docs/parse.md",
        searching = "../docs/searching.md",
        syntax = "../docs/syntax.md",
        #[cfg(feature = "automata")]
        theory = "../docs/theory.md",
    }
}
