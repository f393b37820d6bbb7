//! The tagged DFA: the subset construction, with the offsets of group marks kept in registers.
//!
//! A *slot* is the start or the end of a group: slots 2 and 3 are those of group 1. A *thread* is
//! one of the ways through the pattern that a state follows at once.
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
    copies: Copies,
}

/// Which register each thread of a state uses for each slot.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Copies {
    slot_count: usize,
    thread_count: usize,
    /// For each slot from 2 on, the copy that each thread uses.
    copies: Vec<usize>,
}

impl Copies {
    /// Those of the one thread at the start.
    pub fn new(slot_count: usize) -> Self {
        Self::shared(slot_count, 1)
    }

    /// Those of some threads that have set no slot yet.
    pub fn shared(slot_count: usize, thread_count: usize) -> Self {
        Self { slot_count, thread_count, copies: vec![0; (slot_count - 2) * thread_count] }
    }

    /// The slots from 2 on, in a thread that leaves thread `origin` across `marks`.
    pub fn slots(
        &self,
        positions: &Positions,
        origin: usize,
        marks: Option<MarkId>,
    ) -> Vec<Source> {
        self.slots_across(origin, &mut positions.slots(marks))
    }

    /// As [`Copies::slots`], given the slots that the thread marks.
    pub fn slots_across(
        &self,
        origin: usize,
        marks: &mut dyn Iterator<Item = usize>,
    ) -> Vec<Source> {
        let register = |slot| {
            let copy = self.copies[(slot - 2) * self.thread_count + origin];
            Source::Register(Register { slot, copy })
        };
        let mut slots = (2..self.slot_count).map(register).collect_vec();
        marks.for_each(|slot| slots[slot - 2] = Source::Here);
        slots
    }

    /// Those of the next `threads`, each given by its origin and marks. Adds the `moves` for that.
    pub fn after(
        &self,
        positions: &Positions,
        threads: &[(usize, Option<MarkId>)],
        moves: &mut Vec<(Register, Source)>,
    ) -> Self {
        let values = threads.iter().map(|&(origin, marks)| self.slots(positions, origin, marks));
        self.holding(&values.collect_vec(), moves)
    }

    /// As [`Copies::after`], given the slots of each of the next threads.
    pub fn holding(&self, values: &[Vec<Source>], moves: &mut Vec<(Register, Source)>) -> Self {
        let (mut copies, mut sources) = (Vec::new(), Vec::new());
        for slot in 2..self.slot_count {
            sources.clear();
            for slots in values {
                let source = slots[slot - 2];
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
        Self { slot_count: self.slot_count, thread_count: values.len(), copies }
    }
}

/// The machine that finds the preferred match at its start, and that match's `slot_count` slots.
///
/// Under [`Preference::Longest`], it accepts wherever a match ends, with the slots of the preferred
/// one among those that end there.
pub fn determinize_tagged(
    positions: &Positions,
    preference: Preference,
    slot_count: usize,
    budget: Budget,
) -> Result<Machine<TaggedStep>, Limit> {
    let preferences = [preference];
    let mut stepper = Stepper::new(positions, &preferences);
    let first = vec![Positions::FIRST];
    let starts = Kind::ALL.map(|kind| Subset {
        lists: first.clone(),
        behind: stepper.memory(&first, kind),
        copies: Copies::new(slot_count),
    });

    let mut rows = Vec::new();
    let explored = explore(positions.sides.len(), &starts, budget, |subset, successor| {
        let mut work = stepper.step(&subset.lists, subset.behind);
        let kinds = positions.sides.iter().map(|sides| sides.ahead).chain([Kind::Edge]);
        let mut row: Vec<Option<TaggedStep>> = kinds
            .map(|kind| {
                let ending = stepper.endings.iter().find(|ending| ending.holds_before(kind))?;
                let slots = subset.copies.slots(positions, ending.origin, ending.marks);
                Some(TaggedStep { accept: Some(slots), moves: Vec::new() })
            })
            .collect_vec();

        for &letter in &stepper.letters {
            let threads = &stepper.threads[letter.index()];
            let ways = threads.iter().map(|thread| (thread.origin, thread.marks)).collect_vec();
            let mut moves = Vec::new();
            let copies = subset.copies.after(positions, &ways, &mut moves);
            work += 4 * copies.copies.len();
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
