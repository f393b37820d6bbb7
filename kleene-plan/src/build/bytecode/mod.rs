//! Bytecode: the walk of a pattern as instructions, with repetitions of one class kept whole.
//!
//! It takes time and room in proportion to the pattern as written. The runtime's `Bytecode`
//! describes the instructions.

mod analysis;
mod switch;
mod tables;

use kleene_automata::Limit;
use kleene_automata::pipeline::{
    ClassId, CollectVec, Count, Encoding, Guard, Node, NodeId, Positions, TermId, Tree, Walk,
};

use crate::analyse::bytes::{Bytes, spellings};
pub use tables::{MAX_AMBIGUITIES, Table, gate};

/// The most threads that may read one letter, and the most choices that may wait at one offset.
/// They bound the stack of Pike's machine.
const MAX_THREADS: usize = 16_384;
const MAX_PENDING: usize = 8_192;
/// An instruction names the next in 24 bits. This leaves room for the switches of an alternation.
const MAX_INSTRUCTIONS: usize = 16_000_000;
const FEW_LENGTHS: u32 = 4;

/// The index of an instruction.
pub type Pc = usize;

#[derive(Clone)]
pub enum Op {
    Literal(Vec<u8>),
    Repeat(ClassId, Count),
    Fork(Vec<Pc>),
    /// The distance of a byte, and the index among the targets for each of its values.
    Switch(usize, Vec<u8>, Vec<Pc>),
    Look(Guard),
    /// May run one of the tables. Pike's machine passes over it.
    Table(usize),
    Save(usize),
    Match(usize),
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
    /// Whether one offset can reach it in several ways.
    pub is_join: bool,
    /// Whether a match ends from here without a test.
    pub is_final: bool,
}

impl Instruction {
    fn new(op: Op, next: Pc) -> Self {
        Self { op, next, opening: [Bytes::ALL; 2], least_bytes: 0, is_join: false, is_final: false }
    }

    /// Whether Pike's machine comes back to it after its preferred way.
    fn is_choice(&self) -> bool {
        matches!(self.op, Op::Fork(_) | Op::Repeat(_, Count { greedy: false, .. }))
    }

    /// The states that it has in Pike's machine.
    pub fn state_count(&self) -> usize {
        match &self.op {
            Op::Literal(bytes) => bytes.len(),
            Op::Repeat(_, count) => count.max.unwrap_or(count.min + 1) as usize,
            _ => 1,
        }
    }
}

/// The instructions of a rule, or of the alternation of all.
pub struct Entry {
    pub start: Pc,
    pub instructions: std::ops::Range<Pc>,
    /// An unbounded repetition that every match starts with.
    pub leading_loop: Option<Pc>,
    pub loops_on_empty: bool,
}

pub struct Bytecode {
    pub instructions: Vec<Instruction>,
    pub entries: Vec<Entry>,
    pub tables: Vec<Table>,
    /// How many branches were to get one.
    tries: usize,
    /// The spellings of each class.
    spellings: Vec<Vec<Vec<Bytes>>>,
}

impl Bytecode {
    /// No rules yet, over the classes of `positions`.
    pub fn new(positions: &Positions) -> Self {
        let encoding = positions.alphabet.encoding();
        let spellings = positions.classes.iter().map(|class| spellings(class, encoding));
        Self {
            instructions: Vec::new(),
            entries: Vec::new(),
            tables: Vec::new(),
            tries: 0,
            spellings: spellings.collect_vec(),
        }
    }

    /// Adds a rule without look-around. `positions` has the classes of `tree`. A branch with more
    /// `ambiguities` than these gets a table.
    pub fn add(
        &mut self,
        tree: &Tree,
        root: TermId,
        positions: &Positions,
        ambiguities: Option<usize>,
    ) -> Result<(), Limit> {
        let first = self.instructions.len();
        self.translate(&Walk::compact(tree, root)?, positions);
        let pending = self.analyse(first);
        let choices = self.instructions[first..].iter().filter(|each| each.is_choice());
        if pending.unwrap_or_else(|| choices.count()) > MAX_PENDING
            || self.is_crowded(first, positions)
        {
            return Err(Limit::Threads(MAX_THREADS));
        }
        if let (Some(most), Some(_)) = (ambiguities, pending) {
            self.add_tables(first, (tree, root), positions, most);
        }
        let mut lead = first;
        while let Op::Save(_) = self.instructions[lead].op {
            lead = self.instructions[lead].next;
            if pending.is_none() {
                break;
            }
        }
        let is_loop = matches!(self.instructions[lead].op, Op::Repeat(_, Count { max: None, .. }));
        let leading_loop = is_loop.then_some(lead);
        (first..self.instructions.len()).for_each(|pc| self.add_switch(pc));
        if self.instructions.len() > MAX_INSTRUCTIONS {
            return Err(Limit::Instructions(MAX_INSTRUCTIONS));
        }
        let (instructions, loops_on_empty) = (first..self.instructions.len(), pending.is_none());
        self.entries.push(Entry { start: first, instructions, leading_loop, loops_on_empty });
        Ok(())
    }

    /// Adds the alternation of all rules.
    pub fn add_alternation(&mut self) {
        let start = self.instructions.len();
        let ways = self.entries.iter().map(|entry| entry.start).collect_vec();
        self.instructions.push(Instruction::new(Op::Fork(ways), 0));
        self.add_switch(start);
        self.entries.push(Entry {
            start,
            instructions: 0..self.instructions.len(),
            leading_loop: None,
            loops_on_empty: self.entries.iter().any(|entry| entry.loops_on_empty),
        });
    }

    /// The states that it has in Pike's machine.
    pub fn state_count(&self) -> usize {
        self.instructions.iter().map(Instruction::state_count).sum()
    }

    /// The bytes that a symbol of `class` can start with.
    pub fn first_bytes(&self, class: ClassId) -> Bytes {
        self.spellings[class.index()].iter().fold(Bytes::EMPTY, |all, bytes| all.union(bytes[0]))
    }

    /// The one byte at which the instruction at `pc` stops, if it is a gap. Only valid text is passed
    /// beyond ASCII without a look.
    pub fn barrier(&self, pc: Pc, positions: &Positions) -> Option<u8> {
        let Op::Repeat(class, _) = self.instructions[pc].op else { return None };
        let has_wide = match positions.classes[class.index()][..] {
            _ if positions.alphabet.encoding() != Encoding::Text => true,
            [.., (..=0x80, 0x10_FFFF..)] | [.., (..=0x80, 0xD7FF), (0xE000, 0x10_FFFF..)] => true,
            _ => false,
        };
        self.first_bytes(class).barrier().filter(|_| has_wide)
    }

    /// Whether the instruction at `pc` is a repetition that never gains by giving a symbol back.
    pub fn is_possessive(&self, pc: Pc) -> bool {
        let Instruction { op: Op::Repeat(class, _), next, .. } = self.instructions[pc] else {
            return false;
        };
        let next = &self.instructions[next];
        next.is_final || self.first_bytes(class).intersection(next.opening[0]).is_empty()
    }

    /// How many repetitions a backtracker may have to try at many lengths.
    pub fn ambiguous_repetitions(&self) -> usize {
        (0..self.instructions.len()).filter(|&pc| self.is_ambiguous(pc)).count()
    }

    fn is_ambiguous(&self, pc: Pc) -> bool {
        let Op::Repeat(_, Count { min, max, .. }) = self.instructions[pc].op else { return false };
        max.is_none_or(|max| max - min > FEW_LENGTHS) && !self.is_possessive(pc)
    }

    /// Appends an instruction for each node that does something, with chains of symbols joined.
    fn translate(&mut self, walk: &Walk, positions: &Positions) {
        let places = places(walk);
        let successors = |node: NodeId| match &walk.nodes[node.index()] {
            Node::Position(position) => std::slice::from_ref(&walk.positions[position.index()].1),
            Node::Fork(targets) => &targets[..],
            Node::Look(_, next) | Node::Mark(_, next) => std::slice::from_ref(next),
            _ => &[],
        };
        let start = places[Walk::START.index()];
        let (mut ways_in, mut pending) = (vec![0; walk.nodes.len()], vec![start]);
        while let Some(node) = pending.pop() {
            ways_in[node.index()] += 1;
            if ways_in[node.index()] == 1 {
                pending.extend(successors(node).iter().map(|next| places[next.index()]));
            }
        }
        let symbol = |node: NodeId| {
            let Node::Position(position) = walk.nodes[node.index()] else { return None };
            let (class, next, _) = walk.positions[position.index()];
            match positions.classes[class.index()][..] {
                [(first, last)]
                    if first == last && walk.counts[position.index()] == Count::ONCE =>
                {
                    Some((first, places[next.index()]))
                }
                _ => None,
            }
        };

        let (first, rule) = (self.instructions.len(), self.entries.len());
        let (mut pcs, mut order) = (vec![None; walk.nodes.len()], vec![start]);
        pcs[start.index()] = Some(first);
        while let Some(&node) = order.get(self.instructions.len() - first) {
            let mut pc_of = |node: NodeId| {
                let node = places[node.index()];
                *pcs[node.index()].get_or_insert_with(|| {
                    order.push(node);
                    first + order.len() - 1
                })
            };
            let (mut bytes, mut after) = (Vec::new(), node);
            while let Some((symbol, next)) =
                symbol(after).filter(|_| bytes.is_empty() || ways_in[after.index()] == 1)
            {
                match char::from_u32(symbol).filter(|_| positions.alphabet.encoding().reads_chars())
                {
                    Some(c) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                    None => bytes.push(symbol as u8),
                }
                after = next;
            }
            let (op, next) = match walk.nodes[node.index()] {
                _ if !bytes.is_empty() => (Op::Literal(bytes), pc_of(after)),
                Node::Position(position) => {
                    let (class, next, _) = walk.positions[position.index()];
                    (Op::Repeat(class, walk.counts[position.index()]), pc_of(next))
                }
                Node::Fork(ref ways) => (Op::Fork(ways.iter().map(|&w| pc_of(w)).collect_vec()), 0),
                Node::Look(guard, next) => (Op::Look(guard), pc_of(next)),
                Node::Mark(slot, next) => (Op::Save(slot), pc_of(next)),
                Node::End(_) => (Op::Match(rule), 0),
                _ => unreachable!("look-around has no bytecode"),
            };
            let is_join = ways_in[node.index()] > 1;
            self.instructions.push(Instruction { is_join, ..Instruction::new(op, next) });
        }
        for pc in first..self.instructions.len() {
            let Instruction { op: Op::Repeat(_, count), next, .. } = self.instructions[pc] else {
                continue;
            };
            self.instructions[next].is_join |= count.max != Some(count.min);
        }
    }

    /// Whether too many states of the instructions from `first` on read one letter.
    fn is_crowded(&self, first: Pc, positions: &Positions) -> bool {
        let instructions = &self.instructions[first..];
        if instructions.iter().map(Instruction::state_count).sum::<usize>() < MAX_THREADS {
            return false;
        }
        let (mut by_class, mut by_byte) = (vec![0; positions.classes.len()], [0; 256]);
        for instruction in instructions {
            match &instruction.op {
                Op::Repeat(class, _) => by_class[class.index()] += instruction.state_count(),
                Op::Literal(bytes) => bytes.iter().for_each(|&b| by_byte[usize::from(b)] += 1),
                _ => {}
            }
        }
        let encoding = positions.alphabet.encoding();
        let mut readers = positions
            .alphabet
            .letters()
            .map(|letter| {
                let symbol = positions.alphabet.least_symbol(letter);
                let spelling = spellings(&[(symbol, symbol)], encoding).concat();
                spelling
                    .iter()
                    .flat_map(|bytes| bytes.iter())
                    .map(|b| by_byte[usize::from(b)])
                    .min()
            })
            .map(Option::unwrap_or_default)
            .collect_vec();
        for (letters, uses) in positions.class_letters.iter().zip(by_class) {
            letters.iter().for_each(|letter| readers[letter.index()] += uses);
        }
        readers.into_iter().any(|count: usize| count >= MAX_THREADS)
    }
}

/// For each node, the first one from it on that is not a fork with one way.
fn places(walk: &Walk) -> Vec<NodeId> {
    let mut places: Vec<Option<NodeId>> = vec![None; walk.nodes.len()];
    let mut passed = Vec::new();
    for index in 0..walk.nodes.len() {
        let mut node = NodeId::new(index);
        // A node stands for itself while it is passed, which ends a cycle of such forks.
        while places[node.index()].is_none() {
            places[node.index()] = Some(node);
            passed.push(node);
            match &walk.nodes[node.index()] {
                Node::Fork(ways) if ways.len() == 1 => node = ways[0],
                _ => break,
            }
        }
        let place = places[node.index()];
        passed.drain(..).for_each(|node| places[node.index()] = place);
    }
    places.into_iter().flatten().collect_vec()
}
