//! Runs: a state that loops on a class skips it a vector at a time.

use super::{BASELINE, ByteSet, Lanes};

/// The first offset from `at` on whose byte is not in `set`, or the end of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(text: &[u8], at: usize, set: &ByteSet) -> usize {
    run_with(BASELINE, text, at, set)
}

/// As [`run`], in a state that loops on some characters outside ASCII too. The next byte picks the
/// set, so each script pays only for its own comparisons and for one predictable branch.
/// It never ends at a byte of `ascii`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_script(text: &[u8], mut at: usize, ascii: &ByteSet, wide: &ByteSet) -> usize {
    if let Some(0x80..) = text.get(at) {
        if matches!(wide, ByteSet::Of([])) {
            return at;
        }
        at = run(text, at, wide);
        if !text.get(at).is_some_and(|&byte| ascii.contains(byte)) {
            return at;
        }
    }
    if matches!(ascii, ByteSet::Of([])) { at } else { run(text, at, ascii) }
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
