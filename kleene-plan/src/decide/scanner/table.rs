//! Literals in a hash table, which confirms the hits of their scanner.

use kleene_engine::QGrams;

use crate::analyse::bytes::{Bytes, spell_out};
use crate::build::tables::push;
use crate::tuning::scanner::LONG_LITERAL;

/// The engine's `Literals`.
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

    /// Its buckets and its entries, as the engine reads them.
    pub fn to_bytes(&self) -> [Vec<u8>; 2] {
        let (mut buckets, mut entries) = (vec![0; 4], Vec::new());
        for bucket in &self.buckets {
            for &(value, mask, owner) in bucket {
                entries.extend([value, mask, owner as u64].map(u64::to_le_bytes).as_flattened());
            }
            push::<4>(&mut buckets, &[entries.len() / 24]);
        }
        [buckets, entries]
    }
}

/// The bits that all spellings of `literal` have in common, and which those are.
fn common_bits(literal: &[Bytes]) -> (u64, u64) {
    literal.iter().rfold((0, 0), |(value, mask), bytes| {
        let (all, any) = bytes.iter().fold((0xFF, 0), |(all, any), byte| (all & byte, any | byte));
        (value << 8 | u64::from(all), mask << 8 | u64::from(!(all ^ any)))
    })
}
