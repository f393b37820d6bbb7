//! Planning for the `kleene` macros: every choice of shape and prefilter, as plain data. Nothing
//! here knows of tokens. Depend on `kleene`: this crate is not covered by semantic versioning.

// Plans are read field by field by the macros alone, and each derive adds to every user's build.
#![allow(missing_docs, missing_debug_implementations)]

pub mod analyse;
pub mod build;
pub mod decide;
#[cfg(feature = "describe")]
mod describe;
pub mod file;
pub mod lexer;
pub mod parse;
pub mod pattern;
#[cfg(test)]
mod tests;
pub mod tuning;

#[cfg(feature = "describe")]
pub use describe::{describe, describe_set};
