//! Bytecode as the engine's tables.

use kleene_automata::pipeline::around::Side;
use kleene_automata::pipeline::{Guard, Positions};
use kleene_engine::opcode::{self, BEHIND, CAPTURES};

use super::sets::Sets;
use super::{Bytecode, Entry, Op, Pc};
use crate::build::tables::push;
use crate::tuning::Tuning;
use crate::tuning::search::backtracker_pace;

/// The fields of the engine's `Bytecode`, but for its letters.
#[derive(Default)]
pub struct BytecodeTables {
    pub instructions: Vec<u8>,
    pub sets: Vec<u8>,
    pub lists: Vec<u8>,
    pub bytes: Vec<u8>,
    pub entries: Vec<u8>,
    pub automata: Vec<u8>,
}

struct Encoder<'a> {
    code: &'a Bytecode,
    alphabet: &'a Positions,
    sets: Sets,
    tables: BytecodeTables,
}

impl Bytecode {
    pub fn tables(&self, alphabet: &Positions, tuning: Tuning) -> BytecodeTables {
        let (sets, tables) = (Sets::new(self, alphabet), BytecodeTables::default());
        let mut encoder = Encoder { code: self, alphabet, sets, tables };
        // The automaton numbers the positions of an entry from the right, after its end.
        let mut states = vec![0; self.instructions.len()];
        for entry in &self.entries {
            for pc in entry.instructions.clone() {
                states[pc] = entry.position_count.saturating_sub(self.instructions[pc].position);
            }
            encoder.entry(entry, tuning);
        }
        states.into_iter().enumerate().for_each(|(pc, state)| encoder.instruction(pc, state));
        BytecodeTables { sets: encoder.sets.tables, ..encoder.tables }
    }
}

impl Encoder<'_> {
    fn entry(&mut self, entry: &Entry, tuning: Tuning) {
        let (words, inner_room) =
            entry.automaton.as_ref().map_or((0, 0), |own| (own.words, own.inner_room));
        let backtracks = tuning.backtracks && !entry.loops_on_empty;
        let pace = if backtracks { backtracker_pace(words) } else { 0 };
        let (pcs, leading_loop) = (&entry.instructions, entry.leading_loop.map_or(0, |pc| pc + 1));
        let (flags, automaton) = (entry.flags as usize, self.tables.automata.len());
        let (depth, body) = (entry.depth, self.tables.lists.len() / 4);
        if entry.has(BEHIND) || entry.sees_ahead && entry.has(CAPTURES) {
            self.body(entry);
        }
        let row =
            [pcs.start, pcs.len(), flags, leading_loop, pace, depth, inner_room, automaton, body];
        push::<4>(&mut self.tables.entries, &row);
        self.tables
            .automata
            .extend_from_slice(entry.automaton.as_ref().map_or(&[], |own| &own.bytes));
    }

    /// The numbers that only a look-around has.
    fn body(&mut self, body: &Entry) {
        let (read, memo) = (self.code.bytes_read(body), self.code.memo_shape(body));
        let bytes = if body.has(BEHIND) { self.sets.opening([read; 2]) & 0xFFFF } else { 0 };
        let longest = body.reach.0 * if read.is_ascii() { 1 } else { 4 };
        let most = if self.code.has_loop(body) { opcode::UNBOUNDED as usize } else { longest };
        let numbers = [bytes, most, body.room_start, memo.first_slot, memo.slots, memo.threads];
        push::<4>(&mut self.tables.lists, &numbers);
    }

    fn instruction(&mut self, pc: Pc, mut state: usize) {
        let code = self.code;
        let BytecodeTables { instructions, lists, bytes, .. } = &mut self.tables;
        let (here, barrier) = (&code.instructions[pc], code.barrier(pc, self.alphabet));
        let next = &code.instructions[here.next];
        let (op, [a, b, c]) = match &here.op {
            Op::Literal(literal, symbols) => {
                bytes.extend_from_slice(literal);
                state -= symbols.len() - 1;
                (opcode::Op::Literal, [bytes.len() - literal.len(), bytes.len(), 0])
            }
            &Op::Repeat(class, count) => {
                let op = if count.greedy { opcode::Op::Greedy } else { opcode::Op::Lazy };
                let max = 256 * count.max.unwrap_or(opcode::UNBOUNDED) as usize
                    + usize::from(next.least_bytes);
                let min = 256 * count.min as usize + usize::from(barrier.unwrap_or(0));
                (op, [min, max, self.sets.class(class)])
            }
            Op::Fork(ways) => {
                lists.resize(lists.len().next_multiple_of(8), 0);
                for &way in ways {
                    push::<4>(lists, &[way, self.sets.opening(code.instructions[way].opening)]);
                }
                (opcode::Op::Fork, [lists.len() / 8 - ways.len(), lists.len() / 8, 0])
            }
            Op::Switch(distance, table, targets) => {
                let operands = [*distance, bytes.len(), lists.len() / 4];
                bytes.extend_from_slice(table);
                push::<4>(lists, targets);
                (opcode::Op::Switch, operands)
            }
            &Op::Look(Guard(bits)) => {
                (opcode::Op::Look, [bits as u32 as usize, (bits >> 32) as usize, 0])
            }
            &Op::Peek(side, class, negated) => (
                opcode::Op::Peek,
                [(side == Side::Behind).into(), negated.into(), self.sets.class(class)],
            ),
            Op::Origin => (opcode::Op::Origin, [0; 3]),
            &Op::Around(body, negated) => {
                state = here.states[1];
                (opcode::Op::Around, [body, negated.into(), here.states[0]])
            }
            &Op::Save(slot) => (opcode::Op::Save, [slot, 0, 0]),
            &Op::Rule(rule) => (opcode::Op::Rule, [rule, 0, 0]),
            Op::Match => (opcode::Op::Match, [0; 3]),
        };
        let flag = |holds: bool, flag: u32| if holds { flag as usize } else { 0 };
        let head = op as usize
            | flag(here.is_final, opcode::FINAL)
            | flag(code.is_possessive(pc), opcode::POSSESSIVE)
            | flag(next.is_final, opcode::CLOSING)
            | flag(barrier.is_some(), opcode::GAP)
            | here.next << 8;
        push::<4>(instructions, &[head, self.sets.opening(next.opening), a, b, c, state]);
    }
}
