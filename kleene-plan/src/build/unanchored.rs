//! The unanchored DFA that skips text where many attempts fail.
//!
//! It only has to rule starts out. So where the pattern's own is too large, that of an
//! over-approximation serves, with loops in the place of large counts. Of one that is too large
//! still, the likeliest states do. Either may stop where there is no match, but never misses one.

use kleene_automata::pipeline::{Budget, CollectVec, Goal, Machine, Positions, determinize};

use crate::analyse::approximate::loosen;
use crate::analyse::dfa::steps_over_no_match;
use crate::analyse::frequency::letter_shares;
use crate::pattern::Source;
use crate::tuning::Tuning;
use crate::tuning::limits::MAX_CELLS;
use crate::tuning::search::{
    LARGE_PATTERN, LOOSER_COUNTS, MAX_PAIR_CELLS, MAX_RESTART, UNANCHORED_POSITIONS,
};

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
    /// Its DFA, of about so many `states` beside one for each position, and whether that is exact.
    pub fn machine(
        source: &Source,
        positions: &Positions,
        states: usize,
        tuning: Tuning,
    ) -> Option<(Machine<()>, bool)> {
        let size = positions.positions.len();
        let (states, counts) = match size {
            _ if !tuning.is_exact => (size / 2, &[1][..]),
            LARGE_PATTERN.. => (states + size.min(UNANCHORED_POSITIONS), &LOOSER_COUNTS[..1]),
            _ => (states + size, &LOOSER_COUNTS[..]),
        };
        let hirs = source.hir.iter().filter(|_| source.lengths().0 > 0);
        let mut looser =
            hirs.flat_map(|hir| counts.iter().map(|&count| loosen(hir, count))).collect_vec();
        looser.dedup();
        looser.retain(|hir| Some(hir) != source.hir.as_ref());
        let tries_own = looser.is_empty() || tuning.is_exact && size < LARGE_PATTERN;
        let mut machine = tries_own.then(|| earliest(positions, states)).flatten();
        let is_exact = machine.as_ref().is_some_and(is_whole);
        for hir in &looser {
            if !machine.as_ref().is_some_and(is_whole) {
                let looser = source.variation(hir, positions);
                machine = looser.and_then(|looser| earliest(&looser, states)).or(machine);
            }
        }
        Some((machine?.map(|_, _| Some(())), is_exact))
    }

    /// Whether a table for two letters at a time is small. It halves the loads that wait for each other.
    pub fn has_room_for_pairs(machine: &Machine<()>) -> bool {
        let (states, letters) = (machine.state_count(), machine.transitions.letter_count());
        letters * (states + 1) * (letters + 1) <= MAX_PAIR_CELLS
    }
}

/// The unanchored DFA of `positions`, or its likeliest `states`. An output tells whether a match is certain.
pub fn earliest(positions: &Positions, states: usize) -> Option<Machine<bool>> {
    // Each state starts the pattern afresh.
    let first = positions.edges(Positions::FIRST).iter().filter_map(|edge| edge.target.position());
    let restart: usize = first.map(|position| positions.letters(position).len()).sum();
    let work = 50 + 4 * positions.sides.len().min(100) + restart.min(MAX_RESTART);
    let states = states.min(MAX_CELLS / positions.sides.len());
    let (budget, shares) =
        (Budget { states, work: states * work }, letter_shares(&positions.alphabet));
    let build = || determinize(positions, Goal::Earliest(&shares), budget).ok();
    let machine = steps_over_no_match(positions).then(build).flatten()?;
    Some(machine.map(|rules, _| Some(!rules.is_empty())))
}

fn is_whole(machine: &Machine<bool>) -> bool {
    machine.rows().iter().all(|row| row[0] != Some(false))
}
