//! Automata as constant data.
//!
//! Tables are byte strings, since rustc reads one of those as a single token. Numbers in them are
//! little-endian.

#[cfg(feature = "machines")]
mod around;
#[cfg(feature = "machines")]
mod behind;
mod bits;
mod dfa;
pub mod keywords;
mod landmark;
mod letters;
mod nfa;
pub mod opcode;
mod rows;
#[cfg(feature = "machines")]
mod tagged;
mod trie;

use crate::scan::{le_u16, le_u32, le_u64, nth_chunk};

pub use bits::{Array, StateSet};
pub use dfa::{Dfa, Scan};
pub use keywords::Keywords;
pub use landmark::{Landmark, LeastStart, MAX_LANDMARKS, Sight, Stretch};
pub use letters::{Intervals, Letters, SymbolMap};
pub use nfa::{Edge, Nfa};
pub use rows::{Row, Rows};
pub use trie::{Deterministic, Trie};
#[cfg(feature = "machines")]
pub use {
    around::{Around, Debt},
    behind::{Behind, Lookback},
    tagged::Tagged,
};

macro_rules! readers {
    ($($(#[$doc:meta])* $name:ident: $stored:ident => $read:ty;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub const fn $name(table: &[u8], index: usize) -> $read {
            $stored(nth_chunk(table, index)) as $read
        }
    )*};
}

readers! {
    /// Entry `index` of a table of 16-bit numbers.
    u16_at: le_u16 => usize;
    /// Entry `index` of a table of 32-bit numbers.
    u32_at: le_u32 => u32;
    /// As [`u32_at`], where entries index other tables, and so fit in a `usize` of any width.
    index_at: le_u32 => usize;
    /// Entry `index` of a table of 64-bit numbers.
    u64_at: le_u64 => u64;
}
