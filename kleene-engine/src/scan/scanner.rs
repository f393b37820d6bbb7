//! Scanners: what a prefilter looks for, and the offsets at which it has been found.

use super::probes::Known;
use super::{Block, Characters, Literals, Probes, ShiftOr, native};

/// A shorter text has too few hits for a look at their characters to pay.
const LINE: usize = 128;

/// A quick test of the bytes after an offset.
#[derive(Clone, Copy, Debug)]
pub enum Scanner {
    /// By vectors, in the scan that all patterns share: [`find_shared`].
    Probes(Probes, fn(&Probes, &[u8], usize) -> Block),
    /// By a copy of a scan, with its constants in place: [`find_known`], or one by a table. It
    /// is up to a third faster, and takes longer to build.
    Own(fn(&[u8], usize) -> Block),
    /// By a table, where there are no vectors.
    ShiftOr(ShiftOr),
    /// By another scanner, and then by looking each of its hits up.
    Confirmed(&'static Self, &'static Literals),
    /// By another scanner, and then by the characters at its hits.
    Spelt(&'static Self, &'static Characters),
}

impl Scanner {
    /// The first block from `at` on that has a hit, or else one without.
    #[inline(always)]
    pub(super) fn find(&self, text: &[u8], at: usize) -> Block {
        let scanner = match self {
            Self::Spelt(scanner, _) if text.len() < LINE => scanner,
            _ => self,
        };
        match scanner {
            Self::Probes(probes, find) => find(probes, text, at),
            Self::Own(find) => find(text, at),
            Self::ShiftOr(shifts) => find_shifts(shifts, text, at),
            Self::Confirmed(scanner, literals) => find_confirmed(scanner, literals, text, at),
            Self::Spelt(scanner, characters) => find_spelt(scanner, characters, text, at),
        }
    }
}

/// The scan for any probes. It is generic so that only a program that names it compiles it.
#[inline(never)]
pub fn find_shared<T: AsRef<[u8]> + ?Sized>(probes: &Probes, text: &T, at: usize) -> Block {
    native::find(probes, text.as_ref(), at)
}

/// What a [`Scanner::Own`] calls. A debug build gains nothing from it, and shares the scan.
#[inline(always)]
pub fn find_known(probes: impl Known, text: &[u8], at: usize) -> Block {
    if cfg!(debug_assertions) {
        find_shared(probes(), text, at)
    } else {
        native::find_known(probes, text, at)
    }
}

#[inline(never)]
fn find_shifts(shifts: &ShiftOr, text: &[u8], at: usize) -> Block {
    shifts.find(text, at)
}

#[inline(never)]
fn find_confirmed(scanner: &Scanner, literals: &Literals, text: &[u8], at: usize) -> Block {
    Block::confirmed(text, at, |at| scanner.find(text, at), |block| literals.confirm(text, block))
}

#[inline(never)]
fn find_spelt(scanner: &Scanner, characters: &Characters, text: &[u8], at: usize) -> Block {
    Block::confirmed(text, at, |at| scanner.find(text, at), |block| characters.confirm(text, block))
}

/// How far the search for a scanner has come.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hits(Block);

impl Hits {
    /// Before the first search.
    pub const NONE: Self = Self(Block { end: 0, bits: 0 });

    /// Whether nothing has been searched yet.
    #[inline(always)]
    pub const fn is_new(&self) -> bool {
        self.0.end == 0
    }

    /// The first offset from `from` on that has the scanner.
    ///
    /// Calls on one value must pass one text, and `from` must never go back. Where hits are
    /// dense, most calls then cost a shift and a bit count.
    #[inline(always)]
    pub fn next(&mut self, scanner: &Scanner, text: &[u8], from: usize) -> Option<usize> {
        self.next_by(from, |at| scanner.find(text, at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_by(&mut self, from: usize, find: impl Fn(usize) -> Block) -> Option<usize> {
        let block = &mut self.0;
        if from < block.end {
            let left = if block.end - from < 64 { block.end - from } else { 64 };
            if let bits @ 1.. = block.bits >> (64 - left) {
                return Some(block.end - left + bits.trailing_zeros() as usize);
            }
        }
        *block = find(if from < block.end { block.end } else { from });
        if block.bits == 0 {
            return None;
        }
        Some(block.first())
    }
}
