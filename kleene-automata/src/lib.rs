//! Regular expressions and finite automata.

mod error;
#[doc(hidden)]
pub mod pipeline;

pub use error::{Error, Limit, SyntaxError};
