//! The names of states. Each keeps its own through an explanation, and no name stands for two.

use std::collections::HashSet;

use kleene_automata::{Automaton, Dfa};

use crate::named::primed;
use crate::spell::list;

/// A DFA with what its states are called.
pub(super) struct Deterministic {
    pub dfa: Dfa,
    names: Vec<String>,
}

impl Deterministic {
    pub fn new(dfa: Dfa, name: impl Fn(usize) -> String) -> Self {
        Deterministic { names: (0..dfa.state_count()).map(name).collect(), dfa }
    }

    pub fn name(&self, state: usize) -> String {
        self.names[state].clone()
    }
}

/// The names that are in use.
#[derive(Default)]
pub(super) struct Registry(HashSet<String>);

impl Registry {
    pub fn extend(&mut self, names: impl Iterator<Item = String>) {
        self.0.extend(names);
    }

    /// `name`, with primes if it is in use.
    pub fn fresh(&mut self, name: &str) -> String {
        let name = primed(name, |name| self.0.contains(name));
        self.0.insert(name.clone());
        name
    }

    /// Names for the states of one automaton: `letter` and a number. If a file has such names, the
    /// letter is doubled.
    pub fn series(&self, letter: &str) -> impl Fn(usize) -> String + use<> {
        let mut prefix = letter.to_owned();
        while self.has_series(&prefix) {
            prefix += letter;
        }
        move |state| format!("{prefix}{state}")
    }

    fn has_series(&self, prefix: &str) -> bool {
        let mut numbers = self.0.iter().filter_map(|name| name.strip_prefix(prefix));
        numbers.any(|number| number.parse::<usize>().is_ok())
    }

    /// Names for the states of the minimal DFA. With the DFA of a `file`, a state that is alone in
    /// its block stays what it was, and one that merges several is named for them all.
    pub fn of_blocks(
        &mut self,
        blocks: &[Vec<usize>],
        file: Option<&Deterministic>,
    ) -> Vec<String> {
        let Some(file) = file else {
            let letter = if self.has_series("q") { "m" } else { "q" };
            return (0..blocks.len()).map(self.series(letter)).collect();
        };
        let name = |block: &Vec<usize>| match block[..] {
            [] => self.fresh("dead"),
            [state] => file.name(state),
            _ => self.fresh(&list(block, "/", |&state| file.name(state))),
        };
        blocks.iter().map(name).collect()
    }
}
