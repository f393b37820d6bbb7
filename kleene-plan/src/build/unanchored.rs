//! The unanchored DFA that takes over where many attempts fail.
//!
//! It only has to rule starts out. So where the pattern's own is too large, that of a looser
//! pattern serves: with loops in the place of large counts, or with only the head of each branch.

use kleene_automata::pipeline::hir::{Hir, HirKind, Repetition};
use kleene_automata::pipeline::{Budget, CollectVec, Goal, Machine, Positions, determinize};

use crate::analyse::approximate::{Head, head, loosen};
use crate::analyse::dfa::steps_over_no_match;
use crate::build::backward::{Entry, reverse};
use crate::pattern::Source;
use crate::tuning::{Force, Tuning};

/// It only helps on difficult texts, so it gets a small budget: this, and one for each position.
const STATES: usize = 512;
const VITAL_STATES: usize = 4_096;
const MAX_POSITIONS: usize = 4_000;
const MAX_RESTART: usize = 500;
/// A round of a repetition is long if it can have more bytes than this.
const LONG_ROUND: usize = 16;
const MANY_ROUNDS: u32 = 15;
/// Pairs must leave most of a first-level cache to the text.
const MAX_PAIR_CELLS: usize = 8_192;
/// The looser patterns, in the order in which they are tried: the greatest count that one keeps,
/// and how much of each branch.
const LOOSER: [(u32, Head); 4] =
    [(8, Head::Whole), (2, Head::Whole), (2, Head::ToLoop(4)), (2, Head::Bytes(4))];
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
    /// Whether it is that of the pattern itself.
    pub is_exact: bool,
    /// Reads back from where it stops, to the first start of a match that may be under way there.
    pub back: Option<Machine<()>>,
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
        let exact = own.and_then(|states| machine(positions, states + more));
        let is_exact = exact.is_some();
        let machine = exact.or_else(|| {
            let hir = source.hir.as_ref().filter(|_| source.lengths().0 > 0)?;
            let looser = kept.iter().map(|&(count, cut)| loosen(&head(hir, cut), count, count));
            let mut looser = looser.collect_vec();
            looser.dedup();
            let mut looser = looser.iter().filter(|&looser| looser != hir || own.is_none());
            looser.find_map(|looser| machine(&source.variation(looser, positions)?, states + more))
        })?;
        let is_forced = matches!(tuning.force, Some(Force::Loose | Force::Careful));
        let is_large = matches!(need, Need::Large { .. });
        let has_back = is_forced || !is_large && source.hir.as_ref().is_some_and(counts_loops);
        let back = has_back.then(|| back(source, positions)).flatten();
        Some(Self { machine, is_exact, back, by_pairs: false, short_text })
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

/// The DFA that reads back over the beginning of a match. It may count only the rounds, and not the
/// symbols of each.
fn back(source: &Source, positions: &Positions) -> Option<Machine<()>> {
    reverse(positions, Entry::Midway, STATES).or_else(|| {
        let looser = Some(loosen(source.hir.as_ref()?, 1, MANY_ROUNDS)).filter(counts_loops)?;
        reverse(&source.variation(&looser, positions)?, Entry::Midway, STATES)
    })
}

/// Whether `hir` counts rounds of some length, as `(?:\w+\s+){0,9}` does. A sweep is then seldom
/// idle, and a walk back over bytes has no end. The parser's nesting limit bounds the recursion.
fn counts_loops(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(Repetition { max: Some(3..), sub, .. })
            if sub.properties().maximum_len().is_none_or(|most| most > LONG_ROUND) =>
        {
            true
        }
        kind => kind.subs().iter().any(counts_loops),
    }
}
