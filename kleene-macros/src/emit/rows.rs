//! A small DFA as the runtime's `Rows`, over the `LETTERS` in scope.

use kleene_automata::pipeline::{Alphabet, Kind, Machine, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{data, number};
use crate::plan::matcher::RowKind;

/// The bits of a state in a packed row.
const BITS: usize = 6;

/// A `&Rows`.
pub fn rows(machine: &Machine<()>, alphabet: &Alphabet, kind: RowKind) -> TokenStream {
    let index = |state: StateId| if state.is_dead() { 0 } else { state.index() + 1 };
    let states = machine.state_count() + 1;
    // Where each letter leads from each state. The last letter is the padding.
    let mut maps = vec![vec![0; states]; alphabet.letter_count()];
    for state in machine.transitions.states() {
        for &(letter, target) in machine.transitions.edges(state) {
            maps[letter.index()][index(state)] = index(target) as u8;
        }
    }
    maps.push((0..states).map(|state| state as u8).collect());

    let (unit, row) = match kind {
        RowKind::Packed => (BITS, quote!(Packed)),
        RowKind::Cells => {
            let cells = cells(maps.concat());
            (1, quote!(Cells(#cells)))
        }
        RowKind::Pairs => {
            let mut pairs = Vec::new();
            for first in &maps {
                for second in &maps {
                    pairs.extend(first.iter().map(|&between| second[usize::from(between)]));
                }
            }
            let (cells, letters) = (cells(pairs), number(maps.len()));
            (1, quote!(Pairs(#cells, #letters)))
        }
    };
    let row_of = |(letter, map): (usize, &Vec<u8>)| match kind {
        RowKind::Packed => map.iter().rfold(0, |row, &to| row << BITS | (BITS as u64 * to as u64)),
        RowKind::Cells | RowKind::Pairs => (letter * states) as u64,
    };
    let by_letter: Vec<_> = maps.iter().enumerate().map(row_of).map(u64::to_le_bytes).collect();
    let mut by_byte = Vec::new();
    for ((_, last), letter) in alphabet.intervals().take_while(|((first, _), _)| *first < 0x80) {
        by_byte.resize(last.min(0x7F) as usize + 1, by_letter[letter.index()]);
    }
    by_byte.resize(0x100, by_letter[alphabet.letter_count()]);
    let mut finals = [0; 256];
    for state in machine.transitions.states() {
        finals[unit * index(state)] = u8::from(machine.output(state, None).is_some());
    }

    let start = number(unit * index(machine.starts[Kind::Edge as usize]));
    let [by_byte, by_letter, finals] =
        [by_byte.as_flattened(), by_letter.as_flattened(), &finals].map(Literal::byte_string);
    quote! {
        &Rows {
            letters: LETTERS,
            row: Row::#row,
            by_byte: #by_byte,
            by_letter: #by_letter,
            start: #start,
            finals: #finals,
        }
    }
}

fn cells(mut cells: Vec<u8>) -> TokenStream {
    cells.resize(cells.len().next_power_of_two() + 256, 0);
    data(&cells)
}
