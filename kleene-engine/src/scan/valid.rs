//! Checks UTF-8 a vector at a time.
//!
//! Outside ASCII, the check in `core` takes longer than a lexer does. As Keiser and Lemire observe
//! ("Validating UTF-8 in less than one instruction per byte", 2021), three nibbles of two
//! neighbouring bytes show every fault but a wrong count of continuations.

use super::lanes::Lanes;

/// How many bytes before a continuation its character can start.
const BEHIND: usize = 3;
/// The most lanes of any instruction set.
const WIDEST: usize = 32;

/// A set of nibbles.
const fn nibbles(first: u8, last: u8) -> u16 {
    (u16::MAX << first) & (u16::MAX >> (15 - last))
}

const ANY: u16 = nibbles(0, 0xF);
const CONTINUATION: u16 = nibbles(8, 0xB);

/// Pairs of bytes, by the high and the low nibble of the first, and the high nibble of the second.
/// Each gets a bit in the tables.
const PAIRS: [[u16; 3]; 8] = [
    // A character is cut short, or has no first byte.
    [nibbles(0xC, 0xF), ANY, !CONTINUATION],
    [nibbles(0, 7), ANY, CONTINUATION],
    // It could do with fewer bytes. The third of these also has some that are past U+10FFFF.
    [1 << 0xC, nibbles(0, 1), CONTINUATION],
    [1 << 0xE, 1 << 0, nibbles(8, 9)],
    [1 << 0xF, 1 << 0 | nibbles(5, 0xF), 1 << 8],
    // It is a surrogate, or past U+10FFFF.
    [1 << 0xE, 1 << 0xD, nibbles(0xA, 0xB)],
    [1 << 0xF, nibbles(4, 0xF), nibbles(9, 0xB)],
    // Two continuations, which are a fault unless they are due. Theirs is the top bit.
    [CONTINUATION, ANY, CONTINUATION],
];

/// What `by_nibbles` looks up the first byte of a pair in, and the second.
const TABLES: [[u8; 32]; 2] = {
    let [mut first, mut second] = [[0; 32]; 2];
    let mut index = 0;
    while index < 16 * PAIRS.len() {
        let (bit, nibble) = (index / 16, index % 16);
        let [high, low, next] = PAIRS[bit];
        first[nibble] |= ((low >> nibble & 1) as u8) << bit;
        first[16 + nibble] |= ((high >> nibble & 1) as u8) << bit;
        second[nibble] = 0xFF;
        second[16 + nibble] |= ((next >> nibble & 1) as u8) << bit;
        index += 1;
    }
    [first, second]
};

/// Whether `bytes` are UTF-8.
#[inline(always)]
pub(super) fn is_utf8<L: Lanes>(lanes: L, bytes: &[u8]) -> bool {
    let tables = [lanes.tables(&TABLES[0]), lanes.tables(&TABLES[1])];
    let mut all = faults(lanes, &tables, &padded(bytes, 0));
    let mut at = L::WIDTH;
    while let Some(window) = bytes.get(at - BEHIND..at + L::WIDTH) {
        all = lanes.or(all, faults(lanes, &tables, window));
        at += L::WIDTH;
    }
    all = lanes.or(all, faults(lanes, &tables, &padded(bytes, at)));
    lanes.summary(lanes.not(lanes.equal(all, lanes.splat(0)))) == 0
}

/// The window of the bytes from `at` on. Zeros stand before and after the text, so that a character
/// cannot start or end outside it.
#[inline]
fn padded(bytes: &[u8], at: usize) -> [u8; BEHIND + WIDEST] {
    let byte = |index| bytes.get(usize::checked_sub(at + index, BEHIND)?).copied();
    core::array::from_fn(|index| byte(index).unwrap_or(0))
}

/// Zero in the lane of each byte, after the first three of `window`, that may follow those before it.
#[inline(always)]
fn faults<L: Lanes>(lanes: L, [first, second]: &[L::Tables; 2], window: &[u8]) -> L::Vector {
    let (byte, last) = (lanes.load(window, BEHIND), lanes.load(window, BEHIND - 1));
    let pairs = lanes.and(lanes.by_nibbles(last, first), lanes.by_nibbles(byte, second));
    let is_third = lanes.within(lanes.load(window, BEHIND - 2), 0xE0, 0xFF);
    let is_fourth = lanes.within(lanes.load(window, BEHIND - 3), 0xF0, 0xFF);
    lanes.xor(pairs, lanes.and(lanes.or(is_third, is_fourth), lanes.splat(0x80)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::native;
    use crate::scan::word::Word;

    /// Both ends of each range of bytes that UTF-8 treats alike.
    const EDGES: [u8; 24] = [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC,
        0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF,
    ];

    fn check(bytes: &[u8]) {
        let answers = [native::is_utf8(bytes), is_utf8(Word, bytes)];
        assert_eq!(answers, [core::str::from_utf8(bytes).is_ok(); 2], "{bytes:x?}");
    }

    #[test]
    fn every_kind_of_sequence_is_judged_as_in_core() {
        for index in 0..EDGES.len().pow(4) {
            check(&[0, 1, 2, 3].map(|place| EDGES[index / EDGES.len().pow(place) % EDGES.len()]));
        }
    }

    #[test]
    fn characters_are_cut_and_spoilt_at_every_place_in_a_vector() {
        for character in ["é", "語", "🦀"] {
            for before in 0..4 * WIDEST + 4 {
                let mut text = ["a".repeat(before), character.into(), "a".repeat(2 * WIDEST + 4)]
                    .concat()
                    .into_bytes();
                (before..text.len()).for_each(|end| check(&text[..end]));
                for at in before..=before + character.len() {
                    for byte in [b'a', 0x80, 0xC2] {
                        let old = core::mem::replace(&mut text[at], byte);
                        check(&text);
                        text[at] = old;
                    }
                }
            }
        }
    }
}
