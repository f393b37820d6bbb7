//! The oracle for what `regex` lacks: a plain backtracker, with Perl's rules.
//!
//! It shares nothing with kleene. It only remembers where it has failed, so that it finishes.
//!
//! A look-around keeps the groups of the first way in which its body matches. For a look-behind
//! that is a way of its first branch that matches, from as far back as it can start.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use regex_automata::util::look::{Look, LookMatcher};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::markers::{Marker, marker};

/// The span of each group of one match.
pub type Groups = Vec<Option<Range<usize>>>;

/// A step names those that come after it. A body is a first step, and ends in `Done`.
#[derive(Debug)]
enum Step {
    Literal(Box<[u8]>, usize),
    Class(Class, usize),
    Look(Look, usize),
    SearchStart(usize),
    Around {
        behind: bool,
        negated: bool,
        bodies: Vec<usize>,
        next: usize,
    },
    Atomic {
        body: usize,
        next: usize,
    },
    Reference {
        group: usize,
        ignore_case: bool,
        next: usize,
    },
    Either(usize, usize),
    Save(usize, usize),
    /// Goes to `exit` if the round that started at `slot` has read nothing.
    Round {
        slot: usize,
        again: usize,
        exit: usize,
    },
    Done,
}

/// A pattern, ready to search.
#[derive(Debug)]
pub struct Backtracker {
    steps: Vec<Step>,
    start: usize,
    /// The first of the two slots of each group that is in the tree.
    groups: Vec<Option<usize>>,
    /// The indices that the parser gave to markers, which are no groups.
    markers: Vec<u32>,
    rounds: Vec<usize>,
    slot_count: usize,
    /// Whether a way depends on the groups so far, as with a back-reference.
    reads_groups: bool,
    /// Whether it depends on where the search began.
    reads_start: bool,
    bytes: bool,
}

impl Backtracker {
    /// `hir` is from [`parse`](crate::parse), or from kleene's parser.
    pub fn new(hir: &Hir, bytes: bool) -> Self {
        let mut this = Self {
            steps: vec![Step::Done],
            start: 0,
            groups: vec![Some(0)],
            markers: Vec::new(),
            rounds: Vec::new(),
            slot_count: 2,
            reads_groups: false,
            reads_start: false,
            bytes,
        };
        this.list_markers(hir);
        let end = this.add(Step::Save(1, 0));
        let body = this.write(hir, end);
        this.start = this.add(Step::Save(0, body));
        this
    }

    /// Reports `count` groups, with group 0, where the last ones are missing from the tree.
    pub fn with_group_count(mut self, count: usize) -> Self {
        self.groups.resize(count.max(self.groups.len()), None);
        self
    }

    /// The leftmost match from `start` on.
    pub fn captures_at(&self, text: &[u8], start: usize) -> Option<Groups> {
        Run::new(self, text).find(start)
    }

    /// All matches. As in `regex`, none is empty where the one before it ends: the search then
    /// begins again one byte further on, and `\G` with it.
    pub fn captures_iter<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = Groups> + 'a {
        let mut run = Run::new(self, text);
        let mut last_end = None;
        std::iter::from_fn(move || {
            let end = |groups: &Groups| groups[0].as_ref().map(|span| span.end);
            let mut groups = run.find(last_end.unwrap_or(0))?;
            if end(&groups) == last_end {
                groups = run.find(last_end? + 1)?;
            }
            last_end = end(&groups);
            Some(groups)
        })
    }

    /// Where the matches that start at `start` end, in order of preference.
    pub fn ends(&self, text: &[u8], start: usize) -> Vec<usize> {
        let (mut run, mut ends) = (Run { origin: start, ..Run::new(self, text) }, Vec::new());
        run.search(self.start, start..start + 1, &self.no_slots(), &mut |end, _| {
            ends.push(end);
            false
        });
        ends
    }

    fn no_slots(&self) -> Slots {
        vec![None; self.slot_count]
    }

    fn list_markers(&mut self, hir: &Hir) {
        if let (HirKind::Capture(group), Some(_)) = (hir.kind(), marker(hir)) {
            self.markers.extend(Some(group.index).filter(|&index| index > 0));
        }
        hir.kind().subs().iter().for_each(|sub| self.list_markers(sub));
    }

    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn write(&mut self, hir: &Hir, next: usize) -> usize {
        let step = match (hir.kind(), marker(hir)) {
            (HirKind::Empty, _) => return next,
            (HirKind::Literal(literal), _) => Step::Literal(literal.0.clone(), next),
            (HirKind::Class(class), _) => Step::Class(class.clone(), next),
            (HirKind::Look(look), _) => {
                Step::Look(Look::from_repr(look.as_repr()).expect("the crates agree"), next)
            }
            (HirKind::Capture(group), Some(marker)) => self.marked(marker, &group.sub, next),
            (HirKind::Capture(group), None) => {
                let markers = self.markers.iter().filter(|&&marker| marker < group.index);
                let number = group.index as usize - markers.count();
                self.groups.resize(self.groups.len().max(number + 1), None);
                let slot = *self.groups[number].get_or_insert_with(|| {
                    self.slot_count += 2;
                    self.slot_count - 2
                });
                let close = self.add(Step::Save(slot + 1, next));
                Step::Save(slot, self.write(&group.sub, close))
            }
            (HirKind::Concat(parts), _) => {
                return parts.iter().rfold(next, |next, part| self.write(part, next));
            }
            (HirKind::Alternation(branches), _) => {
                let entries: Vec<_> = branches.iter().map(|b| self.write(b, next)).collect();
                let either = |second, first| self.add(Step::Either(first, second));
                return entries.into_iter().rev().reduce(either).expect("there are branches");
            }
            (HirKind::Repetition(repeat), _) => return self.repeat(repeat, next),
        };
        self.add(step)
    }

    fn marked(&mut self, marker: Marker, body: &Hir, next: usize) -> Step {
        match marker {
            Marker::Around { behind, negated } => {
                let branches = match body.kind() {
                    HirKind::Alternation(branches) if behind => branches,
                    _ => std::slice::from_ref(body),
                };
                let bodies = branches.iter().map(|branch| self.write(branch, 0)).collect();
                Step::Around { behind, negated, bodies, next }
            }
            Marker::Atomic => Step::Atomic { body: self.write(body, 0), next },
            Marker::SearchStart => {
                self.reads_start = true;
                Step::SearchStart(next)
            }
            Marker::Reference(group) => {
                self.reads_groups = true;
                let ignore_case = matches!(body.kind(), HirKind::Class(_));
                Step::Reference { group, ignore_case, next }
            }
        }
    }

    fn repeat(&mut self, repeat: &regex_syntax::hir::Repetition, exit: usize) -> usize {
        let choice =
            |more| if repeat.greedy { Step::Either(more, exit) } else { Step::Either(exit, more) };
        let (mut rest, mut copies) = (exit, repeat.min);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let copy = self.write(&repeat.sub, rest);
                rest = self.add(choice(copy));
            }
        } else {
            let (again, slot) = (self.add(Step::Done), self.slot_count);
            self.rounds.push(slot);
            self.slot_count += 1;
            let end = self.add(Step::Round { slot, again, exit });
            let body = self.write(&repeat.sub, end);
            let round = self.add(Step::Save(slot, body));
            self.steps[again] = choice(round);
            (rest, copies) = if copies > 0 { (round, copies - 1) } else { (again, 0) };
        }
        (0..copies).fold(rest, |next, _| self.write(&repeat.sub, next))
    }
}

type Slots = Vec<Option<usize>>;
/// Where a way ends, and its slots.
type Way = (usize, Slots);

/// The searches in one text.
struct Run<'a> {
    pattern: &'a Backtracker,
    text: &'a [u8],
    /// Where the search began.
    origin: usize,
    /// The first way of a body at an offset, given the groups that it may refer to.
    known: HashMap<(usize, usize, Slots), Option<Way>>,
}

impl<'a> Run<'a> {
    fn new(pattern: &'a Backtracker, text: &'a [u8]) -> Self {
        Self { pattern, text, origin: 0, known: HashMap::new() }
    }

    fn find(&mut self, from: usize) -> Option<Groups> {
        let Self { pattern, text, .. } = *self;
        if pattern.reads_start {
            *self = Self { origin: from, ..Self::new(pattern, text) };
        }
        let starts = from..text.len() + 1;
        let (_, slots) =
            self.search(pattern.start, starts, &pattern.no_slots(), &mut |_, _| true)?;
        Some((0..pattern.groups.len()).map(|group| self.span(group, &slots)).collect())
    }

    fn span(&self, group: usize, slots: &Slots) -> Option<Range<usize>> {
        let slot = (*self.pattern.groups.get(group)?)?;
        Some(slots[slot]?..slots[slot + 1]?)
    }

    /// The first way from `first` to an end that `accepts` likes, trying `starts` in turn.
    fn search(
        &mut self,
        first: usize,
        starts: Range<usize>,
        slots: &Slots,
        accepts: &mut dyn FnMut(usize, &Slots) -> bool,
    ) -> Option<Way> {
        let Self { pattern, text, .. } = *self;
        let is_inside = |at| !pattern.bytes && text.get(at).is_some_and(|b: &u8| b & 0xC0 == 0x80);
        let mut tried = HashSet::new();
        for start in starts.filter(|&start| !is_inside(start)) {
            let mut ways = vec![(first, start, slots.clone())];
            while let Some((step, at, mut slots)) = ways.pop() {
                let next = match pattern.steps[step] {
                    Step::Done if accepts(at, &slots) => return Some((at, slots)),
                    Step::Done => None,
                    Step::Literal(ref literal, next) => {
                        text[at..].starts_with(literal).then_some((next, at + literal.len()))
                    }
                    Step::Class(ref class, next) => {
                        read(class, &text[at..]).map(|n| (next, at + n))
                    }
                    Step::Look(look, next) => {
                        LookMatcher::new().matches(look, text, at).then_some((next, at))
                    }
                    Step::SearchStart(next) => (at == self.origin).then_some((next, at)),
                    Step::Around { behind, negated, ref bodies, next } => {
                        let mut enter = |&body| self.enter(behind, body, at, &mut slots).is_some();
                        (bodies.iter().any(&mut enter) != negated).then_some((next, at))
                    }
                    Step::Atomic { body, next } => {
                        self.enter(false, body, at, &mut slots).map(|end| (next, end))
                    }
                    Step::Reference { group, ignore_case, next } => {
                        self.span(group, &slots).and_then(|span| {
                            let (old, new) = (&text[span.clone()], text.get(at..at + span.len())?);
                            (old == new || ignore_case && old.eq_ignore_ascii_case(new))
                                .then_some((next, at + span.len()))
                        })
                    }
                    Step::Save(slot, next) => {
                        slots[slot] = Some(at);
                        Some((next, at))
                    }
                    Step::Round { slot, again, exit } => {
                        Some((if slots[slot].take() == Some(at) { exit } else { again }, at))
                    }
                    Step::Either(first, second) => {
                        let empty = pattern.rounds.iter().filter(|&&slot| slots[slot] == Some(at));
                        tried.insert((step, at, empty.count(), self.readable(&slots))).then(|| {
                            ways.push((second, at, slots.clone()));
                            (first, at)
                        })
                    }
                };
                ways.extend(next.map(|(step, at)| (step, at, slots)));
            }
        }
        None
    }

    /// What the rest of a way can see of `slots`.
    fn readable(&self, slots: &Slots) -> Slots {
        if self.pattern.reads_groups { slots.clone() } else { Vec::new() }
    }

    /// Takes the first way of `body` that starts at `at`, or ends there if `behind`. Gives its end.
    fn enter(&mut self, behind: bool, body: usize, at: usize, slots: &mut Slots) -> Option<usize> {
        let readable = self.readable(slots);
        let key = |at| (body, at, readable.clone());
        if !self.known.contains_key(&key(at)) {
            let mut outer = readable.clone();
            outer.resize(slots.len(), None);
            if behind {
                let mut ways = vec![None; self.text.len() + 1];
                self.search(body, 0..ways.len(), &outer, &mut |end, slots| {
                    ways[end].get_or_insert_with(|| (end, slots.clone()));
                    false
                });
                self.known.extend(ways.into_iter().enumerate().map(|(end, way)| (key(end), way)));
            } else {
                let way = self.search(body, at..at + 1, &outer, &mut |_, _| true);
                self.known.insert(key(at), way);
            }
        }
        let (end, inner) = self.known[&key(at)].as_ref()?;
        slots.iter_mut().zip(inner).for_each(|(slot, inner)| *slot = inner.or(*slot));
        Some(*end)
    }
}

/// The length of the member of `class` that `text` starts with.
fn read(class: &Class, text: &[u8]) -> Option<usize> {
    match class {
        Class::Bytes(class) => {
            let byte = text.first()?;
            class.iter().any(|range| (range.start()..=range.end()).contains(byte)).then_some(1)
        }
        Class::Unicode(class) => {
            let c = text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
            let range = class.ranges().get(class.ranges().partition_point(|r| r.end() < c))?;
            (range.start() <= c).then_some(c.len_utf8())
        }
    }
}
