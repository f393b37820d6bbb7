//! One step of a list of threads through the position automaton, on every letter at once.

use super::{
    CollectVec, Edge, FollowId, Guard, Interner, Kind, Letter, MarkId, Positions, Preference,
    RuleId, Target,
};

/// A way to go on: the list that is next, and how it was reached.
#[derive(Clone, Copy, Debug)]
pub(super) struct Thread {
    pub follow: FollowId,
    /// The index of the thread that it came from.
    pub origin: usize,
    pub marks: Option<MarkId>,
}

/// An end marker that a thread reaches.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    pub rule: RuleId,
    /// The kinds that may lie ahead, as bits.
    pub ahead: u8,
    pub origin: usize,
    pub marks: Option<MarkId>,
}

impl Ending {
    pub fn holds_before(&self, ahead: Kind) -> bool {
        self.ahead & bit(ahead) != 0
    }
}

#[inline(always)]
const fn bit(kind: Kind) -> u8 {
    1 << kind as u8
}

pub(super) struct Stepper<'p> {
    positions: &'p Positions,
    preferences: &'p [Preference],
    /// The least kind that every guard treats as it does each kind behind.
    alike_behind: [Kind; Kind::ALL.len()],
    guarded: Vec<bool>,
    /// Counts steps and merges, so that no scratch array needs clearing.
    clock: usize,
    /// For each position: when it was last reached, and before which kinds.
    reached: Vec<(usize, u8)>,
    /// For each rule: when it last ended, and before which kinds.
    ended: Vec<(usize, u8)>,
    merged: Vec<usize>,
    /// After a step: the threads on each letter, in order of preference.
    pub threads: Vec<Vec<Thread>>,
    /// After a step: the letters that have a thread, in order.
    pub letters: Vec<Letter>,
    /// After a step: the most preferred ending of each rule, for each kind ahead.
    pub endings: Vec<Ending>,
}

impl<'p> Stepper<'p> {
    /// A rule with no entry in `preferences` prefers the longest match.
    pub fn new(positions: &'p Positions, preferences: &'p [Preference]) -> Self {
        let is_guarded = |edge: &Edge| edge.guard.0 != Guard::ALWAYS.0;
        Self {
            positions,
            preferences,
            alike_behind: alike_behind(&[&positions.follows]),
            guarded: positions.follows.iter().map(|list| list.iter().any(is_guarded)).collect_vec(),
            clock: 0,
            reached: vec![(0, 0); positions.positions.len()],
            ended: vec![(0, 0); positions.rule_count],
            merged: vec![0; positions.follows.len()],
            threads: vec![Vec::new(); positions.alphabet.letter_count()],
            letters: Vec::new(),
            endings: Vec::new(),
        }
    }

    /// As much of `behind` as a state with these lists has to remember.
    pub fn memory(&self, lists: &[FollowId], behind: Kind) -> Kind {
        let matters = lists.iter().any(|list| self.guarded[list.index()]);
        if matters { self.alike_behind[behind as usize] } else { Kind::ALL[0] }
    }

    /// Follows every edge of `lists`, and returns how much work that took.
    pub fn step(&mut self, lists: &[FollowId], behind: Kind) -> usize {
        for letter in self.letters.drain(..) {
            self.threads[letter.index()].clear();
        }
        self.endings.clear();
        self.clock += 1;
        let (positions, now) = (self.positions, self.clock);
        let mut work = 0;
        for (origin, &list) in lists.iter().enumerate() {
            for edge in positions.edges(list) {
                work += 1;
                let (rule, marks) = (edge.rule, edge.marks);
                let mut ahead = edge.guard.after(behind);
                let (when, ended) = self.ended[rule.index()];
                if when == now && self.preferences.get(rule.index()) == Some(&Preference::First) {
                    // What is less preferred than a match can never be reported.
                    ahead &= !ended;
                }
                let Target::Position(position) = edge.target else {
                    let ahead = claim(&mut self.ended[rule.index()], now, ahead);
                    if ahead != 0 {
                        self.endings.push(Ending { rule, ahead, origin, marks });
                    }
                    continue;
                };
                let ahead = claim(&mut self.reached[position.index()], now, ahead);
                let letters = if ahead == 0 { &[] } else { positions.letters(position) };
                let thread = Thread { follow: positions.follow(position), origin, marks };
                work += letters.len();
                for &letter in letters {
                    if ahead & bit(positions.sides[letter.index()].ahead) != 0 {
                        let threads = &mut self.threads[letter.index()];
                        if threads.is_empty() {
                            self.letters.push(letter);
                        }
                        threads.push(thread);
                    }
                }
            }
        }
        self.letters.sort();
        self.merge_threads();
        work
    }

    /// Of the threads that have one future, keeps the most preferred.
    fn merge_threads(&mut self) {
        for letter in &self.letters {
            let threads = &mut self.threads[letter.index()];
            if threads.len() > 1 {
                self.clock += 1;
                let (merged, now) = (&mut self.merged, self.clock);
                threads.retain(|t| std::mem::replace(&mut merged[t.follow.index()], now) != now);
            }
        }
    }
}

/// For each kind behind, the least one that every guard in `automata` treats as it does that.
pub(super) fn alike_behind(automata: &[&[Vec<Edge>]]) -> [Kind; Kind::ALL.len()] {
    let mut guards = Interner::<Guard>::default();
    for list in automata.iter().copied().flatten() {
        for edge in list.iter().filter(|edge| edge.guard.0 != Guard::ALWAYS.0) {
            guards.intern(&edge.guard);
        }
    }
    let alike = |a, b| guards.values().iter().all(|guard| guard.after(a) == guard.after(b));
    Kind::ALL.map(|kind| Kind::ALL.into_iter().find(|&k| alike(k, kind)).unwrap_or(kind))
}

/// Those of `kinds` that are not yet claimed at time `now`. Claims them.
#[inline(always)]
fn claim(claims: &mut (usize, u8), now: usize, kinds: u8) -> u8 {
    let before = if claims.0 == now { claims.1 } else { 0 };
    *claims = (now, before | kinds);
    kinds & !before
}
