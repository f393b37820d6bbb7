//! An NFA for whole texts, with nothing left to test and no state that cannot accept.
//!
//! A search must ask what lies around a match. A whole text has nothing around it, so a thread can
//! carry all that its assertions and look-arounds need, and each such thread becomes a state. What
//! remains is a plain NFA whose moves are in order of preference and carry group marks. Once its
//! dead states are gone, a prefix can still become a match exactly if it leaves some state alive.

mod tagged;

use super::around::Threads;
use super::step::Stepper;
use super::{
    Budget, CollectVec, Condition, FollowId, Interner, Kind, Letter, MarkId, Positions, RuleId,
    StateId,
};
use crate::Limit;
pub use tagged::{Past, RuleStep};

/// The automata of some rules over one alphabet, side by side.
#[derive(Debug, Default)]
pub struct WholeNfa {
    /// The states. Those of one rule lie together, in breadth-first order.
    pub states: Vec<WholeState>,
    /// The start state of each rule. It is dead if the rule matches nothing.
    pub starts: Vec<StateId>,
}

/// A state of a [`WholeNfa`].
#[derive(Debug)]
pub struct WholeState {
    /// The rule that it belongs to.
    pub rule: RuleId,
    /// Its moves. Of two on one letter, the earlier is preferred.
    pub moves: Vec<Move>,
    /// If the text may end here, the marks on the way out.
    pub end: Option<Vec<usize>>,
}

/// A transition of a [`WholeNfa`].
#[derive(Debug)]
pub struct Move {
    /// What it reads, in ascending order.
    pub letters: Vec<Letter>,
    /// Where it leads.
    pub target: StateId,
    /// What it crosses before the letter, in order: twice a group, plus one for its end.
    pub marks: Vec<usize>,
}

/// A list of the position automaton, with what its thread must remember.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Thread {
    pub list: FollowId,
    /// What look-aheads still ask of the text.
    pub condition: Condition,
    /// What it knows of the text behind: a `Kind`, or a `ContextId` where look-arounds count.
    pub behind: usize,
}

/// Where one thread can go.
#[derive(Default)]
pub(super) struct Ways {
    /// By ascending letter, and then in order of preference.
    pub onward: Vec<(Letter, Thread, Option<MarkId>)>,
    /// The ways to end at the end of the text, in order of preference.
    pub ends: Vec<(RuleId, Option<MarkId>)>,
    pub work: usize,
}

impl WholeNfa {
    /// Adds the next rule of `positions`. Unless `looks_around`, every look-around is taken to hold.
    ///
    /// `rename` gives the groups that are wanted their new numbers. Past `budget`, nothing is added.
    pub fn add(
        &mut self,
        positions: &Positions,
        looks_around: bool,
        rename: &dyn Fn(usize) -> Option<usize>,
        budget: Budget,
    ) -> Result<(), Limit> {
        let mut builder = Builder { positions, rule: RuleId::new(self.starts.len()), rename };
        let states = if let Some(arounds) = positions.arounds.as_ref().filter(|_| looks_around) {
            let mut threads = Threads::new(positions, arounds, budget.work);
            builder.explore(threads.start(), &mut |thread| threads.step(thread), budget)?
        } else {
            let mut stepper = Stepper::new(positions, &[]);
            let start = plain_thread(&stepper, Positions::FIRST, Kind::Edge);
            builder.explore(start, &mut |from| plain_step(positions, &mut stepper, from), budget)?
        };
        self.append_live(states);
        Ok(())
    }

    /// The state that `id` stands for.
    pub fn state(&self, id: StateId) -> &WholeState {
        &self.states[id.index()]
    }

    /// Adds those of a rule's `states` from which it can accept.
    fn append_live(&mut self, states: Vec<WholeState>) {
        let (mut sources, mut pending) = (vec![Vec::new(); states.len()], Vec::new());
        for (index, state) in states.iter().enumerate() {
            state.moves.iter().for_each(|step| sources[step.target.index()].push(index));
            pending.extend(state.end.as_ref().map(|_| index));
        }
        let mut is_live = vec![false; states.len()];
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut is_live[index], true) {
                pending.append(&mut sources[index]);
            }
        }
        let (mut renamed, mut count) = (Vec::new(), self.states.len());
        for &is_live in &is_live {
            renamed.push(if is_live { StateId::new(count) } else { StateId::DEAD });
            count += usize::from(is_live);
        }
        self.starts.push(renamed[0]);
        for (mut state, _) in states.into_iter().zip(is_live).filter(|(_, is_live)| *is_live) {
            state.moves.iter_mut().for_each(|step| step.target = renamed[step.target.index()]);
            state.moves.retain(|step| !step.target.is_dead());
            self.states.push(state);
        }
    }
}

struct Builder<'a> {
    positions: &'a Positions,
    rule: RuleId,
    rename: &'a dyn Fn(usize) -> Option<usize>,
}

impl Builder<'_> {
    /// A state for each thread of the rule that `start` leads to.
    fn explore(
        &mut self,
        start: Thread,
        step: &mut dyn FnMut(Thread) -> Ways,
        budget: Budget,
    ) -> Result<Vec<WholeState>, Limit> {
        let (mut threads, mut states, mut work) = (Interner::<Thread>::default(), Vec::new(), 0);
        threads.intern(&start);
        while let Some(&thread) = threads.values().get(states.len()) {
            let mut ways = step(thread);
            // Only the first list has edges of other rules.
            if states.is_empty() {
                let rule_of = |list| self.positions.edges(list).first().map(|edge| edge.rule);
                ways.onward.retain(|way| rule_of(way.1.list) == Some(self.rule));
            }
            let end = ways.ends.iter().find(|end| end.0 == self.rule).map(|end| self.marks(end.1));
            states.push(WholeState {
                rule: self.rule,
                moves: self.moves(&ways, &mut threads),
                end,
            });
            work += ways.work;
            if threads.values().len() > budget.states {
                return Err(Limit::States(budget.states));
            } else if work > budget.work {
                return Err(Limit::Work(budget.work));
            }
        }
        Ok(states)
    }

    /// Letters that go the same way share a move, as far as that keeps the order for each.
    fn moves(&self, ways: &Ways, threads: &mut Interner<Thread>) -> Vec<Move> {
        let (mut moves, mut known) = (Vec::<Move>::new(), Vec::new());
        for ways in ways.onward.chunk_by(|a, b| a.0 == b.0) {
            let mut place = 0;
            for &(letter, thread, marks) in ways {
                while known.get(place).is_some_and(|&way| way != (thread, marks)) {
                    place += 1;
                }
                if place == known.len() {
                    let target = StateId::new(threads.intern(&thread));
                    moves.push(Move { letters: Vec::new(), target, marks: self.marks(marks) });
                    known.push((thread, marks));
                }
                moves[place].letters.push(letter);
                place += 1;
            }
        }
        moves
    }

    fn marks(&self, last: Option<MarkId>) -> Vec<usize> {
        let renamed = |slot: usize| Some(2 * (self.rename)(slot / 2)? + slot % 2);
        let mut marks = self.positions.slots(last).filter_map(renamed).collect_vec();
        marks.reverse();
        marks
    }
}

fn plain_thread(stepper: &Stepper<'_>, list: FollowId, behind: Kind) -> Thread {
    Thread { list, condition: Condition::ALWAYS, behind: stepper.memory(&[list], behind) as usize }
}

fn plain_step(positions: &Positions, stepper: &mut Stepper<'_>, from: Thread) -> Ways {
    let work = stepper.step(&[from.list], Kind::ALL[from.behind]);
    let mut ways = Ways { work, ..Ways::default() };
    for &letter in &stepper.letters {
        for thread in &stepper.threads[letter.index()] {
            let next = plain_thread(stepper, thread.follow, positions.sides[letter.index()].behind);
            ways.onward.push((letter, next, thread.marks));
        }
    }
    for ending in stepper.endings.iter().filter(|ending| ending.holds_before(Kind::Edge)) {
        ways.ends.push((ending.rule, ending.marks));
    }
    ways
}
