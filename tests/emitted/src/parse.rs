//! Compares `#[derive(Parse)]` and `check` with a walk through regex-automata's Thompson NFA.

use std::collections::HashSet;
use std::ops::Range;
use std::str::from_utf8;

use inputs::{Backtracker, Haystacks, looks_around, short_strings};
use kleene::parsing::Error;
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::verdict::{Verdict, same, shrunk};

/// An enum with a variant for each pattern.
#[derive(Debug)]
pub struct Parser {
    /// The patterns.
    pub patterns: &'static [&'static str],
    /// The variant of a text, and its fields.
    #[expect(clippy::type_complexity, reason = "it is written once")]
    pub parse: fn(&str) -> Result<(usize, Vec<Taken<'_>>), Error>,
    /// The `check` of its only pattern.
    pub check: Option<Check>,
}

type Check = fn(&str) -> Result<(), Error>;

/// What a field took of its group.
#[derive(Debug)]
pub enum Taken<'s> {
    /// The last round.
    Last(Option<&'s str>),
    /// Every round.
    All(Vec<&'s str>),
}

impl<'s> From<Option<&'s str>> for Taken<'s> {
    fn from(last: Option<&'s str>) -> Self {
        Self::Last(last)
    }
}

impl<'s> From<Vec<&'s str>> for Taken<'s> {
    fn from(all: Vec<&'s str>) -> Self {
        Self::All(all)
    }
}

/// The rounds of each group.
type Rounds = Vec<Vec<Range<usize>>>;

/// Compares `parser` with the oracles on `count` words of each pattern, and on texts near those.
pub fn compare_parser(parser: &Parser, seed: u64, count: usize) -> Verdict {
    let oracles: Vec<Oracle> = parser.patterns.iter().map(|pattern| Oracle::new(pattern)).collect();
    let mut texts = short_strings(b"ab", 3);
    for oracle in &oracles {
        let mut haystacks = Haystacks::new(&oracle.hir, false, seed);
        for _ in 0..count {
            let word = haystacks.word();
            texts.extend([word[..word.len() / 2].to_vec(), word, haystacks.near_miss()]);
        }
    }
    let mut texts = texts.iter().filter(|text| text.len() < 300 && from_utf8(text).is_ok());
    let compare = |text: &[u8]| compare(parser, &oracles, from_utf8(text).expect("UTF-8"));
    texts.try_for_each(|text| shrunk(text, false, compare))
}

fn compare(parser: &Parser, oracles: &[Oracle], text: &str) -> Verdict {
    let winner = oracles.iter().enumerate().find_map(|(rule, it)| Some((rule, it.rounds(text)?)));
    let parsed = (parser.parse)(text);
    if let Some(check) = parser.check {
        let facts = |error: &Error| (error.offset(), error.is_incomplete());
        same("check", check(text).err().as_ref().map(facts), parsed.as_ref().err().map(facts))?;
    }
    match (parsed, winner) {
        (Ok((variant, fields)), Some((rule, rounds))) => {
            same("variant", variant, rule)?;
            let range = |part: &&str| {
                let start = part.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
                start..start + part.len()
            };
            for (field, rounds) in fields.iter().zip(&rounds[1..]) {
                match field {
                    Taken::All(all) if oracles[rule].nfa.is_some() => {
                        same("rounds", &all.iter().map(range).collect(), rounds)?;
                    }
                    Taken::All(all) => same("last", all.last().map(range).as_ref(), rounds.last())?,
                    Taken::Last(it) => {
                        same("group", it.as_ref().map(range).as_ref(), rounds.last())?
                    }
                }
            }
            Ok(())
        }
        (Err(error), None) => compare_error(&error, oracles, text),
        (parsed, winner) => Err(format!("parse: {parsed:?}, not {winner:?}")),
    }
}

/// Being able to become a match holds for a prefix of whatever it holds for, so two offsets tell.
fn compare_error(error: &Error, oracles: &[Oracle], text: &str) -> Verdict {
    let (prefix, rest) = text.split_at(error.offset());
    let furthest: Vec<&str> = error.variants().collect();
    for (rule, oracle) in oracles.iter().enumerate() {
        if let Some(is_viable) = oracle.is_viable(prefix) {
            same("is among the furthest", furthest.contains(&&*format!("V{rule}")), is_viable)?;
        }
        if let Some(next) = rest.chars().next() {
            let longer = oracle.is_viable(&format!("{prefix}{next}"));
            same("could go on", longer.unwrap_or(false), false)?;
        }
    }
    same("has a variant", !furthest.is_empty() || prefix.is_empty(), true)?;
    same("is_incomplete", error.is_incomplete(), rest.is_empty() && !furthest.is_empty())?;
    let can_end = oracles.iter().any(|oracle| oracle.rounds(prefix).is_some());
    same("expects the end", error.expected().any(|phrase| phrase == "the end"), can_end)
}

struct Oracle {
    hir: Hir,
    /// Of `\A(?:…)\z`, unless it looks around.
    nfa: Option<NFA>,
    backtracker: Backtracker,
    /// Some members of each class, and one character of each kind that assertions know.
    samples: Vec<char>,
}

impl Oracle {
    fn new(pattern: &str) -> Self {
        let hir = inputs::parse(&format!(r"\A(?:{pattern})\z"), false).expect("a valid pattern");
        let nfa =
            (!looks_around(&hir)).then(|| NFA::compiler().build_from_hir(&hir).expect("an NFA"));
        let mut samples = vec!['a', 'b', '0', ' ', '\n', '\r', 'é', '€'];
        add_samples(&hir, &mut samples);
        samples.sort_unstable();
        samples.dedup();
        Self { backtracker: Backtracker::new(&hir, false), hir, nfa, samples }
    }

    /// Those of the preferred match. With look-around, only the last of each group.
    fn rounds(&self, text: &str) -> Option<Rounds> {
        let Some(nfa) = &self.nfa else {
            let groups = self.backtracker.captures_at(text.as_bytes(), 0)?;
            return Some(groups.into_iter().map(Vec::from_iter).collect());
        };
        let mut marks = None;
        walk(nfa, text.as_bytes(), (nfa.start_anchored(), 0), text.len() + 1, &mut |_, path| {
            marks.get_or_insert_with(|| path.to_vec());
        });
        let mut rounds = vec![Vec::new(); nfa.group_info().all_group_len()];
        for (slot, at) in marks? {
            let rounds: &mut Vec<Range<usize>> = &mut rounds[slot / 2];
            match slot % 2 {
                0 => rounds.push(at..at),
                _ => rounds.last_mut()?.end = at,
            }
        }
        Some(rounds)
    }

    /// Whether `prefix` can become a match. With look-around, only a short continuation is tried.
    fn is_viable(&self, prefix: &str) -> Option<bool> {
        let Some(nfa) = &self.nfa else {
            let ends = short_strings(b"abc", 3).into_iter().flat_map(String::from_utf8);
            return ends
                .into_iter()
                .any(|end| self.rounds(&(prefix.to_owned() + &end)).is_some())
                .then_some(true);
        };
        // A place is a state between characters, and the character behind it.
        let mut pending = Vec::new();
        walk(nfa, prefix.as_bytes(), (nfa.start_anchored(), 0), prefix.len(), &mut |state, _| {
            pending.push((state, prefix.chars().next_back()));
        });
        let mut seen = HashSet::new();
        while let Some((state, behind)) = pending.pop() {
            if !seen.insert((state, behind)) {
                continue;
            }
            let (before, mut ends) = (String::from_iter(behind), false);
            walk(nfa, before.as_bytes(), (state, before.len()), usize::MAX, &mut |_, _| {
                ends = true
            });
            if ends {
                return Some(true);
            }
            for &next in &self.samples {
                let text = format!("{before}{next}");
                walk(nfa, text.as_bytes(), (state, before.len()), text.len(), &mut |state, _| {
                    pending.push((state, Some(next)));
                });
            }
        }
        Some(false)
    }
}

/// The slots that a path has crossed, each with its offset.
type Marks = [(usize, usize)];

/// Backtracks from `start`, and visits each path that matches or has just read up to `stop`.
fn walk(
    nfa: &NFA,
    text: &[u8],
    start: (StateID, usize),
    stop: usize,
    visit: &mut dyn FnMut(StateID, &Marks),
) {
    let (mut pending, mut seen, mut marks) = (vec![(start, 0)], HashSet::new(), Vec::new());
    while let Some(((id, at), mark_count)) = pending.pop() {
        if !seen.insert((id, at)) {
            continue;
        }
        marks.truncate(mark_count);
        let mut go = |next, at, marks: &Marks| pending.push(((next, at), marks.len()));
        match nfa.state(id) {
            _ if at == stop => visit(id, &marks),
            State::Match { .. } => visit(id, &marks),
            State::ByteRange { trans } if trans.matches(text, at) => go(trans.next, at + 1, &marks),
            State::Sparse(all) => {
                all.matches(text, at).into_iter().for_each(|it| go(it, at + 1, &marks))
            }
            State::Look { look, next } if nfa.look_matcher().matches(*look, text, at) => {
                go(*next, at, &marks)
            }
            State::Union { alternates } => {
                alternates.iter().rev().for_each(|&it| go(it, at, &marks))
            }
            State::BinaryUnion { alt1, alt2 } => {
                [alt2, alt1].into_iter().for_each(|&it| go(it, at, &marks))
            }
            State::Capture { next, slot, .. } => {
                marks.push((slot.as_usize(), at));
                go(*next, at, &marks);
            }
            _ => {}
        }
    }
}

fn add_samples(hir: &Hir, samples: &mut Vec<char>) {
    match hir.kind() {
        HirKind::Literal(literal) => samples.extend(String::from_utf8_lossy(&literal.0).chars()),
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().take(4).chain(class.ranges().last());
            samples.extend(ranges.flat_map(|range| [range.start(), range.end()]));
        }
        HirKind::Class(Class::Bytes(class)) => {
            samples.extend(class.iter().map(|range| char::from(range.start())));
        }
        kind => kind.subs().iter().for_each(|sub| add_samples(sub, samples)),
    }
}
