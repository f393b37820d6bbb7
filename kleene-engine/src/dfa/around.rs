//! DFAs that look around.
//!
//! In `(?<=\$)[0-9]+(?! off)`, the look-behind picks the start state, from the text before the match.
//! The look-ahead is a *question* about the text after it. A state that would accept asks it, and a
//! second DFA reads on until it has the answer.

use crate::{Anchored, Attempt, Behind, Dfa, EngineState, Input, Lookback, NONE, SHORT_WORK};

/// An attempt gives up once its questions have read its text so many times over.
const MOST_READINGS: usize = 8;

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

    /// Runs the table from the start state with the index `entry`. With `any`, it stops at the first
    /// match. `FAR` is that of [`Asked`].
    #[inline]
    pub fn attempt<const FAR: bool>(
        &self,
        entry: usize,
        text: &[u8],
        start: usize,
        any: bool,
    ) -> Attempt {
        let (dfa, mut asked) = (self.dfa, Asked::<FAR>::new(start));
        let (mut state, mut at, mut end) = (usize::from(self.starts[entry]), start, NONE);
        loop {
            let (letter, width) = dfa.letters.read(text, at);
            let after = at + width;
            let holds = |question| asked.ask(after, |from| self.answer(question, text, from));
            if self.choose(dfa.output(state, letter), holds) != 0 {
                end = at;
            }
            state = dfa.next(state, letter);
            if width == 0 || state == Dfa::DEAD || (any && end != NONE) {
                return asked.charge(Attempt::of(start, end, start, at));
            }
            at = after;
        }
    }
}

/// The anchored engine that runs those machines.
#[derive(Clone, Copy, Debug)]
pub struct LookingAround {
    /// The machines.
    pub around: &'static Around,
    /// [`Around::attempt`], or the same as code.
    pub attempt: fn(&Around, usize, &[u8], usize, bool) -> Attempt,
}

impl LookingAround {
    /// Has the look-behinds pick a start state, and makes the `attempt` from that.
    #[inline(always)]
    pub fn enter(
        &self,
        last: &mut Lookback,
        text: &[u8],
        at: usize,
        attempt: impl FnOnce(usize) -> Attempt,
    ) -> Attempt {
        self.around.entry(last, text, at).map_or_else(Attempt::failed, attempt)
    }
}

impl Anchored for LookingAround {
    type State = Lookback;

    #[inline(always)]
    fn state(state: &mut EngineState) -> &mut Lookback {
        if !matches!(state, EngineState::Around(_)) {
            *state = EngineState::Around(Lookback::NONE);
        }
        let EngineState::Around(lookback) = state else { unreachable!() };
        lookback
    }

    #[inline(always)]
    fn attempt(
        &self,
        last: &mut Lookback,
        Input { text, any, .. }: Input<'_>,
        at: usize,
    ) -> Attempt {
        self.enter(last, text, at, |entry| (self.attempt)(self.around, entry, text, at, any))
    }
}

/// Counts what the questions of one attempt read, so that the search can turn to its fallback.
/// Nothing is counted unless they can read `FAR`: any distance.
#[derive(Clone, Copy, Debug)]
pub struct Asked<const FAR: bool> {
    start: usize,
    reach: usize,
    /// [`NONE`] once a question has gone unanswered.
    bytes: usize,
}

impl<const FAR: bool> Asked<FAR> {
    /// For an attempt at `start`.
    #[inline(always)]
    pub const fn new(start: usize) -> Self {
        Self { start, reach: start, bytes: 0 }
    }

    /// The answer of `question`, which reads from `at`, unless the same text has been read too often.
    #[inline(always)]
    pub fn ask(&mut self, at: usize, question: impl FnOnce(usize) -> (bool, usize)) -> bool {
        if FAR && self.bytes / MOST_READINGS > self.reach - self.start + SHORT_WORK {
            self.bytes = NONE;
            return false;
        }
        let (holds, reach) = question(at);
        (self.bytes, self.reach) = (self.bytes.saturating_add(reach - at), self.reach.max(reach));
        holds
    }

    /// `attempt` with what its questions have cost.
    #[inline(always)]
    pub fn charge(self, attempt: Attempt) -> Attempt {
        let reach = attempt.reach.max(self.reach);
        match self.bytes {
            _ if !FAR => attempt,
            NONE => Attempt::given_up(self.start, reach),
            bytes => Attempt { reach, work: attempt.work + bytes, ..attempt },
        }
    }
}
