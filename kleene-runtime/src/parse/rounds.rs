//! Every round of a repeated group, where a register would keep only the last.
//!
//! Threads write the marks that they cross to one log. Each mark points to the one before it, so a
//! thread's whole *past* is one index, which is cheap to copy.

use alloc::vec::Vec;

use super::trace::Trace;
use crate::NONE;

/// Room for the marks of most texts, so that the log is allocated once.
const USUAL_MARKS: usize = 32;

/// The log of the starts and the ends of groups.
#[derive(Debug)]
pub struct Rounds {
    marks: Vec<Mark>,
    /// The first mark of the match, once that is known.
    first: usize,
}

#[derive(Debug)]
struct Mark {
    /// Twice the field, plus one for an end.
    slot: usize,
    offset: usize,
    /// The index of the mark before it, or `NONE`. In a match, that of the mark after it.
    link: usize,
}

impl Rounds {
    /// The empty log.
    pub const EMPTY: Self = Self { marks: Vec::new(), first: NONE };

    /// The past of a thread that has `past`, or `NONE`, and now crosses a mark.
    #[inline]
    pub fn add(&mut self, past: usize, slot: usize, offset: usize) -> usize {
        if self.marks.capacity() == 0 {
            self.marks = Vec::with_capacity(USUAL_MARKS);
        }
        self.marks.push(Mark { slot, offset, link: past });
        self.marks.len() - 1
    }

    /// Takes `past` for that of the match, and turns its links around.
    #[inline]
    pub fn finish(&mut self, mut past: usize) {
        while let Some(mark) = self.marks.get_mut(past) {
            (past, mark.link, self.first) = (mark.link, self.first, past);
        }
    }

    /// The start and the end of each round of the group of this field, in order.
    #[inline]
    pub fn of(&self, field: usize) -> impl Iterator<Item = (usize, usize)> {
        let marks =
            core::iter::successors(self.marks.get(self.first), |it| self.marks.get(it.link));
        let mut start = 0;
        marks.filter_map(move |&Mark { slot, offset, .. }| {
            if slot == 2 * field {
                start = offset;
            }
            (slot == 2 * field + 1).then_some((start, offset))
        })
    }

    /// Logs the preferred way in which `rule` matches `text`, by Pike's machine. This serves a rule
    /// that has no tagged DFA.
    #[inline]
    pub fn retrace(&mut self, trace: &Trace, rule: usize, text: &str) {
        let mut threads = Vec::from_iter(trace.start(rule).map(|start| (start, NONE)));
        let (mut next, mut reached, mut at) = (Vec::new(), Vec::new(), 0);
        while at < text.len() {
            let (letter, width) = trace.letters.read(text.as_bytes(), at);
            for (state, past) in threads.drain(..) {
                trace.step(state, letter, |target, marks| {
                    reached.resize(reached.len().max(target + 1), NONE);
                    if core::mem::replace(&mut reached[target], at) != at {
                        next.push((target, self.cross(trace, past, marks, at)));
                    }
                });
            }
            core::mem::swap(&mut threads, &mut next);
            at += width;
        }
        let ending = threads.iter().find_map(|&(state, past)| Some((past, trace.end(state)?)));
        let past = ending.map_or(NONE, |(past, marks)| self.cross(trace, past, marks, at));
        self.finish(past);
    }

    /// As [`Rounds::add`], for a list of `trace`'s marks.
    #[inline]
    fn cross(&mut self, trace: &Trace, past: usize, list: usize, offset: usize) -> usize {
        let slots = (list + 1..=list + trace.marks.get(list)).map(|index| trace.marks.get(index));
        slots.fold(past, |past, slot| self.add(past, slot, offset))
    }
}
