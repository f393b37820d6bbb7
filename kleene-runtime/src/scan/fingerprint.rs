//! Fingerprints: what a prefilter looks for, and the offsets at which it has been found.

use super::portable::Word;
use super::{BASELINE, Block, Grams, Probes, Tests, probes};

/// A quick test of the bytes after an offset.
#[derive(Clone, Copy, Debug)]
pub enum Fingerprint {
    /// By vectors.
    Probes(Probes),
    /// By hashing.
    Grams(Grams),
}

impl Fingerprint {
    const NO_PROBES: Probes = Probes { tests: Tests::Sets(&[]), eager: 0, reach: 0 };
    /// What every offset has.
    pub const ANY: Self = Self::Probes(Self::NO_PROBES);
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

/// How far the search for a fingerprint has come.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hits(Block);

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
        self.next_by(from, finder(print, text))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_by(&mut self, from: usize, find: impl Fn(usize) -> Block) -> Option<usize> {
        let block = &mut self.0;
        if from < block.end {
            let skipped = (from + 64).saturating_sub(block.end);
            let bits = block.bits & (u64::MAX << skipped);
            if bits != 0 {
                return Some(block.end - 64 + bits.trailing_zeros() as usize);
            }
        }
        *block = find(from.max(block.end));
        (block.bits != 0).then(|| block.end - 64 + block.bits.trailing_zeros() as usize)
    }
}

/// Finds the first block from an offset on that has a hit, with the widest lanes there are.
#[inline(always)]
fn finder(print: impl Fingerprinted, text: &[u8]) -> impl Fn(usize) -> Block {
    move |from| {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let (Fingerprint::Probes(_), Some(avx2)) = (print.get(), super::x86::Avx2::detect()) {
            return avx2.enable(
                #[inline(always)]
                move |wide, narrow| probes::find(probes_of(print), wide, narrow, text, from),
            );
        }
        baseline(print, text, from)
    }
}

#[inline(never)]
fn baseline(print: impl Fingerprinted, text: &[u8], from: usize) -> Block {
    match print.get() {
        Fingerprint::Probes(_) => probes::find(probes_of(print), BASELINE, Word, text, from),
        Fingerprint::Grams(grams) => grams.find(text, from),
    }
}

/// A function and not a value, so that each step of a scan is simplified before it is inlined.
#[inline(always)]
fn probes_of(print: impl Fingerprinted) -> impl Fn() -> Probes + Copy {
    move || match print.get() {
        Fingerprint::Probes(probes) => probes,
        Fingerprint::Grams(_) => Fingerprint::NO_PROBES,
    }
}
