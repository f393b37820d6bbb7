//! A guess at how common bytes are. It steers the choice of prefilters, and never an answer.

use kleene_automata::pipeline::{Alphabet, CollectVec};

use crate::analyse::bytes::Bytes;
use crate::tuning::scanner::MIN_CAPITAL_PAIRS;
use crate::tuning::search::EVEN_SHARE;

/// English letters from `a`, per thousand letters.
const LATIN: [u8; 26] = [
    82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24, 67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2,
    20, 1,
];

/// Russian letters from `а`, per thousand letters.
const CYRILLIC: [u8; 32] = [
    80, 16, 45, 17, 30, 85, 9, 17, 74, 12, 35, 44, 32, 67, 110, 28, 47, 55, 63, 26, 3, 10, 5, 14,
    7, 4, 1, 19, 17, 3, 6, 20,
];

/// How much of a text of prose, code or logs is `byte`. Above 0x7F, it is a text in the script
/// that has such bytes, since a pattern that names them is likely to be used on one.
fn share(byte: u8) -> f64 {
    let letter = |table: &[u8], first: u8| f64::from(table[usize::from(byte - first)]) / 1000.0;
    match byte {
        b' ' => 0.16,
        b'a'..=b'z' => 0.68 * letter(&LATIN, b'a'),
        b'A'..=b'Z' => 0.001 + 0.03 * letter(&LATIN, b'A'),
        b'\n' => 0.02,
        b'.' | b',' | b'0' | b'1' => 0.012,
        b'2'..=b'9' | b'\r' | b'\t' | b'"' | b'\'' | b'-' => 0.005,
        b'_' | b'/' | b':' | b';' | b'=' | b'(' | b')' => 0.003,
        b'!'..=b'~' | 0 => 0.001,
        ..0x80 => 0.000_01,
        // Cyrillic puts its small letters here. Most other scripts spread evenly.
        0x80..=0x8F => 0.006 + 0.35 * letter(&CYRILLIC[16..], 0x80),
        0x90..=0xAF => 0.005,
        0xB0..=0xBF => 0.006 + 0.35 * letter(&CYRILLIC, 0xB0),
        0xCE..=0xD1 | 0xD7..=0xD9 | 0xE0 | 0xE3 => 0.25,
        0xC3 | 0xE4..=0xED => 0.05,
        0xC2..=0xF4 => 0.005,
        _ => 0.000_1,
    }
}

/// How much of a text is each letter of `alphabet`.
pub fn letter_shares(alphabet: &Alphabet) -> Vec<f64> {
    let mut shares = vec![0.0; alphabet.letter_count()];
    (0..0x80).for_each(|byte| shares[alphabet.letter_of(byte.into()).index()] += share(byte));
    let (all, even) = (shares.iter().sum::<f64>(), EVEN_SHARE / shares.len() as f64);
    shares.iter().map(|own| (1.0 - EVEN_SHARE) * own / all + even).collect_vec()
}

/// The chance that a byte of the text is in a set.
pub struct Frequency {
    /// The share of all bytes below each.
    below: [f64; 257],
    /// The usual share of ASCII.
    ascii: f64,
    /// Whether the text is known to be mostly outside ASCII.
    pub is_wide: bool,
}

impl Frequency {
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        let mut below = [0.0; 257];
        for byte in 0..256 {
            below[byte + 1] = below[byte] + share(byte as u8);
        }
        Self { below, ascii: below[0x80], is_wide: false }
    }

    /// Takes `byte`, which is ASCII, to make up a further `share` of the text.
    pub fn add(&mut self, byte: u8, share: f64) {
        self.below[usize::from(byte) + 1..].iter_mut().for_each(|sum| *sum += share);
    }

    /// Takes the text to have words in capitals, if many of these `symbols` of a pattern spell some.
    pub fn heed_capitals(&mut self, symbols: &[Bytes]) {
        let capitals = Bytes::range(b'A', b'Z');
        let is_capital = |bytes: &Bytes| capitals.union(*bytes) == capitals;
        let pairs = symbols.windows(2).filter(|pair| pair.iter().all(is_capital)).count();
        if pairs >= MIN_CAPITAL_PAIRS.max(symbols.len() / 8) {
            (b'A'..)
                .zip(LATIN)
                .for_each(|(byte, share)| self.add(byte, 0.25 * f64::from(share) / 1000.0));
        }
    }

    pub fn of(&self, set: Bytes) -> f64 {
        let (mut ascii, mut high) = (0.0, 0.0);
        for (first, last) in set.ranges() {
            let (first, end) = (usize::from(first), usize::from(last) + 1);
            ascii += self.below[end.min(0x80)] - self.below[first.min(0x80)];
            high += self.below[end.max(0x80)] - self.below[first.max(0x80)];
        }
        // In any script, fewer than half of the bytes start a character.
        let leads = set.intersection(Bytes::range(0xC0, 0xFF)) == set;
        let high = if leads { 0.5 * high / (high + 0.3) } else { high };
        // A class with bytes on both sides says little about the script of the text.
        let high = if self.is_wide || set.is_one_sided() { high } else { (high / 8.0).min(0.05) };
        (ascii / self.ascii + high).min(1.0)
    }
}
