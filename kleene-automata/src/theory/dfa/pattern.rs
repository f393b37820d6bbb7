//! From a pattern to its minimal automaton, along the same pipeline as the macros.

use std::str::FromStr;

use super::Dfa;
use crate::pipeline::{Goal, Kind, Positions, Tree, determinize};
use crate::theory::letters::{Letters, encoding, every, names_in, read_whole};
use crate::theory::limits::budget;
use crate::{Error, MAX_STATES, Symbols, SyntaxError};

impl Dfa {
    /// The minimal automaton of the texts that `pattern` matches as a whole.
    ///
    /// Any pattern of `regex` will do, with anchors and word boundaries.
    ///
    /// ```
    /// use kleene_automata::{Automaton, Dfa};
    ///
    /// assert_eq!(Dfa::from_pattern("(a|b)*baa", 100)?.state_count(), 4);
    /// assert_eq!(Dfa::from_pattern(r"^\w+\b", 100)?.to_regex().to_string(), r"\w+");
    /// # Ok::<(), kleene_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the pattern is malformed or too large, or takes more than `max_states` subsets.
    pub fn from_pattern(pattern: &str, max_states: usize) -> Result<Self, Error> {
        Self::from_syntax(pattern, Symbols::Chars, max_states)
    }

    /// As [`from_pattern`](Self::from_pattern), for a pattern of `regex::bytes`.
    ///
    /// # Errors
    ///
    /// Also if the pattern has both a Unicode word boundary and bytes that are not UTF-8.
    pub fn from_byte_pattern(pattern: &str, max_states: usize) -> Result<Self, Error> {
        Self::from_syntax(pattern, Symbols::Bytes, max_states)
    }

    pub(crate) fn from_syntax(
        pattern: &str,
        symbols: Symbols,
        max_states: usize,
    ) -> Result<Self, Error> {
        let parsed = read_whole(pattern, symbols)?;
        if symbols == Symbols::Bytes && parsed.hir.properties().look_set().contains_word_unicode() {
            // Such a boundary is a matter of whole characters.
            let text = Self::from_pattern(pattern, max_states).map_err(|error| match error {
                Error::Syntax(error) => Error::Syntax(SyntaxError {
                    cause: "bytes that are not UTF-8, beside a Unicode word boundary".into(),
                    remedy: Some("use the ASCII boundary, `(?-u:\\b)`"),
                    ..error
                }),
                error => error,
            })?;
            return Ok(text.to_nfa().to_bytes()?.determinize(max_states)?.minimize());
        }

        let mut tree = Tree::new(encoding(symbols));
        let root = tree.lower(&parsed.hir);
        let positions = Positions::new(&tree, &[root])?;
        let machine = determinize(&positions, Goal::Whole, budget(max_states))?.minimize();
        let states = machine.transitions.states();
        let accepting = states.map(|state| machine.output(state, None).is_some()).collect();
        let letters = Letters::of(positions.alphabet, &every(symbols), &names_in(&parsed, symbols));
        Ok(Self::new(letters, machine.starts[Kind::Edge as usize], machine.transitions, accepting))
    }
}

impl FromStr for Dfa {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::from_pattern(pattern, MAX_STATES)
    }
}
