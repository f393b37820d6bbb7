//! Alphabets and automata.

use std::cell::RefCell;
use std::collections::HashSet;

use kleene_automata::pipeline::{Letter, Machine, Positions, StateId};
use kleene_engine::{
    Around, Behind, Bytecode, Dfa, Intervals, Letters, RareWalks, SymbolMap, Trie, Unanchored,
};
use kleene_plan::build::around::Machines;
use kleene_plan::build::bytecode::BytecodeTables;
use kleene_plan::build::dictionary::Dictionary;
use kleene_plan::build::tables::{DfaTable, LettersTable, SymbolTable, cell, pairs};
use kleene_plan::build::{bytecode, unanchored};
use kleene_plan::tuning::Tuning;

pub fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub fn slice<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
    Box::leak(items.into_iter().collect())
}

/// Most patterns have the same large tables, so each is kept once.
pub fn bytes(bytes: &[u8]) -> &'static [u8] {
    thread_local!(static KEPT: RefCell<HashSet<&'static [u8]>> = RefCell::default());
    KEPT.with_borrow_mut(|kept| {
        kept.get(bytes).copied().unwrap_or_else(|| {
            let copy: &[u8] = bytes.to_vec().leak();
            kept.insert(copy);
            copy
        })
    })
}

pub fn array<const N: usize>(table: &[u8]) -> &'static [u8; N] {
    bytes(table).try_into().expect("the planner gives the whole table")
}

pub fn letters(positions: &Positions) -> &'static Letters {
    let LettersTable { encoding, count, narrow, wide, invalid, words, kinds, unicode_kinds } =
        LettersTable::new(positions);
    let [wide, words] = [wide, words].map(|table| match table {
        SymbolTable::Same(letter) => SymbolMap::Same(letter),
        SymbolTable::Search(table) => SymbolMap::Search(Intervals(bytes(&table))),
        SymbolTable::Trie(trie, values) => {
            SymbolMap::Trie(bytes(&trie), slice(values.iter().map(|&value| value as u16)))
        }
    });
    leak(Letters {
        encoding,
        count,
        narrow: array(&narrow),
        wide,
        invalid,
        words,
        kinds: slice(kinds),
        unicode_kinds,
    })
}

pub fn dfa<O>(
    machine: &Machine<O>,
    letters: &'static Letters,
    output: impl Fn(&O) -> usize,
) -> &'static Dfa {
    let DfaTable { cells, scale, outputs, starts } = DfaTable::new(machine, output);
    leak(Dfa {
        letters,
        cells: bytes(&cells),
        scale,
        outputs: bytes(&outputs),
        starts: starts.map(|start| start as u16),
    })
}

pub fn unanchored(plan: &unanchored::Unanchored, letters: &'static Letters) -> Unanchored {
    let unanchored::Unanchored { ref machine, is_exact, by_pairs, short_text, soonest_end, pace } =
        *plan;
    let last_idle =
        machine.starts.iter().map(|&start| cell(&machine.transitions, start)).max().unwrap_or(0);
    let pairs = if by_pairs { bytes(&pairs(machine)) } else { &[] };
    let soonest_end = soonest_end.unwrap_or(usize::MAX);
    Unanchored {
        dfa: dfa(machine, letters, |()| 1),
        is_exact,
        last_idle,
        pairs,
        short_text,
        soonest_end,
        pace,
    }
}

pub fn bytecode(
    code: &bytecode::Bytecode,
    alphabet: &Positions,
    letters: &'static Letters,
    tuning: Tuning,
) -> &'static Bytecode {
    let BytecodeTables { instructions, sets, lists, bytes: own, entries, automata } =
        code.tables(alphabet, tuning);
    let [instructions, sets, lists, bytes, entries, automata] =
        [instructions, sets, lists, own, entries, automata].map(|table| bytes(&table));
    let rare_walks = code.has_rare_walks().then_some(&RareWalks::ALL);
    leak(Bytecode { letters, instructions, sets, lists, bytes, entries, automata, rare_walks })
}

pub fn trie(Dictionary { packed, search, .. }: &Dictionary, letters: &'static Letters) -> Trie {
    Trie {
        letters,
        cells: bytes(&packed.to_bytes()),
        start: packed.handles[*search] as usize,
        states: &[],
    }
}

pub fn around(machines: &Machines, letters: &'static Letters) -> &'static Around {
    let Machines { machine, choices, rule_count, questions, .. } = machines;
    let question = |index: usize| cell(&questions.transitions, questions.starts[index]) as u16;
    let behind = machines.behind.as_ref().map(|behind| {
        let own = &behind.machine;
        let reset = |letter| behind.reset(Letter::new(letter)).unwrap_or(StateId::DEAD);
        let resets =
            (0..own.transitions.letter_count()).map(|letter| cell(&own.transitions, reset(letter)));
        leak(Behind {
            dfa: dfa(own, letters, |&start| start + 1),
            resets: slice(resets.chain([0]).flat_map(|state| (state as u16).to_le_bytes())),
            memory: behind.memory().unwrap_or(usize::MAX),
            idle: None,
        })
    });
    leak(Around {
        dfa: dfa(machine, letters, |&output| output),
        starts: slice(machine.starts.iter().map(|&start| cell(&machine.transitions, start) as u16)),
        behind,
        rule_count: *rule_count,
        choices: slice(
            choices.iter().map(|ways| {
                slice(ways.iter().map(|way| (way.0 as u16, way.1.map_or(0, question))))
            }),
        ),
        questions: dfa(questions, letters, |()| 1),
    })
}
