//! Questions: the conditions that are still open where a match ends.
//!
//! Each is a regular language of what follows the next letter, and so a state of one DFA.

use std::hash::Hash;

use super::derivative::{Derivatives, Moment};
use crate::Limit;
use crate::pipeline::{
    Budget, CollectVec, Condition, ContextId, Interner, Kind, Letter, Machine, Register, Source,
    StateId, Transitions, explore, hopcroft,
};

/// Whether an output counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    /// It does.
    Yes,
    /// It does if this state of the [`Questions`] accepts what follows the next letter.
    Ask(StateId),
}

/// Outputs, of which the first whose answer is yes counts.
pub type Choices<O> = Vec<(O, Answer)>;

/// What the tagged machine does before it reads a letter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct GroupStep {
    /// The slots from 2 on of each match that may end here.
    pub accepts: Choices<Vec<Source>>,
    /// Assignments, all made at once.
    pub moves: Vec<(Register, Source)>,
}

/// The questions that machines under construction have asked. They are numbered as they come.
#[derive(Default)]
pub(super) struct Pending(Interner<(Condition, ContextId)>);

impl Pending {
    /// Numbers the conditions of `outputs`, which are on the text after the letter of `moment`.
    pub fn ask<O>(
        &mut self,
        outputs: Vec<(O, Condition)>,
        moment: Moment,
        derivatives: &mut Derivatives<'_>,
    ) -> Choices<O> {
        let mut choices = Vec::new();
        for (output, condition) in outputs {
            match condition {
                Condition::NEVER => {}
                Condition::ALWAYS => choices.push((output, Answer::Yes)),
                _ => {
                    let index = self.0.intern(&in_context(condition, moment, derivatives));
                    choices.push((output, Answer::Ask(StateId::new(index))));
                }
            }
        }
        choices
    }
}

fn in_context(
    condition: Condition,
    moment: Moment,
    derivatives: &mut Derivatives<'_>,
) -> (Condition, ContextId) {
    if condition.is_settled() {
        return (condition, derivatives.fresh(Kind::Edge));
    }
    (condition, derivatives.context_after(moment, derivatives.conditions.needed(condition)))
}

/// The minimal DFA of some questions, which reads to the end of the text.
#[derive(Debug)]
pub struct Questions {
    transitions: Transitions,
    accepting: Vec<bool>,
    /// The state that accepts every text, or else the dead one.
    certain: StateId,
    /// The state of each question that was pending.
    states: Vec<StateId>,
    letter_count: usize,
}

impl Questions {
    pub(super) fn new(
        pending: &Pending,
        letter_count: usize,
        derivatives: &mut Derivatives<'_>,
        budget: Budget,
    ) -> Result<Self, Limit> {
        let (mut labels, starts) = (Vec::new(), pending.0.values());
        let explored =
            explore(letter_count, starts, budget, |&(condition, context), successor| {
                let mut targets = Vec::new();
                for letter in 0..letter_count {
                    let target =
                        targets.get(derivatives.alike(letter)).copied().unwrap_or_else(|| {
                            let moment = derivatives.moment(context, letter);
                            in_context(
                                derivatives.condition(condition, moment),
                                moment,
                                derivatives,
                            )
                        });
                    if !target.0.is_never() {
                        successor(Letter::new(letter), &target);
                    }
                    targets.push(target);
                }
                let at_end =
                    derivatives.condition(condition, derivatives.moment(context, letter_count));
                labels.push(usize::from(!at_end.is_never()));
                std::mem::take(&mut derivatives.conditions.work)
            })?;
        let (classes, mut states) = (hopcroft(&explored.transitions, &labels), explored.starts);
        let (transitions, members) = explored.transitions.quotient(&classes, &mut states);
        let accepting = members.iter().map(|member| labels[member.index()] != 0).collect_vec();
        let is_certain = |&state: &StateId| {
            let loops = transitions.edges(state).iter().filter(|edge| edge.1 == state);
            accepting[state.index()] && loops.count() == letter_count
        };
        let certain = transitions.states().find(is_certain).unwrap_or(StateId::DEAD);
        Ok(Self { transitions, accepting, certain, states, letter_count })
    }

    /// The final form of a provisional answer. No answer is no.
    pub fn resolve(&self, answer: Answer) -> Option<Answer> {
        match answer {
            Answer::Ask(pending) => self.answer(self.states[pending.index()]),
            Answer::Yes => Some(Answer::Yes),
        }
    }

    /// The final form of provisional `choices`, without those that can never count.
    fn settle<O: Clone>(&self, choices: &Choices<O>) -> Choices<O> {
        let mut settled = Vec::new();
        for (output, answer) in choices {
            let answer = self.resolve(*answer);
            settled.extend(answer.map(|answer| (output.clone(), answer)));
            if answer == Some(Answer::Yes) {
                break;
            }
        }
        settled
    }

    /// The minimal form of what [`Construction::prefixes`](super::Construction::prefixes) gave.
    pub fn minimal<O: Clone + Eq + Hash>(
        &self,
        (machine, outputs): &(Machine<usize>, Vec<Choices<O>>),
    ) -> (Machine<usize>, Vec<Choices<O>>) {
        let mut settled = Interner::<Choices<O>>::default();
        let indices = outputs.iter().map(|choices| {
            Some(self.settle(choices)).filter(|c| !c.is_empty()).map(|c| settled.intern(&c))
        });
        let indices = indices.collect_vec();
        (machine.map(|&output, _| indices[output]).minimize(), settled.into_values())
    }

    /// The minimal form of a machine from [`Construction::tagged`](super::Construction::tagged).
    pub fn minimal_tagged(&self, machine: &Machine<GroupStep>) -> Machine<GroupStep> {
        let settled = machine.map(|GroupStep { accepts, moves }, _| {
            let step = GroupStep { accepts: self.settle(accepts), moves: moves.clone() };
            (step != GroupStep::default()).then_some(step)
        });
        settled.minimize()
    }

    /// What `question` comes to before `next`, which is `None` at the end. No answer is no.
    pub fn before(&self, question: StateId, next: Option<Letter>) -> Option<Answer> {
        match next {
            Some(letter) => self.answer(self.transitions.next(question, letter)),
            None => self.accepting[question.index()].then_some(Answer::Yes),
        }
    }

    /// The machine with a start for each of `asked`. It stops as soon as the answer is certain,
    /// with an output if that is yes.
    pub fn machine(&self, asked: &[StateId]) -> Machine<()> {
        let (mut rows, mut row_of) = (Interner::<Vec<Option<()>>>::default(), Vec::new());
        let budget = Budget { states: usize::MAX, work: usize::MAX };
        let explored = explore(self.letter_count, asked, budget, |&state, successor| {
            let mut row = vec![None; self.letter_count];
            for &(letter, target) in self.transitions.edges(state) {
                if target == self.certain {
                    row[letter.index()] = Some(());
                } else {
                    successor(letter, &target);
                }
            }
            row.push(self.accepting[state.index()].then_some(()));
            row_of.push(rows.intern(&row));
            0
        });
        Machine::new(explored.expect("there is no budget"), row_of, rows.into_values())
    }

    fn answer(&self, state: StateId) -> Option<Answer> {
        let answer = if state == self.certain { Answer::Yes } else { Answer::Ask(state) };
        (!state.is_dead()).then_some(answer)
    }
}
