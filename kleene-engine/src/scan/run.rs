//! Runs: a state that loops on a class skips it a vector at a time.

use super::lanes::{Lanes, each};
use super::native::BASELINE;
use super::{Beginnings, ByteSet, Members, run_brief};
use crate::utf8::last_start;

/// A run over nearly all bytes that has come this far is likely to go on. Vectors divide it.
const LONG_RUN: usize = 256;

/// The first offset from `at` on whose byte is not in `set`, or the end of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(text: &[u8], mut at: usize, set: &ByteSet) -> usize {
    // Unoptimized, one vector takes as long as this many bytes do singly, and most runs are shorter.
    let mut singly = if cfg!(debug_assertions) { 12 } else { 0 };
    while singly > 0 {
        if at >= text.len() || !set.contains(text[at]) {
            return at;
        }
        (at, singly) = (at + 1, singly - 1);
    }
    run_with(BASELINE, text, at, set)
}

/// As [`run`], from the start of a character of valid text to the start of the one where that ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_chars(text: &[u8], start: usize, set: &ByteSet) -> usize {
    let at = run(text, start, set);
    if at < text.len() { last_start(text, at + 1) } else { at }
}

/// As [`run`], in a state that loops on some characters outside ASCII too. The next byte picks the
/// set, so each script pays only for its own comparisons and for one predictable branch.
/// It never ends at a byte of `ascii`, whose run is `brief` if its members are given.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_script(
    text: &[u8],
    mut at: usize,
    ascii: &ByteSet,
    wide: &ByteSet,
    long: Option<Beginnings>,
    brief: Option<&Members>,
) -> usize {
    if at < text.len() && text[at] >= 0x80 {
        at = match (long, wide) {
            (Some(long), _) if text[at] >= 0xE0 => run_long(text, at, long),
            (_, ByteSet::Of([])) => return at,
            _ => run(text, at, wide),
        };
        if at >= text.len() || !ascii.contains(text[at]) {
            return at;
        }
    }
    match (ascii, brief) {
        (ByteSet::Of([]), _) => at,
        (_, Some(members)) => run_brief(text, at, ascii, members),
        (_, None) => run(text, at, ascii),
    }
}

/// Passes over the characters of three bytes that begin in one of these ways. Vectors could test
/// only first bytes, and a fifth of Chinese text shares its own with some signs.
#[inline(never)]
fn run_long(text: &[u8], at: usize, long: Beginnings) -> usize {
    let mut unread = text.split_at(at).1;
    while let &[lead @ 0xE0..0xF0, second, _, ref rest @ ..] = unread {
        if !long.has(lead, second) {
            break;
        }
        unread = rest;
    }
    text.len() - unread.len()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run_with<L: Lanes>(lanes: L, text: &[u8], mut at: usize, set: &ByteSet) -> usize {
    let Some(last) = text.len().checked_sub(L::WIDTH) else {
        while at < text.len() && set.contains(text[at]) {
            at += 1;
        }
        return at;
    };
    let start = at;
    while at <= last {
        if let Some(end) = first_outside(lanes, text, at, set) {
            return end;
        }
        at += L::WIDTH;
        if let (&ByteSet::Except(&[(0, first, last)]), LONG_RUN) = (set, at - start) {
            at = blocks_without(lanes, text, at, first, last);
        }
    }
    if at >= text.len() {
        return at;
    }
    // The last vector overlaps what was read before.
    let outside = outside(lanes, text, last, set) >> ((at - last) * L::STRIDE);
    text.len().min(at + outside.trailing_zeros() as usize / L::STRIDE)
}

/// Passes four vectors at a time, for as long as none has a byte in `first..=last`.
#[cold]
#[inline(never)]
fn blocks_without<L: Lanes>(lanes: L, text: &[u8], mut at: usize, first: u8, last: u8) -> usize {
    let (first, extent) = (lanes.splat(first), lanes.splat(last - first));
    while let Some(block) = text[at..].get(..4 * L::WIDTH) {
        let mut zeros = lanes.splat(0xFF);
        each!(index in 0..4 => {
            let beyond = lanes.beyond(lanes.load(block, index * L::WIDTH), first, extent);
            zeros = lanes.zero_if_either(zeros, beyond);
        });
        if lanes.summary(lanes.equal(zeros, lanes.splat(0))) != 0 {
            break;
        }
        at += block.len();
    }
    at
}

/// The first offset in the vector at `at` whose byte is not in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn first_outside<L: Lanes>(
    lanes: L,
    text: &[u8],
    at: usize,
    set: &ByteSet,
) -> Option<usize> {
    match outside(lanes, text, at, set) {
        0 => None,
        outside => Some(at + outside.trailing_zeros() as usize / L::STRIDE),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn outside<L: Lanes>(lanes: L, text: &[u8], at: usize, set: &ByteSet) -> u64 {
    lanes.summary(lanes.not(set.test(lanes, lanes.load(text, at))))
}
