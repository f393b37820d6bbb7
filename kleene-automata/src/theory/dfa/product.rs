//! Two automata in step: the boolean operations, and quotients by a language.

use std::sync::Arc;

use super::Dfa;
use crate::pipeline::{Explored, Letter, StateId, explore};
use crate::theory::letters::{Letters, joint_alphabet};
use crate::theory::limits::budget;
use crate::{Automaton, Error, Nfa};

/// A state of each of two automata. Either may be dead.
pub(super) type Pair = [StateId; 2];

impl Dfa {
    /// The words of either automaton.
    ///
    /// # Errors
    ///
    /// If one reads characters and the other bytes, or more than `max_states` pairs of states are
    /// reached.
    pub fn union(&self, other: &Self, max_states: usize) -> Result<Self, Error> {
        self.combine(other, |a, b| a || b, max_states)
    }

    /// The words of both automata.
    ///
    /// ```
    /// use kleene_automata::{Dfa, MAX_STATES};
    ///
    /// let (twos, threes): (Dfa, Dfa) = ("(aa)*".parse()?, "(aaa)*".parse()?);
    /// assert!(twos.intersection(&threes, MAX_STATES)?.is_equivalent(&"(a{6})*".parse()?)?);
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`union`](Self::union).
    pub fn intersection(&self, other: &Self, max_states: usize) -> Result<Self, Error> {
        self.combine(other, |a, b| a && b, max_states)
    }

    /// The words of `self` that `other` lacks.
    ///
    /// # Errors
    ///
    /// As [`union`](Self::union).
    pub fn difference(&self, other: &Self, max_states: usize) -> Result<Self, Error> {
        self.combine(other, |a, b| a && !b, max_states)
    }

    /// The other words over the [alphabet](Self::alphabet).
    ///
    /// ```
    /// use kleene_automata::{Automaton, Dfa, alphabet};
    ///
    /// let has_ab = ".*ab.*".parse::<Dfa>()?.with_alphabet(&alphabet("ab"))?;
    /// assert_eq!(has_ab.complement()?.to_regex().to_string(), "b*a*");
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If that takes too many transitions.
    pub fn complement(&self) -> Result<Self, Error> {
        let mut complement = self.complete()?;
        complement.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        Ok(complement)
    }

    /// The words that may follow some word of `by`. Its starts are where those words lead.
    ///
    /// # Errors
    ///
    /// As [`union`](Self::union).
    pub fn left_quotient(&self, by: &Self, max_states: usize) -> Result<Nfa, Error> {
        let pairs = Joint::new(self, by)?.explore(&[[self.start, by.start]], both, max_states)?;
        let reached = pairs.keys.iter().filter(|pair| by.is_final(pair[1]));
        Ok(self.to_nfa_from(reached.map(|pair| pair[0])))
    }

    /// The words that some word of `by` may follow.
    ///
    /// # Errors
    ///
    /// As [`union`](Self::union).
    pub fn right_quotient(&self, by: &Self, max_states: usize) -> Result<Self, Error> {
        // The search numbers its starts first, so they keep the numbers of their states.
        let starts: Vec<Pair> = self.transitions.states().map(|state| [state, by.start]).collect();
        let product = Joint::new(self, by)?.product(&starts, both, max_states)?;
        let mut accepting = vec![false; product.state_count()];
        product.to_nfa().coaccessible_states().iter().for_each(|&pair| accepting[pair] = true);
        accepting.truncate(self.state_count());
        Ok(Self { accepting, ..self.clone() })
    }

    fn combine(&self, other: &Self, keep: Rule, max_states: usize) -> Result<Self, Error> {
        Joint::new(self, other)?.product(&[[self.start, other.start]], keep, max_states)
    }
}

/// Whether a word is kept, given which of two automata accept it. Never if neither does.
type Rule = fn(bool, bool) -> bool;

fn both(a: bool, b: bool) -> bool {
    a && b
}

/// Two automata over the letters that tell apart whatever either does.
pub(super) struct Joint<'d> {
    pub letters: Arc<Letters>,
    sides: [&'d Dfa; 2],
    /// For each side: the joint letters that make up each of its own.
    parts: [Vec<Vec<Letter>>; 2],
}

impl<'d> Joint<'d> {
    pub fn new(a: &'d Dfa, b: &'d Dfa) -> Result<Self, Error> {
        let declared = joint_alphabet(a.alphabet(), b.alphabet())?;
        let mut names = a.letters.names.clone();
        names.extend(&b.letters.names);
        let letters =
            Letters::new(&declared, &names, a.letters.classes.iter().chain(&b.letters.classes))?;
        let parts = [a, b].map(|side| {
            let mut parts = vec![Vec::new(); side.letters.count()];
            for letter in letters.partition.letters() {
                let own = side.letters.partition.letter_of(letters.partition.least_symbol(letter));
                parts[own.index()].push(letter);
            }
            parts
        });
        Ok(Self { letters: letters.into(), sides: [a, b], parts })
    }

    /// Where each letter leads, in order, unless it kills both states.
    pub fn successors(&self, pair: Pair) -> Vec<(Letter, Pair)> {
        let mut successors = Vec::new();
        for (side, state) in pair.into_iter().enumerate() {
            for &(own, target) in self.sides[side].transitions.edges(state) {
                let mut targets = [StateId::DEAD; 2];
                targets[side] = target;
                successors.extend(self.parts[side][own.index()].iter().map(|&l| (l, targets)));
            }
        }
        // The sort is stable, so the first side comes first.
        successors.sort_by_key(|successor| successor.0);
        successors.dedup_by(|second, first| {
            let same_letter = second.0 == first.0;
            if same_letter {
                first.1[1] = second.1[1];
            }
            same_letter
        });
        successors
    }

    /// Which of the two states accept.
    pub fn verdicts(&self, pair: Pair) -> (bool, bool) {
        (self.sides[0].is_final(pair[0]), self.sides[1].is_final(pair[1]))
    }

    /// The pairs that `starts` reach, but for those that a dead state keeps from ever accepting.
    fn explore(&self, starts: &[Pair], keep: Rule, max: usize) -> Result<Explored<Pair>, Error> {
        let may_accept = |&[a, b]: &Pair| {
            let (a, b) = (!a.is_dead(), !b.is_dead());
            keep(a, b) || keep(a, false) || keep(false, b)
        };
        Ok(explore(self.letters.count(), starts, budget(max), |&pair, successor| {
            let successors = self.successors(pair);
            for (letter, pair) in successors.iter().filter(|(_, pair)| may_accept(pair)) {
                successor(*letter, pair);
            }
            successors.len()
        })?)
    }

    /// The automaton of the pairs, which starts at the first.
    fn product(&self, starts: &[Pair], keep: Rule, max_states: usize) -> Result<Dfa, Error> {
        let Explored { keys, starts, transitions } = self.explore(starts, keep, max_states)?;
        let verdicts = keys.into_iter().map(|pair| self.verdicts(pair));
        let accepting = verdicts.map(|(a, b)| keep(a, b)).collect();
        let start = starts.first().copied().unwrap_or(StateId::DEAD);
        Ok(Dfa::new(self.letters.clone(), start, transitions, accepting))
    }
}
