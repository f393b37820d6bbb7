//! The groups of a look-ahead.
//!
//! On a long run of `a`, each match of `a(?=(a+))` would walk to the end of the run for its group.
//! But where a walk goes from a thread does not depend on how it got there. So at the first offset of
//! each [level](super::memo) that it passes, a walk leaves a note with the slots that it sets from
//! there on. A later walk that comes to the same thread there takes those, and stops.

use super::memo::{Memo, Note, level_between};
use crate::nfa::walk::Step;
use crate::{Simulation, Thread, Walked};

impl Simulation<'_> {
    /// Notes the groups of the match at `at` as the answer, and tells whether they are decided.
    pub(super) fn groups_ahead(&mut self, at: usize, memo: &mut Memo<'_>) -> bool {
        self.cover(at, at);
        self.until_decided(at, |this| this.walk_to_a_note(at, memo))
    }

    fn walk_to_a_note(&mut self, at: usize, memo: &mut Memo<'_>) -> bool {
        // A bit for each level whose spare note this walk has begun. Slots go to the last of those.
        let (mut thread, mut begun) = (Thread::start(self.routine, at), 0_u32);
        let last = |memo: &Memo<'_>, begun: u32| {
            begun.checked_ilog2().map_or(Note::ANSWER, |level| memo.spare(level as usize))
        };
        memo.write(Note::ANSWER, thread);
        loop {
            let (step, depth) = self.choose(thread);
            let (next, note) = match step {
                Step::Read(next) => (Some(next), last(memo, begun)),
                Step::Ends(Walked::Match(_)) => (None, last(memo, begun)),
                _ => return false,
            };
            if !self.set_groups(depth, thread.at, &mut memo.setter(note)) {
                return false;
            }
            let Some(next) = next else { break };
            let passed = level_between(thread.at, next.at);
            thread = next;
            // Only a level above all that have been begun gets a note.
            let is_first = |&(level, _): &_| memo.shape.threads > 0 && begun >> level == 0;
            let Some((level, offset)) = passed.filter(is_first) else { continue };
            if memo.offset(level) != offset {
                memo.move_to(level, offset);
            }
            let mut notes = (0..memo.len(level)).map(|index| memo.note(level, index));
            if let Some(known) = notes.find(|&known| memo.thread(known) == thread) {
                memo.overlay(known, note);
                break;
            }
            memo.write(memo.spare(level), thread);
            begun |= 1 << level;
        }
        // Each note gets the slots of those after it, which were set later.
        while let Some(level) = begun.checked_ilog2() {
            begun ^= 1 << level;
            memo.overlay(memo.spare(level as usize), last(memo, begun));
            memo.keep_spare(level as usize);
        }
        true
    }
}
