//! The procedural macros behind the `kleene` crate.
