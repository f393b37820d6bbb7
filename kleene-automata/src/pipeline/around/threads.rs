//! Single threads with their conditions, as the states of an NFA for whole texts.

use super::Arounds;
use super::step::{Contest, Stepper, Subset};
use crate::pipeline::whole::{Thread, Ways};
use crate::pipeline::{Condition, ContextId, Kind, Letter, Positions};

/// Steps one thread at a time.
pub(in crate::pipeline) struct Threads<'p>(Stepper<'p>);

impl<'p> Threads<'p> {
    pub fn new(positions: &'p Positions, arounds: &'p Arounds, max_work: usize) -> Self {
        Self(Stepper::new(positions, arounds, max_work))
    }

    /// The thread at the start of a text.
    pub fn start(&mut self) -> Thread {
        let behind = self.0.derivatives.fresh(Kind::Edge).index();
        Thread { list: Positions::FIRST, condition: Condition::ALWAYS, behind }
    }

    pub fn step(&mut self, Thread { list, condition, behind }: Thread) -> Ways {
        let Self(stepper) = self;
        let subset = Subset { context: ContextId::new(behind), threads: vec![(list, condition)] };
        let (mut ways, letter_count) = (Ways::default(), stepper.positions.sides.len());
        stepper.enter(&subset);
        for letter in 0..letter_count {
            let moment = stepper.step(&subset, letter, Contest::Each(&[]));
            let derivatives = &mut stepper.derivatives;
            for arrival in &stepper.threads {
                let (list, condition) = (arrival.place, arrival.condition);
                let needed =
                    derivatives.needs[list.index()] | derivatives.conditions.needed(condition);
                let behind = derivatives.context_after(moment, needed).index();
                let thread = Thread { list, condition, behind };
                ways.onward.push((Letter::new(letter), thread, arrival.marks));
            }
        }
        // The end of the text settles every condition.
        stepper.step(&subset, letter_count, Contest::Each(&[]));
        ways.ends.extend(stepper.endings.iter().map(|ending| (ending.place, ending.marks)));
        ways.work = std::mem::take(&mut stepper.derivatives.conditions.work);
        ways
    }
}
