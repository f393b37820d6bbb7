//! The walk along the preferred match, through bytecode whose live states are known.
//!
//! At each offset it tries the ways in their order, as a backtracker does, up to the first that
//! reads a symbol and is live after it. That way is sure to lead to a match, so no other is kept.

use core::mem::replace;

use super::around::SetSlot;
use super::bytecode::Instruction;
use super::liveness::Liveness;
use super::opcode::{BEHIND, CAPTURES, FINAL, Op};
use super::{Routine, Simulation};
use crate::NONE;
use crate::bits::has;

/// Where a walk stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thread {
    pc: usize,
    /// How many symbols the repetition there has read, as far as that matters.
    count: usize,
    /// The offset.
    pub at: usize,
}

impl Thread {
    /// Before the first instruction.
    pub const fn start(routine: Routine, at: usize) -> Self {
        Self { pc: routine.start(), count: 0, at }
    }

    pub(super) const fn to_words(self) -> [u64; 2] {
        [(self.pc as u64) << 32 | self.count as u64, self.at as u64]
    }

    pub(super) const fn from_words([place, at]: [u64; 2]) -> Self {
        Self { pc: (place >> 32) as usize, count: place as u32 as usize, at: at as usize }
    }
}

/// How a walk ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Walked {
    /// A match ends here.
    Match(usize),
    /// There is no match.
    Dead,
    /// That depends on the text beyond the horizon.
    Undecided,
}

/// The walks that few patterns take: for a longest match, and for the groups within a look-around.
/// A program links them only if its bytecode names them.
#[derive(Debug)]
pub struct RareWalks {
    pub(super) longest: fn(&mut Simulation<'_>, usize) -> Walked,
    around: fn(&mut Simulation<'_>, Routine, usize, SetSlot<'_>) -> bool,
}

impl RareWalks {
    /// All of them.
    pub const ALL: Self = Self {
        longest: |simulation, start| simulation.longest(start),
        around: |simulation, body, at, set| simulation.search_around(body, at, set),
    };
}

/// What comes of an instruction at one offset.
pub(super) enum Step {
    /// On to another, at the same offset.
    To(usize),
    /// The same, if a test that looks beyond the horizon holds.
    Doubtful(usize),
    Dead,
    /// It has read something that is live.
    Read(Thread),
    Ends(Walked),
}

impl Simulation<'_> {
    /// [`Simulation::walk`], which sets `slots` unless there are none.
    pub(super) fn walk_with_slots(
        &mut self,
        thread: Thread,
        slots: &mut [usize],
        visit: &mut dyn FnMut(Thread),
    ) -> Walked {
        match slots {
            [] => self.walk(thread, None, visit),
            _ => self.walk(thread, Some(&mut |slot, at| slots[slot] = at), visit),
        }
    }

    /// Walks on from `thread`. It tells `set` the slots that it passes, and `visit` each place from
    /// which it has found a way.
    pub(super) fn walk(
        &mut self,
        mut thread: Thread,
        mut set: Option<SetSlot<'_>>,
        visit: &mut dyn FnMut(Thread),
    ) -> Walked {
        let from = thread.at;
        loop {
            let (step, depth) = self.choose(thread);
            if !matches!(step, Step::Dead) {
                visit(thread);
            }
            let goes_on = matches!(step, Step::Read(_) | Step::Ends(Walked::Match(_)));
            if goes_on && set.as_mut().is_some_and(|set| !self.set_groups(depth, thread.at, set)) {
                return Walked::Undecided;
            }
            match step {
                Step::Read(next) => thread = next,
                Step::Ends(walked) => return walked,
                // Only what lies at the horizon can have been taken for live in error.
                _ if thread.at > from => return Walked::Undecided,
                _ => return Walked::Dead,
            }
        }
    }

    /// The first way from `thread` that is not dead, and how much of the stack it has left.
    ///
    /// An entry of the stack is an instruction on that way, and a number: the next way of a fork,
    /// or the count of a lazy repetition.
    #[inline]
    pub(super) fn choose(&mut self, Thread { mut pc, mut count, at }: Thread) -> (Step, usize) {
        let (code, first) = (self.routine.0, self.routine.start());
        let text = &self.extent.input.text[..self.extent.horizon];
        // The way is in doubt for as long as the stack is deeper than this.
        let (mut depth, mut doubt) = (0, NONE);
        self.visited.fill(0);
        loop {
            let (here, index) = (code.instruction(pc), pc - first);
            let [a, b, _] = here.operands();
            let mut kept = None;
            let is_new = count > 0 || !has(self.visited, index);
            self.visited[index / 64] |= u64::from(count == 0) << (index % 64);
            let mut step = match here.op() {
                _ if !is_new => Step::Dead,
                _ if self.extent.input.any && here.has(FINAL) && self.extent.stop == NONE => {
                    Step::Ends(Walked::Match(at))
                }
                Op::Literal => self.literal(here, at),
                Op::Lazy if count >= here.counts().0 => {
                    kept = Some(count);
                    Step::To(here.next())
                }
                Op::Greedy | Op::Lazy => match self.repeat(here, Thread { pc, count, at }) {
                    Step::Dead if count >= here.counts().0 => Step::To(here.next()),
                    step => step,
                },
                Op::Fork => {
                    kept = Some(a);
                    Step::Dead
                }
                Op::Switch => Step::To(code.switch(here, text, at)),
                Op::Look | Op::Peek | Op::Origin => self.test(here, at),
                Op::Around => {
                    kept = Some(0);
                    self.around(here, Routine(code, a), b != 0, at)
                }
                Op::Save | Op::Rule => {
                    kept = Some(0);
                    Step::To(here.next())
                }
                Op::Match if [NONE, at].contains(&self.extent.stop) && self.take(0) => {
                    Step::Ends(Walked::Match(at))
                }
                Op::Match => Step::Dead,
            };
            if let Some(number) = kept {
                self.stack[depth] = (pc as u64) << 32 | number as u64;
                depth += 1;
            }
            pc = loop {
                match step {
                    Step::To(next) => break next,
                    Step::Doubtful(next) => {
                        doubt = doubt.min(depth);
                        break next;
                    }
                    Step::Dead if depth == 0 => return (step, 0),
                    Step::Dead => {
                        doubt = if depth <= doubt { NONE } else { doubt };
                        step = self.take_up(&mut depth, text, at);
                    }
                    _ if doubt != NONE => return (Step::Ends(Walked::Undecided), depth),
                    _ => return (step, depth),
                }
            };
            count = 0;
        }
    }

    /// The next way of the last entry of the stack, which goes once it has none.
    #[inline]
    fn take_up(&mut self, depth: &mut usize, text: &[u8], at: usize) -> Step {
        let (code, entry) = (self.routine.0, &mut self.stack[*depth - 1]);
        let (pc, number) = ((*entry >> 32) as usize, *entry as u32 as usize);
        let here = code.instruction(pc);
        if here.op() == Op::Fork {
            let end = here.operands()[1];
            let way = code.open_way(number, end, text, at);
            if way < end {
                *entry += (way + 1 - number) as u64;
                return Step::To(code.target(way));
            }
        }
        *depth -= 1;
        if here.op() == Op::Lazy {
            self.repeat(here, Thread { pc, count: number, at })
        } else {
            Step::Dead
        }
    }

    /// Whether a way goes on in `state` at `at`.
    #[inline]
    fn enters(&mut self, state: usize, at: usize) -> bool {
        has(self.live(at).states, state) && self.take(state)
    }

    /// Whether `state` is still free, which it then is no more. That matters only where threads go side
    /// by side, for a look-behind: the preferred one comes first, and keeps the others out.
    #[inline(always)]
    fn take(&mut self, state: usize) -> bool {
        let bit = 1 << (state % 64);
        self.taken.get_mut(state / 64).is_none_or(|word| replace(word, *word | bit) & bit == 0)
    }

    #[inline]
    fn literal(&mut self, here: Instruction, at: usize) -> Step {
        let [first, end, _] = here.operands();
        let literal = &self.routine.0.bytes[first..end];
        let rest = &self.extent.input.text[at..self.extent.horizon];
        let after = at + literal.len();
        if rest.starts_with(literal) && self.enters(here.state(), after) {
            Step::Read(Thread { pc: here.next(), count: 0, at: after })
        } else if self.extent.is_open && rest.len() < literal.len() && literal.starts_with(rest) {
            Step::Ends(Walked::Undecided)
        } else {
            Step::Dead
        }
    }

    /// One more symbol of a repetition.
    #[inline]
    fn repeat(&mut self, here: Instruction, Thread { pc, count, at }: Thread) -> Step {
        let (code, (min, max)) = (self.routine.0, here.counts());
        if at == self.extent.horizon {
            return if self.extent.is_open { Step::Ends(Walked::Undecided) } else { Step::Dead };
        }
        let (letter, width) = code.letters.read(self.extent.input.text, at);
        let (copy, count) = match here.is_unbounded() {
            true => (count.min(min.saturating_sub(1)), min.min(count + 1)),
            false => (count, count + 1),
        };
        let at = at + width;
        if !code.has_letter(here, letter) || !self.enters(here.state() - copy, at) {
            return Step::Dead;
        }
        Step::Read(if count == max {
            Thread { pc: here.next(), count: 0, at }
        } else {
            Thread { pc, count, at }
        })
    }

    #[inline]
    fn test(&self, here: Instruction, at: usize) -> Step {
        let (code, input) = (self.routine.0, self.extent.input);
        let is_doubtful = self.is_unseen(at)
            && match here.op() {
                Op::Look => {
                    !matches!(here.guard().after(code.letters.behind(input.text, at)), 0 | 0x7F)
                }
                op => op == Op::Peek && here.operands()[0] == 0,
            };
        match is_doubtful {
            true => Step::Doubtful(here.next()),
            false if code.holds(here, input, at) => Step::To(here.next()),
            false => Step::Dead,
        }
    }

    /// Whether the symbol at `at` lies beyond the horizon.
    #[inline(always)]
    const fn is_unseen(&self, at: usize) -> bool {
        self.extent.is_open && at == self.extent.horizon
    }

    #[inline]
    fn around(&mut self, here: Instruction, body: Routine, is_negated: bool, at: usize) -> Step {
        let states = if body.has(BEHIND) {
            let layer = &self.layer.below();
            if self.is_unseen(at) && (layer.has_guards() || layer.gate_count() > 0) {
                return Step::Doubtful(here.next());
            }
            let room = &mut self.layers[self.extent.room(self.layer.words)..];
            let states = Liveness { extent: &self.extent, layer, index: 1, room }.at(at).states;
            [here.operands()[2], here.state()].map(|state| has(states, state))
        } else {
            let states = self.live(at).states;
            [here.operands()[2], here.state()].map(|state| has(states, state))
        };
        match states {
            [true, false] => Step::Doubtful(here.next()),
            [holds, _] if holds != is_negated => Step::To(here.next()),
            _ => Step::Dead,
        }
    }

    /// Sets the groups on the way that `stack[..depth]` has taken at `at`. Those of a look-around
    /// take a search of their own, and this tells whether each such was decided.
    #[inline]
    pub(super) fn set_groups(&mut self, depth: usize, at: usize, set: SetSlot<'_>) -> bool {
        let code = self.routine.0;
        (0..depth).all(|index| {
            let here = code.instruction((self.stack[index] >> 32) as usize);
            let operand = here.operands()[0];
            match (here.op(), code.rare_walks) {
                (Op::Save, _) => set(operand, at),
                (Op::Around, Some(rare)) if Routine(code, operand).has(CAPTURES) => {
                    return (rare.around)(self, Routine(code, operand), at, set);
                }
                _ => {}
            }
            true
        })
    }
}
