//! Derivatives: what a look-around or a condition leaves to the text after the next letter.
//!
//! Look-aheads unfold into conditions. Look-behinds have been running all along, and the *context*
//! holds their threads. Each thread has a condition too, so either may lie within the other.

use super::bodies::bit;
use super::condition::{Conditions, Decision, LookBehinds};
use super::simulation::Simulation;
use super::{Arounds, Side};
use crate::pipeline::step::alike_behind;
use crate::pipeline::{
    AroundId, CollectVec, Condition, ContextId, Edge, FollowId, Guard, Interner, Kind, Letter, Map,
    Positions, Target, TestId, sort_by_rank,
};

/// All that assertions can know of the text before an offset.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Context {
    behind: Kind,
    /// The matches of look-behinds that are under way, by ascending list.
    threads: Vec<(FollowId, Condition)>,
}

/// An offset, as look-arounds see it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Moment {
    context: ContextId,
    /// The least letter that they cannot tell from the next one, or the letter count at the end.
    next: Letter,
}

pub(super) struct Derivatives<'p> {
    pub conditions: Conditions,
    /// The look-behinds that each list of the pattern may come to.
    pub needs: Vec<LookBehinds>,
    positions: &'p Positions,
    arounds: &'p Arounds,
    alike_letters: Vec<Letter>,
    alike_behind: [Kind; Kind::ALL.len()],
    contexts: Interner<Context>,
    of_conditions: Map<(Condition, Moment), Condition>,
    of_tests: Map<(TestId, bool, Moment), Condition>,
    of_contexts: Map<(LookBehinds, Moment), ContextId>,
    depth: usize,
}

impl<'p> Derivatives<'p> {
    pub fn new(positions: &'p Positions, arounds: &'p Arounds, max_work: usize) -> Self {
        let needs = arounds.needs();
        let of_list = |edges: &Vec<Edge>| edges.first().map_or(0, |edge| needs[edge.rule.index()]);
        Self {
            conditions: Conditions::new(
                arounds.follows.iter().map(of_list).collect_vec(),
                Simulation::new(arounds),
                max_work,
            ),
            needs: arounds.list_needs(positions, &needs),
            positions,
            arounds,
            alike_letters: alike_letters(positions, arounds),
            alike_behind: alike_behind(&[&positions.follows, &arounds.follows]),
            contexts: Interner::default(),
            of_conditions: Map::default(),
            of_tests: Map::default(),
            of_contexts: Map::default(),
            depth: 0,
        }
    }

    /// The context in which no look-behind is under way.
    pub fn fresh(&mut self, behind: Kind) -> ContextId {
        let behind = self.alike_behind[behind as usize];
        ContextId::new(self.contexts.intern(&Context { behind, threads: Vec::new() }))
    }

    /// The offset in `context` before `next`, which is a letter's index or their count.
    pub fn moment(&self, context: ContextId, next: usize) -> Moment {
        Moment { context, next: self.alike_letters[next] }
    }

    /// The least letter that look-arounds cannot tell from `letter`.
    pub fn alike(&self, letter: usize) -> usize {
        self.alike_letters[letter].index()
    }

    /// What is left to hold after the next letter, for `condition` to hold before it.
    pub fn condition(&mut self, condition: Condition, moment: Moment) -> Condition {
        if condition.is_settled() {
            return condition;
        }
        if let Some(&known) = self.of_conditions.get(&(condition, moment)) {
            return known;
        }
        if self.conditions.gives_up(self.depth) {
            return Condition::NEVER;
        }
        self.depth += 1;
        let Decision { list, with, without } = self.conditions.decision(condition);
        let (with, without) = (self.condition(with, moment), self.condition(without, moment));
        let operands = [self.list(list, moment), with, without];
        let derivative = self.conditions.choose(operands, self.depth);
        self.depth -= 1;
        self.of_conditions.insert((condition, moment), derivative);
        derivative
    }

    /// What is left to hold after the next letter, for the assertions on `edge` to hold before it.
    pub fn edge(&mut self, edge: &Edge, moment: Moment) -> Condition {
        if edge.guard.0 != Guard::ALWAYS.0 {
            let ahead =
                self.positions.sides.get(moment.next.index()).map_or(Kind::Edge, |s| s.ahead);
            if !edge.guard.meets(Guard::only(self.context(moment).behind, ahead)) {
                return Condition::NEVER;
            }
        }
        self.test(edge.test, false, moment)
    }

    /// As [`Derivatives::edge`], for the look-arounds of `test` that are `trailing`, or the others.
    pub fn test(&mut self, test: TestId, trailing: bool, moment: Moment) -> Condition {
        if test.index() == TestId::NONE.index() {
            return Condition::ALWAYS;
        }
        if let Some(&known) = self.of_tests.get(&(test, trailing, moment)) {
            return known;
        }
        let (arounds, mut all) = (self.arounds, Condition::ALWAYS);
        self.depth += 2;
        for &(around, negated) in arounds.tests[test.index()].iter().rev() {
            if (arounds.firsts[around.index()].0 == Side::Trailing) != trailing {
                continue;
            }
            let found = self.finds(around, moment);
            let conditions = &mut self.conditions;
            all = if negated { conditions.unless(all, found) } else { conditions.and(all, found) };
        }
        self.depth -= 2;
        self.of_tests.insert((test, trailing, moment), all);
        all
    }

    /// The context after the next letter, with only the look-behinds that are `needed`.
    pub fn context_after(&mut self, moment: Moment, needed: LookBehinds) -> ContextId {
        if let Some(&known) = self.of_contexts.get(&(needed, moment)) {
            return known;
        }
        let (arounds, mut threads) = (self.arounds, Vec::new());
        for (list, condition) in self.look_behinds(moment, &|index| needed & bit(index) != 0) {
            for edge in &arounds.follows[list.index()] {
                if let Some(follow) = self.reads(edge, moment) {
                    threads.push((follow, self.crossing(condition, edge, moment)));
                }
            }
        }
        merge(&mut threads, &mut self.conditions);
        let threads = self.without_covered(threads);
        let behind = self.alike_behind[self.positions.sides[moment.next.index()].behind as usize];
        let context = ContextId::new(self.contexts.intern(&Context { behind, threads }));
        self.of_contexts.insert((needed, moment), context);
        context
    }

    /// Drops each thread that the last one before it covers.
    fn without_covered(
        &mut self,
        mut threads: Vec<(FollowId, Condition)>,
    ) -> Vec<(FollowId, Condition)> {
        threads.dedup_by(|next, kept| {
            (kept.1 == Condition::ALWAYS || kept.1 == next.1)
                && self.conditions.covers(kept.0, next.0)
        });
        threads
    }

    /// The derivative of "the body of `around` matches here".
    fn finds(&mut self, around: AroundId, moment: Moment) -> Condition {
        let (arounds, mut any) = (self.arounds, Condition::NEVER);
        if let (Side::Ahead | Side::Trailing, first) = arounds.firsts[around.index()] {
            return self.list(first, moment);
        }
        for (list, condition) in self.look_behinds(moment, &|index| index == around.index()) {
            for edge in arounds.follows[list.index()].iter().filter(|e| e.target == Target::End) {
                let ends = self.crossing(condition, edge, moment);
                any = self.conditions.or(any, ends);
            }
        }
        any
    }

    /// The derivative of "a match goes on from `list`".
    fn list(&mut self, list: FollowId, moment: Moment) -> Condition {
        let (arounds, mut any) = (self.arounds, Condition::NEVER);
        let edges = &arounds.follows[list.index()];
        self.conditions.work += edges.len() / 4;
        // From the last variable to the first, each goes on top of the diagram.
        for edge in edges.iter().rev() {
            let rest = match self.reads(edge, moment) {
                Some(follow) => self.conditions.variable(follow),
                None if edge.target == Target::End => Condition::ALWAYS,
                None => continue,
            };
            let open = self.edge(edge, moment);
            let through = self.conditions.and(open, rest);
            any = self.conditions.or(through, any);
        }
        any
    }

    fn crossing(&mut self, condition: Condition, edge: &Edge, moment: Moment) -> Condition {
        let (before, open) = (self.condition(condition, moment), self.edge(edge, moment));
        self.conditions.and(before, open)
    }

    /// The threads of the look-behinds that are `wanted`, and for each of those one that starts.
    fn look_behinds(
        &mut self,
        moment: Moment,
        wanted: &dyn Fn(usize) -> bool,
    ) -> Vec<(FollowId, Condition)> {
        let mut threads = self.context(moment).threads.clone();
        for &(side, first) in &self.arounds.firsts {
            if side == Side::Behind {
                threads.push((first, Condition::ALWAYS));
            }
        }
        self.conditions.work += threads.len();
        let edges = |list: FollowId| &self.arounds.follows[list.index()];
        threads.retain(|&(list, _)| edges(list).first().is_some_and(|e| wanted(e.rule.index())));
        threads
    }

    /// The list that `edge` of a body leads to, if it reads the next letter.
    fn reads(&self, edge: &Edge, moment: Moment) -> Option<FollowId> {
        let position = self.arounds.positions[edge.target.position()?.index()];
        let letters = &self.positions.class_letters[position.class.index()];
        letters.binary_search(&moment.next).is_ok().then_some(position.follow)
    }

    fn context(&self, moment: Moment) -> &Context {
        &self.contexts.values()[moment.context.index()]
    }
}

/// Puts threads whose order does not matter in a normal form: one for each list, ascending.
pub(super) fn merge(threads: &mut Vec<(FollowId, Condition)>, conditions: &mut Conditions) {
    threads.retain(|thread| !thread.1.is_never());
    if threads.len() > 1 {
        sort_by_rank(threads, |thread| thread.0.index());
        merge_neighbours(threads, conditions);
    }
}

/// Makes one thread of those that stand side by side with the same list.
pub(super) fn merge_neighbours(
    threads: &mut Vec<(FollowId, Condition)>,
    conditions: &mut Conditions,
) {
    threads.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 = conditions.or(kept.1, next.1);
        }
        same
    });
}

/// For each letter and the end, the least one that all assertions and bodies treat as they do it.
fn alike_letters(positions: &Positions, arounds: &Arounds) -> Vec<Letter> {
    let sees_kinds = !positions.looks.is_empty();
    let kinds = |kinds: [Kind; 2]| kinds.map(|kind| if sees_kinds { kind as usize } else { 0 });
    let sides = positions.sides.iter().map(|sides| kinds([sides.ahead, sides.behind]).to_vec());
    let mut signatures = sides.chain([Vec::new()]).collect_vec();
    let mut seen = vec![false; positions.classes.len()];
    for class in arounds.positions.iter().map(|position| position.class.index()) {
        if !std::mem::replace(&mut seen[class], true) {
            positions.class_letters[class].iter().for_each(|l| signatures[l.index()].push(class));
        }
    }
    let (mut distinct, mut least) = (Interner::<Vec<usize>>::default(), Vec::new());
    let alike = signatures.iter().enumerate().map(|(letter, signature)| {
        let index = distinct.intern(signature);
        least.resize(least.len().max(index + 1), Letter::new(letter));
        least[index]
    });
    alike.collect_vec()
}
