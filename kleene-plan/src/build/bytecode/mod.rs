//! Bytecode: the walk of a pattern as instructions, with repetitions of one class kept whole.
//!
//! It takes time and room in proportion to the pattern as written. The engine's `Bytecode`
//! describes the instructions.

mod analysis;
mod encode;
mod properties;
mod sets;
mod switch;
mod translate;

use std::ops::Range;

use kleene_automata::Limit;
use kleene_automata::pipeline::around::Side;
use kleene_automata::pipeline::{
    AroundId, ClassId, CollectVec, Count, Guard, Map, Node, Positions, Preference, TermId, Tree,
    Walk,
};
use kleene_engine::opcode::{BEHIND, CAPTURES, LONGEST, NULLABLE, ORIGIN_BEHIND, SEES_ORIGIN};

use super::automaton::Automaton;
use crate::analyse::bytes::{Bytes, spellings};
use crate::tuning::limits::{MAX_AROUND_NESTING, MAX_INSTRUCTIONS};
pub use encode::BytecodeTables;

/// The index of an instruction.
pub type Pc = usize;
/// The index of an entry.
pub type EntryId = usize;

#[derive(Clone)]
pub enum Op {
    /// Its bytes, and the class of each of its symbols.
    Literal(Vec<u8>, Vec<ClassId>),
    Repeat(ClassId, Count),
    Fork(Vec<Pc>),
    /// The distance of a byte, and the index among the targets for each of its values.
    Switch(usize, Vec<u8>, Vec<Pc>),
    Look(Guard),
    /// A look-around of one symbol, and whether it is negated.
    Peek(Side, ClassId, bool),
    Origin,
    /// Any other look-around, and whether it is negated.
    Around(EntryId, bool),
    Save(usize),
    Rule(usize),
    Match,
}

#[derive(Clone)]
pub struct Instruction {
    pub op: Op,
    /// A fork and the end of a match have none, and keep 0 here.
    pub next: Pc,
    /// The first and the second byte that a match from here can open with.
    pub opening: [Bytes; 2],
    /// A match has at least so many bytes from here on.
    pub least_bytes: u8,
    /// Whether a match ends from here without a test.
    pub is_final: bool,
    /// Whether it can be passed any number of times.
    pub is_looped: bool,
    /// The number of its first position, from the left of its entry.
    pub position: usize,
    /// For a look-around, its states in the automaton of its entry: it may hold, and it surely does.
    pub states: [usize; 2],
}

impl Instruction {
    fn new(op: Op, next: Pc) -> Self {
        let (opening, states) = ([Bytes::ALL; 2], [0; 2]);
        Self {
            op,
            next,
            opening,
            least_bytes: 0,
            is_final: false,
            is_looped: false,
            position: 0,
            states,
        }
    }

    /// Its positions, with its count written out.
    pub fn position_count(&self) -> usize {
        match &self.op {
            Op::Literal(_, classes) => classes.len(),
            Op::Repeat(_, count) => count.max.unwrap_or(count.min.max(1)) as usize,
            _ => 0,
        }
    }
}

/// The instructions of a rule, or of the body of a look-around.
#[derive(Default)]
pub struct Entry {
    /// It starts with the first.
    pub instructions: Range<Pc>,
    pub position_count: usize,
    /// Its tests other than guards, each before those that lead to it.
    pub gates: Vec<Pc>,
    /// The engine's flags of an entry.
    pub flags: u32,
    /// A repetition that every match starts with.
    pub leading_loop: Option<Pc>,
    /// Whether a loop can go round without reading.
    pub loops_on_empty: bool,
    /// The most choices, groups and look-arounds that a match passes at one offset.
    pub depth: usize,
    /// The most symbols outside loops that it reads with its look-arounds, and that those behind do.
    pub reach: (usize, usize),
    /// Whether it is a look-ahead, or has one of more than one symbol.
    pub sees_ahead: bool,
    /// Whether one of its look-arounds has a loop.
    pub looks_far: bool,
    /// The slots of its groups, with those of its look-arounds.
    slots: Range<usize>,
    /// For a look-around with groups: where its room starts within that of the entry around it.
    room_start: usize,
    /// The words of room of all such look-arounds in it.
    pub inner_room: usize,
    /// How many look-arounds with groups lie within each other in it.
    nesting: usize,
    pub automaton: Option<Automaton>,
}

impl Entry {
    pub fn has(&self, flags: u32) -> bool {
        self.flags & flags != 0
    }

    fn add_slots(&mut self, new: Range<usize>) {
        let old = if self.has(CAPTURES) { &self.slots } else { &new };
        self.slots = old.start.min(new.start)..old.end.max(new.end);
        self.flags |= CAPTURES;
    }
}

pub struct Bytecode {
    pub instructions: Vec<Instruction>,
    /// The rules, and then the bodies of their look-arounds.
    pub entries: Vec<Entry>,
    /// The spellings of each class.
    spellings: Vec<Vec<Vec<Bytes>>>,
}

/// What the terms of a rule refer to.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub tree: &'a Tree,
    /// It has the classes of `tree`.
    pub alphabet: &'a Positions,
}

impl Bytecode {
    /// With room for so many rules, over the classes of `alphabet`.
    pub fn new(alphabet: &Positions, rule_count: usize) -> Self {
        let encoding = alphabet.alphabet.encoding();
        let spellings =
            alphabet.classes.iter().map(|class| spellings(class, encoding)).collect_vec();
        let entries = (0..rule_count).map(|_| Entry::default()).collect_vec();
        Self { instructions: Vec::new(), entries, spellings }
    }

    /// Compiles `root` as `rule`.
    pub fn add(
        &mut self,
        rule: usize,
        root: TermId,
        preference: Preference,
        context: Context<'_>,
    ) -> Result<(), Limit> {
        let flags = if preference == Preference::Longest { LONGEST } else { 0 };
        self.entries[rule] = self.compile(root, None, flags, context)?;
        Automaton::add(self, rule, context.alphabet)
    }

    /// The entry of a rule, or of a body that is looked for on one `side`. The parser's nesting
    /// limit bounds the recursion.
    fn compile(
        &mut self,
        root: TermId,
        side: Option<Side>,
        flags: u32,
        context: Context<'_>,
    ) -> Result<Entry, Limit> {
        let walk = Walk::compact(context.tree, root, side.is_some())?;
        let (mut tests, mut bodies) = (Map::<AroundId, Op>::default(), Vec::new());
        for node in &walk.nodes {
            match *node {
                Node::Around(around, negated, _) if tests.get(&around).is_none() => {
                    let test = self.test(around, negated, context)?;
                    if let Op::Around(body, _) = test {
                        bodies.push(body);
                    }
                    tests.get_or_insert_with(around, || test);
                }
                _ => {}
            }
        }
        let first = self.instructions.len();
        let position_count = self.translate(&walk, &tests, context.alphabet);
        let flags = flags | if side == Some(Side::Behind) { BEHIND } else { 0 };
        let (reach, sees_ahead) = (context.tree.reach(root), side == Some(Side::Ahead));
        let mut entry = Entry { position_count, flags, reach, sees_ahead, ..Entry::default() };
        entry.flags |= if context.tree.is_nullable(root) { NULLABLE } else { 0 };
        entry.instructions = first..self.instructions.len();
        self.inherit(&mut entry, &bodies);
        self.analyse(&mut entry, context.alphabet);
        entry.instructions.clone().for_each(|pc| self.add_switch(pc));
        entry.instructions.end = self.instructions.len();
        if entry.nesting > MAX_AROUND_NESTING {
            return Err(Limit::Nesting(MAX_AROUND_NESTING));
        }
        if self.instructions.len() > MAX_INSTRUCTIONS {
            return Err(Limit::Instructions(MAX_INSTRUCTIONS));
        }
        Ok(entry)
    }

    /// The instruction that tests a look-around.
    fn test(&mut self, around: AroundId, negated: bool, context: Context<'_>) -> Result<Op, Limit> {
        let Some((side, body)) = context.tree.around(around) else { return Ok(Op::Origin) };
        if let Some(class) = context.tree.only_class(body) {
            return Ok(Op::Peek(side, class, negated));
        }
        let entry = self.compile(body, Some(side), 0, context)?;
        let id = self.entries.len();
        self.entries.push(entry);
        if self.entries[id].has(CAPTURES) {
            Automaton::add(self, id, context.alphabet)?;
        }
        Ok(Op::Around(id, negated))
    }

    /// Gives `entry` what follows from its groups and its look-arounds, and each of those its room.
    fn inherit(&mut self, entry: &mut Entry, bodies: &[EntryId]) {
        for instruction in &self.instructions[entry.instructions.clone()] {
            match instruction.op {
                Op::Save(slot) => entry.add_slots(slot..slot + 1),
                Op::Origin => entry.flags |= SEES_ORIGIN,
                _ => {}
            }
        }
        for &id in bodies {
            let body = &self.entries[id];
            entry.flags |= body.flags & (SEES_ORIGIN | ORIGIN_BEHIND);
            if body.has(BEHIND) && body.has(SEES_ORIGIN) {
                entry.flags |= ORIGIN_BEHIND;
            }
            entry.sees_ahead |= body.sees_ahead;
            entry.looks_far |= self.reads_far(body);
            entry.nesting = entry.nesting.max(body.nesting + usize::from(body.has(CAPTURES)));
            if let Some(automaton) = &body.automaton {
                entry.add_slots(body.slots.clone());
                let words = automaton.needs.least() + self.memo_shape(body).words();
                self.entries[id].room_start = entry.inner_room;
                entry.inner_room += words;
            }
        }
    }

    /// Adds an instruction that chooses among `rules` by the bytes at an offset.
    pub fn add_choice(&mut self, rules: &[usize]) -> Pc {
        let ways = rules.iter().map(|&rule| {
            let start = self.entries[rule].instructions.start;
            let opening = self.instructions[start].opening;
            self.instructions
                .push(Instruction { opening, ..Instruction::new(Op::Rule(rule), start) });
            self.instructions.len() - 1
        });
        let ways = ways.collect_vec();
        let choice = self.append(Op::Fork(ways), 0);
        self.add_switch(choice);
        choice
    }

    fn append(&mut self, op: Op, next: Pc) -> Pc {
        self.instructions.push(Instruction::new(op, next));
        self.instructions.len() - 1
    }

    /// The bytes that a symbol of `class` can start with.
    pub fn first_bytes(&self, class: ClassId) -> Bytes {
        self.spellings[class.index()].iter().fold(Bytes::EMPTY, |all, bytes| all.union(bytes[0]))
    }
}
