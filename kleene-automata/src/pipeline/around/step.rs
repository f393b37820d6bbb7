//! One step of a list of threads, each of which lives only if its condition holds.

use super::Arounds;
use super::derivative::{Derivatives, Moment};
use crate::pipeline::{
    Condition, ContextId, Edge, FollowId, MarkId, Positions, Preference, RuleId, Target,
};

/// A state: its threads in order of preference, and what they can know of the text behind.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Subset {
    pub context: ContextId,
    pub threads: Vec<(FollowId, Condition)>,
}

/// Which matches count, among those with one start.
#[derive(Clone, Copy, Debug)]
pub enum Contest<'a> {
    /// The first, in the order of rules, of branches and of greed.
    First,
    /// The one that each rule prefers. A rule with no entry here prefers the longest.
    Each(&'a [Preference]),
}

impl Contest<'_> {
    /// Whether the order of threads matters.
    pub(super) fn is_ordered(self) -> bool {
        !matches!(self, Self::Each(preferences) if !preferences.contains(&Preference::First))
    }
}

/// Where a thread comes to: a list, or the end of a rule.
#[derive(Clone, Copy)]
pub(super) struct Arrival<T> {
    pub place: T,
    /// What must hold after the letter.
    pub condition: Condition,
    /// The index of the thread that it came from.
    pub origin: usize,
    pub marks: Option<MarkId>,
}

pub(super) struct Stepper<'p> {
    pub positions: &'p Positions,
    pub derivatives: Derivatives<'p>,
    /// For each letter and the end: the edges that can be taken before it, each with its thread.
    edges: Vec<Vec<(usize, &'p Edge)>>,
    /// Counts steps, so that no scratch array needs clearing.
    clock: usize,
    /// For each list: when it was last reached, and on which condition.
    reached: Vec<(usize, Condition)>,
    /// For each rule: when it last ended, and on which condition.
    ended: Vec<(usize, Condition)>,
    /// After a step: the threads that read the letter.
    pub threads: Vec<Arrival<FollowId>>,
    /// After a step: the matches that end before the letter.
    pub endings: Vec<Arrival<RuleId>>,
}

impl<'p> Stepper<'p> {
    pub fn new(positions: &'p Positions, arounds: &'p Arounds, max_work: usize) -> Self {
        Self {
            positions,
            derivatives: Derivatives::new(positions, arounds, max_work),
            edges: vec![Vec::new(); positions.sides.len() + 1],
            clock: 0,
            reached: vec![(0, Condition::NEVER); positions.follows.len()],
            ended: vec![(0, Condition::NEVER); positions.rule_count],
            threads: Vec::new(),
            endings: Vec::new(),
        }
    }

    /// Sorts the edges of `subset` by letter, for the steps from it.
    pub fn enter(&mut self, subset: &Subset) {
        self.edges.iter_mut().for_each(Vec::clear);
        let positions = self.positions;
        for (origin, &(list, _)) in subset.threads.iter().enumerate() {
            for edge in positions.edges(list) {
                match edge.target {
                    Target::End => self.edges.iter_mut().for_each(|to| to.push((origin, edge))),
                    Target::Position(position) => {
                        for letter in positions.letters(position) {
                            self.edges[letter.index()].push((origin, edge));
                        }
                    }
                }
            }
        }
    }

    /// Steps from the `subset` that was entered over `next`: a letter's index, or their count.
    pub fn step(&mut self, subset: &Subset, next: usize, contest: Contest<'_>) -> Moment {
        self.threads.clear();
        self.endings.clear();
        self.clock += 1;
        let (now, derivatives) = (self.clock, &mut self.derivatives);
        let moment = derivatives.moment(subset.context, next);
        let current = |(when, known)| if when == now { known } else { Condition::NEVER };
        derivatives.conditions.work += self.edges[next].len();
        for &(origin, edge) in &self.edges[next] {
            let open = derivatives.edge(edge, moment);
            if open.is_never() {
                continue;
            }
            let alive = derivatives.condition(subset.threads[origin].1, moment);
            let conditions = &mut derivatives.conditions;
            let (rule, marks) = (edge.rule, edge.marks);
            let mut condition = conditions.and(alive, open);
            let (rivals, cuts) = match contest {
                Contest::First => (0, true),
                Contest::Each(all) => {
                    (rule.index(), all.get(rule.index()) == Some(&Preference::First))
                }
            };
            let ended = current(self.ended[rivals]);
            let Target::Position(position) = edge.target else {
                if !conditions.unless(condition, ended).is_never() {
                    self.ended[rivals] = (now, conditions.or(ended, condition));
                    let trailing = derivatives.test(edge.test, true, moment);
                    let condition = derivatives.conditions.and(condition, trailing);
                    if !condition.is_never() {
                        self.endings.push(Arrival { place: rule, condition, origin, marks });
                    }
                }
                continue;
            };
            if cuts {
                // What is less preferred than a match lives only if that match's condition
                // fails. So of the matches whose conditions hold, the last is the most preferred.
                condition = conditions.unless(condition, ended);
            }
            let list = self.positions.follow(position);
            let reached = current(self.reached[list.index()]);
            if !conditions.unless(condition, reached).is_never() {
                self.reached[list.index()] = (now, conditions.or(reached, condition));
                self.threads.push(Arrival { place: list, condition, origin, marks });
            }
        }
        moment
    }

    /// The state that the step at `moment` has led to, if it has a thread.
    pub fn successor(&mut self, moment: Moment) -> Option<Subset> {
        let (mut threads, mut needed) = (Vec::new(), 0);
        for &Arrival { place, condition, .. } in &self.threads {
            threads.push((place, condition));
            needed |= self.derivatives.needs[place.index()];
            needed |= self.derivatives.conditions.needed(condition);
        }
        (!threads.is_empty())
            .then(|| Subset { context: self.derivatives.context_after(moment, needed), threads })
    }

    /// The rules that have ended in this step, in order, each with the condition for that.
    pub fn ended_rules(&mut self) -> Vec<(RuleId, Condition)> {
        let mut rules: Vec<(RuleId, Condition)> = Vec::new();
        for &Arrival { place: rule, condition, .. } in &self.endings {
            match rules.binary_search_by_key(&rule, |ended| ended.0) {
                Ok(known) => {
                    rules[known].1 = self.derivatives.conditions.or(rules[known].1, condition)
                }
                Err(place) => rules.insert(place, (rule, condition)),
            }
        }
        rules
    }
}
