//! What lies ahead of each instruction.

use kleene_automata::pipeline::{Guard, Kind};

use super::{Bytecode, Instruction, Op, Pc};
use crate::analyse::bytes::Bytes;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Done,
}

impl Instruction {
    /// The instructions that it leads to without reading.
    fn onward(&self) -> &[Pc] {
        match &self.op {
            Op::Fork(ways) => ways,
            Op::Repeat(_, count) if count.min > 0 => &[],
            Op::Literal(_) | Op::Match(_) => &[],
            _ => std::slice::from_ref(&self.next),
        }
    }
}

impl Bytecode {
    /// Sets the openings of the instructions from `first` on, and which are final. Returns the most
    /// choices that one offset passes in a row, or `None` if they have a cycle that reads nothing.
    ///
    /// An edge that closes such a cycle sees the first guess, that any byte may open.
    pub(super) fn analyse(&mut self, first: Pc) -> Option<usize> {
        let count = self.instructions.len() - first;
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
                    let waits = self.instructions[pc].is_choice();
                    depths[pc - first] = deepest.unwrap_or(0) + usize::from(waits);
                    visits[pc - first] = Visit::Done;
                    self.summarize(pc);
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
            self.instructions[pc].opening[1] = self.second_bytes(pc);
        }
        // Each pass leaves a lower bound. The second serves ways that join an earlier instruction.
        for pc in (first..first + count).rev().cycle().take(2 * count) {
            self.instructions[pc].least_bytes = self.least_bytes(pc);
        }
        depths.into_iter().max().filter(|_| is_acyclic)
    }

    fn summarize(&mut self, pc: Pc) {
        let (mut opening, mut is_final) = (Bytes::EMPTY, false);
        for &next in self.instructions[pc].onward() {
            opening.add(self.instructions[next].opening[0]);
            is_final |= self.instructions[next].is_final;
        }
        match self.instructions[pc].op {
            Op::Literal(ref bytes) => opening = Bytes::range(bytes[0], bytes[0]),
            Op::Repeat(class, _) => opening.add(self.first_bytes(class)),
            Op::Look(guard) => (opening, is_final) = (opening.intersection(ahead_of(guard)), false),
            Op::Match(_) => (opening, is_final) = (Bytes::ALL, true),
            _ => {}
        }
        (self.instructions[pc].opening[0], self.instructions[pc].is_final) = (opening, is_final);
    }

    fn least_bytes(&self, pc: Pc) -> u8 {
        let (here, from) = (&self.instructions[pc], |pc: Pc| self.instructions[pc].least_bytes);
        let own = match &here.op {
            Op::Fork(ways) => return ways.iter().map(|&way| from(way)).min().unwrap_or(0),
            Op::Match(_) => return 0,
            Op::Literal(bytes) => bytes.len(),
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
            Op::Literal(ref bytes) => bytes.get(1).map_or(after, |&byte| Bytes::range(byte, byte)),
            Op::Repeat(class, count) => {
                let again =
                    if count.max == Some(1) { Bytes::EMPTY } else { self.first_bytes(class) };
                let after = if count.min > 1 { again } else { again.union(after) };
                let spellings = self.spellings[class.index()].iter();
                spellings.fold(second, |all, bytes| all.union(*bytes.get(1).unwrap_or(&after)))
            }
            Op::Match(_) => Bytes::ALL,
            _ => second,
        }
    }
}

/// The bytes before which `guard` can hold.
fn ahead_of(guard: Guard) -> Bytes {
    let kinds = Kind::ALL.into_iter().fold(0, |kinds, behind| kinds | guard.after(behind));
    Bytes::of_kinds(|kind| kinds >> kind as u8 & 1 != 0)
}
