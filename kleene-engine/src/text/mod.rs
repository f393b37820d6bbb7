//! From the bytes of a text to the letters of an automaton.

mod letters;
pub mod symbol;
pub mod utf8;

pub use letters::{Intervals, Letters, SymbolMap};
pub use symbol::{Encoding, Guard, Kind};
