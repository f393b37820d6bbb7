//! Conditions on the rest of a text, as reduced ordered binary decision diagrams (Bryant).
//!
//! A variable is a list of a look-ahead's body, and says that a match of the body goes on from
//! that list. Equal Boolean functions are one node, so a pattern has finitely many conditions.

use super::simulation::Simulation;
use crate::pipeline::{Condition, FollowId, Interner, Map};

/// The most variables on a path of a diagram, which is the depth of the recursion over it.
pub(super) const MAX_DEPTH: usize = 2_000;
/// What a new entry in a hash table counts as, in steps of a budget.
pub(super) const ENTRY_WORK: usize = 4;

/// The look-behinds whose threads something needs, as bits by their indices modulo 64. One too many
/// in it does no harm.
pub(super) type LookBehinds = u64;

/// "If `list` leads to a match, then `with`, and else `without`."
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Decision {
    pub list: FollowId,
    pub with: Condition,
    pub without: Condition,
}

/// All the conditions of one construction.
#[derive(Debug)]
pub struct Conditions {
    decisions: Interner<(FollowId, Condition, Condition)>,
    choices: Map<[Condition; 3], Condition>,
    /// The look-behinds that each list may come to.
    list_needs: Vec<LookBehinds>,
    /// The look-behinds that each condition depends on.
    needs: Vec<LookBehinds>,
    simulation: Simulation,
    /// The steps taken so far. Past `max_work` each operation returns at once, with a result that
    /// means nothing, and the construction then fails.
    pub(super) work: usize,
    pub(super) max_work: usize,
}

impl Condition {
    /// No text meets it.
    pub const NEVER: Self = Self::new(0);
    /// Every text meets it.
    pub const ALWAYS: Self = Self::new(1);

    #[inline(always)]
    pub(super) const fn is_settled(self) -> bool {
        self.index() < 2
    }

    #[inline(always)]
    pub(super) const fn is_never(self) -> bool {
        self.index() == 0
    }
}

impl Conditions {
    pub(super) fn new(
        list_needs: Vec<LookBehinds>,
        simulation: Simulation,
        max_work: usize,
    ) -> Self {
        // The two constants come after every variable.
        let mut decisions = Interner::default();
        for constant in [Condition::NEVER, Condition::ALWAYS] {
            decisions.intern(&(FollowId::new(list_needs.len()), constant, constant));
        }
        let needs = vec![0; 2];
        Self {
            decisions,
            choices: Map::default(),
            list_needs,
            needs,
            simulation,
            work: 0,
            max_work,
        }
    }

    /// Both hold.
    pub fn and(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose([a, b, Condition::NEVER], 0)
    }

    /// Either holds.
    pub fn or(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose([a, Condition::ALWAYS, b], 0)
    }

    /// `a` holds, and `b` does not.
    pub fn unless(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose([b, Condition::NEVER, a], 0)
    }

    /// A match goes on from `list`.
    pub(super) fn variable(&mut self, list: FollowId) -> Condition {
        self.intern(Decision { list, with: Condition::ALWAYS, without: Condition::NEVER })
    }

    pub(super) fn decision(&self, condition: Condition) -> Decision {
        let (list, with, without) = self.decisions.values()[condition.index()];
        Decision { list, with, without }
    }

    pub(super) fn needed(&self, condition: Condition) -> LookBehinds {
        self.needs[condition.index()]
    }

    /// Whether `wide` is sure to have every match that `narrow` has.
    pub(super) fn covers(&mut self, wide: FollowId, narrow: FollowId) -> bool {
        self.work <= self.max_work && self.simulation.covers(wide, narrow, &mut self.work)
    }

    /// Counts one level of a recursion, and tells whether it must end.
    pub(super) fn gives_up(&mut self, depth: usize) -> bool {
        self.work = if depth > MAX_DEPTH { self.max_work + 1 } else { self.work + ENTRY_WORK };
        self.work > self.max_work
    }

    /// If the first holds, then the second, and else the third.
    pub(super) fn choose(&mut self, operands: [Condition; 3], depth: usize) -> Condition {
        let [test, then, otherwise] = operands;
        match (test.index(), then.index(), otherwise.index()) {
            (0, ..) => return otherwise,
            (1, ..) => return then,
            (_, 1, 0) => return test,
            (_, a, b) if a == b => return then,
            _ => {}
        }
        if let Some(&known) = self.choices.get(&operands) {
            return known;
        }
        if self.gives_up(depth) {
            return Condition::NEVER;
        }
        let tops = operands.map(|operand| self.decision(operand));
        let list = tops[0].list.min(tops[1].list).min(tops[2].list);
        let (mut with, mut without) = (operands, operands);
        for (index, top) in tops.iter().enumerate() {
            if top.list == list {
                (with[index], without[index]) = (top.with, top.without);
            }
        }
        let (with, without) = (self.choose(with, depth + 1), self.choose(without, depth + 1));
        let chosen = self.intern(Decision { list, with, without });
        self.choices.insert(operands, chosen);
        chosen
    }

    fn intern(&mut self, Decision { list, with, mut without }: Decision) -> Condition {
        // Where `list` has no match, neither has a list that it covers.
        while !without.is_settled() && self.covers(list, self.decision(without).list) {
            without = self.decision(without).without;
        }
        if with == without {
            return with;
        }
        let index = self.decisions.intern(&(list, with, without));
        if index == self.needs.len() {
            let below = self.needed(with) | self.needed(without);
            self.needs.push(self.list_needs[list.index()] | below);
        }
        Condition::new(index)
    }
}
