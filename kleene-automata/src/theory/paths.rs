//! McNaughton and Yamada's recurrence on paths.

use std::collections::BTreeMap;

use super::equations::printable;
use super::limits::Work;
use crate::{Automaton, Error, Expr, Nfa};

/// For each two states, an expression for the paths between them whose inner states are below a
/// bound. The empty path is left out.
///
/// ```
/// use kleene_automata::{Nfa, PathTable};
///
/// let mut table = PathTable::new(&Nfa::from_edges([0], [1], [(0, 'a', 0), (0, 'b', 1)])?);
/// assert_eq!(table.paths(0, 1).to_string(), "b");
/// table.advance()?;
/// assert_eq!(table.paths(0, 1).to_string(), "a*b");
/// # Ok::<(), kleene_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PathTable {
    /// For each source, the targets to which there is a path.
    rows: Vec<BTreeMap<usize, Expr>>,
    bound: usize,
    work: Work,
}

/// An expression for the language of `automaton`, from its last [`PathTable`].
///
/// # Errors
///
/// If the table grows too large. It is the first of the three methods to do so.
pub fn mcnaughton_yamada<A: Automaton + ?Sized>(automaton: &A) -> Result<Expr, Error> {
    let nfa = Nfa::from_automaton(automaton).trim();
    let mut table = PathTable::new(&nfa);
    while table.advance()? {
        // No later entry is made from the row of a state that has had its turn.
        let done = table.bound - 1;
        if !nfa.is_start(done) {
            table.rows[done].clear();
        }
    }
    let mut terms = Vec::new();
    for start in nfa.start_states() {
        terms.extend(nfa.is_accepting(start).then(Expr::epsilon));
        let accepted = table.rows[start].iter().filter(|&(&end, _)| nfa.is_accepting(end));
        terms.extend(accepted.map(|(_, paths)| paths.clone()));
    }
    printable(Some(&table.work.built(Expr::union(terms))?))
}

impl PathTable {
    /// The table of the single edges, whose bound is 0.
    pub fn new<A: Automaton + ?Sized>(automaton: &A) -> Self {
        let mut rows = vec![BTreeMap::<usize, Expr>::new(); automaton.state_count()];
        for edge in automaton.merged_edges() {
            let label = edge.class.map_or_else(Expr::epsilon, Expr::class);
            rows[edge.from].entry(edge.to).and_modify(|sum| *sum = sum.or(&label)).or_insert(label);
        }
        Self { rows, bound: 0, work: Work::default() }
    }

    /// The paths may pass through the states `0..bound`.
    pub fn bound(&self) -> usize {
        self.bound
    }

    /// The words along the paths from `from` to `to`.
    pub fn paths(&self, from: usize, to: usize) -> Expr {
        self.rows.get(from).and_then(|row| row.get(&to)).cloned().unwrap_or_else(Expr::empty)
    }

    /// Lets paths pass through one more state `k`: `R(i,j)` gains `R(i,k) R(k,k)* R(k,j)`.
    ///
    /// Returns `false` if they pass through every state already.
    ///
    /// # Errors
    ///
    /// If the table grows too large. It is then as it was.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let k = self.bound;
        let Some(exits) = self.rows.get(k) else { return Ok(false) };
        let star = self.paths(k, k).star();
        let mut entries = Vec::new();
        self.work.spend(self.rows.len())?;
        for (i, row) in self.rows.iter().enumerate() {
            let Some(entry) = row.get(&k) else { continue };
            for (&j, exit) in exits {
                // In the row and the column of `k`, the new paths include the old ones.
                let paths = match (i == k, j == k) {
                    (true, true) => entry.plus(),
                    (true, false) => star.then(exit),
                    (false, true) => entry.then(&star),
                    (false, false) => {
                        let through = Expr::concat([entry, &star, exit].map(Expr::clone));
                        self.paths(i, j).or(&through)
                    }
                };
                entries.push((i, j, self.work.built(paths)?));
            }
        }
        for (i, j, paths) in entries {
            self.rows[i].insert(j, paths);
        }
        self.bound += 1;
        Ok(true)
    }
}
