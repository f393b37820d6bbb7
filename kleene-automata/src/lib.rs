//! Regular expressions and finite automata.

pub mod draw;
mod error;
#[doc(hidden)]
pub mod pipeline;

pub use error::{Error, Limit, SyntaxError};
