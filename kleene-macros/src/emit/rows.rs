//! A small DFA as the engine's `Rows`, over the `LETTERS` in scope.

use kleene_automata::pipeline::{Alphabet, CollectVec, Kind, Machine, StateId};
use kleene_plan::analyse::lengths::Lengths;
use kleene_plan::decide::whole::RowKind;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{bound, data, number};

/// The bits of a state in a packed row.
const BITS: usize = 6;

/// A `&Rows`.
pub fn rows(
    machine: &Machine<()>,
    alphabet: &Alphabet,
    kind: RowKind,
    lengths: Lengths,
) -> TokenStream {
    let index = |state: StateId| if state.is_dead() { 0 } else { state.index() + 1 };
    let states = machine.state_count() + 1;
    // Where each letter leads from each state.
    let mut maps = vec![vec![0; states]; alphabet.letter_count()];
    for state in machine.transitions.states() {
        for &(letter, target) in machine.transitions.edges(state) {
            maps[letter.index()][index(state)] = index(target) as u8;
        }
    }
    let is_dead = |map: &Vec<u8>| map.iter().all(|&target| target == 0);
    let mut intervals = alphabet.intervals();
    let ascii_only =
        intervals.all(|((_, last), letter)| last < 0x80 || is_dead(&maps[letter.index()]));
    let dead = maps.iter().position(is_dead).unwrap_or_else(|| {
        maps.push(vec![0; states]);
        maps.len() - 1
    });
    let padding = maps.len();
    maps.push((0..states).map(|state| state as u8).collect_vec());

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
    let by_letter = maps.iter().enumerate().map(row_of).map(u64::to_le_bytes).collect_vec();
    let mut by_byte = vec![by_letter[dead]; 128];
    for ((_, last), letter) in alphabet.intervals().take_while(|((first, _), _)| *first < 0x80) {
        by_byte.resize(128 + last.min(0x7F) as usize + 1, by_letter[letter.index()]);
    }
    by_byte.resize(384, by_letter[padding]);
    let mut finals = [0; 256];
    for state in machine.transitions.states() {
        finals[unit * index(state)] = u8::from(machine.output(state, None).is_some());
    }

    let (least, most) = (number(lengths.0), bound(lengths.1));
    let start = number(unit * index(machine.starts[Kind::Edge as usize]));
    let [by_byte, by_letter, finals] =
        [by_byte.as_flattened(), by_letter.as_flattened(), &finals].map(Literal::byte_string);
    quote! {
        &Rows {
            letters: LETTERS,
            row: Row::#row,
            by_byte: #by_byte,
            ascii_only: #ascii_only,
            by_letter: #by_letter,
            lengths: (#least, #most),
            start: #start,
            finals: #finals,
        }
    }
}

fn cells(mut cells: Vec<u8>) -> TokenStream {
    cells.resize(cells.len().next_power_of_two() + 256, 0);
    data(&cells)
}
