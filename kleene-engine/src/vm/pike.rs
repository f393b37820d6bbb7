//! Pike's machine: all ways at once, as threads in order of preference.
//!
//! All its memory is one array of cells. A thread is a cell for its instruction and its count
//! there, and then a few cells that it carries: its start, or some slots.

use super::bytecode::{Bytecode, Entry, Instruction};
use crate::opcode::Op;

/// The array was too small.
pub(super) struct Full;

/// The lengths of the arrays that are tried in turn. The planner's limits make the last enough.
pub(super) const ROOMS: usize = 4;

/// Calls `work` with array `size` of the [`ROOMS`], so that only a hard text takes much stack.
#[inline]
pub(super) fn with_room(size: usize, work: &mut dyn FnMut(&mut [u64])) {
    #[inline(never)]
    fn room<const N: usize>(work: &mut dyn FnMut(&mut [u64])) {
        work(&mut [0; N]);
    }
    // A 16-bit target has no room for more, nor for a pattern that needs it.
    const SHRINK: u32 = if usize::BITS < 32 { 6 } else { 0 };
    match size {
        0 => room::<{ 256 >> (SHRINK / 3) }>(work),
        1 => room::<{ 2048 >> (SHRINK / 2) }>(work),
        2 => room::<{ 16384 >> (SHRINK - SHRINK / 6) }>(work),
        _ => room::<{ 6 * (16384 >> SHRINK) }>(work),
    }
}

/// An instruction and a number: a count, the bytes read of a literal, or the next way of a fork.
#[derive(Clone, Copy)]
pub(super) struct Head(pub usize, pub usize);

impl Head {
    #[inline]
    fn pack(self) -> u64 {
        (self.0 as u64) << 32 | self.1 as u64
    }

    #[inline]
    fn unpack(cell: u64) -> Self {
        Self((cell >> 32) as usize, cell as u32 as usize)
    }
}

/// A list of threads, or the stack of what is still to be followed.
pub(super) struct List<'a> {
    cells: &'a mut [u64],
    len: usize,
}

impl List<'_> {
    #[inline]
    pub fn push(&mut self, head: Head, carried: &[u64]) -> Result<(), Full> {
        let cells = self.cells.get_mut(self.len..self.len + 1 + carried.len()).ok_or(Full)?;
        cells[0] = head.pack();
        match carried {
            &[only] => cells[1] = only,
            _ => cells[1..].copy_from_slice(carried),
        }
        self.len += cells.len();
        Ok(())
    }

    /// The threads, where each carries one cell.
    #[inline]
    pub fn threads(&self) -> impl DoubleEndedIterator<Item = (Head, u64)> {
        self.cells[..self.len].chunks_exact(2).map(|thread| (Head::unpack(thread[0]), thread[1]))
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }
}

pub(super) struct Pike<'a> {
    pub current: List<'a>,
    /// Empty between steps, unless threads are put there to go first.
    pub next: List<'a>,
    closure: Closure<'a>,
}

/// Follows one thread to all that it can read next.
struct Closure<'a> {
    code: &'a Bytecode,
    first_state: usize,
    text: &'a [u8],
    /// The slot that the first carried cell stands for, if they are slots.
    first_slot: Option<usize>,
    seen: &'a mut [u64],
    stack: List<'a>,
}

/// The symbol of one step.
#[derive(Clone, Copy)]
pub(super) struct Ahead {
    pub at: usize,
    pub letter: usize,
    pub width: usize,
}

impl<'a> Pike<'a> {
    #[inline]
    pub fn new(
        (code, entry): (&'a Bytecode, Entry),
        text: &'a [u8],
        first_slot: Option<usize>,
        room: &'a mut [u64],
    ) -> Result<Self, Full> {
        let (seen, room) = room.split_at_mut_checked(entry.state_count.div_ceil(64)).ok_or(Full)?;
        let (stack, lists) = room.split_at_mut(room.len() / 5);
        let (current, next) = lists.split_at_mut(lists.len() / 2);
        let [stack, current, next] = [stack, current, next].map(|cells| List { cells, len: 0 });
        let closure =
            Closure { code, first_state: entry.first_state, text, first_slot, seen, stack };
        Ok(Self { current, next, closure })
    }

    #[inline]
    pub fn ahead(&self, at: usize) -> Ahead {
        let (letter, width) = self.closure.code.letters.read(self.closure.text, at);
        Ahead { at, letter, width }
    }

    /// Reads one symbol. If a match `may_end` before it and does, returns its rule, and leaves
    /// what its thread carries in `found`.
    #[inline]
    pub fn step(
        &mut self,
        ahead: Ahead,
        may_end: bool,
        found: &mut [u64],
    ) -> Result<Option<usize>, Full> {
        self.closure.seen.fill(0);
        let mut rule = None;
        for thread in self.current.cells[..self.current.len].chunks_exact_mut(1 + found.len()) {
            let (head, carried) = (Head::unpack(thread[0]), &mut thread[1..]);
            // A match cuts off what is less preferred: for the longest, only what starts later.
            if rule.is_some() && !(self.closure.code.longest && carried == found) {
                break;
            }
            if let Some(ended) =
                self.closure.follow(head, carried, ahead, may_end, &mut self.next)?
            {
                found.copy_from_slice(carried);
                rule = Some(ended);
            }
        }
        core::mem::swap(&mut self.current, &mut self.next);
        self.next.clear();
        Ok(rule)
    }

    /// The rule that matches nothing at `at` from instruction `start`, if one does.
    #[inline]
    pub fn matches_empty(&mut self, start: usize, at: usize) -> Result<Option<usize>, Full> {
        self.closure.seen.fill(0);
        let nothing = Ahead { at, letter: self.closure.code.letters.count, width: 0 };
        self.closure.follow(Head(start, 0), &mut [], nothing, true, &mut self.next)
    }
}

impl Closure<'_> {
    /// Adds the successors of a thread to `next`, in order. Where the first match is preferred, it
    /// stops at one, with the slots of that match in `carried`.
    #[inline]
    fn follow(
        &mut self,
        head: Head,
        carried: &mut [u64],
        ahead: Ahead,
        may_end: bool,
        next: &mut List<'_>,
    ) -> Result<Option<usize>, Full> {
        let (code, text, at) = (self.code, self.text, ahead.at);
        self.stack.clear();
        let (mut pending, mut rule) = (Some(head), None);
        loop {
            while let Some(Head(pc, count)) = pending.take() {
                let here = code.instruction(pc);
                let state = here.state() - self.first_state + count;
                let (word, bit) = (&mut self.seen[state / 64], 1 << (state % 64));
                if core::mem::replace(word, *word | bit) & bit != 0 {
                    break;
                }
                let ([a, b, _], onward) = (here.operands(), Head(here.next(), 0));
                pending = match here.op() {
                    Op::Literal => {
                        let (rest, symbol) =
                            (&code.bytes[a + count..b], &text[at..at + ahead.width]);
                        // A stray byte is no part of a character that the literal has.
                        let agrees =
                            |len: usize| rest.get(len).is_none_or(|&b| code.starts_symbol(b));
                        if ahead.width > 0 && rest.starts_with(symbol) && agrees(ahead.width) {
                            let ends = rest.len() == ahead.width;
                            next.push(
                                if ends { onward } else { Head(pc, count + ahead.width) },
                                carried,
                            )?;
                        }
                        None
                    }
                    Op::Lazy if count >= here.counts().0 => {
                        self.stack.push(Head(pc, count), &[0])?;
                        Some(onward)
                    }
                    Op::Greedy | Op::Lazy => {
                        self.read(here, Head(pc, count), carried, ahead, next)?;
                        (count >= here.counts().0).then_some(onward)
                    }
                    Op::Fork => self.fork(Head(pc, a), b, at)?,
                    Op::Switch => Some(Head(code.switch(here, text, at), 0)),
                    Op::Look => code.holds(here, text, at).then_some(onward),
                    Op::Save => {
                        let index =
                            self.first_slot.map_or(usize::MAX, |first| a.wrapping_sub(first));
                        if let Some(slot) =
                            carried.get_mut(index).filter(|slot| **slot != at as u64)
                        {
                            self.stack
                                .push(Head(pc, index), &[core::mem::replace(slot, at as u64)])?;
                        }
                        Some(onward)
                    }
                    Op::Match if may_end && !code.longest => return Ok(Some(a)),
                    Op::Match => {
                        rule = may_end.then_some(a);
                        None
                    }
                };
            }

            let Some((head, value)) = self.stack.threads().next_back() else { return Ok(rule) };
            self.stack.len -= 2;
            let here = code.instruction(head.0);
            match here.op() {
                Op::Fork => pending = self.fork(head, here.operands()[1], at)?,
                Op::Lazy => self.read(here, head, carried, ahead, next)?,
                _ => carried[head.1] = value,
            }
        }
    }

    /// The first open way from `way` on. The others wait on the stack.
    #[inline]
    fn fork(&mut self, Head(pc, way): Head, end: usize, at: usize) -> Result<Option<Head>, Full> {
        let way = self.code.open_way(way, end, self.text, at);
        if way + 1 < end {
            self.stack.push(Head(pc, way + 1), &[0])?;
        }
        Ok((way < end).then(|| Head(self.code.target(way), 0)))
    }

    /// One more round of a repetition.
    #[inline]
    fn read(
        &self,
        here: Instruction,
        Head(pc, count): Head,
        carried: &[u64],
        ahead: Ahead,
        next: &mut List<'_>,
    ) -> Result<(), Full> {
        let (min, max) = here.counts();
        if !self.code.has_letter(here, ahead.letter) {
            return Ok(());
        }
        let successor = match count + 1 {
            count if here.is_unbounded() => Head(pc, count.min(min)),
            count if count == max => Head(here.next(), 0),
            count => Head(pc, count),
        };
        next.push(successor, carried)
    }
}
