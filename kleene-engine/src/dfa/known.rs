//! [Doomed states](super::doomed) for a lexer that has look-aheads.
//!
//! A look-ahead is a *question* about the text after a token, which a second DFA answers. With the
//! rule `a(?=a*b)` on a long run of `a`, each token would have that DFA read to the end of the run.
//! But the first answer holds for every state that the DFA went through on the way. So a later
//! question that comes to one of those states, at the same offset, can stop there.
//!
//! These *facts* are bits in one set, beside the doomed states of the lexer's own DFA. As there, the
//! set is moved along with the scan. Each question that a doomed state asks is known to fail.

use crate::{Around, Dfa, LONG_OVERRUN, Scan, StateSet};

/// What is known of the text from offset `at` on.
#[derive(Clone, Debug)]
pub struct Known<S> {
    /// The doomed states of the machine. Then, for each question: that it fails, and that it holds.
    facts: S,
    at: usize,
    /// By this offset none of them says anything more. It is 0 only if there are none.
    pub until: usize,
}

impl<S: StateSet> Default for Known<S> {
    fn default() -> Self {
        Self { facts: S::empty(), at: 0, until: 0 }
    }
}

impl<S: StateSet> Known<S> {
    /// Scans from `start` in `state`, and learns from it. Also gives how far questions read.
    #[inline(never)]
    pub fn scan(
        &mut self,
        around: &Around,
        mut state: usize,
        text: &[u8],
        start: usize,
    ) -> (Scan, usize) {
        let dfa = around.dfa;
        self.follow(around, text, start);
        let mut ahead = self.clone();
        let (mut scan, mut looked_to) = (Scan { output: 0, end: start, reach: start }, start);
        // The state a letter past the last match, or else past the start. `self` is left there.
        let mut doomed = Dfa::DEAD;
        while !(ahead.at == scan.reach && ahead.facts.has(dfa.index_of(state))) {
            let (letter, width) = dfa.letters.read(text, scan.reach);
            let after = scan.reach + width;
            ahead.follow(around, text, after);
            let rule = around.choose(dfa.output(state, letter), |question| {
                let (holds, reach) = ahead.answer(around, question, text, after);
                looked_to = looked_to.max(reach);
                holds
            });
            state = if width == 0 { Dfa::DEAD } else { dfa.next(state, letter) };
            if rule != 0 || scan.reach == start {
                (scan.output, scan.end) = (rule, scan.reach);
                doomed = if ahead.at == after { state } else { Dfa::DEAD };
                if self.until.max(ahead.until) > 0 {
                    self.clone_from(&ahead);
                }
                self.at = ahead.at;
            }
            if state == Dfa::DEAD {
                break;
            }
            scan.reach = after;
        }
        let furthest = looked_to.max(scan.reach);
        if doomed != Dfa::DEAD && is_long(furthest - scan.end, dfa) {
            self.learn(dfa.index_of(doomed), furthest);
        }
        (scan, looked_to)
    }

    /// As [`Around::answer`], and learns from it.
    #[inline(never)]
    pub fn answer(
        &mut self,
        around: &Around,
        question: usize,
        text: &[u8],
        from: usize,
    ) -> (bool, usize) {
        self.follow(around, text, from);
        let mut ahead = self.clone();
        let (holds, reach) = around.answer_until(question, text, from, |state, at| {
            if at >= ahead.until {
                return None;
            }
            ahead.follow(around, text, at);
            let is_known = |&holds: &bool| ahead.facts.has(fact(around, state, holds));
            [false, true].into_iter().find(is_known).filter(|_| ahead.at == at)
        });
        if self.at == from && is_long(reach - from, around.questions) {
            self.learn(fact(around, question, holds), reach);
        }
        (holds, reach)
    }

    fn learn(&mut self, fact: usize, reach: usize) {
        self.facts.add(fact);
        self.until = self.until.max(reach);
    }

    /// Moves the facts on to offset `to`.
    fn follow(&mut self, around: &Around, text: &[u8], to: usize) {
        if to >= self.until {
            if core::mem::take(&mut self.until) > 0 {
                self.facts = S::empty();
            }
            self.at = to;
        }
        let (dfa, questions, states) = (around.dfa, around.questions, around.dfa.state_count());
        while self.at < to {
            let (letter, width) = dfa.letters.read(text, self.at);
            let mut next = S::empty();
            self.facts.for_each(|index| {
                if let Some(index) = index.checked_sub(states) {
                    if let state @ 1.. = questions.next(questions.state_at(index / 2), letter) {
                        next.add(fact(around, state, index % 2 == 1));
                    }
                    return;
                }
                let state = dfa.state_at(index);
                for &(_, question) in around.choices(dfa.output(state, letter)).unwrap_or(&[]) {
                    next.add(fact(around, question.into(), false));
                }
                if let state @ 1.. = dfa.next(state, letter) {
                    next.add(dfa.index_of(state));
                }
            });
            (self.facts, self.at) = (next, self.at + width);
        }
    }
}

/// The bit that says that `question` holds, or that it fails.
#[inline]
fn fact(around: &Around, question: usize, holds: bool) -> usize {
    around.dfa.state_count() + 2 * around.questions.index_of(question) + usize::from(holds)
}

/// Whether reading so many bytes is worth remembering: whether `dfa` must have gone round a loop.
#[inline]
fn is_long(bytes: usize, dfa: &Dfa) -> bool {
    bytes > LONG_OVERRUN + dfa.state_count()
}
