//! The planning of lexers.
//!
//! ```text
//! Patterns → Automaton → Findings
//!                      → Plan
//! ```

pub mod automaton;
pub mod blanks;
mod contest;
pub mod findings;
pub mod groups;
pub mod keywords;
pub mod pattern;
pub mod perfect_hash;
pub mod picture;
pub mod plan;
pub mod remedy;
pub mod single_byte;
