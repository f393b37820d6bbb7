//! What is known of finished bytecode.

use kleene_automata::pipeline::around::Side;
use kleene_automata::pipeline::{ClassId, Count, Encoding, Positions};
use kleene_engine::opcode::{BEHIND, LONGEST};
use kleene_engine::{MemoShape, RoomNeeds};

use super::{Bytecode, Entry, EntryId, Instruction, Op, Pc};
use crate::analyse::bytes::Bytes;
use crate::tuning::search::FEW_LENGTHS;

impl Bytecode {
    /// The bytes that are a symbol of `class` by themselves.
    pub(super) fn whole_bytes(&self, class: ClassId, alphabet: &Positions) -> Bytes {
        match alphabet.alphabet.encoding() {
            Encoding::Bytes => self.first_bytes(class),
            _ => self.first_bytes(class).intersection(Bytes::HIGH.complement()),
        }
    }

    /// The one byte at which the instruction at `pc` stops, if it reads all others, as `.*` does. Only
    /// valid text is passed beyond ASCII without a look.
    pub(super) fn barrier(&self, pc: Pc, alphabet: &Positions) -> Option<u8> {
        let Op::Repeat(class, _) = self.instructions[pc].op else { return None };
        let has_wide = match alphabet.classes[class.index()][..] {
            _ if alphabet.alphabet.encoding() != Encoding::Text => true,
            [.., (..=0x80, 0x10_FFFF..)] | [.., (..=0x80, 0xD7FF), (0xE000, 0x10_FFFF..)] => true,
            _ => false,
        };
        self.first_bytes(class).barrier().filter(|_| has_wide)
    }

    /// Whether the instruction at `pc` is a repetition that never gains by giving a symbol back.
    pub(super) fn is_possessive(&self, pc: Pc) -> bool {
        let Instruction { op: Op::Repeat(class, _), next, .. } = self.instructions[pc] else {
            return false;
        };
        let next = &self.instructions[next];
        let is_forbidden = matches!(next.op, Op::Peek(Side::Ahead, other, true) if other == class);
        next.is_final
            || is_forbidden
            || self.first_bytes(class).intersection(next.opening[0]).is_empty()
    }

    /// How many repetitions a backtracker may have to try at many lengths.
    pub fn ambiguous_repetitions(&self) -> usize {
        let is_ambiguous = |&pc: &Pc| {
            let Op::Repeat(_, Count { min, max, .. }) = self.instructions[pc].op else {
                return false;
            };
            max.is_none_or(|max| max - min > FEW_LENGTHS) && !self.is_possessive(pc)
        };
        (0..self.instructions.len()).filter(is_ambiguous).count()
    }

    pub(super) fn has_loop(&self, entry: &Entry) -> bool {
        self.instructions[entry.instructions.clone()].iter().any(|one| one.is_looped)
    }

    pub(super) fn reads_far(&self, entry: &Entry) -> bool {
        entry.looks_far || self.has_loop(entry)
    }

    /// The size of what the look-around `body` remembers of its groups.
    pub(super) fn memo_shape(&self, body: &Entry) -> MemoShape {
        MemoShape {
            first_slot: body.slots.start,
            slots: body.slots.len(),
            threads: if self.reads_far(body) { body.position_count.max(1) } else { 0 },
            is_behind: body.has(BEHIND),
        }
    }

    /// The bytes that `entry` can read, without its look-arounds.
    pub(super) fn bytes_read(&self, entry: &Entry) -> Bytes {
        self.instructions[entry.instructions.clone()]
            .iter()
            .fold(Bytes::EMPTY, |all, one| all.union(self.bytes_of(one)))
    }

    fn bytes_of(&self, instruction: &Instruction) -> Bytes {
        match &instruction.op {
            Op::Literal(bytes, _) => {
                bytes.iter().fold(Bytes::EMPTY, |all, &byte| all.union(Bytes::range(byte, byte)))
            }
            Op::Repeat(class, _) => self.spellings[class.index()]
                .iter()
                .flatten()
                .fold(Bytes::EMPTY, |all, &bytes| all.union(bytes)),
            _ => Bytes::EMPTY,
        }
    }

    /// Whether any number of searches can read one stretch of text in vain.
    ///
    /// That takes a loop which can read the way to a loop, as `.*` reads `foo` in `foo.*bar`. In
    /// `v[0-9]+\.` it cannot, so each run of digits is read by one search.
    fn rereads(&self, entry: &Entry) -> bool {
        let own = &self.instructions[entry.instructions.clone()];
        let looped = own
            .iter()
            .filter(|one| one.is_looped)
            .fold(Bytes::EMPTY, |all, one| all.union(self.bytes_of(one)));
        let (mut seen, mut pending) = (vec![false; own.len()], vec![entry.instructions.start]);
        while let Some(pc) = pending.pop() {
            let here = &self.instructions[pc];
            match &here.op {
                _ if std::mem::replace(&mut seen[pc - entry.instructions.start], true) => continue,
                _ if here.is_looped => return true,
                Op::Literal(..) if self.bytes_of(here).union(looped) == looped => {
                    pending.push(here.next)
                }
                Op::Repeat(..) if !self.bytes_of(here).intersection(looped).is_empty() => {
                    pending.push(here.next)
                }
                _ => {}
            }
            pending.extend(here.onward());
        }
        entry.looks_far
    }

    /// Whether its simulation needs the engine's `RareWalks`.
    pub fn has_rare_walks(&self) -> bool {
        self.entries.iter().any(|entry| entry.has(LONGEST) || entry.inner_room > 0)
    }

    /// The memory for simulating the search of a rule.
    pub fn room(&self, rule: EntryId) -> RoomNeeds {
        let entry = &self.entries[rule];
        let least = entry
            .automaton
            .as_ref()
            .map_or(0, |own| u32::try_from(own.needs.least()).unwrap_or(u32::MAX));
        RoomNeeds { passing: least, kept: if self.rereads(entry) { least } else { 0 } }
    }

    /// The memory for one pass over a whole text.
    pub fn room_of_one_pass(&self, rule: EntryId) -> RoomNeeds {
        let needs = self.entries[rule].automaton.as_ref().map(|own| own.needs);
        let words = needs.map_or(0, |needs| needs.fixed + needs.per_checkpoint);
        let passing = if self.entries.len() > 1 { self.room(rule).passing } else { words as u32 };
        RoomNeeds { passing, kept: 0 }
    }
}
