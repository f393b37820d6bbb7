//! Straight lines: a chain of states, checked eight bytes at a time.

use crate::{chunk_at, le_u64};

const HIGH: u64 = 0x8080_8080_8080_8080;

/// The byte at `at`, for emitted code that must be `const`.
#[inline(always)]
pub const fn byte(text: &[u8], at: usize) -> Option<u8> {
    if at < text.len() { Some(text[at]) } else { None }
}

/// Whether each of the `N` bytes from `at` on lies within its bounds in one of the `layers`.
///
/// A layer is the least and the greatest bytes. All bounds of one byte agree in their top bit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn line<const N: usize, const LAYERS: usize>(
    text: &[u8],
    at: usize,
    layers: [(&[u8; N], &[u8; N]); LAYERS],
) -> bool {
    if text.len() < N || at > text.len() - N {
        return false;
    }
    let bytes = chunk_at::<N>(text, at);
    let (mut offset, mut faults) = (0, 0);
    while offset < N {
        let found = word(bytes, offset);
        let (mut layer, mut within) = (0, 0);
        while layer < LAYERS {
            let (least, greatest) = (word(layers[layer].0, offset), word(layers[layer].1, offset));
            // Of a literal, this comparison is all that the optimizer leaves.
            if LAYERS == 1 && least == greatest && found != least {
                return false;
            }
            // With the top bits set on the left and clear on the right, no byte borrows.
            within |= ((found | HIGH) - (least & !HIGH)) & ((greatest | HIGH) - (found & !HIGH));
            layer += 1;
        }
        faults |= !within | (found ^ word(layers[0].0, offset));
        offset += 8;
    }
    faults & HIGH == 0
}

/// How many bytes from `at` on lie within their bounds, where [`line()`] has failed.
#[inline(always)]
pub fn line_prefix<const N: usize, const LAYERS: usize>(
    text: &[u8],
    at: usize,
    layers: [(&[u8; N], &[u8; N]); LAYERS],
) -> usize {
    let mut column = 0;
    while column < N && at + column < text.len() {
        let (byte, mut layer, mut fits) = (text[at + column], 0, false);
        while layer < LAYERS {
            fits |= layers[layer].0[column] <= byte && byte <= layers[layer].1[column];
            layer += 1;
        }
        if !fits {
            break;
        }
        column += 1;
    }
    column
}

/// Eight bytes from `offset` on, or the last eight, or all of them padded with zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn word<const N: usize>(bytes: &[u8; N], offset: usize) -> u64 {
    if N >= 8 {
        return le_u64(*chunk_at(bytes, if offset + 8 <= N { offset } else { N - 8 }));
    }
    let (mut word, mut index) = ([0; 8], 0);
    while index < N {
        word[index] = bytes[index];
        index += 1;
    }
    le_u64(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_byte_is_checked_against_its_own_bounds() {
        let layers = [
            (b"00-\xD0\x80000000", b"99-\xD1\xBF999999"),
            (b"a0-\xD0\x8000000a", b"f9-\xD1\xBF99999f"),
        ];
        for column in 0..11 {
            for byte in 0..=255 {
                let mut text = *b"x12-\xD0\x90345678";
                text[1 + column] = byte;
                let within = layers.iter().any(|(a, b)| (a[column]..=b[column]).contains(&byte));
                assert_eq!(line(&text, 1, layers), within, "{column} {byte}");
                assert!(!line(&text[..11], 1, layers));
            }
        }
    }
}
