//! Intersection, difference and complement of terms, for the macros' operators and assertions.
//!
//! The subset construction on several rules at once is their product, so an operation only has
//! to say which sets of rules it keeps.

use super::around::Construction;
use super::{
    Alphabet, Budget, CollectVec, Goal, Graph, Kind, Letter, Machine, Map, Positions, RuleId,
    SymbolRange, Term, TermId, Transitions, Tree, determinize, look, sort_by_rank,
};
use crate::Limit;

impl Tree {
    /// Adds the term that matches every word.
    pub fn anything(&mut self) -> TermId {
        let body = self.symbols(&[(0, self.encoding.symbol_count() - 1)]);
        self.push(Term::Repeat { body, min: 0, max: None, greedy: true })
    }

    /// Adds the term for the words for which `keep` returns true, given the operands that match.
    ///
    /// A word that no operand matches is never kept. An operand's assertions go on seeing what lies around the word.
    pub fn select(
        &mut self,
        operands: &[TermId],
        keep: impl Fn(&[RuleId]) -> bool,
        budget: Budget,
    ) -> Result<TermId, Limit> {
        let positions = Positions::new(self, operands)?;
        let mut labels = Labels::new(&positions.alphabet);
        let graph = if positions.looks_around() {
            self.select_around(Construction::new(&positions, budget)?, &keep, &mut labels)?
        } else {
            let machine = determinize(&positions, Goal::Prefix(&[]), budget)?;
            let machine = machine.map(|rules, _| keep(rules).then_some(())).minimize();
            self.graph_of(&machine, &positions.alphabet, &mut labels)
        };
        Ok(self.push(Term::Graph(graph)))
    }

    /// The symbols of a shortest whole text for which `keep` returns true, given the operands
    /// that match it; and those operands.
    pub fn first_word(
        &self,
        operands: &[TermId],
        keep: impl Fn(&[RuleId]) -> bool,
        budget: Budget,
    ) -> Result<Option<Witness>, Limit> {
        let positions = Positions::new(self, operands)?;
        let machine = determinize(&positions, Goal::Whole, budget)?;
        let mut rules = Vec::new();
        let path =
            machine.transitions.shortest_path(machine.starts[Kind::Edge as usize], |state| {
                let kept = machine.output(state, None).filter(|rules| keep(rules));
                kept.map(|kept| rules.clone_from(kept)).is_some()
            });
        let symbol = |letter| positions.alphabet.legible_symbol(letter);
        Ok(path.map(|path| Witness { symbols: path.into_iter().map(symbol).collect_vec(), rules }))
    }

    /// The machine's states, and then one start and one end, which guards tie to them.
    fn graph_of(
        &mut self,
        machine: &Machine<()>,
        alphabet: &Alphabet,
        labels: &mut Labels,
    ) -> Graph {
        let (start, end) = (machine.state_count(), machine.state_count() + 1);
        let examples = Kind::ALL.map(|kind| look::example(kind, self.encoding));
        let letter_ahead = examples.map(|symbol| Some(alphabet.letter_of(symbol?)));
        let mut edges = self.moves(&machine.transitions, labels);
        for state in machine.transitions.states() {
            let entry = self.guard(|behind, _| machine.starts[behind as usize] == state);
            edges.extend(entry.map(|guard| (start, guard, state.index())));
            let exit = self
                .guard(|_, ahead| machine.output(state, letter_ahead[ahead as usize]).is_some());
            edges.extend(exit.map(|guard| (state.index(), guard, end)));
        }
        Graph { state_count: end + 1, starts: vec![start], accepting: vec![end], edges }
    }

    /// The edges of a graph for `transitions`, with parallel ones merged.
    pub(super) fn moves(
        &mut self,
        transitions: &Transitions,
        labels: &mut Labels,
    ) -> Vec<(usize, TermId, usize)> {
        let mut edges = Vec::new();
        for state in transitions.states() {
            let mut moves = transitions.edges(state).to_vec();
            sort_by_rank(&mut moves, |&(_, target)| target.index());
            for parallel in moves.chunk_by(|a, b| a.1 == b.1) {
                let label =
                    labels.term(parallel.iter().map(|&(letter, _)| letter).collect_vec(), self);
                edges.push((state.index(), label, parallel[0].1.index()));
            }
        }
        edges
    }

    /// Adds the assertion that holds where `holds` does, unless that is nowhere.
    pub(super) fn guard(&mut self, holds: impl Fn(Kind, Kind) -> bool) -> Option<TermId> {
        let guard = look::guard_where(holds);
        (guard.0 != 0).then(|| self.push(Term::Guard(guard)))
    }
}

/// The terms for sets of letters, each made once.
pub(super) struct Labels {
    letter_ranges: Vec<Vec<SymbolRange>>,
    terms: Map<Vec<Letter>, TermId>,
}

impl Labels {
    fn new(alphabet: &Alphabet) -> Self {
        Self { letter_ranges: alphabet.letter_ranges(), terms: Map::default() }
    }

    pub fn letter_count(&self) -> usize {
        self.letter_ranges.len()
    }

    pub fn term(&mut self, letters: Vec<Letter>, tree: &mut Tree) -> TermId {
        let new = || tree.symbols(&union(&letters, &self.letter_ranges));
        *self.terms.get_or_insert_with(letters.clone(), new)
    }
}

/// A word, and the rules that match it.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The symbols of the word.
    pub symbols: Vec<u32>,
    /// The rules, in order.
    pub rules: Vec<RuleId>,
}

fn union(letters: &[Letter], letter_ranges: &[Vec<SymbolRange>]) -> Vec<SymbolRange> {
    let mut ranges: Vec<SymbolRange> =
        letters.iter().flat_map(|letter| &letter_ranges[letter.index()]).copied().collect_vec();
    sort_by_rank(&mut ranges, |range| range.0 as usize);
    kleene_runtime::coalesce(ranges)
}
