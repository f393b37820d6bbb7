//! The subset construction, from the position automaton to a deterministic machine.

use super::explore::explore_likeliest;
use super::prune::Pruner;
use super::step::Stepper;
use super::{
    Budget, CollectVec, Edge, FollowId, Guard, Interner, Kind, Letter, Machine, Positions, RuleId,
    Target, around, explore, sort_by_rank,
};
use crate::Limit;

/// Which match of a rule counts, among those with one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The longest.
    Longest,
    /// The first, in the order of branches and of greed.
    First,
}

/// The question that a machine answers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal<'a> {
    /// Which rules match the whole text? It has outputs only at the end.
    Whole,
    /// Where do matches end that start here? The last output of a rule is the one it prefers.
    Prefix(&'a [Preference]),
    /// Where do matches end that start anywhere?
    Anywhere,
    /// As `Anywhere`, but it stops at its first output. It is in a start state exactly when no
    /// match is under way.
    ///
    /// It fits any budget, by keeping the states that are likeliest in a text with these shares of
    /// the letters. In the place of any other it stops too, with an output that names no rule.
    Earliest(&'a [f64]),
}

/// A state: the lists that its positions continue with, and the kind of the last letter.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    lists: Vec<FollowId>,
    behind: Kind,
}

/// The machine whose output is the rules that match up to the current offset, in order.
///
/// With look-around only [`Goal::Whole`] has one. See [`around::Construction`] for searches.
pub fn determinize(
    positions: &Positions,
    goal: Goal<'_>,
    budget: Budget,
) -> Result<Machine<Vec<RuleId>>, Limit> {
    if let Some(arounds) = &positions.arounds {
        assert_eq!(goal, Goal::Whole, "a search that looks around is more than one machine");
        return around::whole(positions, arounds, budget);
    }
    let preferences = if let Goal::Prefix(preferences) = goal { preferences } else { &[] };
    let ordered = preferences.contains(&Preference::First);
    let is_earliest = matches!(goal, Goal::Earliest(_));
    let restarts = is_earliest || goal == Goal::Anywhere;
    let (mut stepper, mut pruner) = (Stepper::new(positions, preferences), Pruner::new(positions));

    let first = vec![Positions::FIRST];
    let starts = Kind::ALL.map(|kind| {
        let behind = if goal == Goal::Whole { Kind::Edge } else { kind };
        Subset { lists: first.clone(), behind: stepper.memory(&first, behind) }
    });
    let all_letters: Vec<Letter> = positions.alphabet.letters().collect_vec();
    let mut next = starts[0].clone();
    let mut endings = Interner::<Vec<(RuleId, u8)>>::default();
    let mut row_of = Vec::new();
    // Once an earliest match is certain, nothing else about a state matters.
    let ends = |edge: &Edge| edge.target == Target::End && edge.guard == Guard::ALWAYS;
    let stops = |edges: &Vec<Edge>| is_earliest && edges.iter().any(ends);
    let stops: Vec<bool> = positions.follows.iter().map(stops).collect_vec();
    let stop = stops.iter().position(|&stops| stops).map(FollowId::new);

    let step = |subset: &Subset, successor: &mut dyn FnMut(Letter, &Subset)| {
        let work = stepper.step(&subset.lists, subset.behind);
        let asked = if goal == Goal::Whole { 1 << Kind::Edge as u8 } else { u8::MAX };
        let ends = stepper.endings.iter().map(|ending| (ending.rule, ending.ahead & asked));
        row_of.push(endings.intern(&ends.collect_vec()));

        for &letter in if restarts { &all_letters } else { &stepper.letters } {
            let sides = positions.sides[letter.index()];
            if is_earliest && stepper.endings.iter().any(|e| e.holds_before(sides.ahead)) {
                continue;
            }
            next.lists.clear();
            for thread in &stepper.threads[letter.index()] {
                next.lists.push(thread.follow);
            }
            pruner.prune(&mut next.lists, ordered);
            if let Some(stop) = stop.filter(|_| next.lists.iter().any(|list| stops[list.index()])) {
                next.lists = vec![stop];
            } else if restarts {
                next.lists.push(Positions::FIRST);
            }
            if !ordered {
                next.lists.sort_unstable();
            }
            next.behind = stepper.memory(&next.lists, sides.behind);
            successor(letter, &next);
        }
        work
    };
    let explored = match goal {
        Goal::Earliest(shares) => explore_likeliest(shares, &starts, budget, step),
        _ => explore(all_letters.len(), &starts, budget, step)?,
    };

    let rows = endings.values().iter().map(|ends| {
        let by_kind = Kind::ALL.map(|kind| {
            let holds = ends.iter().filter(|(_, ahead)| ahead & (1 << kind as u8) != 0);
            let mut rules: Vec<RuleId> = holds.map(|&(rule, _)| rule).collect_vec();
            sort_by_rank(&mut rules, |rule| rule.index());
            (!rules.is_empty()).then_some(rules)
        });
        let kinds = positions.sides.iter().map(|sides| sides.ahead).chain([Kind::Edge]);
        kinds.map(|kind| by_kind[kind as usize].clone()).collect_vec()
    });
    let mut rows = rows.collect_vec();
    if explored.keys.len() < explored.transitions.state_count() {
        row_of.push(rows.len());
        rows.push(vec![Some(Vec::new()); all_letters.len() + 1]);
    }
    Ok(Machine::new(explored, row_of, rows))
}
