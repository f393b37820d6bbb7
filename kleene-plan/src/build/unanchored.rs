//! The unanchored DFA that skips text where many attempts fail.
//!
//! It only has to rule starts out. So where the pattern's own is too large, that of an
//! over-approximation serves: one with loops in the place of large counts, or with only the first
//! few bytes of each branch. It may stop where there is no match, but it never misses one.

use kleene_automata::pipeline::{Budget, CollectVec, Goal, Machine, Positions, determinize};

use crate::analyse::approximate::{Head, head, loosen};
use crate::analyse::dfa::steps_over_no_match;
use crate::pattern::Source;
use crate::tuning::Tuning;
use crate::tuning::limits::MAX_CELLS;
use crate::tuning::search::{
    MAX_PAIR_CELLS, MAX_RESTART, UNANCHORED_POSITIONS, UNANCHORED_STATES, VITAL_STATES,
};

/// The over-approximations, in the order in which they are tried: the greatest count that one keeps,
/// and how much of each branch.
const LOOSER: [(u32, Head); 4] =
    [(8, Head::Whole), (2, Head::Whole), (2, Head::ToLoop(4)), (2, Head::Bytes(4))];

/// How much a search stands to gain from it.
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

/// The engine's `Unanchored`.
pub struct Unanchored {
    pub machine: Machine<()>,
    pub is_exact: bool,
    /// Whether it reads ASCII two letters at a time.
    pub by_pairs: bool,
    pub short_text: usize,
    pub soonest_end: Option<usize>,
    pub pace: usize,
}

impl Unanchored {
    /// Its DFA, and whether that is the pattern's own.
    pub fn machine(
        source: &Source,
        positions: &Positions,
        need: Need,
        tuning: Tuning,
    ) -> Option<(Machine<()>, bool)> {
        // The budget of the pattern's own DFA, the looser patterns, and their budget.
        let heads = &LOOSER[2..];
        let (own, kept, states) = match need {
            _ if !tuning.is_exact => {
                (None, &[(1, Head::ToLoop(1)), (1, Head::Bytes(2))][..], UNANCHORED_STATES)
            }
            Need::Usual => (Some(UNANCHORED_STATES), &LOOSER[..], UNANCHORED_STATES),
            Need::Vital => (Some(VITAL_STATES), &LOOSER[..], VITAL_STATES),
            Need::Large { is_selective: false } => (Some(UNANCHORED_STATES), heads, VITAL_STATES),
            Need::Large { is_selective: true } => (None, heads, UNANCHORED_STATES),
        };
        let more = positions.positions.len().min(UNANCHORED_POSITIONS);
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
        Some((machine, is_exact))
    }

    /// Whether a table for two letters at a time is small. It halves the loads that wait for each other.
    pub fn has_room_for_pairs(machine: &Machine<()>) -> bool {
        let (states, letters) = (machine.state_count(), machine.transitions.letter_count());
        letters * (states + 1) * (letters + 1) <= MAX_PAIR_CELLS
    }
}

fn machine(positions: &Positions, states: usize) -> Option<Machine<()>> {
    // Each state starts the pattern afresh.
    let first = positions.edges(Positions::FIRST).iter().filter_map(|edge| edge.target.position());
    let restart: usize = first.map(|position| positions.letters(position).len()).sum();
    let work = 50 + 4 * positions.sides.len().min(100) + restart.min(MAX_RESTART);
    let budget = Budget { states, work: states * work };
    let machine = determinize(positions, Goal::Earliest, budget).ok()?;
    (machine.state_count() * positions.sides.len() <= MAX_CELLS)
        .then(|| machine.map(|_, _| Some(())))
}
