//! Ordered threads: the position automaton, simulated with its preferences.
//!
//! All memory is one array on the stack, whose length the macro has chosen. It holds two lists. A
//! thread is its state and then a few slots; where the array has no room for all slots at once,
//! the match is run again for the rest.

use core::ops::Range;

use super::doomed::{Doomed, LONG_OVERRUN};
use super::sweep::matches_inside;
use crate::program::{NONE, Program};
use crate::tables::{Array, Edge, Nfa, StateSet};

/// Threads in order of preference, each `stride` words long.
struct List<'a> {
    words: &'a mut [usize],
    len: usize,
}

struct Threads<'a> {
    nfa: &'a Nfa,
    /// Threads carry the slots from this one on.
    first_slot: usize,
    /// The words of one thread. Each caller passes a constant, so that copies need no loop.
    stride: usize,
    current: List<'a>,
    next: List<'a>,
}

impl<'a> Threads<'a> {
    #[inline]
    fn new(nfa: &'a Nfa, scratch: &'a mut [usize], first_slot: usize, slots: usize) -> Self {
        let (current, next) = scratch.split_at_mut(scratch.len() / 2);
        let [current, next] = [current, next].map(|words| List { words, len: 0 });
        Self { nfa, first_slot, stride: 1 + slots, current, next }
    }

    /// Adds the least preferred thread, in the start state, with `value` in its slots.
    #[inline]
    fn spawn(&mut self, value: usize) {
        let thread = &mut self.current.words[self.current.len..][..self.stride];
        thread.fill(value);
        thread[0] = Nfa::START;
        self.current.len += self.stride;
    }

    /// Reads `letter` at `at`. No thread enters a state in `taken`, which gains the new ones.
    /// If a match ends before the letter, writes its slots to `found` and returns true.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(
        &mut self,
        text: &[u8],
        at: usize,
        letter: usize,
        taken: &mut impl StateSet,
        found: &mut [usize],
    ) -> bool {
        let (nfa, stride, first_slot) = (self.nfa, self.stride, self.first_slot);
        let context = nfa.context(nfa.letters.behind(text, at), letter);
        let inherit = |slots: &mut [usize], thread: &[usize], edge: Edge| {
            slots.copy_from_slice(&thread[1..][..slots.len()]);
            nfa.for_each_slot(edge, |slot| {
                if let Some(value) = slots.get_mut(slot.wrapping_sub(first_slot)) {
                    *value = at;
                }
            });
        };
        let mut matched = false;
        self.next.len = 0;
        'threads: for thread in self.current.words[..self.current.len].chunks_exact(stride) {
            // Where the longest match wins, the one slot is the start, and the leftmost is first.
            if matched && thread[1] > found[0] {
                break;
            }
            for edge in nfa.list(thread[0]).map(|index| nfa.edge(index)) {
                if !edge.guard.meets(context) {
                    continue;
                }
                if edge.target == Nfa::END {
                    inherit(found, thread, edge);
                    matched = true;
                    if !nfa.longest {
                        break 'threads;
                    }
                } else if nfa.reads(edge.target, letter) && !taken.has(edge.target) {
                    taken.add(edge.target);
                    let successor = &mut self.next.words[self.next.len..][..stride];
                    successor[0] = edge.target;
                    inherit(&mut successor[1..], thread, edge);
                    self.next.len += stride;
                }
            }
        }
        core::mem::swap(&mut self.current, &mut self.next);
        matched
    }
}

/// The leftmost match from `at` on. `doomed` holds positions, and learns from a long overrun.
#[inline(never)]
pub(super) fn find<P: Program>(
    nfa: &Nfa,
    text: &[u8],
    mut at: usize,
    doomed: &mut Doomed<P::States>,
) -> Option<Range<usize>> {
    let follow = |doomed: &mut Doomed<P::States>, to| {
        doomed.advance(to, |states, next, at| {
            let (letter, width) = nfa.letters.read(text, at);
            nfa.step(states.as_ref(), next.as_mut(), nfa.letters.behind(text, at), letter);
            width
        });
    };
    let mut scratch = P::Scratch::filled(0);
    let mut threads = Threads::new(nfa, scratch.as_mut(), 0, 1);
    follow(doomed, at);
    let mut ahead = doomed.clone();
    let mut best = None;
    loop {
        if best.is_none() {
            threads.spawn(at);
        }
        let (letter, width) = nfa.letters.read(text, at);
        follow(&mut ahead, at + width);
        let mut taken = if ahead.at == at + width { ahead.states } else { P::States::empty() };
        let mut start = [0];
        if threads.step(text, at, letter, &mut taken, &mut start) {
            // If no later match replaces this one, every state that lives on is doomed.
            best = Some((start[0]..at, taken, at + width));
        } else if best.is_none() && matches_inside(nfa, text, at) {
            best = Some((at + 1..at + 1, taken, at + width));
        }
        if width == 0 || (best.is_some() && threads.current.len == 0) {
            break;
        }
        at += width;
    }
    let (span, states, after) = best?;
    if at > span.end + LONG_OVERRUN {
        *doomed = Doomed { states, at: after, until: doomed.until.max(at) };
    }
    Some(span)
}

/// Sets `slots[2..]` for the match that spans `slots[0]..slots[1]`.
#[inline(never)]
pub(crate) fn fill_slots<P: Program>(nfa: &Nfa, text: &[u8], slots: &mut [usize]) {
    let (start, end) = (slots[0], slots[1]);
    let mut scratch = P::Scratch::filled(0);
    let mut first = 2;
    for found in slots[2..].chunks_mut(P::SLOTS_PER_THREAD) {
        let mut threads = Threads::new(nfa, scratch.as_mut(), first, P::SLOTS_PER_THREAD);
        threads.spawn(NONE);
        let mut at = start;
        while at <= end {
            let (letter, width) = nfa.letters.read(text, at);
            threads.step(text, at, letter, &mut P::States::empty(), found);
            at += width.max(1);
        }
        first += found.len();
    }
}
