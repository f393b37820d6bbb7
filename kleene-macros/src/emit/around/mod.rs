//! Prints what looks around, over the `LETTERS` in scope.

mod search;
mod tables;

pub use search::attempt;
pub use tables::around;
