//! The NFA that retraces a text after it has failed.
//!
//! A minimal DFA has forgotten which group or variant a state came from, and this has not. Every
//! state of it can still accept, so the text goes wrong exactly where the last of them dies.
//!
//! A rule whose look-arounds are too large for it is *loose*: the NFA takes them all to hold. The
//! rule's own simulation then tells which prefixes of the text they rule out.

use core::ops::Range;

use kleene_engine::{Input, Letters, NONE, Routine, Simulation, u16_at, utf8};

use super::error::{Cause, Error, Found};
use super::expected::{Expected, Few, Phrases};
use super::numbers::Numbers;
use crate::program::{Compiled, General};

/// An NFA for whole texts. A number that may be absent is stored plus one, and else as 0.
#[derive(Debug)]
pub struct Trace {
    /// The alphabet.
    pub letters: &'static Letters,
    /// Its classes, for messages.
    pub phrases: &'static Phrases,
    /// The names of the fields.
    pub fields: &'static [&'static str],
    /// The names of the variants, if the type is an enum.
    pub variants: &'static [&'static str],
    /// How many rules there are.
    pub rule_count: usize,
    /// The start state of each rule, if it has one.
    pub starts: Numbers,
    /// For each state: its first move, its variant, the field to blame if any, and its marks at the
    /// end of the text if it accepts. A last number ends the moves of the last state.
    pub states: Numbers,
    /// For each move: its first letter, its last letter, its target and its marks.
    pub moves: Numbers,
    /// Lists of the marks of `Vec` fields, each after its length. The one at 0 is empty.
    pub marks: Numbers,
}

// The layout of the tables.
impl Trace {
    #[inline(always)]
    pub(super) fn start(&self, rule: usize) -> Option<usize> {
        self.starts.get(rule).checked_sub(1)
    }

    #[inline(always)]
    fn moves_of(&self, state: usize) -> Range<usize> {
        self.states.get(4 * state)..self.states.get(4 * state + 4)
    }

    #[inline(always)]
    fn variant(&self, state: usize) -> usize {
        self.states.get(4 * state + 1)
    }

    #[inline(always)]
    fn field(&self, state: usize) -> Option<&'static str> {
        Some(self.fields[self.states.get(4 * state + 2).checked_sub(1)?])
    }

    #[inline(always)]
    pub(super) fn end(&self, state: usize) -> Option<usize> {
        self.states.get(4 * state + 3).checked_sub(1)
    }

    /// Visits the target and the marks of each move of `state` on `letter`, from the most preferred.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, letter: usize, mut visit: impl FnMut(usize, usize)) {
        let Range { start, end } = self.moves_of(state);
        let mut try_move = |number: [usize; 4]| {
            if number[0] <= letter && letter <= number[1] {
                visit(number[2], number[3]);
            }
        };
        match self.moves {
            Numbers::Short(table) => {
                for row in table[8 * start..8 * end].chunks_exact(8) {
                    try_move([0, 1, 2, 3].map(|place| u16_at(row, place)));
                }
            }
            long => (start..end)
                .for_each(|it| try_move([0, 1, 2, 3].map(|place| long.get(4 * it + place)))),
        }
    }
}

impl Trace {
    /// Why `text` does not match. A set of the states takes `WORDS`.
    #[cold]
    #[inline(never)]
    pub fn explain<const WORDS: usize>(&self, text: &[u8]) -> Error {
        self.explain_in(text, text.len(), &|_| true, &mut [0; WORDS], &mut [0; WORDS])
    }

    /// The same, where the rules in `loose` are loose.
    #[cold]
    #[inline(never)]
    pub fn explain_loose<const WORDS: usize>(
        &self,
        text: &[u8],
        loose: &[(usize, &Compiled)],
    ) -> Error {
        let explain = |mut end: usize| {
            while text.get(end).is_some_and(|&byte| utf8::is_continuation(byte)) {
                end -= 1;
            }
            let survives =
                |rule| loose.iter().all(|it| it.0 != rule || may_match(it.1, &text[..end]));
            let is_any = (0..self.rule_count).any(survives);
            let error = self.explain_in(text, end, &survives, &mut [0; WORDS], &mut [0; WORDS]);
            (is_any && error.offset == end, error)
        };
        let (mut longest, mut too_long) = (0, text.len() + 1);
        while too_long - longest > 1 {
            let middle = longest + (too_long - longest) / 2;
            if explain(middle).0 { longest = middle } else { too_long = middle }
        }
        explain(longest).1
    }

    /// The error of the group at `range` of `text`, which did not become `field` of `variant`.
    #[cold]
    #[inline]
    pub fn refuse(
        &self,
        mut error: Error,
        (text, range): (&str, Range<usize>),
        (variant, field): (usize, &'static str),
    ) -> Error {
        error.offset += range.start;
        error.field = error.field.or(Some(field));
        if !self.variants.is_empty() {
            error.variants = (self.variants, Few::of(variant));
        }
        match &mut error.cause {
            Cause::Mismatch(_, found @ Found::End) if range.end < text.len() => {
                *found = Found::FieldEnd;
            }
            _ => {}
        }
        error
    }

    /// Reads `text` up to `end` at most, by the rules that are `tried`.
    #[inline]
    fn explain_in(
        &self,
        text: &[u8],
        end: usize,
        tried: &dyn Fn(usize) -> bool,
        live: &mut [u64],
        next: &mut [u64],
    ) -> Error {
        let rules = (0..self.rule_count).filter(|&rule| tried(rule));
        rules.filter_map(|rule| self.start(rule)).for_each(|start| add(live, start));
        let (offset, live) = self.run(&text[..end], live, next);
        let mut expected = Expected { phrases: self.phrases, ..Expected::NOTHING };
        let mut furthest = Few::EMPTY;
        for_each(live, |state| {
            furthest = furthest.with(self.variant(state));
            expected.can_end |= self.end(state).is_some();
            for index in self.moves_of(state) {
                let letters = self.moves.get(4 * index)..=self.moves.get(4 * index + 1);
                expected.letters = letters.fold(expected.letters, Few::with);
            }
        });
        // Where the NFA would take what comes next, only a look-around can have refused it.
        let cause = match Found::at(&text[offset..], true) {
            Found::End if expected.letters.is_empty() && expected.can_end => Cause::LookAround,
            Found::End => Cause::Mismatch(Expected { can_end: false, ..expected }, Found::End),
            _ if expected.letters.has(self.letters.read(text, offset).0) == Some(true) => {
                Cause::LookAround
            }
            found => Cause::Mismatch(expected, found),
        };
        Error {
            offset,
            field: self.blame(live, furthest),
            variants: (self.variants, furthest),
            cause,
        }
    }

    /// How far some state that follows from `live` stays alive, and the set of those that do.
    #[inline]
    fn run<'s>(
        &self,
        text: &[u8],
        mut live: &'s mut [u64],
        mut next: &'s mut [u64],
    ) -> (usize, &'s [u64]) {
        let mut at = 0;
        while at < text.len() {
            let ((letter, width), mut count, mut last) = (self.letters.read(text, at), 0, 0);
            next.fill(0);
            for_each(live, |state| {
                self.step(state, letter, |target, _| {
                    add(next, target);
                    (count, last) = (count + 1, target);
                });
            });
            if count == 0 {
                break;
            }
            (live, next, at) = (next, live, at + width);
            if count == 1 {
                live[last / 64] = 0;
                add(live, self.run_alone(last, text, &mut at));
            }
        }
        (at, live)
    }

    /// Follows `state` for as long as it has exactly one way on. Most of a text needs no sets.
    #[inline]
    fn run_alone(&self, mut state: usize, text: &[u8], at: &mut usize) -> usize {
        loop {
            let ((letter, width), mut count, mut last) = (self.letters.read(text, *at), 0, 0);
            self.step(state, letter, |target, _| (count, last) = (count + 1, target));
            if count != 1 {
                return state;
            }
            (state, *at) = (last, *at + width);
        }
    }

    /// The field of the first state that has one, if each of the `furthest` variants is in one of
    /// that name.
    #[inline]
    fn blame(&self, live: &[u64], furthest: Few) -> Option<&'static str> {
        let (mut blamed, mut agreeing) = (None, Few::EMPTY);
        for_each(live, |state| {
            blamed = blamed.or(self.field(state));
            if blamed.is_some() && blamed == self.field(state) {
                agreeing = agreeing.with(self.variant(state));
            }
        });
        blamed.filter(|_| agreeing == furthest)
    }
}

/// Whether `rule`, which is anchored at both ends, could match a text that starts with `prefix`.
#[inline]
fn may_match(rule: &Compiled, prefix: &[u8]) -> bool {
    let General::Bytecode(code) = rule.general else { return true };
    let (input, mut may) = (Input { text: prefix, origin: 0, any: false, is_anchored: true }, true);
    Simulation::within(Routine(code, 0), &mut (), input, prefix.len(), &mut |simulation| {
        let attempt = simulation.attempt_partial(0..prefix.len() + 1, &mut []);
        may = attempt.is_given_up() || attempt.end != NONE;
    });
    may
}

#[inline(always)]
fn add(set: &mut [u64], state: usize) {
    set[state / 64] |= 1 << (state % 64);
}

#[inline(always)]
fn for_each(set: &[u64], mut visit: impl FnMut(usize)) {
    for (index, mut word) in set.iter().copied().enumerate() {
        while word != 0 {
            visit(64 * index + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}
