//! Tells keywords from other names. Most names differ from every keyword in their first byte, last
//! byte or length, which one lookup shows. For the rest, a perfect hash finds the one keyword to
//! compare with.

use core::ops::Range;

use crate::chunk_at;

/// A short text in one number: its bytes from the low end, and its length in the top byte.
pub type Key = u128;

/// The longest text that has a key of its own.
pub const MAX_LEN: usize = size_of::<Key>() - 1;

/// The key of the empty text, which is never a keyword.
pub const VACANT: Key = 0;

/// A [`row`] for each pair of a first and a last byte, with a bit for each length.
pub type Filter = [u16; 256];

/// Keywords in `N` slots, where `N` is a power of two. The derive finds the layout.
#[derive(Debug)]
pub struct Keywords<const N: usize> {
    /// The bits of the keywords are set.
    pub filter: Filter,
    /// What [`hash`] multiplies by.
    pub seed: u64,
    /// For each bucket, what its slots are XORed with.
    pub displacements: [u16; N],
    /// The key in each slot, with any letter that takes either case in the small one.
    pub keys: [Key; N],
    /// If any keyword takes either case: for each slot, the bits that tell the cases apart.
    pub cases: Option<[Key; N]>,
}

impl<const N: usize> Keywords<N> {
    /// The slot that holds the text at `span`, if any.
    #[inline(always)]
    pub fn slot(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let length = span.end.wrapping_sub(span.start);
        if length > MAX_LEN {
            return None;
        }
        let (first, last) = (*text.get(span.start)?, *text.get(span.end.wrapping_sub(1))?);
        if u32::from(self.filter[row(first, last)]) & (1 << length) == 0 {
            return None;
        }
        let key = key(text, span);
        let (bucket, slot) = hash(key, self.cases.is_some(), self.seed, N);
        let slot = (slot ^ usize::from(self.displacements[bucket])) % N;
        let small = key | self.cases.as_ref().map_or(0, |cases| cases[slot]);
        (self.keys[slot] == small).then_some(slot)
    }
}

/// The row of a name in a [`Filter`], which is the same in either case.
#[inline(always)]
pub fn row(first: u8, last: u8) -> usize {
    usize::from((first << 3) ^ (last & 0x1F))
}

/// The key of the text at `span`, which has at most [`MAX_LEN`] bytes.
#[inline(always)]
pub fn key(text: &[u8], span: Range<usize>) -> Key {
    const MASKS: [Key; MAX_LEN + 1] = {
        let mut masks = [0; MAX_LEN + 1];
        let mut length = 0;
        while length <= MAX_LEN {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    let length = span.end - span.start;
    let bytes = match text.len().checked_sub(size_of::<Key>()) {
        Some(last) if span.start <= last => Key::from_le_bytes(*chunk_at(text, span.start)),
        _ => padded(text, span.start),
    };
    bytes & MASKS[length] | (length as Key) << (8 * MAX_LEN)
}

/// The fewer than 16 bytes from `start` on.
#[cold]
#[inline(always)]
fn padded(text: &[u8], start: usize) -> Key {
    let rest = text.get(start..).unwrap_or_default();
    let place = |word: u64, offset: usize| Key::from(word) << (8 * offset);
    // Two loads that overlap take the place of a loop.
    if let Some((&first, &last)) = rest.first_chunk().zip(rest.last_chunk()) {
        place(u64::from_le_bytes(first), 0) | place(u64::from_le_bytes(last), (rest.len() - 8) % 8)
    } else if let Some((&first, &last)) = rest.first_chunk().zip(rest.last_chunk()) {
        let [first, last] = [first, last].map(|word| u64::from(u32::from_le_bytes(word)));
        Key::from(first | last << (8 * (rest.len() - 4)))
    } else if !rest.is_empty() {
        let byte = |at: usize| u32::from(rest[at]) << (8 * at);
        Key::from(byte(0) | byte(rest.len() / 2) | byte(rest.len() - 1))
    } else {
        0
    }
}

/// The bucket of `key`, and its slot before displacement. Both are below `size`, a power of two.
/// If it `folds`, keys that differ in case alone hash alike.
#[inline(always)]
pub fn hash(key: Key, folds: bool, seed: u64, size: usize) -> (usize, usize) {
    let key = if folds { key | Key::from_le_bytes([0x20; 16]) } else { key };
    // The rotation depends on the seed, so two keys cannot fold alike under every seed.
    let folded = (key as u64).wrapping_add(((key >> 64) as u64).rotate_left((seed >> 58) as u32));
    let (mixed, bits) = (folded.wrapping_mul(seed), size.trailing_zeros());
    (mixed.rotate_left(bits) as usize % size, mixed.rotate_left(2 * bits) as usize % size)
}
