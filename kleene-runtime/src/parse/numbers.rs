//! The tables of numbers that explanations are made from.

use kleene_engine::{index_at, u16_at};

/// A table of numbers, little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    /// Of 16 bits.
    Short(&'static [u8]),
    /// Of 32 bits.
    Long(&'static [u8]),
}

impl Numbers {
    #[inline(always)]
    pub(super) fn get(self, index: usize) -> usize {
        match self {
            Self::Short(table) => u16_at(table, index),
            Self::Long(table) => index_at(table, index),
        }
    }
}
