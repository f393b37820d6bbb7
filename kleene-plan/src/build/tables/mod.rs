//! Automata as the numbers in the engine's tables. The macros print them, and tests load them.

mod dfa;
mod letters;
mod trie;

pub use dfa::{DfaTable, cell, pairs};
pub use letters::{LettersTable, SymbolTable, intervals};

/// Appends numbers to a table, little-endian in `WIDTH` bytes. The planner's limits make them fit.
pub fn push<const WIDTH: usize>(table: &mut Vec<u8>, values: &[usize]) {
    for &value in values {
        table.extend_from_slice(&(value as u64).to_le_bytes()[..WIDTH]);
    }
}
