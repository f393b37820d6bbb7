//! Tables of numbers.
//!
//! A table is a byte string, since rustc reads one of those as a single token. Its numbers are
//! little-endian.

use crate::{le_u16, le_u32, le_u64, nth_chunk};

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
