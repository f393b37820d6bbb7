//! Runs: a state that loops on a class skips it a vector at a time.

use super::{BASELINE, ByteSet, Lanes};

/// The first offset from `at` on whose byte is not in `set`, or the end of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(text: &[u8], at: usize, set: &ByteSet) -> usize {
    run_with(BASELINE, text, at, set)
}

/// As [`run`] for a set within ASCII, in a state that also loops on other characters. Text in
/// another script then pays a predictable branch for each character, and not a vector's latency.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_ascii(text: &[u8], at: usize, set: &ByteSet) -> usize {
    match text.get(at) {
        Some(..0x80) => run(text, at, set),
        _ => at,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run_with<L: Lanes>(lanes: L, text: &[u8], mut at: usize, set: &ByteSet) -> usize {
    while let Some(bytes) = text.get(at..at.wrapping_add(L::WIDTH)) {
        let outside = outside(lanes, bytes, set);
        if outside != 0 {
            return at + outside.trailing_zeros() as usize;
        }
        at += L::WIDTH;
    }
    match text.len().checked_sub(L::WIDTH) {
        _ if at >= text.len() => at,
        // The last vector overlaps what was read before.
        Some(last) => {
            let outside = outside(lanes, &text[last..], set) | 1 << L::WIDTH;
            at + (outside >> (at - last)).trailing_zeros() as usize
        }
        None => at + text[at..].iter().take_while(|&&byte| set.contains(byte)).count(),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn outside<L: Lanes>(lanes: L, bytes: &[u8], set: &ByteSet) -> u64 {
    lanes.mask(set.test(lanes, lanes.load(bytes))) ^ ((1 << L::WIDTH) - 1)
}
