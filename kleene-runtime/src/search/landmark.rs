//! Prefilters: something that every match contains, and the way back from it to the start.
//!
//! A landmark only ever narrows down where matches may start. Attempts still go through those
//! offsets from the left, so it cannot change which match is found.

use core::marker::PhantomData;
use core::ops::Range;

use crate::program::Program;
use crate::scan::{Fingerprint, Fingerprinted, Hits};
use crate::tables::StateSet;
use crate::utf8;

/// How a landmark is found.
#[derive(Clone, Copy, Debug)]
pub enum Sight {
    /// It is the start of the text.
    Start,
    /// It is the end of the text.
    End,
    /// It is where a fingerprint starts.
    At(Fingerprint),
    /// It is one byte into a fingerprint, or the start of the text.
    After(Fingerprint),
}

/// A part of the pattern before a landmark, loosened to a repeated set of bytes.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The bytes that it may read, one bit each.
    pub bytes: [u64; 4],
    /// The most characters that it may read.
    pub most: usize,
}

/// A point that every match passes.
#[derive(Clone, Copy, Debug)]
pub struct Landmark {
    /// How it is found.
    pub sight: Sight,
    /// The fewest bytes that a match has before it.
    pub lead: usize,
    /// What a match has before it, from right to left. Empty if that is always `lead` bytes.
    pub approach: &'static [Stretch],
}

impl Landmark {
    /// No match from `floor` on that passes the landmark at `hit` or later starts before this.
    ///
    /// Each stretch is walked as far as it goes. That never ends up to the right of where a
    /// match began the stretch, even if the match passes the landmark further on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn retreat(&self, text: &[u8], floor: usize, hit: usize) -> usize {
        if self.approach.is_empty() {
            return hit - self.lead;
        }
        let mut before = &text[floor..hit];
        for stretch in self.approach {
            let mut most = stretch.most;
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

/// The fingerprint of landmark `INDEX` of `P`.
struct Nth<P, const INDEX: usize>(PhantomData<P>);

impl<P: Program, const INDEX: usize> Nth<P, INDEX> {
    const LANDMARK: Option<Landmark> = P::LANDMARKS[INDEX];
}

impl<P, const INDEX: usize> Clone for Nth<P, INDEX> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, const INDEX: usize> Copy for Nth<P, INDEX> {}

impl<P: Program, const INDEX: usize> Fingerprinted for Nth<P, INDEX> {
    #[inline(always)]
    fn get(self) -> Fingerprint {
        const {
            match Self::LANDMARK {
                Some(Landmark { sight: Sight::At(print) | Sight::After(print), .. }) => print,
                _ => Fingerprint::Sets(&[]),
            }
        }
    }
}

/// How far the search for each landmark has come.
#[derive(Clone, Debug, Default)]
pub(super) struct Landmarks {
    hits: [Hits; 2],
    /// What the second landmark last allowed.
    allowed: Range<usize>,
}

impl Landmarks {
    /// The next offsets from `at` on where a match may start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn starts<P: Program>(&mut self, text: &[u8], mut at: usize) -> Option<Range<usize>> {
        if const { P::LANDMARKS[1].is_none() } {
            return self.allowed_by::<P, 0>(text, at);
        }
        loop {
            if at >= self.allowed.end {
                self.allowed = self.allowed_by::<P, 1>(text, at)?;
            }
            let starts = self.allowed_by::<P, 0>(text, at.max(self.allowed.start))?;
            if starts.start < self.allowed.end {
                return Some(starts);
            }
            at = starts.start;
        }
    }

    /// As [`Landmarks::starts`], by one landmark. The range may be empty, but starts after `at` then.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn allowed_by<P: Program, const INDEX: usize>(
        &mut self,
        text: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        let Some(landmark) = Nth::<P, INDEX>::LANDMARK else { return Some(at..at + 1) };
        let from = at + landmark.lead;
        let hit = match landmark.sight {
            Sight::Start | Sight::After(_) if from == 0 => 0,
            Sight::End if from <= text.len() => text.len(),
            Sight::Start | Sight::End => return None,
            Sight::At(_) | Sight::After(_) => {
                let behind = matches!(landmark.sight, Sight::After(_)) as usize;
                self.hits[INDEX].next(Nth::<P, INDEX>(PhantomData), text, from - behind)? + behind
            }
        };
        Some(landmark.retreat(text, at, hit)..hit - landmark.lead + 1)
    }
}
