//! A long token that waits for input.
//!
//! To start a long token afresh after each short read would take quadratic time, and to read ahead
//! regardless could block on input that never comes. So the automaton that ran out of text is fed
//! each new piece, and the token is read again only once that automaton has stopped.

use kleene_engine::{Dfa, Lookback, Scan};

use crate::lexer::cursor::LONG_TOKEN;
use crate::lexer::rules::{Rules, whole_characters};

/// An automaton, and the state that it has reached at an offset.
pub struct Pending {
    dfa: &'static Dfa,
    state: usize,
    at: usize,
}

impl Pending {
    /// The automaton for which the token at `start` waits: that of the rules, or a look-ahead's.
    #[inline]
    pub fn new(
        rules: &Rules,
        lookback: Option<&mut Lookback>,
        text: &[u8],
        start: usize,
    ) -> Option<Self> {
        if text.len() - start <= LONG_TOKEN {
            return None;
        }
        let waiting = |dfa, state, at| {
            let mut pending = Pending { dfa, state, at };
            pending.still_waits(rules, text).then_some(pending)
        };
        let (dfa, first) = (rules.dfa, rules.start(lookback, text, start));
        waiting(dfa, first, start).or_else(|| {
            let (around, mut found) = (rules.around?, None);
            Scan::until(dfa, first, text, start, |state, at| {
                let (letter, width) = dfa.letters.read(text, at);
                let mut questions = around.choices(dfa.output(state, letter)).into_iter().flatten();
                found =
                    questions.find_map(|way| waiting(around.questions, way.1.into(), at + width));
                found.is_some()
            });
            found
        })
    }

    /// Reads on to the end of `text`, and tells whether the automaton wants still more.
    #[inline]
    pub fn still_waits(&mut self, rules: &Rules, text: &[u8]) -> bool {
        let end = whole_characters(text).max(self.at);
        (self.state, self.at) = (self.dfa.run(self.state, text, self.at, end), end);
        self.state != Dfa::DEAD && rules.waits(self.dfa, self.state, text, end)
    }
}
