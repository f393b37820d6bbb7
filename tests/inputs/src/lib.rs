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

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
