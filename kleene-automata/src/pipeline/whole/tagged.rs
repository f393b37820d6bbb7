//! The tagged DFA of several rules, which picks the first that matches and finds its groups.
//!
//! A register keeps only the last round of a group. For a group whose every round is wanted, each
//! thread has a *past* instead: its last mark in a log, in which each mark points to the one before.
//! Threads share the variables for their pasts as they share registers.

use std::ops::Range;

use super::WholeNfa;
use crate::Limit;
use crate::pipeline::tagged::Copies;
use crate::pipeline::{
    Budget, CollectVec, Letter, Machine, RuleId, Source, StateId, TaggedStep, explore,
};

/// What a tagged DFA of several rules does before it reads a letter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct RuleStep {
    /// The rule whose slots it gives, if it accepts.
    pub rule: Option<RuleId>,
    /// What it does to registers.
    pub registers: TaggedStep,
    /// Assignments to the variables of pasts, all made at once. A match leaves its own in the first.
    pub pasts: Vec<(usize, Past)>,
}

/// The past in a variable, and some marks after it at the current offset.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Past {
    /// The index of the variable.
    pub before: usize,
    /// Twice a group, plus one for its end.
    pub marks: Vec<usize>,
}

/// A state of the DFA: its threads in order of preference, and where each keeps its marks.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    states: Vec<StateId>,
    copies: Copies,
    pasts: Vec<usize>,
}

/// A way on for a thread: its index in the subset, the state that it comes to, and the marks.
type Way<'n> = (usize, StateId, &'n [usize]);

/// Whether every round of a rule's group is wanted.
type IsList<'a> = &'a dyn Fn(RuleId, usize) -> bool;

impl WholeNfa {
    /// The machine for `rules`, which accepts only at the end of the text. They share the slots for
    /// `group_count` groups.
    pub fn determinize_tagged(
        &self,
        rules: Range<usize>,
        letter_count: usize,
        (group_count, is_list): (usize, IsList<'_>),
        budget: Budget,
    ) -> Result<Machine<RuleStep>, Limit> {
        let live = self.starts[rules].iter().copied().filter(|start| !start.is_dead());
        let states = live.collect_vec();
        let copies = Copies::shared(2 + 2 * group_count, states.len());
        let start = [Subset { pasts: vec![0; states.len()], states, copies }];

        let (mut rows, mut ways) = (Vec::new(), vec![Vec::<Way<'_>>::new(); letter_count]);
        let (mut reached, mut clock) = (vec![0; self.states.len()], 0);
        let explored = explore(letter_count, &start, budget, |subset, successor| {
            let (mut row, mut work) = (vec![None; letter_count + 1], 0);
            for (origin, &id) in subset.states.iter().enumerate() {
                let state = self.state(id);
                if let (None, Some(marks)) = (&row[letter_count], &state.end) {
                    let (slots, past) = self.cross(subset, (origin, id, marks), is_list);
                    let registers = TaggedStep { accept: Some(slots), moves: Vec::new() };
                    let pasts = assignments(vec![past]);
                    row[letter_count] = Some(RuleStep { rule: Some(state.rule), registers, pasts });
                }
                for step in &state.moves {
                    work += step.letters.len();
                    for letter in &step.letters {
                        ways[letter.index()].push((origin, step.target, &step.marks));
                    }
                }
            }
            for (letter, ways) in ways.iter_mut().enumerate().filter(|(_, ways)| !ways.is_empty()) {
                // Of the threads that come to one state, the most preferred goes on.
                clock += 1;
                ways.retain(|way| std::mem::replace(&mut reached[way.1.index()], clock) != clock);
                work += 4 * group_count * ways.len();
                if work <= budget.work {
                    let (next, step) = self.successor(subset, ways, is_list);
                    successor(Letter::new(letter), &next);
                    row[letter] = (step != RuleStep::default()).then_some(step);
                }
                ways.clear();
            }
            rows.push(row);
            work
        })?;
        Ok(Machine::new(explored, (0..rows.len()).collect_vec(), rows))
    }

    /// The state whose threads have gone these `ways` from `subset`, and the step to it.
    fn successor(
        &self,
        subset: &Subset,
        ways: &[Way<'_>],
        is_list: IsList<'_>,
    ) -> (Subset, RuleStep) {
        let (mut values, mut distinct, mut pasts) = (Vec::new(), Vec::new(), Vec::new());
        for &way in ways {
            let (slots, past) = self.cross(subset, way, is_list);
            let known = distinct.iter().position(|known| *known == past);
            pasts.push(known.unwrap_or(distinct.len()));
            distinct.extend(known.is_none().then_some(past));
            values.push(slots);
        }
        let mut step = RuleStep { pasts: assignments(distinct), ..RuleStep::default() };
        let copies = subset.copies.holding(&values, &mut step.registers.moves);
        (Subset { states: ways.iter().map(|way| way.1).collect_vec(), copies, pasts }, step)
    }

    /// The slots and the past of a thread of `subset` that has crossed the marks of a way.
    fn cross(
        &self,
        subset: &Subset,
        (origin, state, marks): Way<'_>,
        is_list: IsList<'_>,
    ) -> (Vec<Source>, Past) {
        let is_logged = |mark: &usize| is_list(self.state(state).rule, mark / 2);
        let mut slots = marks.iter().filter(|mark| !is_logged(mark)).map(|mark| mark + 2);
        let marks = marks.iter().copied().filter(is_logged).collect_vec();
        (
            subset.copies.slots_across(origin, &mut slots),
            Past { before: subset.pasts[origin], marks },
        )
    }
}

/// What puts each of `pasts` in the variable of its index.
fn assignments(pasts: Vec<Past>) -> Vec<(usize, Past)> {
    let changes = |(index, past): &(usize, Past)| past.before != *index || !past.marks.is_empty();
    pasts.into_iter().enumerate().filter(changes).collect_vec()
}
