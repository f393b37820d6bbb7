//! Automata as the engine's `Dfa` and `Nfa`, over the `LETTERS` in scope.

use kleene_automata::pipeline::{Guard, Interner, Kind, Machine, Positions, Target};
use kleene_engine::Nfa;
use kleene_plan::build::tables::{DfaTable, cell, push};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{data, number};

/// A state with this many edges is taken to be irregular before every letter, without a look.
const LONG_LIST: usize = 8;

/// A `&Dfa`. `output` numbers the outputs, from 1.
pub fn dfa<O>(machine: &Machine<O>, output: impl Fn(&O) -> usize) -> TokenStream {
    table(DfaTable::new(machine, output))
}

fn table(DfaTable { cells, scale, outputs, starts }: DfaTable) -> TokenStream {
    let cells = data(&cells);
    let scale = number(scale);
    let outputs = data(&outputs);
    let starts = starts.map(number);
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
