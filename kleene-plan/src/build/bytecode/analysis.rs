//! What lies ahead of each instruction.

use kleene_automata::pipeline::around::Side;
use kleene_automata::pipeline::{Count, Encoding, Guard, Kind, Positions};
use kleene_engine::opcode::{BEHIND, NULLABLE};

use super::{Bytecode, Entry, Instruction, Op, Pc};
use crate::analyse::bytes::Bytes;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Done,
}

impl Instruction {
    /// The instructions that it leads to without reading.
    pub fn onward(&self) -> &[Pc] {
        match &self.op {
            Op::Fork(ways) => ways,
            Op::Repeat(_, count) if count.min > 0 => &[],
            Op::Literal(..) | Op::Match => &[],
            _ => std::slice::from_ref(&self.next),
        }
    }

    /// Whether a walk keeps it on its stack while it goes on.
    fn is_kept(&self) -> bool {
        matches!(
            self.op,
            Op::Fork(_) | Op::Repeat(_, Count { greedy: false, .. }) | Op::Save(_) | Op::Around(..)
        )
    }
}

impl Bytecode {
    /// Sets the openings of the instructions of `entry`, and which are final; and its gates, its depth
    /// and its leading loop.
    ///
    /// An edge that closes a cycle which reads nothing sees the first guess, that any byte may open.
    pub(super) fn analyse(&mut self, entry: &mut Entry, alphabet: &Positions) {
        let (first, count) = (entry.instructions.start, entry.instructions.len());
        let (mut visits, mut depths) = (vec![Visit::New; count], vec![0; count]);
        let (mut is_acyclic, mut path, mut order) = (true, Vec::new(), Vec::new());
        for root in first..first + count {
            if visits[root - first] == Visit::New {
                path.push((root, 0));
            }
            while let Some((pc, edge)) = path.pop() {
                visits[pc - first] = Visit::Open;
                let onward = self.instructions[pc].onward();
                let Some(&next) = onward.get(edge) else {
                    let deepest = onward.iter().map(|&next| depths[next - first]).max();
                    let waits = self.instructions[pc].is_kept();
                    depths[pc - first] = deepest.unwrap_or(0) + usize::from(waits);
                    visits[pc - first] = Visit::Done;
                    self.summarize(pc, !entry.has(BEHIND), alphabet);
                    order.push(pc);
                    continue;
                };
                path.push((pc, edge + 1));
                match visits[next - first] {
                    Visit::New => path.push((next, 0)),
                    Visit::Open => is_acyclic = false,
                    Visit::Done => {}
                }
            }
        }
        for pc in order {
            let is_gate =
                matches!(self.instructions[pc].op, Op::Peek(..) | Op::Origin | Op::Around(..));
            entry.gates.extend(is_gate.then_some(pc));
            self.instructions[pc].opening[1] = self.second_bytes(pc);
        }
        // Each pass leaves a lower bound. The second serves ways that join an earlier instruction.
        for pc in (first..first + count).rev().cycle().take(2 * count) {
            self.instructions[pc].least_bytes = self.least_bytes(pc);
        }
        entry.loops_on_empty = !is_acyclic;
        // A walk may go on from within a lazy repetition, which is one more.
        entry.depth = 1 + match is_acyclic {
            true => depths.into_iter().max().unwrap_or(0),
            false => self.instructions[first..].iter().filter(|one| one.is_kept()).count(),
        };
        let mut lead = first;
        while is_acyclic && matches!(self.instructions[lead].op, Op::Save(_)) {
            lead = self.instructions[lead].next;
        }
        let is_loop = matches!(self.instructions[lead].op, Op::Repeat(_, Count { min, max, .. }) if max != Some(min));
        // In bytes, an empty match may lie inside a character that the repetition reads.
        let skips_a_match = entry.has(NULLABLE) && alphabet.alphabet.encoding() == Encoding::Utf8;
        entry.leading_loop = (is_loop && !skips_a_match).then_some(lead);
    }

    /// A match `ends_anywhere`, unless it is that of a look-behind.
    fn summarize(&mut self, pc: Pc, ends_anywhere: bool, alphabet: &Positions) {
        let (mut opening, mut is_final) = (Bytes::EMPTY, false);
        for &next in self.instructions[pc].onward() {
            opening.add(self.instructions[next].opening[0]);
            is_final |= self.instructions[next].is_final;
        }
        match self.instructions[pc].op {
            Op::Literal(ref bytes, _) => opening = Bytes::range(bytes[0], bytes[0]),
            Op::Repeat(class, _) => opening.add(self.first_bytes(class)),
            Op::Look(_) | Op::Peek(..) | Op::Origin | Op::Around(..) => {
                (opening, is_final) = (opening.intersection(self.ahead_of(pc, alphabet)), false);
            }
            Op::Match => (opening, is_final) = (Bytes::ALL, ends_anywhere),
            _ => {}
        }
        (self.instructions[pc].opening[0], self.instructions[pc].is_final) = (opening, is_final);
    }

    /// The bytes before which the test at `pc` can hold.
    fn ahead_of(&self, pc: Pc, alphabet: &Positions) -> Bytes {
        match self.instructions[pc].op {
            Op::Look(guard) => ahead_of(guard),
            Op::Peek(Side::Ahead, class, false) => self.first_bytes(class),
            Op::Peek(Side::Ahead, class, true) => self.whole_bytes(class, alphabet).complement(),
            Op::Around(body, false) if !self.entries[body].has(BEHIND) => {
                self.instructions[self.entries[body].instructions.start].opening[0]
            }
            _ => Bytes::ALL,
        }
    }

    fn least_bytes(&self, pc: Pc) -> u8 {
        let (here, from) = (&self.instructions[pc], |pc: Pc| self.instructions[pc].least_bytes);
        let own = match &here.op {
            Op::Fork(ways) => return ways.iter().map(|&way| from(way)).min().unwrap_or(0),
            Op::Match => return 0,
            Op::Literal(bytes, _) => bytes.len(),
            Op::Repeat(_, count) => count.min as usize,
            _ => 0,
        };
        u8::try_from(own).unwrap_or(u8::MAX).saturating_add(from(here.next))
    }

    /// It needs all first bytes, and the second bytes of the instructions onward.
    fn second_bytes(&self, pc: Pc) -> Bytes {
        let (here, mut second) = (&self.instructions[pc], Bytes::EMPTY);
        here.onward().iter().for_each(|&next| second.add(self.instructions[next].opening[1]));
        let after = self.instructions[here.next].opening[0];
        match here.op {
            Op::Literal(ref bytes, _) => {
                bytes.get(1).map_or(after, |&byte| Bytes::range(byte, byte))
            }
            Op::Repeat(class, count) => {
                let again =
                    if count.max == Some(1) { Bytes::EMPTY } else { self.first_bytes(class) };
                let after = if count.min > 1 { again } else { again.union(after) };
                let spellings = self.spellings[class.index()].iter();
                spellings.fold(second, |all, bytes| all.union(*bytes.get(1).unwrap_or(&after)))
            }
            Op::Match => Bytes::ALL,
            _ => second,
        }
    }
}

/// The bytes before which `guard` can hold.
fn ahead_of(guard: Guard) -> Bytes {
    let kinds = Kind::ALL.into_iter().fold(0, |kinds, behind| kinds | guard.after(behind));
    Bytes::of_kinds(|kind| kinds >> kind as u8 & 1 != 0)
}
