//! Required factors: something that every match contains, and a bound on what comes before it.
//!
//! Each match of `\w+\s+Holmes` has `Holmes`. Where a scan finds that, going back over blanks and
//! then over letters leads to the first offset at which such a match could start.

use crate::{Scanner, StateSet, gap_back, utf8};

/// The most factors of one prefilter.
pub const MAX_FACTORS: usize = 10;

/// How a factor is found.
#[derive(Clone, Copy, Debug)]
pub enum FactorKind {
    /// It is the start of the text.
    Start,
    /// It is the end of the text.
    End,
    /// It is where a scanner has a hit.
    At(Scanner),
    /// It is one byte after such a hit, or the start of the text.
    After(Scanner),
}

/// A part of the pattern before a factor, loosened to a repeated set of bytes.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The bytes that it may read, one bit each.
    pub bytes: [u64; 4],
    /// The most characters that it may read.
    pub most: usize,
    /// If it is long, perhaps a byte such that it reads on over all others.
    pub barrier: Option<u8>,
}

/// A point that every match passes.
#[derive(Clone, Copy, Debug)]
pub struct Factor {
    /// How it is found.
    pub kind: FactorKind,
    /// What a match has before it.
    pub prefix: Prefix,
}

/// A bound on the part of a match that comes before a factor.
#[derive(Clone, Copy, Debug)]
pub struct Prefix {
    /// Its fewest bytes.
    pub lead: usize,
    /// What it may read, from right to left. Empty if it always has `lead` bytes.
    pub stretches: &'static [Stretch],
}

impl Prefix {
    /// No match from `floor` on that passes the factor at `hit` or later starts before this.
    ///
    /// Each stretch is walked as far as it goes. That never ends up to the right of where a
    /// match began the stretch, even if the match passes the factor further on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retreat(&self, text: &[u8], floor: usize, hit: usize) -> usize {
        if self.stretches.is_empty() {
            return hit - self.lead;
        }
        let mut before = &text[floor..hit];
        for stretch in self.stretches {
            let mut most = stretch.most;
            match stretch.barrier {
                // Valid text lacks this byte, and for any other the floor is a bound too.
                Some(0xFF) if most == usize::MAX => return floor,
                Some(barrier) => (before, most) = gap_back(before, barrier, most),
                None => {}
            }
            while let [rest @ .., byte] = before {
                if most == 0 || !stretch.bytes.has(usize::from(*byte)) {
                    break;
                }
                most -= usize::from(stretch.most != usize::MAX && !utf8::is_continuation(*byte));
                before = rest;
            }
        }
        floor + before.len()
    }
}
