//! Prints `#[derive(Parse)]`, `switch!`, and what `check` needs.

pub mod derive;
pub mod stages;
pub mod switch;
pub mod trace;
