//! Equivalence, inclusion and isomorphism.

use super::product::{Joint, Pair};
use super::{Dfa, number};
use crate::pipeline::{StateId, Trail};
use crate::{Automaton, Error, Word};

impl Dfa {
    /// Whether the two have the same language, by Hopcroft and Karp's near-linear test.
    ///
    /// # Errors
    ///
    /// If one reads characters, and the other bytes.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool, Error> {
        Ok(self.distinguishing_word(other)?.is_none())
    }

    /// A shortest word that just one of the two accepts, or `None` if they are equivalent.
    ///
    /// ```
    /// use kleene_automata::Dfa;
    ///
    /// let all: Dfa = "(a|b)*".parse()?;
    /// assert_eq!(all.distinguishing_word(&"(a*b*)*".parse()?)?, None);
    /// assert_eq!(all.distinguishing_word(&"a*b*".parse()?)?.unwrap(), "ba");
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one reads characters, and the other bytes.
    pub fn distinguishing_word(&self, other: &Self) -> Result<Option<Word>, Error> {
        self.hopcroft_karp(other, [self.start, other.start])
    }

    /// A shortest word that is accepted from just one of two states, or `None` if they are in one
    /// of the [Nerode classes](Self::nerode_classes).
    ///
    /// # Errors
    ///
    /// If a state does not exist.
    pub fn separating_word(&self, p: usize, q: usize) -> Result<Option<Word>, Error> {
        self.hopcroft_karp(self, [self.id(p)?, self.id(q)?])
    }

    /// Whether `other` accepts every word of `self`.
    ///
    /// # Errors
    ///
    /// As [`difference`](Self::difference).
    pub fn is_subset(&self, other: &Self, max_states: usize) -> Result<bool, Error> {
        Ok(self.word_outside(other, max_states)?.is_none())
    }

    /// A shortest word of `self` that `other` lacks, or `None` if `self` is a subset.
    ///
    /// # Errors
    ///
    /// As [`difference`](Self::difference).
    pub fn word_outside(&self, other: &Self, max_states: usize) -> Result<Option<Word>, Error> {
        Ok(self.difference(other, max_states)?.shortest_word())
    }

    /// Whether the accessible parts of the two differ only in the numbers of their states.
    pub fn is_isomorphic(&self, other: &Self) -> bool {
        self.isomorphism(other).is_some()
    }

    /// Each accessible state, in order, with the state of `other` that corresponds to it.
    pub fn isomorphism(&self, other: &Self) -> Option<Vec<(usize, usize)>> {
        let joint = Joint::new(self, other).ok()?;
        let (mut image, mut taken) =
            (vec![None; self.state_count()], vec![false; other.state_count()]);
        let mut pending = vec![[self.start, other.start]];
        pending.retain(|&pair| pair != [StateId::DEAD; 2]);
        while let Some(pair) = pending.pop() {
            let (p, q) = (number(pair[0])?, number(pair[1])?);
            match image[p].replace(q) {
                Some(known) if known == q => {}
                None if !taken[q] && self.accepting[p] == other.accepting[q] => {
                    taken[q] = true;
                    pending.extend(joint.successors(pair).into_iter().map(|(_, pair)| pair));
                }
                _ => return None,
            }
        }
        Some(image.into_iter().enumerate().filter_map(|(p, q)| Some((p, q?))).collect())
    }

    /// Assumes that the two states are equivalent, and merges whatever follows from that.
    ///
    /// The search is breadth first, so its witness is a shortest one: if a pair that it skips
    /// differs on a word, then so does one of the earlier pairs that tied the two together.
    fn hopcroft_karp(&self, other: &Self, start: Pair) -> Result<Option<Word>, Error> {
        let joint = Joint::new(self, other)?;
        let (shift, dead) = (self.state_count(), self.state_count() + other.state_count());
        let mut sets = DisjointSets::new(dead + 1);
        let mut merge = |[p, q]: Pair| {
            sets.merge(number(p).unwrap_or(dead), number(q).map_or(dead, |q| q + shift))
        };
        merge(start);
        let mut search = Trail::new(start);
        while let Some(pair) = search.advance() {
            let (a, b) = joint.verdicts(pair);
            if a != b {
                return Ok(Some(joint.letters.spell(&search.word())));
            }
            for (letter, next) in joint.successors(pair) {
                if merge(next) {
                    search.push(letter, next);
                }
            }
        }
        Ok(None)
    }
}

/// Union-find, by size and with path halving.
struct DisjointSets {
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl DisjointSets {
    fn new(count: usize) -> Self {
        Self { parents: (0..count).collect(), sizes: vec![1; count] }
    }

    fn root(&mut self, mut element: usize) -> usize {
        while self.parents[element] != element {
            self.parents[element] = self.parents[self.parents[element]];
            element = self.parents[element];
        }
        element
    }

    /// Returns whether the two were in different sets.
    fn merge(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            let (small, large) = if self.sizes[a] < self.sizes[b] { (a, b) } else { (b, a) };
            self.parents[small] = large;
            self.sizes[large] += self.sizes[small];
        }
        a != b
    }
}
