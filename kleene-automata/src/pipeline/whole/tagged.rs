//! The tagged DFA of several rules, which picks the first that matches and finds its groups.

use std::ops::Range;

use super::WholeNfa;
use crate::Limit;
use crate::pipeline::tagged::Copies;
use crate::pipeline::{Budget, CollectVec, Letter, Machine, RuleId, StateId, TaggedStep, explore};

/// A step of a tagged DFA, and the rule whose slots it gives if it accepts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuleStep(pub Option<RuleId>, pub TaggedStep);

/// A move that a thread can make: its index in the subset, the target and the marks.
type Way<'n> = (usize, StateId, &'n [usize]);

impl WholeNfa {
    /// The machine for `rules`, which accepts only at the end of the text.
    ///
    /// Rules share the slots for `group_count` groups, and mark those for which `is_wanted` holds.
    pub fn determinize_tagged(
        &self,
        rules: Range<usize>,
        letter_count: usize,
        (group_count, is_wanted): (usize, &dyn Fn(RuleId, usize) -> bool),
        budget: Budget,
    ) -> Result<Machine<RuleStep>, Limit> {
        let live = self.starts[rules].iter().copied().filter(|start| !start.is_dead());
        let starts = live.collect_vec();
        let copies = Copies::shared(2 + 2 * group_count, starts.len());
        let slots = |copies: &Copies, (origin, state, marks): Way<'_>| {
            let wanted = marks.iter().filter(|&&mark| is_wanted(self.state(state).rule, mark / 2));
            copies.slots_across(origin, &mut wanted.map(|mark| mark + 2))
        };

        let (mut rows, mut ways) = (Vec::new(), vec![Vec::<Way<'_>>::new(); letter_count]);
        let (mut reached, mut clock) = (vec![0; self.states.len()], 0);
        let start = [(starts, copies)];
        let explored = explore(letter_count, &start, budget, |(states, copies), successor| {
            let (mut row, mut work) = (vec![None; letter_count + 1], 0);
            for (origin, &id) in states.iter().enumerate() {
                let state = self.state(id);
                if let (None, Some(marks)) = (&row[letter_count], &state.end) {
                    let accept = Some(slots(copies, (origin, id, marks)));
                    let step = TaggedStep { accept, moves: Vec::new() };
                    row[letter_count] = Some(RuleStep(Some(state.rule), step));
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
                    let values = ways.iter().map(|&way| slots(copies, way)).collect_vec();
                    let mut step = TaggedStep::default();
                    let copies = copies.holding(&values, &mut step.moves);
                    let states = ways.iter().map(|way| way.1).collect_vec();
                    successor(Letter::new(letter), &(states, copies));
                    row[letter] = (!step.moves.is_empty()).then_some(RuleStep(None, step));
                }
                ways.clear();
            }
            rows.push(row);
            work
        })?;
        Ok(Machine::new(explored, (0..rows.len()).collect_vec(), rows))
    }
}
