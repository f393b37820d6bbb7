//! The subset constructions, for a position automaton with look-around.

use std::hash::Hash;

use super::Arounds;
use super::behind::Contexts;
use super::condition::{Conditions, ENTRY_WORK};
use super::derivative::{Moment, merge, merge_neighbours};
use super::questions::{Choices, GroupStep, Pending, Questions};
use super::step::{Contest, Stepper, Subset};
use crate::Limit;
use crate::pipeline::tagged::Copies;
use crate::pipeline::{
    Budget, CollectVec, Condition, ContextId, Explored, Interner, Kind, Letter, Machine, Positions,
    RuleId, explore,
};

/// Makes outputs of the rules that end at one offset, each on its condition.
pub type Judge<'j, O> = &'j dyn Fn(&mut Conditions, &[(RuleId, Condition)]) -> Vec<(O, Condition)>;

/// Builds machines that share their questions and their starts.
///
/// Each machine has a start for each context, and its answers are provisional. So it is then
/// minimized by the [`Questions`], and given to [`Contexts::behind`].
#[allow(missing_debug_implementations)]
pub struct Construction<'p> {
    stepper: Stepper<'p>,
    budget: Budget,
    /// The contexts that a match can start in.
    contexts: Explored<ContextId>,
    pending: Pending,
}

impl<'p> Construction<'p> {
    /// `budget` is that of each machine. This fails if the look-behinds alone pass it.
    pub fn new(positions: &'p Positions, budget: Budget) -> Result<Self, Limit> {
        let arounds = positions.arounds.as_ref().unwrap_or(Arounds::NONE);
        let mut stepper = Stepper::new(positions, arounds, budget.work);
        let (derivatives, letters) = (&mut stepper.derivatives, positions.sides.len());
        let needed = derivatives.needs[Positions::FIRST.index()];
        let starts = Kind::ALL.map(|kind| derivatives.fresh(kind));
        let contexts = explore(letters, &starts, budget, |&context, successor| {
            for letter in 0..letters {
                let after = derivatives.context_after(derivatives.moment(context, letter), needed);
                successor(Letter::new(letter), &after);
            }
            std::mem::take(&mut derivatives.conditions.work)
        })?;
        Ok(Self { stepper, budget, contexts, pending: Pending::default() })
    }

    /// The machine that finds where matches end that start at its start, and what its outputs index.
    pub fn prefixes<O: Clone + Eq + Hash>(
        &mut self,
        contest: Contest<'_>,
        judge: Judge<'_, O>,
    ) -> Result<(Machine<usize>, Vec<Choices<O>>), Limit> {
        let (starts, letters) = (self.starts(), self.stepper.positions.sides.len());
        let Self { stepper, pending, .. } = self;
        let (mut rows, mut row_of) = (Interner::<Vec<Option<usize>>>::default(), Vec::new());
        let mut outputs = Interner::<Choices<O>>::default();
        let explored = explore(letters, &starts, self.budget, |subset, successor| {
            let (mut row, mut last) = (vec![None; letters + 1], (Vec::new(), None));
            stepper.enter(subset);
            for (next, output) in row.iter_mut().enumerate() {
                let moment = stepper.step(subset, next, contest);
                let rules = stepper.ended_rules();
                // Most states end the same rules before every letter.
                if rules != last.0 || !rules.iter().all(|rule| rule.1.is_settled()) {
                    let derivatives = &mut stepper.derivatives;
                    derivatives.conditions.work += ENTRY_WORK * rules.len();
                    let judged =
                        (!rules.is_empty()).then(|| judge(&mut derivatives.conditions, &rules));
                    last = (
                        rules,
                        judged.map(|all| outputs.intern(&pending.ask(all, moment, derivatives))),
                    );
                }
                *output = last.1;
                if let Some(subset) = normal(stepper, moment, contest) {
                    successor(Letter::new(next), &subset);
                }
            }
            row_of.push(rows.intern(&row));
            std::mem::take(&mut stepper.derivatives.conditions.work)
        })?;
        Ok((Machine::new(explored, row_of, rows.into_values()), outputs.into_values()))
    }

    /// The machine that follows the preferred match at its start, with its `slot_count` slots.
    pub fn tagged(
        &mut self,
        contest: Contest<'_>,
        slot_count: usize,
    ) -> Result<Machine<GroupStep>, Limit> {
        let starts = self.starts().into_iter().map(|start| (start, Copies::new(slot_count)));
        let (starts, positions) = (starts.collect_vec(), self.stepper.positions);
        let Self { stepper, pending, budget, .. } = self;
        let (letters, mut rows) = (positions.sides.len(), Vec::new());
        let explored = explore(letters, &starts, *budget, |(subset, copies), successor| {
            let (mut row, mut work) = (vec![None; letters + 1], 0);
            stepper.enter(subset);
            for (next, output) in row.iter_mut().enumerate() {
                let moment = stepper.step(subset, next, contest);
                let endings = stepper.endings.iter().map(|ending| {
                    (copies.slots(positions, ending.origin, ending.marks), ending.condition)
                });
                let accepts = pending.ask(endings.collect_vec(), moment, &mut stepper.derivatives);
                work += slot_count * (accepts.len() + 4 * stepper.threads.len());
                let mut step = GroupStep { accepts, moves: Vec::new() };
                if let Some(subset) = stepper.successor(moment).filter(|_| work <= budget.work) {
                    let threads = stepper.threads.iter().map(|t| (t.origin, t.marks)).collect_vec();
                    let copies = copies.after(positions, &threads, &mut step.moves);
                    successor(Letter::new(next), &(subset, copies));
                }
                *output = (step != GroupStep::default()).then_some(step);
            }
            rows.push(row);
            work + std::mem::take(&mut stepper.derivatives.conditions.work)
        })?;
        Ok(Machine::new(explored, (0..rows.len()).collect_vec(), rows))
    }

    /// What all the machines so far depend on, after a match and before it.
    pub fn finish(mut self) -> Result<(Questions, Contexts), Limit> {
        let (letters, derivatives) =
            (self.stepper.positions.sides.len(), &mut self.stepper.derivatives);
        let questions = Questions::new(&self.pending, letters, derivatives, self.budget)?;
        let looks_behind = derivatives.needs[Positions::FIRST.index()] != 0;
        Ok((questions, Contexts { explored: self.contexts, looks_behind }))
    }

    fn starts(&self) -> Vec<Subset> {
        self.contexts.keys.iter().map(|&context| start(context)).collect_vec()
    }
}

/// The machine whose output, at the end, is the rules that match the whole text.
pub(in crate::pipeline) fn whole(
    positions: &Positions,
    arounds: &Arounds,
    budget: Budget,
) -> Result<Machine<Vec<RuleId>>, Limit> {
    let (mut stepper, letters) =
        (Stepper::new(positions, arounds, budget.work), positions.sides.len());
    let starts = Kind::ALL.map(|_| start(stepper.derivatives.fresh(Kind::Edge)));
    let (mut verdicts, mut row_of) = (Interner::<Vec<RuleId>>::default(), Vec::new());
    let explored = explore(letters, &starts, budget, |subset, successor| {
        stepper.enter(subset);
        for letter in 0..letters {
            let moment = stepper.step(subset, letter, Contest::Each(&[]));
            if let Some(subset) = normal(&mut stepper, moment, Contest::Each(&[])) {
                successor(Letter::new(letter), &subset);
            }
        }
        // The end of the text settles every condition.
        stepper.step(subset, letters, Contest::Each(&[]));
        row_of.push(verdicts.intern(&stepper.ended_rules().iter().map(|end| end.0).collect_vec()));
        std::mem::take(&mut stepper.derivatives.conditions.work)
    })?;
    let rows = verdicts.into_values().into_iter().map(|rules| {
        let mut row = vec![None; letters];
        row.push((!rules.is_empty()).then_some(rules));
        row
    });
    Ok(Machine::new(explored, row_of, rows.collect_vec()))
}

fn start(context: ContextId) -> Subset {
    Subset { context, threads: vec![(Positions::FIRST, Condition::ALWAYS)] }
}

/// The state after a step, where threads carry no marks and so can be merged.
fn normal(stepper: &mut Stepper<'_>, moment: Moment, contest: Contest<'_>) -> Option<Subset> {
    let mut subset = stepper.successor(moment)?;
    let merge = if contest.is_ordered() { merge_neighbours } else { merge };
    merge(&mut subset.threads, &mut stepper.derivatives.conditions);
    Some(subset)
}
