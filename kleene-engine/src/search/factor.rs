//! Factors: something that every match contains, and the way back from it to the start.

use crate::StateSet;
use crate::utf8;
use crate::{Scanner, gap_back};

/// The most factors of one prefilter.
pub const MAX_FACTORS: usize = 10;

/// Reads a text backward from its end, to the least offset from one on where it accepts.
pub type LeastStart = fn(&[u8], usize) -> Option<usize>;

/// How a factor is found.
#[derive(Clone, Copy, Debug)]
pub enum FactorKind {
    /// It is the start of the text.
    Start,
    /// It is the end of the text.
    End,
    /// It is the start of a match that ends the text. This gives the first from an offset on.
    Back(LeastStart),
    /// It is where a scanner starts.
    At(Scanner),
    /// It is one byte into a scanner, or the start of the text.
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
    /// The fewest bytes that a match has before it.
    pub lead: usize,
    /// What a match has before it, from right to left. Empty if that is always `lead` bytes.
    pub prefix_bound: &'static [Stretch],
}

impl Factor {
    /// No match from `floor` on that passes the factor at `hit` or later starts before this.
    ///
    /// Each stretch is walked as far as it goes. That never ends up to the right of where a
    /// match began the stretch, even if the match passes the factor further on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retreat(&self, text: &[u8], floor: usize, hit: usize) -> usize {
        if self.prefix_bound.is_empty() {
            return hit - self.lead;
        }
        let mut before = &text[floor..hit];
        for stretch in self.prefix_bound {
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
