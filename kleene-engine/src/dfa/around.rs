//! A machine that looks around: its start may depend on the text before it, and an output on the
//! answer to a *question* about the text after it.

use crate::{Behind, Dfa, Lookback, Scan};

/// A unit of [`Debt`] is this many bytes. A question that reads fewer is free.
const UNIT: usize = 32;
/// What any search may spend, beside a unit for each byte that it has passed.
const CREDIT: usize = 128;

/// The machines of a pattern, a set or a lexer that has look-around.
#[derive(Clone, Copy, Debug)]
pub struct Around {
    /// Its outputs up to `rule_count` are rules, counted from 1. The others index `choices`.
    pub dfa: &'static Dfa,
    /// Its start states: by the output of `behind`, or else by the kind behind.
    pub starts: &'static [u16],
    /// What picks a start, if the kind behind is not enough.
    pub behind: Option<&'static Behind>,
    /// How many rules there are.
    pub rule_count: usize,
    /// Rules, each with a question or 0. The first counts whose question holds, or that has none.
    pub choices: &'static [&'static [(u16, u16)]],
    /// A question is one of its states. It holds if that gives an output on the text that follows
    /// the next letter.
    pub questions: &'static Dfa,
}

/// How much a lexer has read in vain or for questions, and how much it may before it must be
/// careful. The limit grows with the text, so that what is read up to it is linear.
#[derive(Clone, Copy, Debug)]
pub struct Debt {
    pub(crate) spent: usize,
    limit: usize,
}

impl Debt {
    /// At offset `at` of `text`, with so much `spent` before.
    #[inline(always)]
    pub fn new(spent: usize, text: &[u8], at: usize) -> Self {
        Self { spent: spent.max(at), limit: at.saturating_add(text.len() / 16 + CREDIT) }
    }

    /// Whether the limit is passed. Questions have then gone unanswered.
    #[inline(always)]
    pub fn is_overdrawn(&self) -> bool {
        self.spent > self.limit
    }

    /// Counts `bytes` that were read.
    #[inline(always)]
    pub fn add(&mut self, bytes: usize) {
        self.spent = self.spent.saturating_add(bytes / UNIT);
    }

    /// Pays for `question`, which reads from `from`, and gives its answer and how far it read.
    #[inline(always)]
    pub fn ask(&mut self, from: usize, question: impl FnOnce(usize) -> (bool, usize)) -> bool {
        !self.is_overdrawn() && {
            let (holds, reach) = question(from);
            self.add(reach - from);
            holds
        }
    }
}

impl Around {
    /// The index of the start at `at`. If no match starts there, an offset before which none does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entry(&self, last: &mut Lookback, text: &[u8], at: usize) -> Result<usize, usize> {
        let Some(behind) = self.behind else {
            return Ok(self.dfa.letters.behind(text, at) as usize);
        };
        let state = behind.state_at(last, text, at);
        match behind.start(state) {
            Some(entry) => Ok(entry),
            None => Err(behind.seek(last, text, at, state)),
        }
    }

    /// The rules and questions of `output`, if it has any question.
    #[inline(always)]
    pub fn choices(&self, output: usize) -> Option<&'static [(u16, u16)]> {
        self.choices.get(output.wrapping_sub(self.rule_count + 1)).copied()
    }

    /// The rule that `output` comes to, or 0.
    #[inline(always)]
    pub fn choose(&self, output: usize, mut holds: impl FnMut(usize) -> bool) -> usize {
        let Some(choices) = self.choices(output) else { return output };
        let counts = |&&(_, question): &&(u16, u16)| question == 0 || holds(question.into());
        choices.iter().find(counts).map_or(0, |choice| choice.0.into())
    }

    /// Whether `question` holds of the text from `at` on, and how far it took to tell.
    #[inline(never)]
    pub fn answer(&self, question: usize, text: &[u8], at: usize) -> (bool, usize) {
        self.answer_until(question, text, at, |_, _| None)
    }

    /// As [`Around::answer`], unless `known` has the answer for a state and its offset on the way.
    #[inline(always)]
    pub fn answer_until(
        &self,
        mut state: usize,
        text: &[u8],
        mut at: usize,
        mut known: impl FnMut(usize, usize) -> Option<bool>,
    ) -> (bool, usize) {
        loop {
            let (letter, width) = self.questions.letters.read(text, at);
            if let Some(holds) = known(state, at) {
                return (holds, at);
            }
            let holds = self.questions.output(state, letter) != 0;
            state = self.questions.next(state, letter);
            if width == 0 || state == Dfa::DEAD {
                return (holds, at);
            }
            at += width;
        }
    }

    /// Runs from the start with the index `entry`. With `any`, it stops at the first match.
    #[inline]
    pub fn scan(
        &self,
        debt: &mut Debt,
        entry: usize,
        text: &[u8],
        start: usize,
        any: bool,
    ) -> Scan {
        self.scan_by(entry, text, start, any, |question, at| {
            debt.ask(at, |at| self.answer(question, text, at))
        })
    }

    /// The same where `ask` answers each question at its offset.
    #[inline(always)]
    pub(crate) fn scan_by(
        &self,
        entry: usize,
        text: &[u8],
        start: usize,
        any: bool,
        mut ask: impl FnMut(usize, usize) -> bool,
    ) -> Scan {
        let (dfa, mut state) = (self.dfa, usize::from(self.starts[entry]));
        let mut scan = Scan { output: 0, end: start, reach: start };
        loop {
            let (letter, width) = dfa.letters.read(text, scan.reach);
            let after = scan.reach + width;
            let holds = |question| ask(question, after);
            if let rule @ 1.. = self.choose(dfa.output(state, letter), holds) {
                (scan.output, scan.end) = (rule, scan.reach);
            }
            state = dfa.next(state, letter);
            if width == 0 || state == Dfa::DEAD || (any && scan.output != 0) {
                return scan;
            }
            scan.reach = after;
        }
    }
}
