//! A backtracker on a budget. It is quick on ordinary texts, and gives up on the others.

use super::bytecode::{Bytecode, Entry, Instruction, Table};
use super::memo::Memo;
use crate::NONE;
use crate::opcode::{CLOSING, FINAL, JOIN, Op, POSSESSIVE};
use crate::{Attempt, Credit};

/// What a choice costs, in bytes that a repetition reads in the same time.
const CHOICE: usize = 8;
/// What any search may spend before it draws on its credit, and starts to remember.
const FREE: usize = 512;
const CHOICES_OF_A_GROUP: usize = 4;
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
        // Each group of a long match may take two frames, and brings a few choices with it.
        let groups = (slots.len() / 2).min(self.stop - start);
        self.allowed += groups * CHOICES_OF_A_GROUP * CHOICE;
        let is_deep = 2 * groups >= FEW_FRAMES;
        let mut outcome =
            if is_deep { Outcome::OutOfFrames } else { self.run(&mut frames.0, start, slots) };
        if matches!(outcome, Outcome::OutOfFrames) {
            outcome = self.attempt_again::<MORE_FRAMES>(start, slots);
        }
        if matches!(outcome, Outcome::OutOfFrames) {
            outcome = self.attempt_again::<MANY_FRAMES>(start, slots);
        }
        outcome
    }

    #[cold]
    #[inline(never)]
    fn attempt_again<const FRAMES: usize>(&mut self, start: usize, slots: &mut [usize]) -> Outcome {
        // What was under way is not known to fail. The same ways set the same slots again.
        self.memo = None;
        slots.iter_mut().skip(2).for_each(|slot| *slot = NONE);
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
            let mut next = 'step: {
                if here.has(JOIN | FINAL) {
                    if self.any && here.has(FINAL) {
                        return Outcome::Match(at, 0);
                    }
                    if !self.spend(at) {
                        return Outcome::OutOfCredit;
                    }
                    if at > self.stop || !self.is_new(2 * pc, at) {
                        break 'step None;
                    }
                }
                let [a, b, c] = here.operands();
                match here.op() {
                    Op::Literal => {
                        starts_with(text, at, &code.bytes[a..b]).then(|| (here.next(), at + b - a))
                    }
                    Op::Greedy | Op::Lazy => self.repeat(stack, here, pc, at),
                    Op::Fork => self.fork(stack, pc, at, code.open_way(a, b, text, at), b),
                    Op::Switch => Some((code.switch(here, text, at), at)),
                    Op::Look if c > 0 && self.heeds(&code.tables[c - 1], slots, at) => {
                        let Table { attempt, rule } = code.tables[c - 1];
                        let any = self.any || rule.is_none();
                        let Attempt { end, reach, .. } = attempt(text, at, any);
                        self.note_read(at, reach);
                        match rule {
                            _ if end == NONE => None,
                            Some(rule) => return Outcome::Match(end, rule),
                            None => Some((here.next(), at)),
                        }
                    }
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
                }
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

    /// A table finds no groups. While they are read, only a gate helps, and only if no match is known.
    #[inline(always)]
    fn heeds(&self, table: &Table, slots: &[usize], at: usize) -> bool {
        slots.is_empty() || table.rule.is_none() && self.reach <= at
    }

    /// Takes up the frame that was popped last.
    #[inline(always)]
    fn resume(&mut self, stack: &mut Stack<'_>, slots: &mut [usize]) -> Option<Place> {
        let Frame { pc, at, rest } = stack.frames[stack.len];
        let here = self.code.instruction(pc);
        match here.op() {
            Op::Fork => self.fork(stack, pc, at, rest, here.operands()[1]),
            Op::Greedy => self.give_back(stack, here, pc, at, rest),
            Op::Lazy => self.take_more(stack, here, pc, at, (1, rest)),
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
        let (code, text, (min, max)) = (self.code, self.text, here.counts());
        // Where any end will do and one follows, more symbols gain nothing.
        let is_greedy = matches!(here.op(), Op::Greedy) && !(self.any && here.has(CLOSING));
        let (most, mut limit) = (if is_greedy { max } else { min }, self.limit(here));
        let remembers = is_greedy && here.is_unbounded() && self.memo.is_some();
        if remembers {
            limit = limit.min(self.next_visited(here, pc, at)?);
        }
        let (end, left) = code.run(here, text, (at, limit), most);
        self.note_read(at, end);
        let count = most - left;
        if count < min {
            return None;
        }
        if !is_greedy && max > min && !here.has(CLOSING) {
            return self.take_more(stack, here, pc, end, (0, max - min));
        }

        let gives_back = count > min && !here.has(POSSESSIVE);
        // Mostly each symbol is one byte.
        let floor = || if end - at == count { at + min } else { self.floor(here, at) };
        let floor = if gives_back || remembers { floor() } else { end };
        if let (Some(memo), true) = (&mut self.memo, remembers) {
            memo.visit_all(2 * pc + 1, floor, end);
        }
        if !code.opening_after(here).opens(text, end) {
            return if gives_back { self.give_back(stack, here, pc, end, floor) } else { None };
        }
        if gives_back {
            stack.push(pc, end, floor);
        }
        Some((here.next(), end))
    }

    /// No match that matters has a symbol of the repetition `here` from this offset on.
    #[inline(always)]
    fn limit(&self, here: Instruction) -> usize {
        self.stop.saturating_sub(here.least_after())
    }

    /// Where the repetition `here` has its least count.
    #[inline]
    fn floor(&self, here: Instruction, at: usize) -> usize {
        self.code.run_far(here, self.text, (at, self.stop), here.counts().0).0
    }

    /// How far an unbounded repetition need read, if at all. Its count does not matter, so an offset
    /// that it was at has failed.
    #[cold]
    #[inline]
    fn next_visited(&mut self, here: Instruction, pc: usize, at: usize) -> Option<usize> {
        let floor = self.floor(here, at);
        match self.memo.as_mut()?.next_visited(2 * pc + 1, floor) {
            Some(visited) => (visited > floor).then_some(visited),
            None => Some(self.stop),
        }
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
        let (opening, text) = (self.code.opening_after(here), self.text);
        while at > floor {
            at -= 1;
            if opening.opens(text, at) && self.code.starts_symbol(text[at]) {
                stack.push(pc, at, floor);
                return Some((here.next(), at));
            }
        }
        None
    }

    /// Goes on from the first offset where that may succeed, `least` to `most` symbols after `from`.
    #[inline(always)]
    fn take_more(
        &mut self,
        stack: &mut Stack<'_>,
        here: Instruction,
        pc: usize,
        from: usize,
        (least, most): (usize, usize),
    ) -> Option<Place> {
        let (code, text, opening) = (self.code, self.text, self.code.opening_after(here));
        let (mut at, mut count, limit) = (from, 0, self.limit(here));
        let opens = loop {
            if count >= least && opening.opens(text, at) {
                break true;
            }
            match if count < most && at < limit { code.width(here, text, at) } else { 0 } {
                0 => break false,
                width => (at, count) = (at + width, count + 1),
            }
        };
        self.note_read(from, at);
        if !opens || (here.is_unbounded() && !self.is_new(2 * pc + 1, at)) {
            return None;
        }
        if count < most {
            stack.push(pc, at, most - count);
        }
        Some((here.next(), at))
    }

    #[inline(always)]
    fn note_read(&mut self, from: usize, to: usize) {
        self.spent = self.spent.saturating_add(to - from);
        self.reach = self.reach.max(to);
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
    let (Some(text), mut index) = (text[at..].get(..literal.len()), 0) else { return false };
    while index < literal.len() && text[index] == literal[index] {
        index += 1;
    }
    index == literal.len()
}
