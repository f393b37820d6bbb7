//! Seeded patterns and haystacks for differential tests and fuzzing, and the oracle for what
//! `regex` lacks.

mod backtracker;
mod extended;
mod haystacks;
mod large;
mod markers;
mod patterns;
mod prose;
mod rules;
mod small;
mod vocabulary;

pub use backtracker::{Backtracker, Groups};
pub use extended::{Construct, random_extended};
pub use haystacks::Haystacks;
pub use large::{Kind, large_pattern};
pub use markers::{looks_around, parse};
pub use patterns::{random_look_around, random_pattern};
pub use prose::prose;
pub use rules::random_rules;
pub use small::{short_strings, small_look_arounds, small_patterns};
pub use vocabulary::{Script, Vocabulary};

use fastrand::Rng;

/// How many of its `all` seeded cases a slow test runs: an eighth, unless `KLEENE_FULL` is set.
pub fn sample(all: u64) -> u64 {
    if std::env::var_os("KLEENE_FULL").is_some() { all } else { all.div_ceil(8) }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
