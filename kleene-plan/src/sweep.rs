//! The unanchored DFA that takes over where many attempts fail.
//!
//! It only has to rule starts out. So where the pattern's own is too large, that of a looser
//! pattern serves: with loops in the place of large counts, or with only the head of each branch.

use kleene_automata::pipeline::hir::{Capture, Class, Hir, HirKind, Repetition};
use kleene_automata::pipeline::{Budget, CollectVec, Goal, Machine, Positions, determinize};

use crate::attempts::steps_over_no_match;
use crate::budget::{Force, Tuning};
use crate::pattern::Source;

/// It only helps on difficult texts, so it gets a small budget: this, and one for each position.
const STATES: usize = 512;
const VITAL_STATES: usize = 4_096;
const MAX_POSITIONS: usize = 4_000;
const MAX_RESTART: usize = 500;
/// Pairs must leave most of a first-level cache to the text.
const MAX_PAIR_CELLS: usize = 8_192;
/// The looser patterns, in the order in which they are tried: the greatest count that one keeps,
/// and how much of each branch.
const LOOSER: [(u32, Head); 4] =
    [(8, Head::Whole), (2, Head::Whole), (2, Head::ToLoop(4)), (2, Head::Bytes(4))];
/// A range of more symbols than this is likely to have letters.
const BROAD: usize = 64;
/// The most cases that a common letter has, as `k` with the Kelvin sign.
const CASES: usize = 3;

/// Where a branch is cut off.
#[derive(Clone, Copy)]
enum Head {
    Whole,
    /// One symbol into the first loop over letters after so many bytes of literals.
    ToLoop(usize),
    /// Right after those.
    Bytes(usize),
}

/// How much a search stands to gain from a sweep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Usual,
    /// Attempts are slow, and the prefilter lets many through.
    Vital,
    /// The pattern is so large that a construction which is abandoned takes long.
    Large {
        is_selective: bool,
    },
}

pub struct Sweep {
    pub machine: Machine<()>,
    /// Whether it reads ASCII two letters at a time.
    pub by_pairs: bool,
    /// Texts shorter than this are swept before the prefilter is asked.
    pub short_text: usize,
}

impl Sweep {
    pub fn new(
        source: &Source,
        positions: &Positions,
        need: Need,
        short_text: usize,
        tuning: Tuning,
    ) -> Option<Self> {
        // The budget of the pattern's own DFA, the looser patterns, and their budget.
        let heads = &LOOSER[2..];
        let (own, kept, states) = match need {
            _ if tuning.forces(Force::Loose) => {
                (None, &[(1, Head::ToLoop(1)), (1, Head::Bytes(2))][..], STATES)
            }
            Need::Usual => (Some(STATES), &LOOSER[..], STATES),
            Need::Vital => (Some(VITAL_STATES), &LOOSER[..], VITAL_STATES),
            Need::Large { is_selective: false } => (Some(STATES), heads, VITAL_STATES),
            Need::Large { is_selective: true } => (None, heads, STATES),
        };
        let more = positions.positions.len().min(MAX_POSITIONS);
        let own = own.filter(|_| steps_over_no_match(positions));
        let machine = own.and_then(|states| machine(positions, states + more)).or_else(|| {
            let hir = source.hir.as_ref().filter(|_| source.lengths().0 > 0)?;
            let looser = kept.iter().map(|&(count, cut)| loosen(&head(hir, cut), count));
            let mut looser = looser.collect_vec();
            looser.dedup();
            looser.iter().filter(|&looser| looser != hir || own.is_none()).find_map(|looser| {
                // It names no new class, so in the same tree it has the same letters.
                let mut tree = source.tree.clone();
                let root = tree.lower(looser);
                let loose = Positions::new(&tree, &[root]).ok()?;
                (loose.alphabet == positions.alphabet).then(|| machine(&loose, states + more))?
            })
        })?;
        Some(Self { machine, by_pairs: false, short_text })
    }

    /// Halves the loads that wait for each other, if the table for that is small.
    pub fn with_pairs(self) -> Self {
        let (states, letters) =
            (self.machine.state_count(), self.machine.transitions.letter_count());
        Self { by_pairs: letters * (states + 1) * (letters + 1) <= MAX_PAIR_CELLS, ..self }
    }
}

fn machine(positions: &Positions, states: usize) -> Option<Machine<()>> {
    // Each state starts the pattern afresh.
    let first = positions.edges(Positions::FIRST).iter().filter_map(|edge| edge.target.position());
    let restart: usize = first.map(|position| positions.letters(position).len()).sum();
    let work = 50 + 4 * positions.sides.len().min(100) + restart.min(MAX_RESTART);
    let budget = Budget { states, work: states * work };
    let machine = determinize(positions, Goal::Earliest, budget).ok()?;
    (machine.state_count() * positions.sides.len() <= crate::MAX_CELLS)
        .then(|| machine.map(|_, _| Some(())))
}

/// A pattern that matches all that `hir` does, with no count above `most` and no Unicode word
/// boundary. The parser's nesting limit bounds the recursion.
fn loosen(hir: &Hir, most: u32) -> Hir {
    let all = |subs: &[Hir]| subs.iter().map(|sub| loosen(sub, most)).collect_vec();
    match hir.kind() {
        HirKind::Look(_) if hir.properties().look_set().contains_word_unicode() => Hir::empty(),
        HirKind::Capture(group) => {
            let sub = Box::new(loosen(&group.sub, most));
            Hir::capture(Capture { sub, name: group.name.clone(), ..*group })
        }
        HirKind::Concat(subs) => Hir::concat(all(subs)),
        HirKind::Alternation(subs) => Hir::alternation(all(subs)),
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            min: repetition.min.min(most),
            max: repetition.max.filter(|&max| max <= most),
            ..repetition.with(loosen(&repetition.sub, most))
        }),
        _ => hir.clone(),
    }
}

/// A pattern that each match of `hir` starts with a match of.
fn head(hir: &Hir, mut cut: Head) -> Hir {
    match hir.kind() {
        HirKind::Capture(group) => {
            let sub = Box::new(head(&group.sub, cut));
            Hir::capture(Capture { sub, name: group.name.clone(), ..*group })
        }
        HirKind::Alternation(subs) => {
            Hir::alternation(subs.iter().map(|sub| head(sub, cut)).collect_vec())
        }
        HirKind::Concat(subs) => {
            let mut kept = Vec::new();
            for sub in subs {
                let is_last = match cut {
                    Head::Whole => false,
                    Head::ToLoop(bytes) => spelt_out(sub) >= bytes && loops_over_letters(sub),
                    Head::Bytes(bytes) => spelt_out(sub) >= bytes,
                };
                kept.push(if is_last { head(sub, cut) } else { sub.clone() });
                if is_last {
                    break;
                }
                if let Head::ToLoop(bytes) | Head::Bytes(bytes) = &mut cut {
                    *bytes = bytes.saturating_sub(spelt_out(sub));
                }
            }
            Hir::concat(kept)
        }
        HirKind::Repetition(repetition) if matches!(cut, Head::ToLoop(0)) => {
            if repetition.min == 0 { Hir::empty() } else { head(&repetition.sub, cut) }
        }
        _ => hir.clone(),
    }
}

/// It is such loops that multiply the states: all other branches can start within them.
fn loops_over_letters(hir: &Hir) -> bool {
    let HirKind::Repetition(Repetition { max: None | Some(2..), sub, .. }) = hir.kind() else {
        return hir.kind().subs().iter().any(loops_over_letters);
    };
    let has_letters = |first: char, len| first.is_alphabetic() || len > BROAD;
    match sub.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| has_letters(range.start(), range.len()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| has_letters(range.start().into(), range.len()))
        }
        _ => true,
    }
}

/// The fewest bytes of literals on a way through `hir`, with a letter of either case as one.
fn spelt_out(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => {
            usize::from(class.iter().map(|range| range.len()).sum::<usize>() <= CASES)
        }
        HirKind::Class(Class::Bytes(class)) => {
            usize::from(class.iter().map(|range| range.len()).sum::<usize>() <= CASES)
        }
        HirKind::Capture(group) => spelt_out(&group.sub),
        HirKind::Concat(subs) => subs.iter().map(spelt_out).sum(),
        HirKind::Alternation(subs) => subs.iter().map(spelt_out).min().unwrap_or(0),
        _ => 0,
    }
}
