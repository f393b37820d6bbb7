//! The scans that find a factor: what each costs, and how large it may be.

use std::ops::RangeInclusive;

/// Cycles for each byte of text, for one vector instruction: 32 bytes each, about three a cycle.
pub const INSTRUCTION: f64 = 0.01;
/// Cycles for a mispredicted branch and the start of an attempt.
pub const CANDIDATE: f64 = 40.0;
/// Cycles for a look in a table of literals, which a branch predictor gets right more often.
pub const LOOK_UP: f64 = 25.0;
/// The power to which the chance of a byte is raised beside its neighbours, which make it likelier.
pub const CORRELATION: f64 = 0.8;
/// Pairs of capitals. A pattern with so many is taken to meet texts in capitals.
pub const MIN_CAPITAL_PAIRS: usize = 10;
/// Bytes. A long pattern that names no more, as one for DNA, is taken to meet texts of those.
pub const SMALL_ALPHABET: u32 = 4;

/// Teddy or q-grams must cost less than this share of the best scan before them.
pub const WORTHWHILE: f64 = 0.8;

/// Bytes of a literal. So many tell enough for a scan, and for a key.
pub const LONG_LITERAL: usize = 4;
/// Symbols of a class that still counts as one letter of a literal.
pub const MAX_SYMBOLS: u32 = 10;
/// Ways to spell the first bytes of one literal, apart from case.
pub const MAX_VARIANTS: u32 = 24;

/// Cycles for each byte, to test for one byte, for a range, for a set, and for a run of a class.
pub const BYTE: f64 = 3.0 * INSTRUCTION;
pub const RANGE: f64 = 4.0 * INSTRUCTION;
pub const SET: f64 = 8.0 * INSTRUCTION;
pub const CLASS_RUN: f64 = 30.0 * INSTRUCTION;
/// Such tests in one scan.
pub const MAX_TESTS: usize = 12;
/// Tests for single bytes that are made everywhere. Any one byte may be common in some text, and
/// few blocks pass four, even of DNA.
pub const EAGER_BYTES: RangeInclusive<usize> = 2..=4;
/// Further tests that confirm a block with a hit, and the chance that each must stay below.
pub const MAX_CONFIRMING: usize = 3;
pub const MAX_CONFIRMING_CHANCE: f64 = 0.3;
/// A chance. With a greater one, most blocks of 64 bytes have a hit.
pub const IN_MOST_BLOCKS: f64 = 0.005;

/// A chance. The hits of a likelier scan get a look at their whole characters.
pub const WEAK_SCAN: f64 = 0.02;
/// Ranges outside ASCII. The bytes of a class with more tell too little of it.
pub const BROAD_CLASS: usize = 8;
/// Characters of such a class in a row. Hardly a word has fewer, so fewer are not counted.
pub const MIN_COUNT: usize = 3;

/// Cycles for each byte, for each byte that Teddy tests.
pub const TEDDY_PROBE: f64 = 7.0 * INSTRUCTION;
/// Bytes of each literal that it chooses among, literals, and tests that only confirm.
pub const TEDDY_LENGTH: usize = 12;
pub const TEDDY_LITERALS: usize = 128;
pub const TEDDY_CONFIRMING: usize = 2;

/// Cycles for one look in the table of q-grams: seven scalar instructions.
pub const QGRAM_LOOKUP: f64 = 1.8;
/// Bytes of a q-gram, q-grams, and bytes of their table, which must stay in a second-level cache.
pub const QGRAM_LENGTH: usize = 8;
pub const MAX_QGRAMS: usize = 16_384;
pub const MAX_QGRAM_TABLE: usize = 1 << 19;
/// Q-grams. The table is sparser for few, and denser for many.
pub const FEW_QGRAMS: usize = 500;
pub const MANY_QGRAMS: usize = 4_000;
/// Bytes at the start of a dictionary's words that are hashed. Nearly every offset starts like some
/// word for fewer.
pub const WORD_PREFIXES: RangeInclusive<usize> = 3..=13;
/// Spellings of those prefixes.
pub const MAX_WORD_PREFIXES: usize = 1 << 19;

/// Cycles for each byte, for FDR: half a lookup of seven instructions, and the test for hits.
pub const FDR_SCAN: f64 = 1.1;
/// Literals. Fewer do not earn the table of FDR, and more fill its buckets.
pub const FDR_LITERALS: RangeInclusive<usize> = 80..=320;
/// Where each of its buckets ends, in percent of the literals. Short ones are hit more often.
pub const FDR_BUCKET_ENDS: [usize; 8] = [5, 14, 25, 37, 51, 66, 83, 100];
/// A factor. Neighbours in a literal are so in a text this many times as often as by chance.
pub const FDR_AFFINITY: f64 = 2.0;
/// Bytes. If all literals are this long, q-grams are quicker.
pub const FDR_LONG: usize = 5;

/// Without vectors, where a test of a word for one byte costs 1: a test for a range, and shift-or.
pub const WORD_RANGE: usize = 3;
pub const SHIFT_OR: usize = 12;
