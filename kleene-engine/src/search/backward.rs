//! The searches for a pattern whose matches all end at the end of the text.
//!
//! They read from there toward the start, and stop where no match can start any earlier. So they
//! take no longer on a long text than on a short one. Neither is asked for an anchored search.

use core::ops::Range;

use super::{Cache, Mode, Strategy};
use crate::{Dfa, NONE, Routine, as_chunks, le_u16};

/// By the DFA of the reversed pattern.
#[allow(missing_debug_implementations)]
pub struct Backward {
    /// That DFA. It knows no assertion but `^`, and its `scale` is 1.
    pub dfa: &'static Dfa,
    /// The search from the start that it finds, unless that is sure to be one.
    pub forward: Option<&'static dyn Strategy>,
}

impl Strategy for Backward {
    #[inline]
    fn search(
        &self,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        mode: Mode,
    ) -> Option<Range<usize>> {
        let start =
            self.least_start(text, at, matches!(mode, Mode::Any) && self.forward.is_none())?;
        match self.forward {
            Some(forward) => forward.search(cache, text, start, mode),
            None => Some(start..text.len()),
        }
    }
}

impl Backward {
    /// The least offset from `floor` on from which the DFA accepts the rest of the text, or with
    /// `any` the greatest.
    #[inline(always)]
    fn least_start(&self, text: &[u8], floor: usize, any: bool) -> Option<usize> {
        let dfa = self.dfa;
        let (cells, letters, final_row) = (as_chunks(dfa.cells), *dfa.letters, dfa.final_row());
        let cell = |state: usize, letter: usize| usize::from(le_u16(cells[state + letter]));
        let last_narrow = letters.encoding.last_narrow();
        let mut state = usize::from(dfa.starts[0]);
        let mut start = NONE;
        let mut unread = text.get(floor..)?;
        while state != Dfa::DEAD {
            if cell(state, letters.count) == final_row {
                start = floor + unread.len();
                if any {
                    break;
                }
            }
            let [rest @ .., byte] = unread else {
                // A branch may open with `^`.
                start = if floor == 0 && dfa.is_final(state) { 0 } else { start };
                break;
            };
            if *byte > last_narrow {
                let (letter, width) = dfa.letters.read_before(text, floor + unread.len());
                let Some(len) = unread.len().checked_sub(width).filter(|_| width > 0) else {
                    break;
                };
                (state, unread) = (cell(state, letter), &unread[..len]);
                continue;
            }
            let before = state;
            (state, unread) = (cell(state, letters.of_byte(*byte)), rest);
            if state == before {
                // In a loop, no step has to wait for the one before.
                let stays = |&&byte: &&u8| {
                    byte <= last_narrow && cell(before, letters.of_byte(byte)) == before
                };
                unread = &rest[..rest.len() - rest.iter().rev().take_while(stays).count()];
            }
        }
        (start != NONE).then_some(start)
    }
}

/// By the simulation, where that DFA would be too large.
#[derive(Clone, Copy, Debug)]
pub struct FromEnd(pub Routine);

impl Strategy for FromEnd {
    #[inline]
    fn search(
        &self,
        cache: &mut Cache,
        text: &[u8],
        at: usize,
        mode: Mode,
    ) -> Option<Range<usize>> {
        let (input, at) = (cache.input(text, mode), self.0.0.letters.boundary_from(text, at));
        let start = (at <= text.len()).then(|| self.0.first_start(input, at))?;
        (start != NONE).then_some(start..text.len())
    }
}
