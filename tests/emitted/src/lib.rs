//! Compares the code that the macros emit with regex-automata, or with a backtracker where a
//! pattern looks around. The build script writes the
//! invocations; `docs/testing.md` tells how to ask it for more or other ones.

mod compare;
mod loaded;
mod long;
mod oracle;
mod parse;
mod searches;
mod set;
mod streamed;
mod subject;
mod verdict;

pub use compare::{Comparison, compare_on_own_words};
pub use loaded::{Case, WAYS};
pub use long::{Family, compare_on_long_text};
pub use parse::{Parser, Taken, compare_parser};
pub use searches::{Plain, Searches};
pub use set::{EmittedSet, SetComparison, compare_set_on_own_words};
pub use streamed::compare_in_pieces;
pub use subject::{Emitted, Groups, SetSubject, Subject, Text};
pub use verdict::{Verdict, check_all, same};

/// The patterns that the public suite wants refused.
///
#[doc = include_str!(concat!(env!("OUT_DIR"), "/refused.md"))]
#[cfg(doctest)]
struct Refused;
