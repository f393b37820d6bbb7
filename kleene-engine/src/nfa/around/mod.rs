//! The groups within a look-around, which take a simulation of their own.
//!
//! A look-around can read far from its match, and that of the next match reads much the same text.
//! So each has a [`Memo`] of what it has found, which keeps a whole iteration linear.

mod ahead;
mod behind;
mod memo;

use memo::Memo;
pub use memo::MemoShape;

use super::automaton::Needs;
use super::opcode::{BEHIND, SEES_ORIGIN};
use super::{Routine, Simulation};
use crate::Input;

/// Called with a slot and the offset that it gets.
pub(super) type SetSlot<'a> = &'a mut dyn FnMut(usize, usize);

impl Simulation<'_> {
    /// Sets the groups of `body`, which matches at `at`, and tells whether they are decided.
    #[inline(never)]
    pub(super) fn search_around(&mut self, body: Routine, at: usize, set: SetSlot<'_>) -> bool {
        let input = Input { any: false, is_anchored: false, ..self.extent.input };
        let (needs, (place, shape)) = (Needs::of(body), body.memo());
        let (room, rest) = self.inner[place..].split_at_mut(needs.least());
        let (taken, rest) = rest.split_at_mut(shape.state_words());
        let mut memo = Memo::new(shape, rest);
        if body.has(SEES_ORIGIN) {
            memo.forget();
        }
        let mut inner = Simulation::new(body, needs, input, room);
        (inner.is_partial, inner.taken) = (self.is_partial, taken);
        inner.extent.is_open |= self.is_partial;
        let is_decided = match body.has(BEHIND) {
            false => inner.groups_ahead(at, &mut memo),
            true if shape.threads == 0 => inner.groups_close_behind(at, &mut memo),
            true => inner.groups_far_behind(at, &mut memo),
        };
        if is_decided {
            memo.report(set);
        }
        is_decided
    }

    /// Moves the horizon away from `at` until `work` is decided, or the text ends.
    fn until_decided(&mut self, at: usize, mut work: impl FnMut(&mut Self) -> bool) -> bool {
        while !work(self) {
            if self.extent.horizon == self.extent.input.text.len() {
                return false;
            }
            self.move_horizon(at);
        }
        true
    }
}
