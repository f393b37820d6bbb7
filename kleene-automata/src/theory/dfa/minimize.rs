//! Nerode's equivalence and the minimal automaton, by Hopcroft and by Moore.

use super::Dfa;
use crate::pipeline::{Interner, Letter, StateId, hopcroft};
use crate::{Automaton, Error, Limit};

impl Dfa {
    /// The minimal automaton, by Hopcroft's algorithm, in O(t log n) for t transitions.
    ///
    /// It has no dead state, and its states are numbered breadth first.
    pub fn minimize(&self) -> Self {
        self.quotient(&self.hopcroft())
    }

    /// The same as [`minimize`](Self::minimize), by Moore's refinement.
    ///
    /// # Errors
    ///
    /// If it takes more than `max_rounds` rounds. It can take one for each state, and each reads
    /// the whole automaton.
    pub fn minimize_moore(&self, max_rounds: usize) -> Result<Self, Error> {
        let mut round = Round::first(self);
        for _ in 0..max_rounds {
            match round.refine(self) {
                Some(finer) => round = finer,
                None => return Ok(self.quotient(&round.class_of)),
            }
        }
        Err(Limit::Rounds(max_rounds).into())
    }

    /// The states, grouped by the words that are accepted from them.
    ///
    /// Each class is in order, and the classes are in the order of their first states.
    pub fn nerode_classes(&self) -> Vec<Vec<usize>> {
        groups(&self.hopcroft())
    }

    /// Moore's partitions of the states: round `k` groups them by the words of up to `k` symbols.
    ///
    /// The last is the [Nerode classes](Self::nerode_classes).
    ///
    /// ```
    /// use kleene_automata::Nfa;
    ///
    /// let edges = [(0, 'a', 1), (1, 'a', 2), (2, 'a', 3), (3, 'a', 2)];
    /// let dfa = Nfa::from_edges([0], [2, 3], edges)?.to_dfa()?;
    /// let rounds: Vec<_> = dfa.moore_rounds().collect();
    /// assert_eq!(rounds, [vec![vec![0, 1], vec![2, 3]], vec![vec![0], vec![1], vec![2, 3]]]);
    /// assert_eq!(dfa.separating_word(0, 1)?.unwrap(), "a");
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    pub fn moore_rounds(&self) -> MooreRounds<'_> {
        MooreRounds { dfa: self, round: Some(Round::first(self)) }
    }

    fn hopcroft(&self) -> Vec<StateId> {
        let labels: Vec<usize> = self.accepting.iter().map(|&accepts| accepts.into()).collect();
        hopcroft(&self.transitions, &labels)
    }
}

/// The iterator of [`Dfa::moore_rounds`].
#[derive(Clone, Debug)]
pub struct MooreRounds<'d> {
    dfa: &'d Dfa,
    round: Option<Round>,
}

impl Iterator for MooreRounds<'_> {
    type Item = Vec<Vec<usize>>;

    fn next(&mut self) -> Option<Self::Item> {
        let round = self.round.take()?;
        let classes = groups(&round.class_of);
        // A last round that only parts a class from the missing state would show nothing new.
        self.round = round.refine(self.dfa).filter(|finer| {
            groups(&finer.class_of).len() > classes.len() || finer.refine(self.dfa).is_some()
        });
        Some(classes)
    }
}

/// A partition of the states. A missing transition leads into the dead class.
#[derive(Clone, Debug)]
struct Round {
    class_of: Vec<StateId>,
    /// With the dead class.
    class_count: usize,
}

impl Round {
    fn first(dfa: &Dfa) -> Self {
        let class = |&accepts| if accepts { StateId::new(0) } else { StateId::DEAD };
        let class_count = 1 + usize::from(dfa.accepting.contains(&true));
        Self { class_of: dfa.accepting.iter().map(class).collect(), class_count }
    }

    /// Splits the classes by those of their successors, unless that changes nothing.
    fn refine(&self, dfa: &Dfa) -> Option<Self> {
        let mut signatures = Interner::<(StateId, Vec<(Letter, StateId)>)>::default();
        signatures.intern(&(StateId::DEAD, Vec::new()));
        let mut class_of = Vec::with_capacity(dfa.state_count());
        for state in dfa.transitions.states() {
            let successors = (dfa.transitions.edges(state).iter())
                .map(|&(letter, to)| (letter, self.class_of[to.index()]))
                .filter(|(_, class)| !class.is_dead());
            let index = signatures.intern(&(self.class_of[state.index()], successors.collect()));
            class_of.push(index.checked_sub(1).map_or(StateId::DEAD, StateId::new));
        }
        let class_count = signatures.values().len();
        (class_count > self.class_count).then_some(Self { class_of, class_count })
    }
}

fn groups(class_of: &[StateId]) -> Vec<Vec<usize>> {
    let (mut classes, mut groups) = (Interner::<StateId>::default(), Vec::new());
    for (state, class) in class_of.iter().enumerate() {
        let index = classes.intern(class);
        groups.resize(classes.values().len(), Vec::new());
        groups[index].push(state);
    }
    groups
}
