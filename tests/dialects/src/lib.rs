//! Compares kleene's dialects with the engines that they are named after.

mod characters;
mod compare;
mod peer;
mod rules;

pub use characters::shared_characters;
pub use compare::{Ours, Tally, Verdict, compare, compare_with};
pub use kleene_automata::pipeline::{Dialect, Syntax};
pub use peer::{Peer, Query};
pub use rules::{RULE_SETS, RuleSet, data};

/// How many patterns a test generates: `KLEENE_COUNT`, or else `default`.
pub fn count(default: usize) -> usize {
    std::env::var("KLEENE_COUNT").map_or(default, |count| count.parse().expect("it is a number"))
}

/// How a pattern in `dialect` is read.
pub fn syntax(dialect: Dialect, bytes: bool) -> Syntax {
    Syntax { dialect: Some(dialect), ..Syntax::new(bytes) }
}
