//! Shortest texts that show a mistake: one that no rule takes, or one that lacks a group.
//!
//! Each search builds subsets breadth first, and stops at its first find. So it needs no DFA of all
//! the rules, and most answers come long before the budget.

use kleene_automata::Limit;
use kleene_automata::pipeline::{
    CollectVec, Encoding, Interner, Letter, StateId, Trail, sort_by_rank,
};

use super::Grammar;
use crate::lexer::findings::literal;
use crate::tuning::limits::MAX_CHECK_WORK;

/// Whether some rules take every text of a language.
pub enum Coverage {
    Complete,
    /// A shortest text that they miss.
    Misses(Vec<Letter>),
    /// Neither could be shown within this limit.
    Unknown(Limit),
}

/// The threads of a search: states of the NFA, each with a number that the search gives meaning.
type Threads = Vec<(StateId, u8)>;

/// The thread follows the rule whose texts are asked about, and no rule that should cover them.
const SUBJECT: u8 = 0;
const COVER: u8 = 1;

impl Grammar {
    /// Whether the rules in `cover` take every text of `subject`, or every text at all.
    pub fn coverage(&self, subject: Option<usize>, cover: &[usize]) -> Coverage {
        // A loosened rule accepts too much: it can show that a text is missed, but not that none is.
        let exact = cover.iter().copied().filter(|&rule| self.loosened[rule].is_none());
        let loosened = cover.iter().find_map(|&rule| self.loosened[rule]);
        let verdict = self.missed(subject, cover).and_then(|missed| match (missed, loosened) {
            (None, Some(limit)) if self.missed(subject, &exact.collect_vec())?.is_some() => {
                Err(limit)
            }
            (missed, _) => Ok(missed),
        });
        verdict.map_or_else(Coverage::Unknown, |it| it.map_or(Coverage::Complete, Coverage::Misses))
    }

    /// A shortest text of `rule`, if it has one.
    pub fn shortest(&self, rule: usize) -> Option<Vec<Letter>> {
        self.missed(Some(rule), &[]).ok()?
    }

    /// The first of `rules` that accepts `text`.
    pub fn winner(&self, rules: &[usize], text: &[Letter]) -> Option<usize> {
        let mut threads = self.starts(rules, COVER);
        for &letter in text {
            threads = self.step(&threads, letter, &|tag, _| tag);
        }
        let mut states = threads.iter().map(|thread| self.nfa.state(thread.0));
        states.find(|state| state.end.is_some()).map(|state| state.rule.index())
    }

    /// A shortest text whose preferred match by `rule` has so many `rounds` of a field's group: 0, or
    /// 2 for two and more.
    pub fn text_with_rounds(&self, rule: usize, field: usize, rounds: u8) -> Option<Vec<Letter>> {
        if self.loosened[rule].is_some() || self.rules[rule].fields[field].usage.peeks {
            return None;
        }
        let count = |before: u8, marks: &[usize]| {
            let ends = marks.iter().filter(|&&mark| mark == 2 * field + 1).count();
            (usize::from(before) + ends).min(2) as u8
        };
        let is_goal = |threads: &Threads| {
            let end =
                |&(id, tag): &(StateId, u8)| Some(count(tag, self.nfa.state(id).end.as_ref()?));
            threads.iter().find_map(end) == Some(rounds)
        };
        let step = |threads: &Threads, letter| vec![self.step(threads, letter, &count)];
        self.search(self.starts(&[rule], 0), &step, &is_goal).ok()?
    }

    /// `text` as a Rust literal.
    pub fn spell(&self, text: &[Letter]) -> String {
        let alphabet = &self.positions.alphabet;
        let symbols = text.iter().map(|&letter| alphabet.legible_symbol(letter)).collect_vec();
        if alphabet.encoding() != Encoding::Utf8 {
            return literal(&symbols, alphabet.encoding());
        }
        let mut bytes = Vec::new();
        for symbol in symbols {
            match char::from_u32(symbol) {
                Some(char) => bytes.extend(char.to_string().bytes().map(u32::from)),
                None => bytes.push(0xFF),
            }
        }
        literal(&bytes, Encoding::Bytes)
    }

    /// The subject goes as one thread at a time, so only the rules that should cover it cost subsets.
    fn missed(
        &self,
        subject: Option<usize>,
        cover: &[usize],
    ) -> Result<Option<Vec<Letter>>, Limit> {
        let mut start = self.starts(subject.as_slice(), SUBJECT);
        start.append(&mut self.starts(cover, COVER));
        let ends = |threads: &Threads, tag| {
            threads.iter().any(|thread| thread.1 == tag && self.nfa.state(thread.0).end.is_some())
        };
        let is_goal = |threads: &Threads| {
            (subject.is_none() || ends(threads, SUBJECT)) && !ends(threads, COVER)
        };
        let step = |threads: &Threads, letter| {
            let mut own = self.step(threads, letter, &|tag, _| tag);
            let mut cover = own.split_off(own.partition_point(|thread| thread.1 == SUBJECT));
            sort_by_rank(&mut cover, |thread| thread.0.index());
            match subject {
                _ if cover.iter().any(|thread| self.takes_anything(thread.0)) => Vec::new(),
                None => vec![cover],
                Some(_) => own.iter().map(|&own| [&[own], &cover[..]].concat()).collect_vec(),
            }
        };
        self.search(start, &step, &is_goal)
    }

    /// Whether `id` accepts, and loops on every letter.
    fn takes_anything(&self, id: StateId) -> bool {
        let (state, all) = (self.nfa.state(id), self.positions.alphabet.letter_count());
        state.end.is_some()
            && state.moves.iter().any(|it| it.target == id && it.letters.len() == all)
    }

    fn starts(&self, rules: &[usize], tag: u8) -> Threads {
        let starts = rules.iter().map(|&rule| (self.nfa.starts[rule], tag));
        starts.filter(|start| !start.0.is_dead()).collect_vec()
    }

    /// The threads after `letter`, in order of preference. `retag` is given the marks of each move.
    fn step(
        &self,
        threads: &Threads,
        letter: Letter,
        retag: &dyn Fn(u8, &[usize]) -> u8,
    ) -> Threads {
        let mut next = Threads::new();
        for &(id, tag) in threads {
            for step in &self.nfa.state(id).moves {
                if step.letters.binary_search(&letter).is_ok()
                    && !next.iter().any(|thread| thread.0 == step.target)
                {
                    next.push((step.target, retag(tag, &step.marks)));
                }
            }
        }
        next
    }

    /// A shortest text that leads from `start` to a goal.
    fn search(
        &self,
        start: Threads,
        step: &dyn Fn(&Threads, Letter) -> Vec<Threads>,
        is_goal: &dyn Fn(&Threads) -> bool,
    ) -> Result<Option<Vec<Letter>>, Limit> {
        let (mut seen, mut work) = (Interner::<Threads>::default(), 0);
        let mut trail = Trail::new(StateId::new(seen.intern(&start)));
        while let Some(id) = trail.advance() {
            let threads = seen.values()[id.index()].clone();
            if is_goal(&threads) {
                return Ok(Some(trail.word()));
            }
            for letter in self.positions.alphabet.letters() {
                work += 1 + threads.len() + threads.len().pow(2) / 64;
                for next in step(&threads, letter) {
                    let count = seen.values().len();
                    work += next.len();
                    if seen.intern(&next) == count {
                        trail.push(letter, StateId::new(count));
                    }
                }
            }
            if work > MAX_CHECK_WORK {
                return Err(Limit::Work(MAX_CHECK_WORK));
            }
        }
        Ok(None)
    }
}
