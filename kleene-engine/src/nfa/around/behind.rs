//! The groups of a look-behind: those of the preferred way from its leftmost start.
//!
//! One that reads a bounded stretch is searched for afresh each time. Any other carries all its
//! threads through the text, in their order and each with its slots, as Pike's machine does. It
//! leaves a copy of them at each level, for when it is asked about an earlier offset.

use super::memo::{CURRENT, Memo, NEXT, Note, level_between};
use crate::nfa::walk::Step;
use crate::{NONE, Simulation, Thread, Walked};

impl Simulation<'_> {
    /// Notes the groups of the match that ends at `end` as the answer, and tells whether they are
    /// decided.
    pub(super) fn groups_close_behind(&mut self, end: usize, memo: &mut Memo<'_>) -> bool {
        let start = self.routine.earliest_start(self.extent.input.text, end);
        self.end_at(end);
        self.set_horizon(start, end);
        let found = self.attempt(start..end + 1, &mut []);
        let thread = Thread::start(self.routine, found.resume);
        memo.write(Note::ANSWER, thread);
        found.end != NONE
            && self.walk(thread, Some(&mut memo.setter(Note::ANSWER)), &mut |_| {})
                != Walked::Undecided
    }

    /// The same, for one that has a loop or looks around with one.
    pub(super) fn groups_far_behind(&mut self, end: usize, memo: &mut Memo<'_>) -> bool {
        let (body, text) = (self.routine, self.extent.input.text);
        // Rows that began at a bounded distance from some end lack the threads for earlier ends.
        let rows = (0..=CURRENT).filter(|&row| body.is_unbounded() && memo.offset(row) <= end);
        let row = rows.max_by_key(|&row| memo.offset(row));
        let known = row.map_or(0, |row| memo.offset(row));
        let start = known + body.earliest_start(&text[known..], end - known);
        match row {
            Some(row) if start == known => memo.copy_row(row, CURRENT),
            _ => memo.move_to(CURRENT, start),
        }
        self.cover(start, end);
        if self.extent.horizon < end {
            self.set_horizon(start, end);
        }
        for at in start..end {
            if !self.until_decided(at, |this| this.step_all(at, false, memo)) {
                return false;
            }
            memo.copy_row(NEXT, CURRENT);
            if let Some((level, _)) = level_between(at, at + 1) {
                memo.copy_row(NEXT, level);
            }
        }
        self.until_decided(end, |this| this.step_all(end, true, memo))
    }

    /// Moves the current threads, and last a new one, past the byte at `at`. If the match `ends`
    /// there, the first thread that ends is the answer. Tells whether all was decided.
    fn step_all(&mut self, at: usize, ends: bool, memo: &mut Memo<'_>) -> bool {
        // State 0 is the end of a match. Where that `ends`, it is the only state that a thread may
        // take. Elsewhere it is the only one that none may.
        self.taken.fill(if ends { u64::MAX } else { 0 });
        self.taken[0] ^= 1;
        memo.move_to(NEXT, at + 1);
        let may_start = self.routine.0.letters.boundary_from(self.extent.input.text, at) == at;
        for index in 0..memo.len(CURRENT) + usize::from(may_start) {
            let old = (index < memo.len(CURRENT)).then(|| memo.note(CURRENT, index));
            let thread = old.map_or(Thread::start(self.routine, at), |old| memo.thread(old));
            loop {
                // One that has read several bytes at once waits for the others.
                let waits = thread.at > at;
                let (step, depth) =
                    if waits { (Step::Read(thread), 0) } else { self.choose(thread) };
                let (note, next) = match step {
                    Step::Read(next) => (memo.spare(NEXT), next),
                    Step::Ends(Walked::Match(_)) => (Note::ANSWER, thread),
                    Step::Ends(Walked::Undecided) => return false,
                    _ => break,
                };
                memo.write(note, next);
                old.into_iter().for_each(|old| memo.overlay(old, note));
                if !self.set_groups(depth, at, &mut memo.setter(note)) {
                    return false;
                }
                if matches!(step, Step::Ends(_)) {
                    return true;
                }
                memo.keep_spare(NEXT);
                if waits {
                    break;
                }
            }
        }
        !ends
    }
}
