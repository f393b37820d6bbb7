//! Counts what searches read, so that a test of linear time needs no clock.

use std::cell::Cell;
use std::ops::Range;

use kleene_engine::{Anchored, Attempt, Dfa, EngineState, Input, NONE, Room, Routine};

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

/// The steps that the searches of loaded patterns take in `work`: one for each attempt, byte that
/// it reads and byte that it works in vain, and one for each start that the simulation decides.
pub fn count_steps(work: impl FnOnce()) -> usize {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}

/// An engine whose attempts are counted.
pub struct Counted<E>(pub E);

impl<E: Anchored> Anchored for Counted<E> {
    type State = E::State;

    fn state(state: &mut EngineState) -> &mut E::State {
        E::state(state)
    }

    fn attempt(&self, state: &mut E::State, input: Input<'_>, at: usize) -> Attempt {
        counted(at, self.0.attempt(state, input, at))
    }
}

pub fn attempt_by_memo(dfa: &Dfa, room: &mut dyn Room, text: &[u8], at: usize) -> Attempt {
    counted(at, kleene_engine::attempt_by_memo(dfa, room, text, at))
}

fn counted(at: usize, attempt: Attempt) -> Attempt {
    let work = if attempt.work == NONE { 0 } else { attempt.work };
    STEPS.set(STEPS.get() + 1 + attempt.reach.saturating_sub(at) + work);
    attempt
}

pub fn simulate(
    routine: Routine,
    room: &mut dyn Room,
    input: Input<'_>,
    stretch: Range<usize>,
    slots: &mut [usize],
) -> Attempt {
    let attempt = kleene_engine::simulate(routine, room, input, stretch.clone(), slots);
    let end = if attempt.end == NONE { attempt.resume } else { attempt.end };
    STEPS.set(STEPS.get() + 1 + end.saturating_sub(stretch.start));
    attempt
}
