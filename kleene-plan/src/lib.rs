//! Planning for the `kleene` macros: every choice of shape and prefilter, as plain data. Nothing
//! here knows of tokens. Depend on `kleene`: this crate is not covered by semantic versioning.

// Plans are read field by field by the macros alone, and each derive adds to every user's build.
#![allow(missing_docs, missing_debug_implementations)]

mod approach;
pub mod around;
pub mod attempts;
pub mod backward;
pub mod beginnings;
pub mod budget;
pub mod bytecode;
pub mod bytes;
mod cascade;
pub mod cover;
pub mod cuts;
#[cfg(feature = "describe")]
mod describe;
pub mod dictionary;
mod distance;
pub mod fingerprint;
pub mod flow;
mod frequency;
pub mod landmark;
pub mod last_lines;
pub mod lexer;
mod looser;
pub mod matcher;
pub mod pattern;
pub mod prefilter;
pub mod search;
pub mod set;
pub mod structure;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod whole;

#[cfg(feature = "describe")]
pub use describe::describe;

/// A table's cells have 16 bits, and one state is dead.
pub const MAX_TABLE_STATES: usize = u16::MAX as usize - 1;
/// The most states times letters in one table.
pub const MAX_CELLS: usize = 4_000_000;
