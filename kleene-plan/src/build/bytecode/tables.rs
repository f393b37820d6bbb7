//! DFAs for what a backtracker is slow on, where that of the whole pattern or set is too large.
//!
//! Failing on `(?:\s*.+\s*){0,10}` takes it a hundred times as long as it takes a DFA of a hundred
//! states. And it fails on many branches one by one, where a *gate* turns a start away at once.

use kleene_automata::pipeline::{
    CollectVec, Goal, Interner, Machine, Positions, Preference, Term, TermId, Tree,
};

use super::{Bytecode, Entry, Op, Pc};
use crate::analyse::approximate::{Head, head, without_optional_tail};
use crate::decide::cover::branches;
use crate::pattern::{Source, over_letters_of};
use crate::tuning::{Force, Tuning, machine};

/// With up to this many ambiguous repetitions, a branch does not earn a table.
pub const MAX_AMBIGUITIES: usize = 7;
const STATES: usize = 1_024;
const MAX_POSITIONS: usize = 4_000;
/// A set has thousands of rules, and a construction that is abandoned takes long.
const MAX_TRIES: usize = 16;
/// A gate earns its size before so many branches, if the prefilter costs more than `BUSY`.
const MANY_BRANCHES: usize = 8;
const BUSY: f64 = 1.0;

/// An anchored DFA, without whose match an instruction fails.
pub struct Table {
    pub dfa: Machine<()>,
    /// The rule whose match that is, unless it is only the beginning of one.
    pub rule: Option<usize>,
}

/// The DFA of how matches begin, if that pays before `code`, behind a prefilter of this `cost`.
pub fn gate(
    source: &Source,
    positions: &Positions,
    (code, cost): (&Bytecode, f64),
    tuning: Tuning,
) -> Option<Machine<()>> {
    let hir = source.hir.as_ref().filter(|_| tuning.max_states.is_none())?;
    let has_many = || branches(hir).is_some_and(|all| all.len() >= MANY_BRANCHES);
    let beginning = match tuning.force {
        Some(Force::Bytecode) => head(hir, Head::Bytes(1)),
        _ if cost > BUSY && has_many() => head(hir, Head::ToLoop(4)),
        _ if code.ambiguous_repetitions() > MAX_AMBIGUITIES => without_optional_tail(hir)?,
        _ => return None,
    };
    anchored(&source.variation(&beginning, positions)?)
}

fn anchored(positions: &Positions) -> Option<Machine<()>> {
    let states = STATES + positions.positions.len().min(MAX_POSITIONS);
    machine(positions, Goal::Prefix(&[Preference::First]), states, states)
}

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
        for (pc, term) in ambiguous.take(MAX_TRIES - self.tries).collect_vec() {
            self.tries += 1;
            let positions = over_letters_of(alphabet, tree, term);
            let Some(dfa) = positions.as_ref().and_then(anchored) else { continue };
            self.put_table(pc, Table { dfa, rule: Some(self.entries.len()) });
        }
    }

    /// Lets the only rule start only where `dfa` matches.
    pub fn add_gate(&mut self, dfa: Machine<()>) {
        let moved = self.instructions.len();
        self.put_table(self.entries[0].start, Table { dfa, rule: None });
        let Entry { start, instructions, leading_loop, .. } = &mut self.entries[0];
        instructions.end = moved + 1;
        *leading_loop = leading_loop.map(|pc| if pc == *start { moved } else { pc });
    }

    /// Puts `table` before the instruction at `pc`, which moves to the end.
    fn put_table(&mut self, pc: Pc, table: Table) {
        let moved = self.instructions.len();
        self.instructions.push(self.instructions[pc].clone());
        (self.instructions[pc].op, self.instructions[pc].next) =
            (Op::Table(self.tables.len()), moved);
        self.tables.push(table);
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
