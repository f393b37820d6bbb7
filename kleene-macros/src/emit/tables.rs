//! Automata as the runtime's `Dfa` and `Nfa`, over the `LETTERS` in scope.

use kleene_automata::pipeline::{
    Guard, Interner, Kind, Letter, Machine, Positions, StateId, Target, Transitions,
};
use kleene_engine::Nfa;
use kleene_plan::build::backward::Stage;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{data, number, push};

/// A state with this many edges is taken to be irregular before every letter, without a look.
const LONG_LIST: usize = 8;

/// A `&Dfa`. `output` numbers the outputs, from 1.
pub fn dfa<O>(machine: &Machine<O>, output: impl Fn(&O) -> usize) -> TokenStream {
    let output =
        |row: usize, letter: usize| machine.rows()[row][letter].as_ref().map_or(0, &output);
    let row_of = |state| machine.row_of(state);
    table(&machine.transitions, &machine.starts, (machine.rows().len(), &row_of), &output)
}

/// [`dfa`], compiled once for all kinds of output.
fn table(
    transitions: &Transitions,
    starts: &[StateId],
    (output_rows, row_of): (usize, &dyn Fn(StateId) -> usize),
    output: &dyn Fn(usize, usize) -> usize,
) -> TokenStream {
    let (stride, rows) = (transitions.letter_count() + 1, transitions.state_count() + 1);
    let cell = |state| cell(transitions, state);
    let scale = stride / cell(StateId::new(0));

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

    let (cells, scale, outputs) = (data(&cells), number(scale), data(&outputs));
    // A machine whose start is picked otherwise than by a kind has its `starts` beside it.
    let start = |kind| starts.get(kind as usize).copied().unwrap_or(StateId::DEAD);
    let starts = Kind::ALL.map(|kind| number(cell(start(kind))));
    quote! {
        &Dfa {
            letters: LETTERS,
            cells: #cells,
            scale: #scale,
            outputs: #outputs,
            starts: [#(#starts),*],
        }
    }
}

/// For each letter, the cells of the table of `machine` as they are when that letter is read first.
pub fn pairs(machine: &Machine<()>) -> TokenStream {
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
    data(cells.as_flattened())
}

/// A closure that runs a backward `machine` from the end of a text to an offset.
pub fn least_start(machine: &Machine<()>) -> TokenStream {
    let dfa = dfa(machine, |()| 1);
    quote!(|text, at| least_start(const { #dfa }, &Cascade::NONE, text, at, false))
}

/// A `Stage`. Its start has nothing under way, as the dead state has, so they share a row.
pub fn stage(Stage { machine, followers }: &Stage) -> TokenStream {
    let (transitions, mut cells) = (&machine.transitions, Vec::new());
    let stride = transitions.letter_count();
    let accepts = |state: StateId, is_entered: bool| {
        !state.is_dead() && machine.output(state, Some(Letter::new(is_entered.into()))).is_some()
    };
    for state in transitions.states() {
        for letter in (0..stride).map(Letter::new) {
            let target = transitions.next(state, letter);
            let row = if target.is_dead() { 0 } else { target.index() * stride };
            push::<2>(&mut cells, &[row + usize::from(accepts(target, false))]);
        }
    }
    // A part that matches nothing has no state.
    cells.resize(cells.len().max(2 * stride), 0);
    let (cells, is_nullable) = (data(&cells), accepts(machine.starts[0], true));
    quote!(Stage { cells: #cells, is_nullable: #is_nullable, followers: #followers })
}

/// What the table of `transitions` calls `state`.
pub fn cell(transitions: &Transitions, state: StateId) -> usize {
    let stride = transitions.letter_count() + 1;
    let unit = if (transitions.state_count() + 1) * stride <= 1 << 16 { stride } else { 1 };
    if state.is_dead() { 0 } else { (state.index() + 1) * unit }
}

/// All start states of the table of `machine`, as a `&[u16]`.
pub fn starts<O>(machine: &Machine<O>) -> TokenStream {
    let starts = machine.starts.iter().map(|&start| number(cell(&machine.transitions, start)));
    quote!(&[#(#starts),*])
}

/// The type of a set of `count` states. A `Dfa` has one more than its machine.
pub fn state_set(count: usize) -> TokenStream {
    let words = number(count.div_ceil(64));
    quote!([u64; #words])
}

/// An `&Nfa`.
pub fn nfa(positions: &Positions) -> TokenStream {
    let mut guards = Interner::<Guard>::default();
    guards.intern(&Guard::ALWAYS);
    let (mut edges, mut bounds) = (Vec::new(), vec![0]);
    for list in &positions.follows {
        for edge in list {
            let guard = if edge.guard == Guard::ALWAYS { 0 } else { guards.intern(&edge.guard) };
            push::<4>(&mut edges, &[state_of(edge.target), guard]);
        }
        bounds.push(edges.len() / 8);
    }
    let mut lists = Vec::new();
    for list in positions.state_lists() {
        push::<4>(&mut lists, &bounds[list.index()..][..2]);
    }

    let state_count = number(positions.positions.len() + 1);
    let [sets, lists, edges] = [sets(positions), lists, edges].map(|t| data(&t));
    let guards = guards.values().iter().map(|guard| Literal::u64_unsuffixed(guard.0));
    quote! {
        &Nfa {
            letters: LETTERS,
            state_count: #state_count,
            sets: #sets,
            lists: #lists,
            edges: #edges,
            guards: &[#(#guards),*],
        }
    }
}

fn state_of(target: Target) -> usize {
    target.position().map_or(0, |position| position.index() + 1)
}

fn sets(positions: &Positions) -> Vec<u8> {
    let letter_count = positions.alphabet.letter_count();
    let set_len = 8 * (positions.positions.len() + 1).div_ceil(64);
    let mut sets = vec![0; set_len * Nfa::readers(letter_count + 1)];
    let mut add = |set: usize, state: usize| sets[set * set_len + state / 8] |= 1 << (state % 8);
    let live = positions.live_after();
    for (state, list) in positions.state_lists().enumerate() {
        let edges = positions.edges(list);
        for edge in edges.iter().take(LONG_LIST) {
            let is_plain = edge.guard == Guard::ALWAYS;
            match edge.target.position() {
                Some(to) if is_plain && to.index() == state => add(Nfa::SHIFTS, state),
                Some(to) if is_plain && to.index() + 1 == state => add(Nfa::LOOPS, state),
                Some(to) if edges.len() < LONG_LIST => {
                    positions
                        .letters(to)
                        .iter()
                        .for_each(|l| add(Nfa::irregular(l.index()), state));
                }
                _ => (0..=letter_count).for_each(|letter| add(Nfa::irregular(letter), state)),
            }
        }
        for kind in (0..Kind::ALL.len()).filter(|kind| live[list.index()] >> kind & 1 != 0) {
            add(Nfa::LIVE + kind, state);
        }
    }
    for (index, position) in positions.positions.iter().enumerate() {
        for letter in &positions.class_letters[position.class.index()] {
            add(Nfa::readers(letter.index()), index + 1);
        }
    }
    sets
}
