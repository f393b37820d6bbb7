//! Probes: a few bytes at fixed distances, tested at 64 offsets at once.

use super::portable::Word;
use super::{Block, ByteSet, Lanes};

/// The bytes that are tested, each with its distance.
#[derive(Clone, Copy, Debug)]
pub enum Tests {
    /// Each byte is in its set.
    Sets(&'static [(usize, ByteSet)]),
    /// The bytes have a bucket in common. A byte's buckets are the bits that two tables both
    /// give, one for its low nibble and one for its high nibble.
    Buckets(&'static [(usize, [u8; 16], [u8; 16])]),
}

/// A test of some bytes after an offset.
#[derive(Clone, Copy, Debug)]
pub struct Probes {
    /// The tests, most telling first.
    pub tests: Tests,
    /// How many are made everywhere. The others only confirm a block that has passed those, which
    /// saves the scan where the first bytes are commoner than the planner guessed.
    pub eager: usize,
    /// The greatest distance.
    pub reach: usize,
}

impl Probes {
    /// The most bytes that are tested.
    pub const MAX: usize = 12;

    #[inline(always)]
    const fn len(self) -> usize {
        match self.tests {
            Tests::Sets(tests) => tests.len(),
            Tests::Buckets(tests) => tests.len(),
        }
    }

    /// The flags or the buckets that test `index` gives for the first offsets of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one<L: Lanes>(self, index: usize, lanes: L, bytes: &[u8]) -> L::Vector {
        match self.tests {
            Tests::Sets(tests) => tests[index].1.test(lanes, lanes.load(&bytes[tests[index].0..])),
            Tests::Buckets(tests) => {
                let (distance, low, high) = &tests[index];
                lanes.by_nibbles(lanes.load(&bytes[*distance..]), low, high)
            }
        }
    }

    /// Whether `bytes` passes all tests, one byte at a time.
    #[inline]
    pub(super) fn pass(self, bytes: &[u8]) -> bool {
        match self.tests {
            Tests::Sets(tests) => tests.iter().all(|&(at, set)| set.contains(bytes[at])),
            Tests::Buckets(tests) => {
                let buckets = tests
                    .iter()
                    .map(|(at, low, high)| Word.by_nibbles(bytes[*at].into(), low, high));
                buckets.fold(0xFF, |all, buckets| all & buckets) != 0
            }
        }
    }
}

/// Flags the first offsets of `bytes` that pass all tests or, with `EAGER`, the eager ones.
#[cfg_attr(not(debug_assertions), inline(always))]
fn test<const EAGER: bool, L: Lanes>(
    probes: impl Fn() -> Probes,
    lanes: L,
    bytes: &[u8],
) -> L::Vector {
    let probes = probes();
    let count = if EAGER { probes.eager } else { probes.len() };
    let mut all = lanes.splat(0xFF);
    // The optimizer leaves a long loop rolled, and would then read the tests at run time.
    macro_rules! tests {
        ($($index:literal)*) => {$(
            if $index < count {
                all = lanes.and(all, probes.one($index, lanes, bytes));
            }
        )*};
    }
    tests!(0 1 2 3 4 5 6 7 8 9 10 11);
    match probes.tests {
        Tests::Sets(_) => all,
        Tests::Buckets(_) => lanes.xor(lanes.within(all, 0, 0), lanes.splat(0xFF)),
    }
}

/// Whether any of the first `count` offsets of `bytes` passes the eager tests.
#[cfg_attr(not(debug_assertions), inline(always))]
fn any<L: Lanes>(probes: impl Fn() -> Probes + Copy, lanes: L, bytes: &[u8], count: usize) -> bool {
    let mut any = lanes.splat(0);
    for vector in 0..count / L::WIDTH {
        any = lanes.or(any, test::<true, L>(probes, lanes, &bytes[vector * L::WIDTH..]));
    }
    lanes.mask(any) != 0
}

/// The first block from `at` on that has a hit. `narrow` serves texts too short for `wide`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find<W: Lanes, N: Lanes>(
    probes: impl Fn() -> Probes + Copy,
    wide: W,
    narrow: N,
    text: &[u8],
    at: usize,
) -> Block {
    let reach = probes().reach;
    let mut rest = text.get(at..).unwrap_or_default();
    // After a shorter first step, no load of the farthest byte crosses a cache line.
    let mut step = 64 - (rest.as_ptr().addr().wrapping_add(reach)) % 32;
    while rest.len() >= 64 + reach {
        if any(probes, wide, rest, 64) {
            let mut bits = 0;
            for vector in 0..64 / W::WIDTH {
                let flags = test::<false, W>(probes, wide, &rest[vector * W::WIDTH..]);
                bits |= wide.mask(flags) << (vector * W::WIDTH);
            }
            if bits != 0 {
                return Block { end: text.len() - rest.len() + 64, bits };
            }
        }
        rest = &rest[core::mem::replace(&mut step, 64)..];
        // One test is so little work that the loop around it would count.
        while probes().eager == 1 && rest.len() >= 128 + reach && !any(probes, wide, rest, 128) {
            rest = &rest[128..];
        }
    }
    let (start, end) = (at.max(text.len() - rest.len()), text.len().saturating_sub(reach));
    let bits = if end >= W::WIDTH {
        tail(probes, wide, text, start, end)
    } else if end >= N::WIDTH {
        tail(probes, narrow, text, start, end)
    } else {
        let hits = (start..end).filter(|&offset| probes().pass(&text[offset..]));
        hits.fold(0, |bits, offset| bits | 1 << (offset - start))
    };
    Block { end: start + 64, bits }
}

/// The hits in `start..end`, fewer than 64 offsets. The last vector overlaps the one before it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn tail<L: Lanes>(
    probes: impl Fn() -> Probes + Copy,
    lanes: L,
    text: &[u8],
    start: usize,
    end: usize,
) -> u64 {
    let (mut at, mut bits) = (start, 0);
    while at < end {
        let loaded = at.min(end - L::WIDTH);
        let bytes = &text[loaded..][..L::WIDTH + probes().reach];
        bits |= lanes.mask(test::<false, L>(probes, lanes, bytes)) >> (at - loaded) << (at - start);
        at += L::WIDTH;
    }
    bits
}
