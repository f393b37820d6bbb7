//! A fork with many ways as a tree of switches on the next few bytes. Each leaf is a fork of the
//! ways that are left, in their order, so the preferred match stays the same.

use kleene_automata::pipeline::{CollectVec, Interner};

use super::{Bytecode, Instruction, Op, Pc};
use crate::analyse::bytes::Bytes;
use crate::tuning::search::{FEW_WAYS, SWITCH_DISTANCE, SWITCH_GROWTH};

/// A way, and the bytes that it needs at each distance, as far as that is known.
struct Way {
    target: Pc,
    columns: Vec<Bytes>,
}

impl Bytecode {
    /// Puts a switch in the place of the instruction at `pc`, if that is a large fork.
    pub(super) fn add_switch(&mut self, pc: Pc) {
        let Op::Fork(targets) = &self.instructions[pc].op else { return };
        if targets.len() <= FEW_WAYS {
            return;
        }
        let ways = targets.iter().map(|&target| Way { target, columns: self.columns(target) });
        let ways = ways.collect_vec();
        let all = (0..ways.len()).collect_vec();
        if let Some((op, next)) = self.switch(&ways, &all, 0, &mut (SWITCH_GROWTH * ways.len())) {
            (self.instructions[pc].op, self.instructions[pc].next) = (op, next);
        }
    }

    /// A switch among the ways `chosen` and its `next`, if one at `distance` or later tells some
    /// apart.
    fn switch(
        &mut self,
        ways: &[Way],
        chosen: &[usize],
        distance: usize,
        room: &mut usize,
    ) -> Option<(Op, Pc)> {
        let column = |way: usize| ways[way].columns.get(distance).copied().unwrap_or(Bytes::ALL);
        let wild = chosen.iter().filter(|&&way| column(way) == Bytes::ALL).count();
        if chosen.len() <= FEW_WAYS || 2 * wild > chosen.len() {
            return None;
        }
        let mut by_byte = vec![Vec::new(); 256];
        for &way in chosen {
            column(way).iter().for_each(|byte| by_byte[usize::from(byte)].push(way));
        }
        let mut groups = Interner::<Vec<usize>>::default();
        let mut table: Vec<u8> = Vec::new();
        for (byte, group) in by_byte.iter().enumerate() {
            let is_same = byte > 0 && by_byte[byte - 1] == *group;
            table.push(if is_same { table[byte - 1] } else { groups.intern(group) as u8 });
        }
        let groups = groups.into_values();
        if groups.iter().all(|group| group.is_empty() || group.len() == chosen.len()) {
            return self.switch(ways, chosen, distance + 1, room);
        }
        *room = room.checked_sub(groups.iter().map(Vec::len).sum())?;

        let mut targets = Vec::new();
        for group in &groups {
            targets.push(match self.switch(ways, group, distance + 1, room) {
                Some((op, next)) => self.append(op, next),
                None => self.fork(ways, group),
            });
        }
        Some((Op::Switch(distance, table, targets), self.fork(ways, chosen)))
    }

    fn fork(&mut self, ways: &[Way], chosen: &[usize]) -> Pc {
        match chosen {
            &[only] => ways[only].target,
            _ => self.append(Op::Fork(chosen.iter().map(|&way| ways[way].target).collect_vec()), 0),
        }
    }

    /// The bytes that every match from `pc` has at each distance.
    fn columns(&self, mut pc: Pc) -> Vec<Bytes> {
        let mut columns = Vec::new();
        for _ in 0..4 * SWITCH_DISTANCE {
            let Instruction { op, next, opening, .. } = &self.instructions[pc];
            match op {
                _ if columns.len() >= SWITCH_DISTANCE => break,
                Op::Save(_)
                | Op::Rule(_)
                | Op::Look(_)
                | Op::Peek(..)
                | Op::Origin
                | Op::Around(..) => {}
                Op::Literal(bytes, _) => columns.extend(bytes.iter().map(|&b| Bytes::range(b, b))),
                Op::Repeat(class, count)
                    if count.min > 0 && self.spellings[class.index()].len() == 1 =>
                {
                    for _ in 0..SWITCH_DISTANCE.min(count.min as usize) {
                        columns.extend(&self.spellings[class.index()][0]);
                    }
                    if count.max != Some(count.min) {
                        break;
                    }
                }
                _ => {
                    columns.push(opening[0]);
                    break;
                }
            }
            pc = *next;
        }
        columns.truncate(SWITCH_DISTANCE);
        columns
    }
}
