//! Bytecode as the runtime's tables, over the `LETTERS` in scope.

mod sets;

use kleene_automata::pipeline::{Guard, Positions};
use kleene_engine::opcode;
use kleene_plan::build::bytecode::{Bytecode, Op, Pc, Table};
use proc_macro2::TokenStream;
use quote::quote;

use super::tables::dfa;
use super::{data, number, optional, push};
use sets::Sets;

/// The item `BYTECODE`.
pub fn bytecode(code: &Bytecode, positions: &Positions, longest: bool) -> TokenStream {
    let mut tables = Tables {
        code,
        positions,
        instructions: Vec::new(),
        lists: Vec::new(),
        bytes: Vec::new(),
        sets: Sets::new(code, positions),
    };
    let mut states = vec![0];
    for (pc, instruction) in code.instructions.iter().enumerate() {
        tables.instruction(pc, states[pc]);
        states.push(states[pc] + instruction.state_count());
    }
    let (mut entries, mut largest) = (Vec::new(), 0);
    for entry in &code.entries {
        let (first, end) = (states[entry.instructions.start], states[entry.instructions.end]);
        let leading = entry.leading_loop.map_or(0, |pc| pc + 1);
        let row = [entry.start, first, end - first, leading, entry.loops_on_empty.into()];
        push::<4>(&mut entries, &row);
        if entry.start == entry.instructions.start {
            largest = largest.max(end - first);
        }
    }

    let Tables { instructions, sets, lists, bytes, .. } = tables;
    let [instructions, sets, lists, bytes, entries] =
        [instructions, sets.tables, lists, bytes, entries].map(|table| data(&table));
    let (all, largest) = (number(states[code.instructions.len()]), number(largest));
    let dfas = code.tables.iter().map(|Table { dfa: machine, rule }| {
        let dfa = dfa(machine, |()| 1);
        let rule = optional(rule.map(number));
        quote!(Table { attempt: |text, at, any| attempt_by_table(const { #dfa }, text, at, any), rule: #rule })
    });
    quote! {
        static BYTECODE: Bytecode = Bytecode {
            letters: LETTERS,
            instructions: #instructions,
            sets: #sets,
            lists: #lists,
            bytes: #bytes,
            entries: #entries,
            tables: &[#(#dfas),*],
            longest: #longest,
        }.with_states(#all, #largest);
    }
}

struct Tables<'p> {
    code: &'p Bytecode,
    positions: &'p Positions,
    instructions: Vec<u8>,
    lists: Vec<u8>,
    bytes: Vec<u8>,
    sets: Sets,
}

impl Tables<'_> {
    fn instruction(&mut self, pc: Pc, state: usize) {
        let code = self.code;
        let (here, barrier) = (&code.instructions[pc], code.barrier(pc, self.positions));
        let next = &code.instructions[here.next];
        let look = |Guard(bits), table| {
            (opcode::Op::Look, [bits as u32 as usize, (bits >> 32) as usize, table])
        };
        let (op, [a, b, c]) = match &here.op {
            Op::Literal(bytes) => {
                self.bytes.extend_from_slice(bytes);
                (opcode::Op::Literal, [self.bytes.len() - bytes.len(), self.bytes.len(), 0])
            }
            &Op::Repeat(class, count) => {
                let op = if count.greedy { opcode::Op::Greedy } else { opcode::Op::Lazy };
                let max = 256 * count.max.unwrap_or(opcode::UNBOUNDED) as usize
                    + usize::from(next.least_bytes);
                let min = 256 * count.min as usize + usize::from(barrier.unwrap_or(0));
                (op, [min, max, self.sets.class(class)])
            }
            Op::Fork(ways) => {
                if self.lists.len() % 8 != 0 {
                    push::<4>(&mut self.lists, &[0]);
                }
                for &way in ways {
                    let opening = self.sets.opening(code.instructions[way].opening);
                    push::<4>(&mut self.lists, &[way, opening]);
                }
                (opcode::Op::Fork, [self.lists.len() / 8 - ways.len(), self.lists.len() / 8, 0])
            }
            Op::Switch(distance, table, targets) => {
                let operands = [*distance, self.bytes.len(), self.lists.len() / 4];
                self.bytes.extend_from_slice(table);
                push::<4>(&mut self.lists, targets);
                (opcode::Op::Switch, operands)
            }
            &Op::Look(guard) => look(guard, 0),
            Op::Table(index) => look(Guard::ALWAYS, index + 1),
            &Op::Save(slot) => (opcode::Op::Save, [slot, 0, 0]),
            &Op::Match(rule) => (opcode::Op::Match, [rule, 0, 0]),
        };
        let flag = |holds: bool, flag: u32| if holds { flag as usize } else { 0 };
        let head = op as usize
            | flag(here.is_join, opcode::JOIN)
            | flag(here.is_final, opcode::FINAL)
            | flag(code.is_possessive(pc), opcode::POSSESSIVE)
            | flag(next.is_final, opcode::CLOSING)
            | flag(barrier.is_some(), opcode::GAP)
            | here.next << 8;
        push::<4>(&mut self.instructions, &[head, self.sets.opening(next.opening), a, b, c, state]);
    }
}
