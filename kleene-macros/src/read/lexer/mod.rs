//! Reads the enum of `#[derive(Kleene)]`, and reports what is wrong with it.

pub mod definition;
pub mod fields;
pub mod generics;
pub mod kinds;
pub mod modes;
pub mod pattern;
pub mod report;
pub mod rule;
mod subpatterns;
