//! The groups within a look-around, which take a walk of their own.
//!
//! A look-ahead can read far past its match, and the walks of neighbouring matches soon join. So
//! the last walk leaves *anchors* at growing distances. One that meets an anchor takes the rest of
//! its groups from that walk, which keeps an iteration from reading the same text again and again.

use super::automaton::Needs;
use super::opcode::{BEHIND, Op, SEES_ORIGIN};
use super::walk::Step;
use super::{Routine, Simulation, Thread, Walked};
use crate::{Input, NONE};

/// An anchor is where a walk first passes a multiple of a power of two, up to this one.
const LEVELS: usize = 32;

/// The last walk of a look-ahead.
struct Memo<'a> {
    /// One more than its entry, where it started, and a bit for each anchor that lies on it.
    header: &'a mut [u64],
    anchors: &'a mut [u64],
    /// One more than the offset that it left in each slot, or 0; and the same for the next walk.
    old: &'a mut [u64],
    new: &'a mut [u64],
}

impl Needs {
    /// The room for the groups of a look-around with these needs, whose slots lie below `slots`.
    pub const fn with_groups(self, slots: usize) -> usize {
        self.least() + 3 + 2 * LEVELS + 2 * slots
    }
}

impl Simulation<'_> {
    /// Sets the groups of `body`, which matches at `at`, and tells whether they are decided.
    #[inline(never)]
    pub(super) fn search_around(&mut self, body: Routine, at: usize, slots: &mut [usize]) -> bool {
        let input = Input { any: false, is_anchored: !body.has(BEHIND), ..self.extent.input };
        let needs = Needs::of(body);
        let (header, rest) = self.inner.split_at_mut(3);
        let (room, rest) = rest.split_at_mut(needs.least());
        let remembers =
            !body.has(BEHIND | SEES_ORIGIN) && body.inner_room() == 0 && !self.is_partial;
        let entry = if remembers { body.1 as u64 + 1 } else { 0 };
        if !remembers || header[0] != entry || header[1] > at as u64 {
            // A look-around within it has a memo in its room, too.
            room.fill(0);
            header[2] = 0;
        }
        (header[0], header[1]) = (entry, at as u64);
        let mut inner = Simulation::new(body, needs, input, room);
        inner.is_partial = self.is_partial;
        if remembers {
            let (anchors, rest) = rest.split_at_mut(2 * LEVELS);
            let (old, new) = rest.split_at_mut(rest.len() / 2);
            return inner.walk_ahead(at, Memo { header, anchors, old, new }, slots);
        }
        // A walk that the horizon cuts short may have taken a wrong way, so the first sets nothing.
        let start = if body.has(BEHIND) { body.earliest_start(input.text, at) } else { at };
        if body.has(BEHIND) {
            inner.end_at(at);
        }
        let found = inner.attempt(start..at + 1, &mut []);
        found.end != NONE
            && inner.walk(Thread::start(body, found.resume), slots, &mut |_| {})
                != Walked::Undecided
    }

    fn walk_ahead(&mut self, at: usize, mut memo: Memo<'_>, slots: &mut [usize]) -> bool {
        self.cover(at, at);
        while !self.walk_to_an_anchor(at, &mut memo) {
            if self.extent.horizon == self.extent.input.text.len() {
                return false;
            }
            self.move_horizon(at);
        }
        for (slot, &written) in slots.iter_mut().zip(&*memo.new) {
            *slot = (written as usize).checked_sub(1).unwrap_or(*slot);
        }
        memo.old.copy_from_slice(&memo.new[..memo.old.len()]);
        true
    }

    /// Notes the groups of the walk from `at` in `memo.new`, unless that runs into the horizon.
    fn walk_to_an_anchor(&mut self, at: usize, memo: &mut Memo<'_>) -> bool {
        let (mut thread, mut left) = (Thread::start(self.routine, at), 0_u64);
        memo.new.fill(0);
        loop {
            let (step, depth) = self.choose(thread);
            for entry in &self.stack[..depth] {
                let here = self.routine.0.instruction((entry >> 32) as usize);
                if here.op() == Op::Save {
                    memo.new[here.operands()[0]] = thread.at as u64 + 1;
                }
            }
            let next = match step {
                Step::Read(next) => next,
                Step::Ends(Walked::Match(_)) => break memo.header[2] = left,
                _ => {
                    memo.header[2] &= !left;
                    return false;
                }
            };
            let level = ((thread.at ^ next.at).ilog2() as usize).min(LEVELS - 1);
            thread = next;
            if left >> level == 0 {
                let anchor = &mut memo.anchors[2 * level..][..2];
                if memo.header[2] >> level & 1 == 1 && anchor == thread.words() {
                    let later = memo
                        .new
                        .iter_mut()
                        .zip(&*memo.old)
                        .filter(|pair| *pair.1 > thread.at as u64);
                    later.for_each(|(new, &old)| *new = old);
                    break memo.header[2] = memo.header[2] >> level << level | left;
                }
                anchor.copy_from_slice(&thread.words());
                left |= 1 << level;
            }
        }
        true
    }
}
