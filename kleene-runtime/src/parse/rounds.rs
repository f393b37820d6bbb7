//! Every round of a repeated group, where a register would keep only the last.
//!
//! This is Pike's machine on the [`Trace`], over a text that is known to match. A thread points to
//! the last marks that it crossed, and those to the ones before, so threads share their past.

use alloc::vec::Vec;

use super::trace::Trace;
use crate::NONE;

/// The marks that a match crosses, each with its offset, from the last.
#[derive(Debug)]
pub struct Rounds(Vec<(usize, usize)>);

/// Some marks that a thread has crossed.
struct Crossing {
    marks: usize,
    offset: usize,
    /// The index of the crossing before it, or `NONE`.
    previous: usize,
}

impl Trace {
    /// The rounds of the preferred way in which `rule` matches `text`.
    #[inline]
    pub fn rounds(&self, rule: usize, text: &str) -> Rounds {
        let (text, mut at, mut history) = (text.as_bytes(), 0, Vec::new());
        let mut cross = |previous, marks, offset| {
            if marks == 0 {
                return previous;
            }
            history.push(Crossing { marks, offset, previous });
            history.len() - 1
        };
        let mut threads: Vec<_> = self.start(rule).map(|start| (start, NONE)).into_iter().collect();
        let (mut next, mut reached) = (Vec::<(usize, usize)>::new(), Vec::new());
        while at < text.len() {
            let (letter, width) = self.letters.read(text, at);
            for &(state, past) in &threads {
                self.step(state, letter, |target, marks| {
                    if reached.len() <= target {
                        reached.resize(target + 64, NONE);
                    }
                    if core::mem::replace(&mut reached[target], at) != at {
                        next.push((target, cross(past, marks, at)));
                    }
                });
            }
            core::mem::swap(&mut threads, &mut next);
            next.clear();
            at += width;
        }
        let last =
            threads.iter().find_map(|&(state, past)| Some(cross(past, self.end(state)?, at)));
        let (mut crossed, mut last) = (Vec::new(), last.unwrap_or(NONE));
        while let Some(&Crossing { marks, offset, previous }) = history.get(last) {
            let list = marks + 1..=marks + self.marks.get(marks);
            crossed.extend(list.rev().map(|index| (self.marks.get(index), offset)));
            last = previous;
        }
        Rounds(crossed)
    }
}

impl Rounds {
    /// The start and the end of each round of the group of this field, in order.
    #[inline]
    pub fn of(&self, field: usize) -> impl Iterator<Item = (usize, usize)> {
        let mut start = 0;
        self.0.iter().rev().filter_map(move |&(mark, offset)| {
            if mark == 2 * field {
                start = offset;
            }
            (mark == 2 * field + 1).then_some((start, offset))
        })
    }
}
