//! DFAs for the branches on which a backtracker is slow.
//!
//! Failing on `(?:\s*.+\s*){0,10}` takes it a hundred times as long as it takes a DFA of a hundred
//! states. The DFA of the whole pattern or set may be far too large for all that.

use kleene_automata::pipeline::{
    CollectVec, Goal, Interner, Positions, Preference, Term, TermId, Tree,
};

use super::{Bytecode, Op, Pc};
use crate::budget::machine;

/// With up to this many ambiguous repetitions, a branch does not earn a table.
pub const MAX_AMBIGUITIES: usize = 7;
const STATES: usize = 1_024;
const MAX_TABLES: usize = 16;

impl Bytecode {
    /// Has a table decide each branch of the newest rule that has more than `most` ambiguous
    /// repetitions. That rule starts at `first`, and has no switches yet.
    pub(super) fn add_tables(
        &mut self,
        first: Pc,
        (tree, root): (&Tree, TermId),
        alphabet: &Positions,
        most: usize,
    ) {
        let ambiguous = self.branches(first, tree, root).into_iter();
        let ambiguous = ambiguous.filter(|&(pc, _)| self.ambiguities_from(pc) > most);
        for (pc, term) in ambiguous.take(MAX_TABLES - self.tables.len()).collect_vec() {
            let positions = Positions::new(tree, &[term]).ok();
            let dfa = positions.filter(|own| own.alphabet == alphabet.alphabet).and_then(|own| {
                let states = STATES + own.positions.len();
                machine(&own, Goal::Prefix(&[Preference::First]), states, states)
            });
            let Some(dfa) = dfa else { continue };
            let moved = self.instructions.len();
            self.instructions.push(self.instructions[pc].clone());
            (self.instructions[pc].op, self.instructions[pc].next) =
                (Op::Table(self.tables.len()), moved);
            self.tables.push((dfa, self.entries.len()));
        }
    }

    /// The first instruction and the term of each branch.
    fn branches(&self, first: Pc, tree: &Tree, root: TermId) -> Vec<(Pc, TermId)> {
        let (mut pc, mut term) = (first, root);
        while let (Op::Save(_), &Term::Group(_, body)) =
            (&self.instructions[pc].op, tree.term(term))
        {
            (pc, term) = (self.instructions[pc].next, body);
        }
        match (&self.instructions[pc].op, tree.term(term)) {
            (Op::Fork(ways), Term::Union(terms)) if terms.len() > 1 => {
                ways.iter().copied().zip(terms.iter().copied()).collect_vec()
            }
            _ => vec![(first, root)],
        }
    }

    /// How many ambiguous repetitions can be reached from `pc`.
    fn ambiguities_from(&self, pc: Pc) -> usize {
        let (mut seen, mut pending, mut count) = (Interner::<Pc>::default(), vec![pc], 0);
        while let Some(pc) = pending.pop() {
            let known = seen.values().len();
            if seen.intern(&pc) < known {
                continue;
            }
            count += usize::from(self.is_ambiguous(pc));
            match &self.instructions[pc].op {
                Op::Fork(ways) => pending.extend(ways),
                Op::Match(_) => {}
                _ => pending.push(self.instructions[pc].next),
            }
        }
        count
    }
}
