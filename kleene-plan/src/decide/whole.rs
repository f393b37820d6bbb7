//! The shape of the DFA behind `accepts`, which is a `const fn` and so has no vectors.

use kleene_automata::pipeline::{Alphabet, Machine, Positions};

use crate::analyse::dfa::topological_order;
use crate::analyse::lengths::Lengths;
use crate::build::dfa::flow;
use crate::build::flow::{Features, Flow, Node};
use crate::tuning::Tuning;
use crate::tuning::code::{MAX_BRANCHES, MAX_ROW_CELLS};

/// Ten states of six bits fill a packed row.
const MAX_PACKED_STATES: usize = 10;

/// How `accepts` runs its DFA.
pub enum Shape {
    Code(Flow<()>),
    Rows(RowKind, Lengths),
    Table,
}

/// The kinds of the engine's `Row`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    Packed,
    Pairs,
    Cells,
}

/// Code wins where there is no choice for a branch predictor to get wrong. Otherwise a step
/// without a branch does: one cycle for packed rows, and a load for a table.
pub fn shape(machine: &Machine<()>, positions: &Positions, tuning: Tuning) -> Shape {
    let transitions = &machine.transitions;
    let is_chain = transitions.states().all(|state| {
        transitions.edges(state).iter().all(|edge| edge.1.index() == state.index() + 1)
    });
    let may_be_code = tuning.emits_code && (is_chain || tuning.max_branches > MAX_BRANCHES);
    let flow = may_be_code.then(|| flow(machine, positions, Features::CONST)).flatten();
    let is_quick = |flow: &Flow<()>| {
        let branches = flow.nodes.iter().flatten().filter(|n| matches!(n, Node::Match { .. }));
        branches.count() <= tuning.max_branches
    };
    // Rows have a dead state, a letter for padding, and a letter that leads nowhere.
    let (states, letters) = (machine.state_count() + 1, transitions.letter_count() + 2);
    let kind = match flow.filter(is_quick) {
        Some(flow) => return Shape::Code(flow),
        None if !tuning.emits_rows => return Shape::Table,
        None if states <= MAX_PACKED_STATES => RowKind::Packed,
        None if states > 256 || states * letters > MAX_ROW_CELLS => return Shape::Table,
        None if states * letters * letters <= MAX_ROW_CELLS => RowKind::Pairs,
        None => RowKind::Cells,
    };
    Shape::Rows(kind, lengths(machine, &positions.alphabet))
}

/// Where these are close, the optimizer turns the loop over rows into straight code.
fn lengths(machine: &Machine<()>, alphabet: &Alphabet) -> Lengths {
    let mut widest = vec![1; alphabet.letter_count()];
    for ((_, last), letter) in alphabet.intervals().filter(|_| alphabet.encoding().reads_chars()) {
        widest[letter.index()] = char::from_u32(last).map_or(4, char::len_utf8);
    }
    // States are numbered breadth first, so the first edge to a state is on a shortest path.
    let count = machine.state_count();
    let mut shortest = vec![0; count.min(1)];
    for state in machine.transitions.states() {
        for &(_, target) in machine.transitions.edges(state) {
            shortest.resize(shortest.len().max(target.index() + 1), shortest[state.index()] + 1);
        }
    }
    let mut finals = machine.transitions.states().filter(|&s| machine.output(s, None).is_some());
    let least = finals.next().map_or(0, |state| shortest[state.index()]);

    let order = topological_order(machine, |_, _| true);
    let mut longest = vec![0; count];
    for &state in order.iter().flatten() {
        for &(letter, target) in machine.transitions.edges(state) {
            let through = longest[state.index()] + widest[letter.index()];
            longest[target.index()] = through.max(longest[target.index()]);
        }
    }
    (least, order.and(longest.into_iter().max()))
}
