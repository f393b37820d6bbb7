//! Literals in a hash table, which confirms the hits of their scanner.

use kleene_engine::QGrams;

use crate::analyse::bytes::{Bytes, spell_out};

/// A literal of this length tells enough for a scan, and for a key.
pub const LONG_LITERAL: usize = 4;

/// The runtime's `Literals`.
#[derive(Clone, Debug, PartialEq)]
pub struct LiteralTable {
    pub key_len: usize,
    /// For each hash: bytes, which of their bits count, and an owner.
    pub buckets: Vec<Vec<(u64, u64, usize)>>,
}

impl LiteralTable {
    /// The table of some literals, each with its owner.
    pub fn new(literals: &[(&[Bytes], usize)]) -> Self {
        let key_len = literals.iter().fold(LONG_LITERAL, |len, literal| len.min(literal.0.len()));
        let mut buckets = vec![Vec::new(); (2 * literals.len()).next_power_of_two().max(2)];
        for &(literal, owner) in literals {
            let (value, mask) = common_bits(literal);
            for key in spell_out(&literal[..key_len], QGrams::FOLD) {
                let hash = QGrams::hash(key as u64, key_len, QGrams::FOLD, buckets.len());
                if !buckets[hash].contains(&(value, mask, owner)) {
                    buckets[hash].push((value, mask, owner));
                }
            }
        }
        Self { key_len, buckets }
    }
}

/// The bits that all spellings of `literal` have in common, and which those are.
fn common_bits(literal: &[Bytes]) -> (u64, u64) {
    literal.iter().rfold((0, 0), |(value, mask), bytes| {
        let (all, any) = bytes.iter().fold((0xFF, 0), |(all, any), byte| (all & byte, any | byte));
        (value << 8 | u64::from(all), mask << 8 | u64::from(!(all ^ any)))
    })
}
