//! A backtracker that gives up once the simulation would have been quicker.

use core::mem::MaybeUninit;

use super::bytecode::{Bytecode, Instruction};
use super::opcode::{BEHIND, CAPTURES, CLOSING, FINAL, LONGEST, Op, POSSESSIVE};
use super::{Routine, simulate};
use crate::stack::Stack;
use crate::{
    Anchored, Attempt, Cache, EngineState, Fallback, Input, Linear, Mode, NONE, Stateless,
};

/// What an instruction costs, in bytes that a repetition reads in the same time.
const INSTRUCTION: usize = 6;
/// What it costs to give a byte back, beyond what was counted when it was read.
const GIVE_BACK: usize = 4;
/// Setting a simulation up takes as long as its steps over this many bytes.
const SETUP: usize = 48;
/// The stack that is enough for most attempts, and the one for the others.
const FEW_FRAMES: usize = 2 * usize::BITS as usize;
const MANY_FRAMES: usize = 16 * usize::BITS as usize;
/// Each look-around within another is a call, and the simulation takes any that lie deeper.
const MAX_NESTING: usize = 8;

/// The anchored engine that runs the bytecode of a routine.
#[derive(Clone, Copy, Debug)]
pub struct Backtracker(pub Routine);

impl Anchored for Backtracker {
    type State = Stateless;

    #[inline(always)]
    fn state(_: &mut EngineState) -> &mut Stateless {
        &mut []
    }

    #[inline(always)]
    fn attempt(&self, _: &mut Stateless, input: Input<'_>, at: usize) -> Attempt {
        self.run(input, at, input.text.len(), &mut [])
    }
}

impl Backtracker {
    /// What takes over where it gives up.
    #[inline(always)]
    pub const fn fallback(self) -> Fallback {
        Fallback { engine: Linear::Simulation(self.0, simulate), pace: self.0.pace() }
    }

    /// Sets `slots[2..]`, which are [`NONE`], for the match that starts at `slots[0]` and ends at
    /// `slots[1]`. If that end is [`NONE`], it finds the end too, or leaves it if there is no match.
    #[inline]
    pub fn read_groups(self, cache: &mut Cache, text: &[u8], slots: &mut [usize]) {
        let (input, start, stop) =
            (cache.input(text, Mode::Anchored), slots[0], slots[1].min(text.len()));
        let (budget, room) = (&mut cache.budget, &mut cache.room);
        let run = |slots: &mut [usize]| self.run(input, start, stop, slots);
        slots[1] = self.fallback().guard((budget, room), input, start, slots, run).end;
    }

    /// The preferred match at `start`, which does not end after `stop`.
    #[inline]
    pub(crate) fn run(
        self,
        input: Input<'_>,
        start: usize,
        stop: usize,
        slots: &mut [usize],
    ) -> Attempt {
        let (routine, text) = (self.0, input.text);
        let (code, pace) = (routine.0, routine.pace());
        // A known match has been read once, which pays for reading it again.
        let reach = if stop < text.len() { stop } else { start };
        let mut run = Run { code, input, pace, start, reach, behind: 0, work: 0, slots };
        let goal = Goal { stop, is_exact: false, any: input.any, nesting: 0 };
        let mut outcome = match pace {
            0 => Outcome::GivenUp,
            _ => run.search(&mut Stack::<[_; FEW_FRAMES]>::new(), (routine.start(), start), goal),
        };
        if matches!(outcome, Outcome::OutOfFrames) {
            outcome = run.search_again((routine.start(), start), goal);
        }
        // A simulation would read back as far, so its stretch must be long enough to pay for that.
        let (reach, work) = (run.reach.saturating_add(run.behind), run.work);
        match outcome {
            Outcome::Match(end) if input.any || !routine.has(LONGEST) => {
                let work = work.saturating_sub((end - start).saturating_mul(pace));
                Attempt { reach: reach.max(end), work, ..Attempt::matched(start, end) }
            }
            Outcome::Failure => {
                // A later start within a leading repetition has only fewer ways to go on.
                let resume = routine.leading_loop().map_or(start, |pc| {
                    let (repeat, span) = (code.instruction(pc), (start, text.len()));
                    let (end, left) = code.run(repeat, text, span, repeat.counts().1);
                    if left > 0 { end } else { start }
                });
                Attempt { end: NONE, resume, reach: reach.max(resume), work }
            }
            _ => Attempt::given_up(start, reach),
        }
    }
}

enum Outcome {
    Match(usize),
    Failure,
    GivenUp,
    OutOfFrames,
}

/// Which ends of a match count.
#[derive(Clone, Copy)]
struct Goal {
    /// None after this offset does.
    stop: usize,
    /// Nor does any before it.
    is_exact: bool,
    /// Any is as good as the preferred one.
    any: bool,
    /// How many look-arounds it lies in.
    nesting: usize,
}

/// A way that is still open, or a slot to restore. The instruction at `pc` says what `rest` is.
#[derive(Clone, Copy)]
struct Frame {
    pc: usize,
    at: usize,
    rest: usize,
}

type Frames<'a> = &'a mut Stack<[MaybeUninit<Frame>]>;
/// An instruction, and the offset at which it runs.
type Place = (usize, usize);

struct Run<'a> {
    code: &'static Bytecode,
    input: Input<'a>,
    pace: usize,
    start: usize,
    /// How far the text has been read.
    reach: usize,
    /// The most bytes that a look-behind has gone back.
    behind: usize,
    /// The time that it has taken, in bytes that a repetition reads.
    work: usize,
    slots: &'a mut [usize],
}

impl Run<'_> {
    #[cold]
    #[inline]
    fn search_again(&mut self, place: Place, goal: Goal) -> Outcome {
        // Being generic, it is compiled only for a program that has a backtracker.
        #[inline(never)]
        fn apart<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        self.slots.iter_mut().skip(2).for_each(|slot| *slot = NONE);
        apart(|| self.search(&mut Stack::<[_; MANY_FRAMES]>::new(), place, goal))
    }

    /// Runs from an instruction, with the frames that are there left alone.
    #[inline]
    fn search(&mut self, stack: Frames<'_>, (mut pc, mut at): Place, goal: Goal) -> Outcome {
        let (code, text, base) = (self.code, self.input.text, stack.len());
        loop {
            if stack.is_full() {
                return Outcome::OutOfFrames;
            }
            self.work = self.work.wrapping_add(INSTRUCTION);
            let here = code.instruction(pc);
            if goal.any && here.has(FINAL) {
                return Outcome::Match(at);
            }
            let [a, b, _] = here.operands();
            let mut next = match here.op() {
                Op::Literal => {
                    starts_with(text, at, &code.bytes[a..b]).then(|| (here.next(), at + b - a))
                }
                Op::Greedy if here.is_single() => {
                    let width = if at < goal.stop { code.width(here, text, at) } else { 0 };
                    (width > 0).then(|| (here.next(), at + width))
                }
                Op::Greedy | Op::Lazy => self.repeat(stack, here, (pc, at), goal),
                Op::Fork => self.fork(stack, (pc, at), code.open_way(a, b, text, at), b),
                Op::Switch => Some((code.switch(here, text, at), at)),
                Op::Look | Op::Peek | Op::Origin => {
                    code.holds(here, self.input, at).then(|| (here.next(), at))
                }
                Op::Around => match self.around(stack, Routine(code, a), at, goal.nesting + 1) {
                    Outcome::Match(_) => (b == 0).then(|| (here.next(), at)),
                    Outcome::Failure => (b != 0).then(|| (here.next(), at)),
                    other => return other,
                },
                Op::Save | Op::Rule => {
                    let old = self.slots.get_mut(a).map(|slot| core::mem::replace(slot, at));
                    // With no way left open, nothing could come back to the old value.
                    if let (Some(old), 1..) = (old, stack.len() + goal.nesting) {
                        stack.push(Frame { pc, at: old, rest: a });
                    }
                    Some((here.next(), at))
                }
                Op::Match if goal.is_exact && at != goal.stop => None,
                Op::Match => return Outcome::Match(at),
            };
            (pc, at) = loop {
                if let Some(place) = next {
                    break place;
                }
                self.reach = self.reach.max(at);
                match stack.pop_above(base) {
                    None => return Outcome::Failure,
                    Some(_) if self.is_spent() => return Outcome::GivenUp,
                    Some(frame) => next = self.resume(stack, frame, goal),
                }
            };
        }
    }

    #[inline(always)]
    fn is_spent(&self) -> bool {
        self.work > (self.reach - self.start + SETUP).saturating_mul(self.pace)
    }

    /// Whether `body` matches on its side of `at`. Its ways are not kept, but its groups are.
    #[inline]
    fn around(&mut self, stack: Frames<'_>, body: Routine, at: usize, nesting: usize) -> Outcome {
        self.reach = self.reach.max(at);
        if nesting > MAX_NESTING || self.is_spent() {
            return Outcome::GivenUp;
        }
        let (code, text, base) = (self.code, self.input.text, stack.len());
        let any = self.slots.is_empty() || !body.has(CAPTURES);
        let (mut start, goal) = match body.has(BEHIND) {
            true => {
                (body.earliest_start(text, at), Goal { stop: at, is_exact: true, any, nesting })
            }
            false => (at, Goal { stop: text.len(), is_exact: false, any, nesting }),
        };
        self.work = self.work.wrapping_add(at - start);
        self.behind = self.behind.max(at - start);
        loop {
            start = code.letters.boundary_from(text, start);
            match self.search(stack, (body.start(), start), goal) {
                Outcome::Failure if start < at && self.is_spent() => return Outcome::GivenUp,
                Outcome::Failure if start < at => start += 1,
                outcome => {
                    stack.retain_above(base, |frame| code.instruction(frame.pc).op() == Op::Save);
                    return outcome;
                }
            }
        }
    }

    /// Takes up a frame.
    #[inline(always)]
    fn resume(
        &mut self,
        stack: Frames<'_>,
        Frame { pc, at, rest }: Frame,
        goal: Goal,
    ) -> Option<Place> {
        let here = self.code.instruction(pc);
        match here.op() {
            Op::Fork => self.fork(stack, (pc, at), rest, here.operands()[1]),
            Op::Greedy => self.give_back(stack, here, (pc, at), rest),
            Op::Lazy => self.take_more(stack, here, (pc, at), (1, rest), goal),
            _ => {
                self.slots[rest] = at;
                None
            }
        }
    }

    /// Takes `way`, which is open unless it is `end`, and keeps the next open one for later.
    #[inline(always)]
    fn fork(
        &mut self,
        stack: Frames<'_>,
        (pc, at): Place,
        way: usize,
        end: usize,
    ) -> Option<Place> {
        if way == end {
            return None;
        }
        let other = self.code.open_way(way + 1, end, self.input.text, at);
        if other < end {
            stack.push(Frame { pc, at, rest: other });
        }
        Some((self.code.target(way), at))
    }

    #[inline(always)]
    fn repeat(
        &mut self,
        stack: Frames<'_>,
        here: Instruction,
        (pc, at): Place,
        goal: Goal,
    ) -> Option<Place> {
        let (code, text, (min, max)) = (self.code, self.input.text, here.counts());
        // Where any end will do and one follows, more symbols gain nothing.
        let is_greedy = matches!(here.op(), Op::Greedy) && !(goal.any && here.has(CLOSING));
        let (most, limit) =
            (if is_greedy { max } else { min }, goal.stop.saturating_sub(here.least_after()));
        let (end, left) = code.run(here, text, (at, limit), most);
        self.note_read(at, end);
        let count = most - left;
        if count < min {
            return None;
        }
        if !is_greedy && max > min && !here.has(CLOSING) {
            return self.take_more(stack, here, (pc, end), (0, max - min), goal);
        }
        if count > min && !here.has(POSSESSIVE) {
            // Mostly each symbol is one byte.
            let floor = if end - at == count {
                at + min
            } else {
                code.run_far(here, text, (at, end), min).0
            };
            if !code.opening_after(here).opens(text, end) {
                return self.give_back(stack, here, (pc, end), floor);
            }
            stack.push(Frame { pc, at: end, rest: floor });
        }
        Some((here.next(), end))
    }

    /// Goes on from the last offset in `floor..end` where that may succeed.
    #[inline(always)]
    fn give_back(
        &mut self,
        stack: Frames<'_>,
        here: Instruction,
        (pc, end): Place,
        floor: usize,
    ) -> Option<Place> {
        let (opening, text, mut at) = (self.code.opening_after(here), self.input.text, end);
        let opens = loop {
            if at <= floor {
                break false;
            }
            at -= 1;
            if opening.opens(text, at) && self.code.starts_symbol(text[at]) {
                break true;
            }
        };
        self.work = self.work.saturating_add((end - at).saturating_mul(GIVE_BACK));
        if opens {
            stack.push(Frame { pc, at, rest: floor });
        }
        opens.then(|| (here.next(), at))
    }

    /// Goes on from the first offset where that may succeed, `least` to `most` symbols after `from`.
    #[inline(always)]
    fn take_more(
        &mut self,
        stack: Frames<'_>,
        here: Instruction,
        (pc, from): Place,
        (least, most): (usize, usize),
        goal: Goal,
    ) -> Option<Place> {
        let (code, text, opening) = (self.code, self.input.text, self.code.opening_after(here));
        let (mut at, mut count, limit) = (from, 0, goal.stop.saturating_sub(here.least_after()));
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
        if opens && count < most {
            stack.push(Frame { pc, at, rest: most - count });
        }
        opens.then(|| (here.next(), at))
    }

    /// Each byte counts twice, as it may be given back too.
    #[inline(always)]
    fn note_read(&mut self, from: usize, to: usize) {
        self.work = self.work.saturating_add(2 * (to - from));
        self.reach = self.reach.max(to);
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
