//! The tagged DFA: the subset construction, with the offsets of group marks kept in registers.
//!
//! Threads that agree on a slot share a register for it. A state says which do, with each slot's
//! registers numbered by their first thread, so there are finitely many states. In a one-pass
//! pattern every state has one thread, every slot has one register, and nothing is ever copied.

use super::step::Stepper;
use super::{Budget, CollectVec, FollowId, Kind, Machine, MarkId, Positions, Preference, explore};
use crate::Limit;

/// A variable that holds an offset, or nothing at the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register {
    /// The slot that it is a candidate for.
    pub slot: usize,
    /// Which of that slot's registers it is.
    pub copy: usize,
}

/// Where a value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// The current offset.
    Here,
    /// A register, as it was before this step.
    Register(Register),
}

/// What a tagged DFA does before it reads a letter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TaggedStep {
    /// If a match ends here, its slots from 2 on.
    pub accept: Option<Vec<Source>>,
    /// Assignments, all made at once.
    pub moves: Vec<(Register, Source)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    lists: Vec<FollowId>,
    behind: Kind,
    /// For each slot from 2 on, the copy that each thread uses.
    copies: Vec<usize>,
}

impl Subset {
    /// The value of `slot` in a thread that leaves thread `origin` across `marks`.
    fn source(&self, slot: usize, origin: usize, marked: &[bool]) -> Source {
        if marked[slot] {
            return Source::Here;
        }
        let copy = self.copies[(slot - 2) * self.lists.len() + origin];
        Source::Register(Register { slot, copy })
    }
}

/// The machine that finds the preferred match at its start, and that match's `slot_count` slots.
pub fn determinize_tagged(
    positions: &Positions,
    slot_count: usize,
    budget: Budget,
) -> Result<Machine<TaggedStep>, Limit> {
    let mut stepper = Stepper::new(positions, &[Preference::First]);
    let first = vec![Positions::FIRST];
    let starts = Kind::ALL.map(|kind| Subset {
        lists: first.clone(),
        behind: stepper.memory(&first, kind),
        copies: vec![0; slot_count - 2],
    });
    let marked = |marks: Option<MarkId>| {
        let mut marked = vec![false; slot_count];
        positions.slots(marks).for_each(|slot| marked[slot] = true);
        marked
    };

    let mut rows = Vec::new();
    let explored = explore(positions.sides.len(), &starts, budget, |subset, successor| {
        let mut work = stepper.step(&subset.lists, subset.behind);
        let kinds = positions.sides.iter().map(|sides| sides.ahead).chain([Kind::Edge]);
        let mut row: Vec<Option<TaggedStep>> = kinds
            .map(|kind| {
                let ending = stepper.endings.iter().find(|ending| ending.holds_before(kind))?;
                let marked = marked(ending.marks);
                let slots = (2..slot_count).map(|slot| subset.source(slot, ending.origin, &marked));
                Some(TaggedStep { accept: Some(slots.collect_vec()), moves: Vec::new() })
            })
            .collect_vec();

        for &letter in &stepper.letters {
            let threads = &stepper.threads[letter.index()];
            let marked = threads.iter().map(|thread| marked(thread.marks)).collect_vec();
            let (mut copies, mut moves, mut sources) = (Vec::new(), Vec::new(), Vec::new());
            for slot in 2..slot_count {
                sources.clear();
                for (thread, marked) in threads.iter().zip(&marked) {
                    let source = subset.source(slot, thread.origin, marked);
                    let copy = sources.iter().position(|&known| known == source);
                    let register = Register { slot, copy: copy.unwrap_or(sources.len()) };
                    if copy.is_none() {
                        sources.push(source);
                        if source != Source::Register(register) {
                            moves.push((register, source));
                        }
                    }
                    copies.push(register.copy);
                }
            }
            work += 4 * copies.len();
            if !moves.is_empty() {
                row[letter.index()].get_or_insert_default().moves = moves;
            }
            let lists = threads.iter().map(|thread| thread.follow).collect_vec();
            let behind = stepper.memory(&lists, positions.sides[letter.index()].behind);
            successor(letter, &Subset { lists, behind, copies });
            if work > budget.work {
                break;
            }
        }
        rows.push(row);
        work
    })?;
    Ok(Machine::new(explored, (0..rows.len()).collect_vec(), rows))
}
