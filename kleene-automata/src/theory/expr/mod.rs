//! From patterns to expressions, and from expressions to automata.

mod derivative;
mod glushkov;
mod parse;
mod plain;
mod thompson;

pub use derivative::derivative;
pub use glushkov::Glushkov;
pub use parse::{parse, parse_bytes};
