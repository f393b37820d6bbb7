//! The anchored engines that run a DFA: as code or as a table, with look-around, or as a trie.

use crate::{
    Anchored, Around, Attempt, Dfa, EngineState, Input, Lookback, NONE, Room, SHORT_WORK, Scan,
    SmallDoomed, Stateless, Trie,
};

/// A DFA as the function that was emitted for it. It takes a text, a start, and whether any end will do.
#[derive(Clone, Copy, Debug)]
pub struct Code(pub fn(&[u8], usize, bool, &mut LastRun) -> Attempt);

impl Anchored for Code {
    type State = LastRun;

    #[inline(always)]
    fn state(state: &mut EngineState) -> &mut LastRun {
        if !matches!(state, EngineState::Dfa(_)) {
            *state = EngineState::Dfa(LastRun { state: 0, start: 0, end: 0 });
        }
        let EngineState::Dfa(last_run) = state else { unreachable!() };
        last_run
    }

    #[inline(always)]
    fn attempt(&self, last_run: &mut LastRun, input: Input<'_>, at: usize) -> Attempt {
        (self.0)(input.text, at, input.any, last_run)
    }
}

/// Runs `dfa` from `start`. With `any`, it stops at the first match.
#[inline(always)]
pub fn attempt_by_table(dfa: &Dfa, text: &[u8], start: usize, any: bool) -> Attempt {
    let (mut state, mut at, mut end) = (dfa.start(text, start), start, NONE);
    loop {
        if at >= text.len() {
            return Attempt::of(start, if dfa.is_final(state) { at } else { end }, start, at);
        }
        let (letter, width) = dfa.letters.read(text, at);
        end = if dfa.accepts_before(state, letter) { at } else { end };
        state = dfa.next(state, letter);
        if state == Dfa::DEAD || (any && end != NONE) {
            return Attempt::of(start, end, start, at);
        }
        at += width;
    }
}

/// Runs a small `dfa` from `start`, up to a state that earlier attempts have found to be doomed.
#[inline(never)]
pub fn attempt_by_memo(dfa: &Dfa, room: &mut dyn Room, text: &[u8], start: usize) -> Attempt {
    let mut fresh = SmallDoomed::new();
    let Scan { output, end, reach } = room.doomed().unwrap_or(&mut fresh).scan(dfa, text, start);
    Attempt::of(start, if output == 0 { NONE } else { end }, start, reach)
}

/// The last run of a loop that emitted code made after a match, and in vain.
///
/// `.*x|.` reads to the end of the line for each match of one letter. A later attempt that comes
/// to the same loop within that run will fail as well, and stops at once.
#[derive(Clone, Copy, Debug)]
pub struct LastRun {
    state: usize,
    start: usize,
    end: usize,
}

impl LastRun {
    /// Whether it went through `state` at `at`.
    #[inline(always)]
    pub const fn covers(&self, state: usize, at: usize) -> bool {
        at < self.end && at >= self.start && state == self.state
    }

    /// Replaces it.
    #[inline(always)]
    pub const fn note(&mut self, state: usize, start: usize, end: usize) {
        *self = Self { state, start, end };
    }

    /// Adds a later run of the same attempt, in a state that fails between its runs too.
    #[inline(always)]
    pub const fn join(&mut self, state: usize, start: usize, end: usize) {
        self.note(state, if state == self.state { self.start } else { start }, end);
    }
}

/// An attempt gives up once its questions have read its text so many times over.
const MOST_READINGS: usize = 8;

/// A DFA with look-around.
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

/// What the questions of one attempt have read. It matters only if they can read `FAR`: any distance.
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

impl Around {
    /// Runs the table from the start state with the index `entry`. `FAR` is that of [`Asked`].
    #[inline]
    pub fn attempt<const FAR: bool>(
        &self,
        entry: usize,
        text: &[u8],
        start: usize,
        any: bool,
    ) -> Attempt {
        let mut asked = Asked::<FAR>::new(start);
        let ask = |question, at| asked.ask(at, |at| self.answer(question, text, at));
        let Scan { output, end, reach } = self.scan_by(entry, text, start, any, ask);
        asked.charge(Attempt::of(start, if output == 0 { NONE } else { end }, start, reach))
    }
}

/// The longest word is preferred. No attempt reads more than a word, so it needs no fallback.
impl Anchored for Trie {
    type State = Stateless;

    #[inline(always)]
    fn state(_: &mut EngineState) -> &mut Stateless {
        &mut []
    }

    #[inline(always)]
    fn attempt(&self, _: &mut Stateless, input: Input<'_>, start: usize) -> Attempt {
        self.longest_word(input.text, start, input.any)
    }
}

impl Trie {
    /// The longest word at `start`, or with `any` the shortest.
    #[inline(always)]
    pub fn longest_word(&self, text: &[u8], start: usize, any: bool) -> Attempt {
        let (mut state, mut at, mut end) = (self.start, start, NONE);
        while state != Dfa::DEAD && !(any && end != NONE) {
            let (letter, width) = self.letters.read(text, at);
            (state, at) = (self.next(state, letter), at + width);
            end = if Self::is_final(state) { at } else { end };
        }
        Attempt::of(start, end, start, at)
    }
}
