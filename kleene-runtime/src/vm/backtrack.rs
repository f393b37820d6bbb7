//! A backtracker on a budget. It is quick on ordinary texts, and gives up on the others.

use super::bytecode::{Bytecode, Entry, Instruction};
use super::memo::Memo;
use crate::search::Credit;
use crate::tables::opcode::{FINAL, JOIN, Op, POSSESSIVE};

/// What a choice costs, in bytes that a repetition reads in the same time.
const CHOICE: usize = 8;
/// What any search may spend before it draws on its credit, and starts to remember.
const FREE: usize = 512;
const INSTALMENT: usize = 4096;
const FEW_FRAMES: usize = 24;
const MORE_FRAMES: usize = 128;
const MANY_FRAMES: usize = 16 * usize::BITS as usize;

pub(super) enum Outcome {
    /// The end of the match, and its rule.
    Match(usize, usize),
    Failure,
    OutOfCredit,
    OutOfFrames,
}

/// A way that is still open, or a slot to restore. The instruction at `pc` says what `rest` is.
#[derive(Clone, Copy)]
struct Frame {
    pc: usize,
    at: usize,
    rest: usize,
}

const NO_FRAME: Frame = Frame { pc: 0, at: 0, rest: 0 };

/// The stack that is enough for most attempts. They share one, since clearing it takes as long as
/// a short attempt does.
pub(super) struct Frames([Frame; FEW_FRAMES]);

impl Frames {
    pub const EMPTY: Self = Self([NO_FRAME; FEW_FRAMES]);
}

/// An instruction, and the offset at which it runs.
type Place = (usize, usize);

struct Stack<'a> {
    frames: &'a mut [Frame],
    len: usize,
}

impl Stack<'_> {
    #[inline(always)]
    fn push(&mut self, pc: usize, at: usize, rest: usize) {
        self.frames[self.len] = Frame { pc, at, rest };
        self.len += 1;
    }
}

/// What the attempts of one search share. A failure holds whatever the start was.
pub(super) struct Backtracker<'a> {
    code: &'a Bytecode,
    entry: Entry,
    text: &'a [u8],
    /// No match that matters ends after this.
    stop: usize,
    /// Whether any end will do.
    any: bool,
    credit: &'a mut Credit,
    spent: usize,
    allowed: usize,
    /// How many instructions it has run. They take time, but the choices bound their number.
    steps: usize,
    /// How far the text has been read.
    pub reach: usize,
    memo: Option<Memo>,
}

impl<'a> Backtracker<'a> {
    #[inline(always)]
    pub fn new(
        (code, entry): (&'a Bytecode, Entry),
        (text, stop): (&'a [u8], usize),
        any: bool,
        credit: &'a mut Credit,
    ) -> Self {
        Self {
            code,
            entry,
            text,
            stop,
            any,
            credit,
            spent: 0,
            allowed: FREE,
            steps: 0,
            reach: 0,
            memo: None,
        }
    }

    /// Looks for the preferred match at `start`, and sets those of its slots that there are.
    #[inline]
    pub fn attempt(&mut self, frames: &mut Frames, start: usize, slots: &mut [usize]) -> Outcome {
        let mut outcome = self.run(&mut frames.0, start, slots);
        if matches!(outcome, Outcome::OutOfFrames) {
            outcome = self.attempt_again::<MORE_FRAMES>(start, slots);
        }
        if matches!(outcome, Outcome::OutOfFrames) {
            outcome = self.attempt_again::<MANY_FRAMES>(start, slots);
        }
        outcome
    }

    #[cold]
    #[inline]
    fn attempt_again<const FRAMES: usize>(&mut self, start: usize, slots: &mut [usize]) -> Outcome {
        // What was under way is not known to fail. The same ways set the same slots again.
        self.memo = None;
        slots.iter_mut().skip(2).for_each(|slot| *slot = crate::NONE);
        self.run(&mut [NO_FRAME; FRAMES], start, slots)
    }

    #[inline]
    fn run(&mut self, frames: &mut [Frame], start: usize, slots: &mut [usize]) -> Outcome {
        let (code, text) = (self.code, self.text);
        let stack = &mut Stack { frames, len: 0 };
        let (mut pc, mut at) = (self.entry.start, start);
        loop {
            if stack.len >= stack.frames.len() {
                return Outcome::OutOfFrames;
            }
            self.steps = self.steps.wrapping_add(1);
            let here = code.instruction(pc);
            let [a, b, _] = here.operands();
            let mut is_new = true;
            if here.has(JOIN | FINAL) {
                if self.any && here.has(FINAL) {
                    return Outcome::Match(at, 0);
                }
                if !self.spend(at) {
                    return Outcome::OutOfCredit;
                }
                is_new = at <= self.stop && self.is_new(2 * pc, at);
            }
            let mut next = match here.op() {
                _ if !is_new => None,
                Op::Literal => {
                    starts_with(text, at, &code.bytes[a..b]).then(|| (here.next(), at + b - a))
                }
                Op::Greedy | Op::Lazy => self.repeat(stack, here, pc, at),
                Op::Fork => self.fork(stack, pc, at, code.open_way(a, b, text, at), b),
                Op::Switch => Some((code.switch(here, text, at), at)),
                Op::Look => code.holds(here, text, at).then(|| (here.next(), at)),
                Op::Save => {
                    let old = slots.get_mut(a).map(|slot| core::mem::replace(slot, at));
                    // With no way left open, nothing could come back to the old value.
                    if let (Some(old), 1..) = (old, stack.len) {
                        stack.push(pc, old, a);
                    }
                    Some((here.next(), at))
                }
                Op::Match => return Outcome::Match(at, a),
            };
            (pc, at) = loop {
                if let Some(place) = next {
                    break place;
                }
                if stack.len == 0 {
                    return Outcome::Failure;
                }
                stack.len -= 1;
                next = self.resume(stack, slots);
            };
        }
    }

    /// Takes up the frame that was popped last.
    #[inline(always)]
    fn resume(&mut self, stack: &mut Stack<'_>, slots: &mut [usize]) -> Option<Place> {
        let Frame { pc, at, rest } = stack.frames[stack.len];
        let here = self.code.instruction(pc);
        match here.op() {
            Op::Fork => self.fork(stack, pc, at, rest, here.operands()[1]),
            Op::Greedy => self.give_back(stack, here, pc, at, rest),
            Op::Lazy => {
                let at = self.one_more(here, at)?;
                self.take_more(stack, here, pc, at, rest - 1)
            }
            _ => {
                slots[rest] = at;
                None
            }
        }
    }

    /// Takes `way`, which is open unless it is `end`, and keeps the next open one for later.
    #[inline(always)]
    fn fork(
        &mut self,
        stack: &mut Stack<'_>,
        pc: usize,
        at: usize,
        way: usize,
        end: usize,
    ) -> Option<Place> {
        if way == end {
            return None;
        }
        let other = self.code.open_way(way + 1, end, self.text, at);
        if other < end {
            stack.push(pc, at, other);
        }
        Some((self.code.target(way), at))
    }

    #[inline(always)]
    fn repeat(
        &mut self,
        stack: &mut Stack<'_>,
        here: Instruction,
        pc: usize,
        at: usize,
    ) -> Option<Place> {
        let (code, text, [min, max, class]) = (self.code, self.text, here.operands());
        let (floor, 0) = code.run(class, text, (at, self.stop), min) else { return None };
        if min == max || (self.any && code.instruction(here.next()).has(FINAL)) {
            return Some((here.next(), floor));
        }
        let more = if here.is_unbounded() { usize::MAX } else { max - min };
        if matches!(here.op(), Op::Lazy) {
            return self.take_more(stack, here, pc, floor, more);
        }

        // Without a bound the count does not matter, so an offset that it was at has failed.
        let mut memo = self.memo.as_mut().filter(|_| here.is_unbounded());
        let limit = match memo.as_mut().and_then(|memo| memo.next_visited(2 * pc + 1, floor)) {
            Some(visited) if visited == floor => return None,
            Some(visited) => visited.min(self.stop),
            None => self.stop,
        };
        let end = code.run(class, text, (floor, limit), more).0;
        if let Some(memo) = memo {
            memo.visit_all(2 * pc + 1, floor, end);
        }
        self.spent = self.spent.saturating_add(end - at);
        self.reach = self.reach.max(end);

        let gives_back = end > floor && !here.has(POSSESSIVE);
        if code.set(here.opening()).opens(text, end) {
            if gives_back {
                stack.push(pc, end, floor);
            }
            return Some((here.next(), end));
        }
        if gives_back { self.give_back(stack, here, pc, end, floor) } else { None }
    }

    /// Goes on from the last offset in `floor..at` where that may succeed.
    #[inline(always)]
    fn give_back(
        &mut self,
        stack: &mut Stack<'_>,
        here: Instruction,
        pc: usize,
        mut at: usize,
        floor: usize,
    ) -> Option<Place> {
        let opening = self.code.set(here.opening());
        while at > floor {
            at -= 1;
            if opening.has(self.text[at]) && self.code.starts_symbol(self.text[at]) {
                stack.push(pc, at, floor);
                return Some((here.next(), at));
            }
        }
        None
    }

    /// Goes on from the first offset where that may succeed, within `more` symbols of `at`.
    #[inline(always)]
    fn take_more(
        &mut self,
        stack: &mut Stack<'_>,
        here: Instruction,
        pc: usize,
        mut at: usize,
        mut more: usize,
    ) -> Option<Place> {
        let opening = self.code.set(here.opening());
        while !opening.opens(self.text, at) {
            more = more.checked_sub(1)?;
            at = self.one_more(here, at)?;
        }
        if here.is_unbounded() && !self.is_new(2 * pc + 1, at) {
            return None;
        }
        if more > 0 {
            stack.push(pc, at, more);
        }
        Some((here.next(), at))
    }

    #[inline(always)]
    fn one_more(&mut self, here: Instruction, at: usize) -> Option<usize> {
        self.spent = self.spent.saturating_add(1);
        let (at, left) = self.code.run(here.operands()[2], self.text, (at, self.stop), 1);
        self.reach = self.reach.max(at);
        (left == 0).then_some(at)
    }

    #[inline(always)]
    fn is_new(&mut self, place: usize, at: usize) -> bool {
        match &mut self.memo {
            Some(memo) => memo.is_new(place, at),
            None => true,
        }
    }

    /// The time that it has taken, in bytes that a repetition reads. It may wrap.
    #[inline(always)]
    pub fn work(&self) -> usize {
        self.spent.wrapping_add(self.steps.wrapping_mul(CHOICE))
    }

    /// Pays for an attempt at `start`, if it can.
    #[inline(always)]
    pub fn may_start(&mut self, start: usize) -> bool {
        start >= self.credit.frozen_until && self.spend(start)
    }

    /// Pays for a choice at `at`, and for all that was read since the last, if it can.
    #[inline(always)]
    fn spend(&mut self, at: usize) -> bool {
        self.spent = self.spent.saturating_add(CHOICE);
        self.spent <= self.allowed || self.draw(at)
    }

    /// A byte earns about what threads would take over it.
    #[cold]
    #[inline]
    fn draw(&mut self, at: usize) -> bool {
        self.memo.get_or_insert_with(Memo::new);
        let Credit { left, reach, frozen_until } = self.credit;
        let gained = self.reach.max(at).saturating_sub(*reach);
        *reach += gained;
        *left = left.saturating_add(gained.saturating_mul(64 + self.entry.state_count.min(4096)));
        let owed = self.spent - self.allowed;
        let drawn = (*left).min(owed.saturating_add(INSTALMENT));
        *left -= drawn;
        self.allowed = self.allowed.saturating_add(drawn).min(usize::MAX - 1);
        if self.spent > self.allowed {
            *frozen_until = *reach;
        }
        self.spent <= self.allowed
    }
}

/// Most literals are short and differ at once, which a call to compare them would not pay for.
#[inline(always)]
fn starts_with(text: &[u8], at: usize, literal: &[u8]) -> bool {
    if literal.len() > text.len() - at {
        return false;
    }
    let mut index = 0;
    while index < literal.len() && text[at + index] == literal[index] {
        index += 1;
    }
    index == literal.len()
}
