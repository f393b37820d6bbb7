//! The search for reachable states, behind every subset and product construction.

use std::hash::Hash;

use super::{CollectVec, Interner, Letter, StateId, Transitions};
use crate::Limit;

/// How much a construction may build before it gives up.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The most states.
    pub states: usize,
    /// The most steps, so that giving up is quick even where each state is large.
    pub work: usize,
}

impl Budget {
    /// A budget of `states`, with the work that so many ordinary states take.
    pub const fn of_states(states: usize) -> Self {
        // A construction gives up by counting more steps than this, and adds to those.
        const MAX_WORK: usize = usize::MAX / 4;
        let work = states.saturating_add(1_000).saturating_mul(200);
        Self { states, work: if work < MAX_WORK { work } else { MAX_WORK } }
    }
}

/// The reachable part of an automaton whose states were given as keys.
#[derive(Clone, Debug)]
pub struct Explored<K> {
    /// The key of each state, in breadth-first order.
    pub keys: Vec<K>,
    /// The state of each start key.
    pub starts: Vec<StateId>,
    /// The transitions.
    pub transitions: Transitions,
}

/// Finds the states that `starts` reach.
///
/// `step` is called once for each state, in order. It reports the successors by ascending letter,
/// leaves out the dead ones, and returns how much work that took.
pub fn explore<K: Clone + Eq + Hash>(
    letter_count: usize,
    starts: &[K],
    budget: Budget,
    mut step: impl FnMut(&K, &mut dyn FnMut(Letter, &K)) -> usize,
) -> Result<Explored<K>, Limit> {
    let mut keys = Interner::<K>::default();
    let starts = starts.iter().map(|key| StateId::new(keys.intern(key))).collect_vec();
    let mut transitions = Transitions::new(letter_count);
    let mut edges = Vec::new();
    let mut work = 0;
    while let Some(key) = keys.values().get(transitions.state_count()).cloned() {
        work += step(&key, &mut |letter, successor| {
            edges.push((letter, StateId::new(keys.intern(successor))));
        });
        work += edges.len();
        transitions.push_state(edges.drain(..));
        if keys.values().len() > budget.states {
            return Err(Limit::States(budget.states));
        }
        if work > budget.work {
            return Err(Limit::Work(budget.work));
        }
    }
    Ok(Explored { keys: keys.into_values(), starts, transitions })
}

/// As [`explore`], but within any budget: it takes the states that a random text is likeliest to
/// reach, given the share of each letter in it. If any are left, one last state stands for them all,
/// for which `step` is not called.
pub(super) fn explore_likeliest<K: Clone + Eq + Hash>(
    shares: &[f64],
    starts: &[K],
    budget: Budget,
    mut step: impl FnMut(&K, &mut dyn FnMut(Letter, &K)) -> usize,
) -> Explored<K> {
    let mut keys = Interner::<K>::default();
    let starts = starts.iter().map(|key| StateId::new(keys.intern(key))).collect_vec();
    // For each key: the chance of the ways to it that are known, and its state once it is taken.
    let mut found = vec![(1.0, StateId::DEAD); keys.values().len()];
    let (mut taken, mut rows, mut work) = (Vec::new(), Vec::new(), 0);
    // Each round takes the keys that have at least some chance, which then falls.
    let (mut index, mut least, start_count) = (0, 1.0, found.len());
    let is_spent = |states, work| states >= budget.states || work > budget.work;
    while rows.len() < found.len() && (rows.len() < start_count || !is_spent(rows.len(), work)) {
        let (chance, state) = found[index];
        if state.is_dead() && chance >= least {
            let (key, mut row) = (keys.values()[index].clone(), Vec::new());
            work += step(&key, &mut |letter, successor| {
                let target = keys.intern(successor);
                found.resize(keys.values().len(), (0.0, StateId::DEAD));
                found[target].0 += chance * shares[letter.index()];
                row.push((letter, target));
            });
            (found[index].1, work) = (StateId::new(rows.len()), work + row.len());
            taken.push(key);
            rows.push(row);
        }
        index = (index + 1) % found.len();
        least /= if index == 0 { 4.0 } else { 1.0 };
    }
    let (mut transitions, rest) = (Transitions::new(shares.len()), StateId::new(rows.len()));
    let state = |key: usize| if found[key].1.is_dead() { rest } else { found[key].1 };
    for row in &rows {
        transitions.push_state(row.iter().map(|&(letter, key)| (letter, state(key))));
    }
    if rows.len() < found.len() {
        transitions.push_state([]);
    }
    Explored { keys: taken, starts, transitions }
}
