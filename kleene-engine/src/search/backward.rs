//! The search for a pattern whose matches all end at the end of the text.

use core::ops::Range;

use super::{Finder, Searcher};
use crate::NONE;
use crate::{Dfa, Factor, FactorKind, u16_at};
use crate::{Hits, as_chunks, le_u16};

/// Reads from the end toward the start, and so takes no longer on a long text than on a short one.
pub struct Backward<const STAGES: usize> {
    /// The DFA of the reversed pattern, or of its last part, with no assertion but `^`.
    pub dfa: &'static Dfa,
    /// The other parts.
    pub cascade: Cascade<STAGES>,
    /// The search from the start that they find, unless that is sure to be one.
    pub forward: Option<&'static dyn Finder>,
}

/// The DFAs that run beside a first one. A set of them has a bit for that, then one for each stage.
#[derive(Clone, Copy, Debug)]
pub struct Cascade<const STAGES: usize> {
    /// Each comes after its followers.
    pub stages: [Stage; STAGES],
    /// Those that accept where a match starts.
    pub leaders: u8,
}

impl Cascade<0> {
    /// The first DFA reads it all.
    pub const NONE: Self = Self { stages: [], leaders: 1 };
}

impl<const STAGES: usize> Cascade<STAGES> {
    /// Enters each stage whose follower accepts, and tells whether a match starts here.
    #[inline(always)]
    fn enter(&self, states: &mut [usize; STAGES], first_accepts: bool) -> bool {
        let mut accepting = u8::from(first_accepts);
        for (index, (stage, state)) in self.stages.iter().zip(states).enumerate() {
            let is_entered = accepting & stage.followers != 0;
            accepting |=
                (*state as u8 & 1 | u8::from(is_entered & stage.is_nullable)) << (index + 1);
            *state = *state & !1 | usize::from(is_entered);
        }
        if STAGES == 0 { first_accepts } else { accepting & self.leaders != 0 }
    }

    #[inline(always)]
    fn step(&self, states: &mut [usize; STAGES], letter: usize) {
        for (stage, state) in self.stages.iter().zip(states) {
            *state = u16_at(stage.cells, *state + 2 * letter);
        }
    }
}

/// The DFA of a reversed part of a pattern, which can be entered at any offset.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    /// A row has two 16-bit cells for each letter, the second for when it is entered there. A cell
    /// is the offset of a row, plus 1 if that accepts. In row 0 nothing is under way.
    pub cells: &'static [u8],
    /// Whether the part matches the empty word.
    pub is_nullable: bool,
    /// It is entered where one of these accepts.
    pub followers: u8,
}

impl<const STAGES: usize> core::fmt::Debug for Backward<STAGES> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Backward")
    }
}

impl<const STAGES: usize> Finder for Backward<STAGES> {
    #[inline]
    fn find(
        &self,
        searcher: &mut Searcher,
        text: &[u8],
        at: usize,
        any: bool,
    ) -> Option<Range<usize>> {
        let start = least_start(self.dfa, &self.cascade, text, at, any && self.forward.is_none())?;
        match self.forward {
            Some(forward) => forward.find(searcher, text, start, any),
            None => Some(start..text.len()),
        }
    }
}

/// Where there is no backward DFA, keeps a search to the lines that a match can reach back into.
pub struct LastLines {
    /// The end of the text, with the way back to `inner`, or else to the start of a match.
    pub end: Factor,
    /// A factor in those lines. What comes before it may reach further back.
    pub inner: Option<Factor>,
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
            if let Some(inner @ Factor { kind: FactorKind::At(scanner), lead, .. }) = &self.inner {
                let hit = { Hits::NONE }.next(scanner, text, start.max(at + lead))?;
                start = inner.retreat(text, at, hit);
            }
        }
        self.forward.find(searcher, text, start, any)
    }
}

/// The least offset from `floor` on from which `dfa` and its `cascade` accept the rest of the
/// text, read backward, or with `any` the greatest. The `scale` of `dfa` is 1.
#[inline(always)]
pub fn least_start<const STAGES: usize>(
    dfa: &Dfa,
    cascade: &Cascade<STAGES>,
    text: &[u8],
    floor: usize,
    any: bool,
) -> Option<usize> {
    let (cells, letters, final_row) = (as_chunks(dfa.cells), *dfa.letters, dfa.final_row());
    let cell = |state: usize, letter: usize| usize::from(le_u16(cells[state + letter]));
    let last_narrow = letters.encoding.last_narrow();
    let (mut state, mut others, mut start) = (usize::from(dfa.starts[0]), [0; STAGES], NONE);
    let mut unread = text.get(floor..)?;
    while others.iter().fold(state, |all, other| all | other) != Dfa::DEAD {
        if cascade.enter(&mut others, cell(state, letters.count) == final_row) {
            start = floor + unread.len();
            if any {
                break;
            }
        }
        let mut step = |letter| {
            cascade.step(&mut others, letter);
            cell(state, letter)
        };
        let [rest @ .., byte] = unread else {
            // The first DFA may have a branch that opens with `^`, if it is the only one.
            start = if STAGES == 0 && floor == 0 && dfa.is_final(state) { 0 } else { start };
            break;
        };
        if *byte > last_narrow {
            let (letter, width) = dfa.letters.read_back(text, floor + unread.len());
            let Some(len) = unread.len().checked_sub(width).filter(|_| width > 0) else { break };
            (state, unread) = (step(letter), &unread[..len]);
            continue;
        }
        let before = state;
        (state, unread) = (step(letters.of_byte(*byte)), rest);
        if STAGES == 0 && state == before {
            // In a loop, no step has to wait for the one before.
            let stays =
                |&&byte: &&u8| byte <= last_narrow && cell(before, letters.of_byte(byte)) == before;
            unread = &rest[..rest.len() - rest.iter().rev().take_while(stays).count()];
        }
    }
    (start != NONE).then_some(start)
}
