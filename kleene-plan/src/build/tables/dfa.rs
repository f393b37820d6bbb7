//! A machine as the engine's `Dfa`.

use kleene_automata::pipeline::{Kind, Machine, StateId, Transitions};

use super::push;

/// The fields of a `Dfa`, but for its letters.
pub struct DfaTable {
    pub cells: Vec<u8>,
    pub scale: usize,
    pub outputs: Vec<u8>,
    pub starts: [usize; Kind::ALL.len()],
}

impl DfaTable {
    /// `output` numbers the outputs, from 1.
    pub fn new<O>(machine: &Machine<O>, output: impl Fn(&O) -> usize) -> Self {
        let output =
            |row: usize, letter: usize| machine.rows()[row][letter].as_ref().map_or(0, &output);
        let row_of = |state| machine.row_of(state);
        Self::of(&machine.transitions, &machine.starts, (machine.rows().len(), &row_of), &output)
    }

    /// [`DfaTable::new`], compiled once for all kinds of output.
    fn of(
        transitions: &Transitions,
        starts: &[StateId],
        (output_rows, row_of): (usize, &dyn Fn(StateId) -> usize),
        output: &dyn Fn(usize, usize) -> usize,
    ) -> Self {
        let (stride, rows) = (transitions.letter_count() + 1, transitions.state_count() + 1);
        let cell = |state| cell(transitions, state);
        let mut cells = vec![0; 2 * rows * stride];
        let mut set = |state: StateId, column: usize, value: usize| {
            let at = 2 * ((state.index() + 1) * stride + column);
            [cells[at], cells[at + 1]] = (value as u16).to_le_bytes();
        };
        for state in transitions.states() {
            for &(letter, target) in transitions.edges(state) {
                set(state, letter.index(), cell(target));
            }
            set(state, stride - 1, row_of(state) + 1);
        }
        let mut outputs = vec![0; 2 * stride];
        for entry in 0..output_rows * stride {
            push::<2>(&mut outputs, &[output(entry / stride, entry % stride)]);
        }
        // A machine whose start is picked otherwise than by a kind has its `starts` beside it.
        let starts =
            Kind::ALL.map(|kind| cell(starts.get(kind as usize).copied().unwrap_or(StateId::DEAD)));
        Self { cells, scale: stride / cell(StateId::new(0)), outputs, starts }
    }
}

/// For each letter, the cells of the table of `machine` as they are when that letter is read first.
pub fn pairs(machine: &Machine<()>) -> Vec<u8> {
    let transitions = &machine.transitions;
    let (stride, rows) = (transitions.letter_count() + 1, transitions.state_count() + 1);
    let mut cells = vec![[0; 2]; transitions.letter_count() * rows * stride];
    for state in transitions.states() {
        for &(first, between) in transitions.edges(state) {
            let row = (first.index() * rows + state.index() + 1) * stride;
            for &(second, target) in transitions.edges(between) {
                cells[row + second.index()] = (cell(transitions, target) as u16).to_le_bytes();
            }
        }
    }
    cells.into_flattened()
}

/// What the table of `transitions` calls `state`.
pub fn cell(transitions: &Transitions, state: StateId) -> usize {
    let stride = transitions.letter_count() + 1;
    let unit = if (transitions.state_count() + 1) * stride <= 1 << 16 { stride } else { 1 };
    if state.is_dead() { 0 } else { (state.index() + 1) * unit }
}
