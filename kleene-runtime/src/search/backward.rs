//! The search for a pattern whose matches all end at the end of the text.

use core::ops::Range;

use super::{Finder, Searcher};
use crate::NONE;
use crate::scan::{Hits, as_chunks, le_u16};
use crate::tables::{Dfa, Landmark, Sight};

/// Reads from the end toward the start, and so takes no longer on a long text than on a short one.
pub struct Backward {
    /// The DFA of the reversed pattern, without its assertions.
    pub dfa: &'static Dfa,
    /// The search that tests those, if there are any but the last.
    pub forward: Option<&'static dyn Finder>,
}

impl core::fmt::Debug for Backward {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Backward")
    }
}

impl Finder for Backward {
    #[inline]
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        let start = least_start(self.dfa, text, at, any && self.forward.is_none())?;
        match self.forward {
            Some(forward) => forward.find(searcher, text, start, any),
            None => Some(start..text.len()),
        }
    }
}

/// Where there is no backward DFA, keeps a search to the lines that a match can reach back into.
pub struct LastLines {
    /// The end of the text, with the way back to `inner`, or else to the start of a match.
    pub end: Landmark,
    /// A landmark in those lines. What comes before it may reach further back.
    pub inner: Option<Landmark>,
    /// The fewest bytes for which that way is walked.
    pub long_text: usize,
    /// The search in those lines.
    pub forward: &'static dyn Finder,
}

impl core::fmt::Debug for LastLines {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("LastLines")
    }
}

impl Finder for LastLines {
    #[inline]
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        let mut start = at;
        if text.get(at..)?.len() >= self.long_text {
            start = self.end.retreat(text, at, text.len());
            if let Some(inner @ Landmark { sight: Sight::At(print), lead, .. }) = &self.inner {
                let hit = { Hits::NONE }.next(print, text, start.max(at + lead))?;
                start = inner.retreat(text, at, hit);
            }
        }
        self.forward.find(searcher, text, start, any)
    }
}

/// The least offset from `floor` on from which `dfa` accepts the rest of the text, read backward, or
/// with `any` the greatest. The `scale` of `dfa` is 1.
#[inline(always)]
pub fn least_start(dfa: &Dfa, text: &[u8], floor: usize, any: bool) -> Option<usize> {
    let (cells, letters, final_row) = (as_chunks(dfa.cells), *dfa.letters, dfa.final_row());
    let cell = |state: usize, letter: usize| usize::from(le_u16(cells[state + letter]));
    let last_narrow = letters.encoding.last_narrow();
    let (mut state, mut start) = (usize::from(dfa.starts[0]), NONE);
    let mut unread = text.get(floor..)?;
    while state != Dfa::DEAD {
        if cell(state, letters.count) == final_row {
            start = floor + unread.len();
            if any {
                break;
            }
        }
        let [rest @ .., byte] = unread else { break };
        if *byte > last_narrow {
            let (letter, width) = dfa.letters.read_back(text, floor + unread.len());
            let Some(len) = unread.len().checked_sub(width).filter(|_| width > 0) else { break };
            (state, unread) = (cell(state, letter), &unread[..len]);
            continue;
        }
        let before = state;
        (state, unread) = (cell(state, letters.of_byte(*byte)), rest);
        if state == before {
            // In a loop, no step has to wait for the one before.
            let stays =
                |&&byte: &&u8| byte <= last_narrow && cell(before, letters.of_byte(byte)) == before;
            unread = &rest[..rest.len() - rest.iter().rev().take_while(stays).count()];
        }
    }
    (start != NONE).then_some(start)
}
