//! UTF-8, read one character at a time. Nothing here trusts its input for safety.

use crate::symbol::{Encoding, INVALID};

/// Whether `byte` can only continue a character.
#[inline]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The first offset from `at` on where a match may start or end.
#[inline]
pub const fn boundary_from(encoding: Encoding, text: &[u8], mut at: usize) -> usize {
    if matches!(encoding, Encoding::Text) {
        while at < text.len() && is_continuation(text[at]) {
            at += 1;
        }
    }
    at
}

/// The length of the character that starts with `lead`, which is above 0x7F.
#[inline]
pub const fn width(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

#[inline(always)]
const fn join(high: u32, byte: u8) -> u32 {
    high << 6 | (byte & 0x3F) as u32
}

/// The character of these two bytes.
#[inline(always)]
pub const fn two_bytes(lead: u8, byte: u8) -> u32 {
    join(lead as u32 & 0x1F, byte)
}

/// The character of these three.
#[inline(always)]
pub const fn three_bytes(lead: u8, second: u8, third: u8) -> u32 {
    join(join(lead as u32 & 0x0F, second), third)
}

/// The character at `at` and its length, where it is known to be valid and not ASCII.
#[inline]
pub const fn decode_valid(text: &[u8], at: usize) -> (u32, usize) {
    match *text.split_at(at).1 {
        [a @ ..0xE0, b, ..] => (two_bytes(a, b), 2),
        _ => decode_long(text, at),
    }
}

/// As [`decode_valid`], for a character of three bytes or four.
#[inline(always)]
pub const fn decode_long(text: &[u8], at: usize) -> (u32, usize) {
    match *text.split_at(at).1 {
        [a @ ..0xF0, b, c, ..] => (three_bytes(a, b, c), 3),
        [a, b, c, d, ..] => (join(join(join(a as u32 & 0x07, b), c), d), 4),
        _ => (char::REPLACEMENT_CHARACTER as u32, 1),
    }
}

/// The character at `at` and its length, or [`INVALID`] and 1.
#[inline]
pub const fn decode(text: &[u8], at: usize) -> (u32, usize) {
    #[inline(never)]
    const fn checked(text: &[u8], at: usize) -> (u32, usize) {
        if valid_prefix(text, at) == width(text[at]) {
            decode_valid(text, at)
        } else {
            (INVALID, 1)
        }
    }
    match *text.split_at(at).1 {
        [byte @ ..0x80, ..] => (byte as u32, 1),
        [lead @ 0xC2..0xE0, byte @ 0x80..0xC0, ..] => (two_bytes(lead, byte), 2),
        _ => checked(text, at),
    }
}

/// How many bytes from `at` on agree with some character that is not ASCII.
#[inline]
pub const fn valid_prefix(text: &[u8], at: usize) -> usize {
    let lead = text[at];
    let (mut least, mut greatest) = match lead {
        0xE0 => (0xA0, 0xBF),
        0xED => (0x80, 0x9F),
        0xF0 => (0x90, 0xBF),
        0xF4 => (0x80, 0x8F),
        0xC2..=0xF3 => (0x80, 0xBF),
        _ => return 0,
    };
    let mut len = 1;
    while len < width(lead) && at + len < text.len() {
        if text[at + len] < least || text[at + len] > greatest {
            break;
        }
        (least, greatest) = (0x80, 0xBF);
        len += 1;
    }
    len
}

/// Where the last character before `at` starts: up to three continuation bytes are passed over.
///
/// A stray continuation byte thus takes on the character before it, as it does in `regex`.
#[inline]
pub const fn last_start(text: &[u8], at: usize) -> usize {
    let mut start = at - 1;
    while start > 0 && at - start < 4 && is_continuation(text[start]) {
        start -= 1;
    }
    start
}

/// The length of the character that `text` ends inside of, so far. Zero if there is none.
pub const fn unfinished(text: &[u8]) -> usize {
    if text.is_empty() {
        return 0;
    }
    let start = last_start(text, text.len());
    let len = text.len() - start;
    if len < width(text[start]) && valid_prefix(text, start) == len { len } else { 0 }
}

/// The least and the greatest character that start with `prefix`, a valid part of one.
pub fn completions(prefix: &[u8]) -> (u32, u32) {
    let complete = |filler| {
        let mut bytes = [filler; 4];
        bytes[..prefix.len()].copy_from_slice(prefix);
        decode_valid(&bytes, 0).0
    };
    let (least, greatest) = match prefix {
        [0xED, ..] => (0xD000, 0xD7FF),
        [..0xE0, ..] => (0x80, 0x7FF),
        [..0xF0, ..] => (0x800, 0xFFFF),
        _ => (0x1_0000, 0x10_FFFF),
    };
    (complete(0x80).max(least), complete(0xBF).min(greatest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_decodes_and_is_among_the_completions_of_its_prefixes() {
        for c in ('\u{80}'..=char::MAX).step_by(7) {
            let mut buffer = [0; 4];
            let bytes = c.encode_utf8(&mut buffer).as_bytes();
            assert_eq!(decode(bytes, 0), (c as u32, bytes.len()));
            assert_eq!(unfinished(bytes), 0);
            for len in 1..bytes.len() {
                let (least, greatest) = completions(&bytes[..len]);
                assert!((least..=greatest).contains(&(c as u32)));
                assert_eq!(unfinished(&bytes[..len]), len);
            }
        }
    }

    #[test]
    fn validity_agrees_with_the_standard_library() {
        for lead in 0x80..=0xFF {
            for second in 0..=0xFF {
                let bytes = [lead, second, 0x80, 0x80];
                let valid = core::str::from_utf8(&bytes[..width(lead)]).is_ok();
                assert_eq!(decode(&bytes, 0).0 != INVALID, valid, "{bytes:x?}");
            }
        }
    }
}
