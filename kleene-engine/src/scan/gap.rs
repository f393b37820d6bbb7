//! Gaps: a count of characters that may be any but one, as in `.{0,100}`, a vector at a time.
//!
//! Each scan passes as many of `most` characters as it can before the *barrier*, and returns how
//! many more it might have passed. It leaves the last bytes to its caller, if they fill no vector.

use super::lanes::Lanes;
use super::native::BASELINE;
use crate::symbol::Encoding;
use crate::utf8::boundary_from;

/// A shorter gap is passed sooner a byte at a time.
pub const MIN_GAP: usize = 12;

/// Passes a gap from `at` on, of characters that start before `limit`. Unless `text` is known to
/// be valid, it stops at any byte outside ASCII too.
#[inline]
pub(crate) fn gap(
    text: (&[u8], Encoding),
    span: (usize, usize),
    barrier: u8,
    most: usize,
) -> (usize, usize) {
    gap_with(BASELINE, text, span, barrier, most)
}

#[inline(always)]
pub(super) fn gap_with<L: Lanes>(
    lanes: L,
    (text, encoding): (&[u8], Encoding),
    (mut at, limit): (usize, usize),
    barrier: u8,
    mut most: usize,
) -> (usize, usize) {
    while most > 0 && at + L::WIDTH <= limit {
        let bytes = lanes.load(text, at);
        let mut stops = lanes.equal(bytes, lanes.splat(barrier));
        if !matches!(encoding, Encoding::Text) {
            stops = lanes.or(stops, lanes.within(bytes, 0x80, 0xFF));
        }
        let len = (lanes.summary(stops).trailing_zeros() as usize / L::STRIDE).min(L::WIDTH);
        let starts = starts(lanes, bytes) & ((1 << len) - 1);
        let Some(left) = most.checked_sub(starts.count_ones() as usize) else {
            return (at + nth(starts, most), 0);
        };
        (at, most) = (at + len, left);
        if len < L::WIDTH {
            break;
        }
    }
    (boundary_from(encoding, text, at), most)
}

/// `bytes` without a gap at their end. A `most` of `usize::MAX` is not counted down.
#[inline(never)]
pub(crate) fn gap_back(bytes: &[u8], barrier: u8, most: usize) -> (&[u8], usize) {
    gap_back_with(BASELINE, bytes, barrier, most)
}

#[inline(always)]
pub(super) fn gap_back_with<L: Lanes>(
    lanes: L,
    mut bytes: &[u8],
    barrier: u8,
    mut most: usize,
) -> (&[u8], usize) {
    while let (Some(at), 1..) = (bytes.len().checked_sub(L::WIDTH), most) {
        let last = lanes.load(bytes, at);
        let stops = lanes.summary(lanes.equal(last, lanes.splat(barrier)));
        let kept = if stops == 0 { 0 } else { stops.ilog2() as usize / L::STRIDE + 1 };
        if most != usize::MAX {
            let starts = starts(lanes, last) >> kept << kept;
            let count = starts.count_ones() as usize;
            if count >= most {
                return (&bytes[..at + nth(starts, count - most)], 0);
            }
            most -= count;
        }
        bytes = &bytes[..at + kept];
        if stops != 0 {
            break;
        }
    }
    (bytes, most)
}

/// A bit for each lane that starts a character.
#[inline(always)]
fn starts<L: Lanes>(lanes: L, bytes: L::Vector) -> u64 {
    lanes.mask(&[lanes.not(lanes.within(bytes, 0x80, 0xBF))])
}

/// The index of the bit that has `rank` others below it.
#[inline(always)]
fn nth(mut bits: u64, mut rank: usize) -> usize {
    while rank > 0 {
        (bits, rank) = (bits & (bits - 1), rank - 1);
    }
    bits.trailing_zeros() as usize
}
