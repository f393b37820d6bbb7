//! A matcher as an [`Automaton`]: the one behind `accepts`.

use super::Pattern;
use crate::program::{Engine, Program, whole};
use crate::{Automaton, Label, Symbols};
use kleene_engine::symbol::{INVALID, Kind};
use kleene_engine::{Dfa, Edge, Nfa};
#[cfg(feature = "alloc")]
use {
    crate::{EliminationError, Expr, Gnfa, Regex},
    kleene_engine::{Encoding, u32_at},
};

/// An [`Automaton`] has no assertions. So where `nfa` has some, each of its states is paired with
/// one of these: the kind of the letter that was read last.
fn memories(nfa: &Nfa) -> &'static [Kind] {
    if nfa.letters.kinds.is_empty() { &[Kind::Edge] } else { &Kind::ALL }
}

/// The edges of the paired `state` that may be taken before `letter`.
fn open_edges(nfa: &Nfa, state: usize, letter: usize) -> impl Iterator<Item = Edge> {
    let memories = memories(nfa);
    let context = nfa.context(memories[state % memories.len()], letter);
    let edges = nfa.list(state / memories.len()).map(|index| nfa.edge(index));
    edges.filter(move |edge| edge.guard.meets(context))
}

impl<P: Pattern> Automaton for P {
    fn symbols(&self) -> Symbols {
        let reads_chars = const { whole::<P::Program>() }.letters().encoding.reads_chars();
        if reads_chars { Symbols::Chars } else { Symbols::Bytes }
    }

    fn state_count(&self) -> usize {
        match const { whole::<P::Program>() } {
            Engine::Dfa(dfa) => dfa.state_count() - 1,
            Engine::Nfa(nfa) => nfa.state_count * memories(nfa).len(),
        }
    }

    fn is_start(&self, state: usize) -> bool {
        match const { whole::<P::Program>() } {
            Engine::Dfa(dfa) => dfa.state_at(state + 1) == dfa.start(),
            Engine::Nfa(nfa) => memories(nfa).get(state) == Some(&Kind::Edge),
        }
    }

    fn is_accepting(&self, state: usize) -> bool {
        match const { whole::<P::Program>() } {
            _ if state >= Automaton::state_count(self) => false,
            Engine::Dfa(dfa) => dfa.is_final(dfa.state_at(state + 1)),
            Engine::Nfa(nfa) => {
                open_edges(nfa, state, nfa.letters.count).any(|edge| edge.target == Nfa::END)
            }
        }
    }

    fn for_each_edge(&self, state: usize, visit: &mut dyn FnMut(Label<'_>, usize)) {
        if state >= Automaton::state_count(self) {
            return;
        }
        let encoding = const { whole::<P::Program>() }.letters().encoding;
        let symbols = P::Program::INTERVALS.within(0, encoding.symbol_count().min(INVALID) - 1);
        for ((first, last), letter) in symbols {
            // A byte in context is labelled as the byte.
            let plane = if encoding.reads_chars() { 0 } else { first.saturating_sub(0x80) & !0x7F };
            let ranges = [(first - plane, last - plane)];
            let label = Label::Ranges(&ranges);
            match const { whole::<P::Program>() } {
                Engine::Dfa(dfa) => match dfa.next(dfa.state_at(state + 1), letter) {
                    Dfa::DEAD => {}
                    target => visit(label, dfa.index_of(target) - 1),
                },
                Engine::Nfa(nfa) => {
                    let memories = memories(nfa).len();
                    let memory = nfa.letters.kind(letter) as usize % memories;
                    open_edges(nfa, state, letter)
                        .filter(|edge| nfa.reads(edge.target, letter))
                        .for_each(|edge| visit(label, edge.target * memories + memory));
                }
            }
        }
    }

    #[cfg(feature = "alloc")]
    fn for_each_named_set(&self, visit: &mut dyn FnMut(&str, &[(u32, u32)])) {
        for &(name, bounds) in P::Program::CLASS_NAMES {
            let bound = |index| u32_at(bounds, index);
            let ranges = (0..bounds.len() / 8).map(|i| (bound(2 * i), bound(2 * i + 1)));
            visit(name, &ranges.collect::<alloc::vec::Vec<_>>());
        }
    }

    #[cfg(feature = "alloc")]
    fn try_to_regex(&self) -> Result<Expr, EliminationError> {
        if const { whole::<P::Program>() }.letters().encoding == Encoding::BytesInContext {
            return Err(EliminationError::BytesInContext);
        }
        Gnfa::new(self).finish()
    }
}

#[cfg(feature = "alloc")]
impl<P: Pattern> Regex<P> {
    /// An expression for the language, by state elimination on the automaton behind `accepts`.
    ///
    /// # Panics
    ///
    /// Where [`Regex::try_to_regex`] returns an error.
    #[track_caller]
    pub fn to_regex(&self) -> Expr {
        P::VALUE.to_regex()
    }

    /// As [`Regex::to_regex`], with an error in place of the panic.
    ///
    /// # Errors
    ///
    /// As [`Automaton::try_to_regex`].
    pub fn try_to_regex(&self) -> Result<Expr, EliminationError> {
        P::VALUE.try_to_regex()
    }
}
