//! The minimal DFA of sorted words, built as they come (Daciuk, Mihov, Watson and Watson).
//!
//! Once no later word can pass through a state, it is merged with an equal one if there is one.

use kleene_automata::pipeline::Interner;

use super::Ranked;

/// 1 if it accepts and 0 if not, and then a letter and a target for each edge.
pub type State = Vec<u32>;

/// States that several automata share. Each comes after all that it leads to.
pub struct Pool {
    /// The letter of each class.
    letters: Vec<u32>,
    states: Interner<State>,
}

impl Pool {
    pub fn new(letters: Vec<u32>) -> Self {
        Self { letters, states: Interner::default() }
    }

    pub fn states(&self) -> &[State] {
        self.states.values()
    }

    /// Adds the automaton of `words`, which ascend, and returns its start.
    pub fn add(&mut self, words: &[Ranked<'_>]) -> usize {
        // The states along the last word, from the start.
        let (mut path, mut last): (Vec<State>, &[u16]) = (vec![vec![0]], &[]);
        for &(word, _) in words {
            let mut shared = 0;
            while shared < last.len() && last[shared] == word[shared] {
                shared += 1;
            }
            self.settle(&mut path, last, shared);
            if path.len() <= word.len() {
                path.resize(word.len() + 1, vec![0]);
            }
            (path[word.len()][0], last) = (1, word);
        }
        self.settle(&mut path, last, 0);
        self.states.intern(&path[0][..])
    }

    /// Moves the states that `word` passes after `kept` letters into the pool, and clears them.
    fn settle(&mut self, path: &mut [State], word: &[u16], kept: usize) {
        let mut depth = word.len();
        while depth > kept {
            let state = self.states.intern(&path[depth][..]) as u32;
            path[depth].truncate(1);
            path[depth][0] = 0;
            depth -= 1;
            path[depth].push(self.letters[word[depth] as usize]);
            path[depth].push(state);
        }
    }
}
