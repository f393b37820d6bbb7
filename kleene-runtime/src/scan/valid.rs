//! Checks UTF-8 with no branch on the text, so that the optimizer does it a vector at a time.
//!
//! Outside ASCII, the check in `core` takes longer than a lexer does. As Keiser and Lemire observe
//! ("Validating UTF-8 in less than one instruction per byte", 2021), every fault shows in a byte and
//! the three before it.

const BLOCK: usize = 64;
const BEHIND: usize = 3;

/// `bytes` as a string, if they are UTF-8.
#[inline]
pub(crate) fn as_text(bytes: &[u8]) -> Option<&str> {
    if cfg!(debug_assertions) {
        // `core` is optimized even where this is not.
        return core::str::from_utf8(bytes).ok();
    }
    // SAFETY: they have just been found to be UTF-8.
    (bytes.is_ascii() || is_valid(bytes)).then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// Zeros stand before and after the text, so that a character cannot start or end outside it.
#[inline]
fn is_valid(bytes: &[u8]) -> bool {
    (0..=bytes.len()).step_by(BLOCK).all(|at| {
        let rest = &bytes[at.saturating_sub(BEHIND)..];
        if let Some(window) = rest.first_chunk().filter(|_| at > 0) {
            return is_valid_block(window);
        }
        let mut window = [0; BEHIND + BLOCK];
        let slots = window.iter_mut().skip(BEHIND.saturating_sub(at));
        slots.zip(rest).for_each(|(slot, &byte)| *slot = byte);
        is_valid_block(&window)
    })
}

/// Whether each byte after the first three may follow those before it.
#[inline]
fn is_valid_block(window: &[u8; BEHIND + BLOCK]) -> bool {
    if window.iter().fold(0, |any, byte| any | byte) < 0x80 {
        return true;
    }
    let mut faults = 0;
    for at in 0..BLOCK {
        let (third, second, last, byte) =
            (window[at], window[at + 1], window[at + 2], window[at + 3]);
        let must_continue = (last >= 0xC0) | (second >= 0xE0) | (third >= 0xF0);
        let is_misplaced = must_continue != (byte & 0xC0 == 0x80);
        let is_never_used = (byte & 0xFE == 0xC0) | (byte >= 0xF5);
        let is_overlong = (last == 0xE0) & (byte < 0xA0) | (last == 0xF0) & (byte < 0x90);
        let is_no_scalar = (last == 0xED) & (byte >= 0xA0) | (last == 0xF4) & (byte >= 0x90);
        faults |= u8::from(is_misplaced | is_never_used | is_overlong | is_no_scalar);
    }
    faults == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both ends of each range of bytes that UTF-8 treats alike.
    const EDGES: [u8; 24] = [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC,
        0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF,
    ];

    fn check(bytes: &[u8]) {
        assert_eq!(is_valid(bytes), core::str::from_utf8(bytes).is_ok(), "{bytes:x?}");
    }

    #[test]
    fn every_kind_of_sequence_is_judged_as_in_core() {
        for index in 0..EDGES.len().pow(4) {
            check(&[0, 1, 2, 3].map(|place| EDGES[index / EDGES.len().pow(place) % EDGES.len()]));
        }
    }

    #[test]
    fn characters_are_cut_and_spoilt_at_every_place_in_a_block() {
        for character in ["é", "語", "🦀"] {
            for before in 0..2 * BLOCK + 4 {
                let mut text = ["a".repeat(before), character.into(), "a".repeat(BLOCK + 4)]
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
