//! The sets of bytes that bytecode tests, eight to a table.

use kleene_automata::pipeline::{ClassId, Interner, Positions};
use kleene_engine::opcode::BEHIND;

use super::{Bytecode, Op};
use crate::analyse::bytes::Bytes;

pub struct Sets {
    pub tables: Vec<u8>,
    /// The name of the set that was added last.
    last: usize,
    /// The sets of the openings, and the name of each.
    openings: (Interner<Bytes>, Vec<usize>),
    classes: Vec<usize>,
}

impl Sets {
    pub fn new(code: &Bytecode, positions: &Positions) -> Self {
        let classes = vec![0; positions.classes.len()];
        let mut sets = Self { tables: Vec::new(), last: 0, openings: Default::default(), classes };
        sets.opening([Bytes::ALL; 2]);
        for instruction in &code.instructions {
            sets.opening(instruction.opening);
        }
        // These are named in 16 bits too, so they must come before the classes.
        for entry in code.entries.iter().filter(|entry| entry.has(BEHIND)) {
            sets.opening([code.bytes_read(entry); 2]);
        }
        // The tables of classes are longer, so none is shared with an opening.
        sets.last = 0;
        for instruction in &code.instructions {
            match instruction.op {
                Op::Repeat(class, _) | Op::Peek(_, class, _) if sets.class(class) == 0 => {
                    sets.add_class(class, code.whole_bytes(class, positions), positions);
                }
                _ => {}
            }
        }
        sets
    }

    /// The names of two sets, in 16 bits each. The set of all bytes stands in for one that does
    /// not fit.
    pub fn opening(&mut self, sets: [Bytes; 2]) -> usize {
        let [first, second] = sets.map(|bytes| {
            let index = self.openings.0.intern(&bytes);
            if index == self.openings.1.len() {
                let name = if index < 8 * 256 { self.add(bytes, 256) } else { self.openings.1[0] };
                self.openings.1.push(name);
            }
            self.openings.1[index]
        });
        first | second << 16
    }

    pub fn class(&self, class: ClassId) -> usize {
        self.classes[class.index()]
    }

    fn add_class(&mut self, class: ClassId, narrow: Bytes, positions: &Positions) {
        let name = self.add(narrow, 256 + positions.alphabet.letter_count() + 1);
        for letter in &positions.class_letters[class.index()] {
            self.tables[name / 256 * 256 + 256 + letter.index()] |= name as u8;
        }
        self.classes[class.index()] = name;
    }

    /// Adds a set to the last table, or to a new one of `len` bytes, and returns its name.
    fn add(&mut self, bytes: Bytes, len: usize) -> usize {
        let (mut table, mut mask) = (self.last / 256 * 256, (self.last as u8) << 1);
        if mask == 0 {
            (table, mask) = (self.tables.len().next_multiple_of(256), 1);
            self.tables.resize(table + len, 0);
        }
        for (first, last) in bytes.ranges() {
            let members = &mut self.tables[table..][first.into()..=last.into()];
            members.iter_mut().for_each(|bits| *bits |= mask);
        }
        self.last = table + usize::from(mask);
        self.last
    }
}
