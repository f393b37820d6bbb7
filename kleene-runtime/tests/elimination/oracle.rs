//! A plain automaton to eliminate, and exact comparisons of languages by regex-automata.

use std::collections::{BTreeSet, HashSet};
use std::hash::Hash;

use kleene_runtime::{Automaton, Label, Symbols};
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::{Anchored, Input, MatchKind};

/// An automaton over ASCII, where `None` is an empty move.
#[derive(Debug, Default)]
pub struct Table {
    pub starts: BTreeSet<usize>,
    pub accepting: BTreeSet<usize>,
    pub edges: Vec<Vec<(Option<u8>, usize)>>,
}

impl Table {
    pub fn new(
        starts: impl IntoIterator<Item = usize>,
        accepting: impl IntoIterator<Item = usize>,
        edges: impl IntoIterator<Item = (usize, Option<u8>, usize)>,
    ) -> Table {
        let (starts, accepting) = (BTreeSet::from_iter(starts), BTreeSet::from_iter(accepting));
        let states = starts.union(&accepting).last().map_or(0, |last| last + 1);
        let mut table = Table { starts, accepting, edges: vec![Vec::new(); states] };
        for (from, symbol, to) in edges {
            table.edges.resize(table.edges.len().max(from.max(to) + 1), Vec::new());
            table.edges[from].push((symbol, to));
        }
        table
    }

    fn closure(&self, mut states: BTreeSet<usize>) -> BTreeSet<usize> {
        loop {
            let more = self.targets(&states, None);
            if more.is_subset(&states) {
                return states;
            }
            states.extend(more);
        }
    }

    fn targets(&self, states: &BTreeSet<usize>, symbol: Option<u8>) -> BTreeSet<usize> {
        let edges = states.iter().flat_map(|&state| &self.edges[state]);
        edges.filter(|edge| edge.0 == symbol).map(|edge| edge.1).collect()
    }
}

impl Automaton for Table {
    fn symbols(&self) -> Symbols {
        Symbols::Chars
    }

    fn state_count(&self) -> usize {
        self.edges.len()
    }

    fn is_start(&self, state: usize) -> bool {
        self.starts.contains(&state)
    }

    fn is_accepting(&self, state: usize) -> bool {
        self.accepting.contains(&state)
    }

    fn for_each_edge(&self, state: usize, visit: &mut dyn FnMut(Label<'_>, usize)) {
        for &(symbol, to) in &self.edges[state] {
            match symbol.map(u32::from) {
                Some(symbol) => visit(Label::Ranges(&[(symbol, symbol)]), to),
                None => visit(Label::Epsilon, to),
            }
        }
    }
}

/// A deterministic reading of a language.
pub trait Language {
    type State: Clone + Eq + Hash;
    fn start(&mut self) -> Self::State;
    fn step(&mut self, state: &Self::State, symbol: u8) -> Self::State;
    fn accepts(&mut self, state: &Self::State) -> bool;
}

impl Language for &Table {
    type State = BTreeSet<usize>;

    fn start(&mut self) -> Self::State {
        self.closure(self.starts.clone())
    }

    fn step(&mut self, state: &Self::State, symbol: u8) -> Self::State {
        self.closure(self.targets(state, Some(symbol)))
    }

    fn accepts(&mut self, state: &Self::State) -> bool {
        !state.is_disjoint(&self.accepting)
    }
}

pub struct Pattern(DFA, Cache);

impl Pattern {
    pub fn new(pattern: &str) -> Pattern {
        // The cache must never be cleared, which would renumber the states.
        let config = DFA::config().match_kind(MatchKind::All).cache_capacity(1 << 30);
        let dfa = DFA::builder().configure(config).build(pattern).expect(pattern);
        let cache = dfa.create_cache();
        Pattern(dfa, cache)
    }
}

impl Language for Pattern {
    type State = LazyStateID;

    fn start(&mut self) -> LazyStateID {
        self.0.start_state_forward(&mut self.1, &Input::new("").anchored(Anchored::Yes)).unwrap()
    }

    fn step(&mut self, state: &LazyStateID, symbol: u8) -> LazyStateID {
        self.0.next_state(&mut self.1, *state, symbol).unwrap()
    }

    fn accepts(&mut self, state: &LazyStateID) -> bool {
        self.0.next_eoi_state(&mut self.1, *state).unwrap().is_match()
    }
}

/// A word over `alphabet` that only one of the two languages has.
pub fn difference(mut a: impl Language, mut b: impl Language, alphabet: &[u8]) -> Option<String> {
    let mut seen = HashSet::new();
    let mut stack = vec![(a.start(), b.start(), String::new())];
    while let Some((p, q, word)) = stack.pop() {
        if a.accepts(&p) != b.accepts(&q) {
            return Some(word);
        }
        for &symbol in alphabet {
            let (p, q) = (a.step(&p, symbol), b.step(&q, symbol));
            if seen.insert((p.clone(), q.clone())) {
                stack.push((p, q, format!("{word}{}", char::from(symbol))));
            }
        }
    }
    None
}
