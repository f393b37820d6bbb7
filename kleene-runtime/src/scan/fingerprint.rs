//! Fingerprints: a few bytes at fixed distances, looked for at 64 offsets at once.

use super::portable::Word;
use super::{BASELINE, ByteSet, Lanes};

/// A test of some bytes after an offset. Each comes with its distance, and distances ascend.
#[derive(Clone, Copy, Debug)]
pub enum Fingerprint {
    /// Each byte is in its set.
    Sets(&'static [(usize, ByteSet)]),
    /// The bytes have a bucket in common. A byte's buckets are the bits that two tables both
    /// give, one for its low nibble and one for its high nibble.
    Buckets(&'static [(usize, [u8; 16], [u8; 16])]),
}

/// Gives a fingerprint. If the type has no size, a scan is compiled with the constants in place.
pub trait Fingerprinted: Copy {
    /// The fingerprint.
    fn get(self) -> Fingerprint;
}

impl Fingerprinted for Fingerprint {
    fn get(self) -> Self {
        self
    }
}

impl Fingerprint {
    /// The most bytes that are tested. Any further ones are ignored.
    pub const MAX_PROBES: usize = 12;

    /// The distance of the last byte.
    #[inline(always)]
    const fn reach(self) -> usize {
        match self {
            Self::Sets([.., (distance, _)]) | Self::Buckets([.., (distance, ..)]) => *distance,
            _ => 0,
        }
    }

    #[inline(always)]
    const fn len(self) -> usize {
        match self {
            Self::Sets(probes) => probes.len(),
            Self::Buckets(probes) => probes.len(),
        }
    }

    /// The flags or the buckets that probe `index` gives for the first offsets of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn probe<L: Lanes>(self, index: usize, lanes: L, bytes: &[u8]) -> L::Vector {
        match self {
            Self::Sets(probes) => {
                probes[index].1.test(lanes, lanes.load(&bytes[probes[index].0..]))
            }
            Self::Buckets(probes) => {
                let (distance, low, high) = &probes[index];
                lanes.by_nibbles(lanes.load(&bytes[*distance..]), low, high)
            }
        }
    }

    /// Whether `bytes` starts with the fingerprint.
    #[inline]
    pub(super) fn starts(self, bytes: &[u8]) -> bool {
        match self {
            Self::Sets(probes) => probes.iter().all(|&(at, set)| set.contains(bytes[at])),
            Self::Buckets(probes) => {
                let buckets = probes
                    .iter()
                    .map(|(at, low, high)| Word.by_nibbles(bytes[*at].into(), low, high) & 0xFF);
                buckets.fold(0xFF, |all, buckets| all & buckets) != 0
            }
        }
    }
}

/// Flags the first offsets of `bytes` that have the fingerprint.
#[cfg_attr(not(debug_assertions), inline(always))]
fn test<L: Lanes>(print: impl Fingerprinted, lanes: L, bytes: &[u8]) -> L::Vector {
    let print = print.get();
    let mut all = lanes.splat(0xFF);
    // The optimizer leaves a long loop rolled, and would then read the probes at run time.
    macro_rules! probes {
        ($($index:literal)*) => {$(
            if $index < print.len() {
                all = lanes.and(all, print.probe($index, lanes, bytes));
            }
        )*};
    }
    probes!(0 1 2 3 4 5 6 7 8 9 10 11);
    match print {
        Fingerprint::Sets(_) => all,
        Fingerprint::Buckets(_) => lanes.xor(lanes.within(all, 0, 0), lanes.splat(0xFF)),
    }
}

/// Which of the 64 offsets before `end` have a fingerprint. Offset `end - 64` is bit 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hits {
    end: usize,
    bits: u64,
}

impl Hits {
    /// The first offset from `from` on that has the fingerprint.
    ///
    /// Calls on one value must pass one text, and `from` must never go back. Where hits are
    /// dense, most calls then cost a shift and a bit count.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, print: impl Fingerprinted, text: &[u8], from: usize) -> Option<usize> {
        // A debug build gains nothing from a scan for each fingerprint, and takes long to make it.
        #[cfg(debug_assertions)]
        let print = print.get();
        self.next_by(from, scan(print, text))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_by(&mut self, from: usize, find: impl Fn(usize) -> Self) -> Option<usize> {
        if from < self.end {
            let skipped = (from + 64).saturating_sub(self.end);
            let bits = self.bits & (u64::MAX << skipped);
            if bits != 0 {
                return Some(self.end - 64 + bits.trailing_zeros() as usize);
            }
        }
        *self = find(from.max(self.end));
        (self.bits != 0).then(|| self.end - 64 + self.bits.trailing_zeros() as usize)
    }
}

/// [`find_with`] the widest lanes that the processor has.
#[inline(always)]
fn scan(print: impl Fingerprinted, text: &[u8]) -> impl Fn(usize) -> Hits {
    #[inline(never)]
    fn baseline(print: impl Fingerprinted, text: &[u8], from: usize) -> Hits {
        find_with(print, BASELINE, Word, text, from)
    }
    move |from| {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(avx2) = super::x86::Avx2::detect() {
            return avx2.find(print, text, from);
        }
        baseline(print, text, from)
    }
}

/// The first block from `at` on that has a hit. `narrow` serves texts too short for `wide`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find_with<W: Lanes, N: Lanes>(
    print: impl Fingerprinted,
    wide: W,
    narrow: N,
    text: &[u8],
    mut at: usize,
) -> Hits {
    let reach = print.get().reach();
    let offsets = text.len().saturating_sub(reach);
    let mut rest = text.get(at..).unwrap_or_default();
    // After a shorter first step, no load of the last probe crosses a cache line.
    let mut step = 64 - (rest.as_ptr().addr().wrapping_add(reach)) % 32;
    while rest.len() >= 64 + reach {
        // Eight is enough for the narrowest lanes.
        let mut flags = [wide.splat(0); 8];
        let mut any = wide.splat(0);
        for (vector, flags) in flags[..64 / W::WIDTH].iter_mut().enumerate() {
            *flags = test(print, wide, &rest[vector * W::WIDTH..]);
            any = wide.or(any, *flags);
        }
        if wide.mask(any) != 0 {
            let mut bits = 0;
            for (vector, &flags) in flags[..64 / W::WIDTH].iter().enumerate() {
                bits |= wide.mask(flags) << (vector * W::WIDTH);
            }
            return Hits { end: text.len() - rest.len() + 64, bits };
        }
        rest = &rest[core::mem::replace(&mut step, 64)..];
    }
    at = at.max(text.len() - rest.len());
    let bits = if offsets >= W::WIDTH {
        tail(print, wide, text, at, offsets)
    } else if offsets >= N::WIDTH {
        tail(print, narrow, text, at, offsets)
    } else {
        let hits = (at..offsets).filter(|&offset| print.get().starts(&text[offset..]));
        hits.fold(0, |bits, offset| bits | 1 << (offset - at))
    };
    Hits { end: at + 64, bits }
}

/// The hits in `start..end`, fewer than 64 offsets. The last vector overlaps the one before it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn tail<L: Lanes>(
    print: impl Fingerprinted,
    lanes: L,
    text: &[u8],
    start: usize,
    end: usize,
) -> u64 {
    let (mut at, mut bits) = (start, 0);
    while at < end {
        let loaded = at.min(end - L::WIDTH);
        let bytes = &text[loaded..][..L::WIDTH + print.get().reach()];
        bits |= lanes.mask(test(print, lanes, bytes)) >> (at - loaded) << (at - start);
        at += L::WIDTH;
    }
    bits
}
