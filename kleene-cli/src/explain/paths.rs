//! From an automaton to an expression by McNaughton and Yamada's tables of paths.

use kleene_automata::{Automaton, Error, Nfa, PathTable, mcnaughton_yamada};

use super::report::Report;
use super::tables::Names;

/// The most states whose tables of paths are shown.
const MAX_TABULATED: usize = 8;

pub(super) fn explain(report: &mut Report, nfa: &Nfa, name: Names) {
    report.heading("McNaughton and Yamada's tables");
    report.paragraph(
        "R(p,q) is the words along the paths from p to q, the empty path left out. At first a path \
         is one edge. Each later table lets it pass through one more state k, so R(p,q) gains \
         R(p,k) R(k,k)* R(k,q). The language is the union from each start to each accepting \
         state, with the empty word if a start accepts.",
    );
    let tables = if nfa.state_count() <= MAX_TABULATED {
        tabulate(report, nfa, name)
    } else {
        report.paragraph(format!("The tables are shown for up to {MAX_TABULATED} states."));
        Ok(())
    };
    report.conclude(tables.and_then(|()| mcnaughton_yamada(nfa)));
}

fn tabulate(report: &mut Report, nfa: &Nfa, name: Names) -> Result<(), Error> {
    let (states, notation) = (0..nfa.state_count(), report.notation);
    let header: Vec<String> = ["R".into()].into_iter().chain(states.clone().map(name)).collect();
    let mut table = PathTable::new(nfa);
    loop {
        report.paragraph(match table.bound() {
            0 => "Single edges:".into(),
            bound => format!("Through {} too:", name(bound - 1)),
        });
        let row = |from| {
            let paths = states.clone().map(|to| notation.brief(&table.paths(from, to)));
            [name(from)].into_iter().chain(paths).collect()
        };
        report.table(&header, states.clone().map(row));
        if !table.advance()? {
            return Ok(());
        }
    }
}
