//! An undecided match that has grown long, such as that of `"[^"]*"` after an opening quote.
//!
//! No later match can be reported until it is decided. So when more text arrives, only this match
//! is continued, from where it had got to. Without that, each short read would have all the
//! undecided text searched again.

use alloc::vec::Vec;

use kleene_engine::opcode::LONGEST;
use kleene_engine::{Routine, Thread, Walked};

use super::frontier::{Place, Rules, simulate_from};

/// So many steps of a walk are kept.
const TRAIL: usize = 256;

pub(super) struct Blocker {
    routine: Routine,
    pub rule: usize,
    slots: Vec<usize>,
    /// Steps of the preferred way that is still live. The older they are, the fewer are kept.
    trail: Vec<Thread>,
}

impl Blocker {
    /// That of an undecided `place`, if its rule prefers one way.
    pub fn new(rules: &Rules, (start, rule): Place) -> Option<Self> {
        let routine = rules.routine(rule).filter(|routine| !routine.has(LONGEST))?;
        Some(Self {
            routine,
            rule,
            slots: rules.slots(rule),
            trail: alloc::vec![Thread::start(routine, start)],
        })
    }

    /// Where its next walk begins.
    pub fn at(&self) -> usize {
        self.trail.last().map_or(0, |thread| thread.at)
    }

    /// Whether it is still undecided in `text`. Adds the bytes that it has read to `work`.
    pub fn still_blocks(&mut self, text: &[u8], origin: usize, work: &mut usize) -> bool {
        let Self { routine, slots, trail, .. } = self;
        let mut retreat = 0;
        while let Some(thread) = trail.pop() {
            let mut walked = Walked::Dead;
            *work += text.len() - thread.at;
            simulate_from(*routine, &mut Vec::new(), (text, origin), thread.at, |simulation| {
                walked = simulation.walk_partial(thread, slots, &mut |step| remember(trail, step));
            });
            if walked != Walked::Dead {
                return walked == Walked::Undecided;
            }
            // An earlier step may have another way. Going back twice as far each time is linear.
            trail.truncate(trail.len().saturating_sub(retreat).max(1));
            retreat = 2 * retreat + 1;
        }
        false
    }

    /// After the text has lost so many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.trail.iter_mut().for_each(|thread| thread.at -= bytes);
    }
}

fn remember(trail: &mut Vec<Thread>, step: Thread) {
    if trail.len() == TRAIL {
        let mut index = 0;
        trail.retain(|_| {
            index += 1;
            index % 2 == 1 || index > TRAIL * 3 / 4
        });
    }
    trail.push(step);
}
