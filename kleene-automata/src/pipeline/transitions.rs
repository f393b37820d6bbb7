//! The transition function of a deterministic automaton.

use super::{Letter, StateId};

/// A partial function from states and letters to states.
///
/// Only the transitions that exist are stored, so a dictionary over a large alphabet costs what
/// its trie does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transitions {
    letter_count: usize,
    /// State `s` has `edges[bounds[s]..bounds[s + 1]]`.
    bounds: Vec<usize>,
    edges: Vec<(Letter, StateId)>,
}

impl Transitions {
    /// A function with no states yet.
    pub fn new(letter_count: usize) -> Self {
        Self { letter_count, bounds: vec![0], edges: Vec::new() }
    }

    /// Adds a state with these transitions, in ascending order of letters. Dead ones are dropped.
    pub fn push_state(&mut self, edges: impl IntoIterator<Item = (Letter, StateId)>) -> StateId {
        for edge in edges {
            if !edge.1.is_dead() {
                self.edges.push(edge);
            }
        }
        self.bounds.push(self.edges.len());
        StateId::new(self.state_count() - 1)
    }

    /// How many letters there are.
    pub fn letter_count(&self) -> usize {
        self.letter_count
    }

    /// How many states there are, without the dead one.
    pub fn state_count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Every state, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The transitions out of `state`, in ascending order of letters.
    pub fn edges(&self, state: StateId) -> &[(Letter, StateId)] {
        if state.is_dead() {
            return &[];
        }
        &self.edges[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    /// Where `letter` leads from `state`. Either state may be dead.
    pub fn next(&self, state: StateId, letter: Letter) -> StateId {
        let edges = self.edges(state);
        edges.binary_search_by_key(&letter, |edge| edge.0).map_or(StateId::DEAD, |i| edges[i].1)
    }

    /// The same edges, turned around. A state may then have several for one letter, in any order.
    pub(super) fn reversed(&self) -> Self {
        let mut bounds = vec![0; self.bounds.len()];
        for &(_, target) in &self.edges {
            bounds[target.index()] += 1;
        }
        for state in 1..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        let mut edges = self.edges.clone();
        for source in self.states() {
            for &(letter, target) in self.edges(source) {
                bounds[target.index()] -= 1;
                edges[bounds[target.index()]] = (letter, source);
            }
        }
        Self { letter_count: self.letter_count, bounds, edges }
    }

    /// The quotient by a congruence, given as the class of each state; a class may be dead.
    ///
    /// Its states are those that `starts` reach, numbered breadth first with letters in order, so
    /// isomorphic automata come out equal. Rewrites `starts`, and also returns an old state for
    /// each new one.
    pub fn quotient(&self, class_of: &[StateId], starts: &mut [StateId]) -> (Self, Vec<StateId>) {
        let mut renamed = vec![StateId::DEAD; self.state_count()];
        let mut members = Vec::new();
        let mut rename = |state: StateId, members: &mut Vec<StateId>| {
            if state.is_dead() || class_of[state.index()].is_dead() {
                return StateId::DEAD;
            }
            let new = &mut renamed[class_of[state.index()].index()];
            if new.is_dead() {
                *new = StateId::new(members.len());
                members.push(state);
            }
            *new
        };
        for start in starts {
            *start = rename(*start, &mut members);
        }
        let mut quotient = Self::new(self.letter_count);
        while let Some(&state) = members.get(quotient.state_count()) {
            let edges = self.edges(state).iter();
            quotient.push_state(edges.map(|&(letter, to)| (letter, rename(to, &mut members))));
        }
        (quotient, members)
    }
}
