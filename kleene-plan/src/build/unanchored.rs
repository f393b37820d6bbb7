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
    LARGE_PATTERN, LIKELIEST_STATES, LOOSER_COUNTS, MAX_PAIR_CELLS, MAX_RESTART,
    UNANCHORED_POSITIONS, UNANCHORED_STATES, VITAL_STATES,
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
    /// Its DFA, and whether that is exact. It `is_vital` if attempts are slow and many.
    pub fn machine(
        source: &Source,
        positions: &Positions,
        is_vital: bool,
        tuning: Tuning,
    ) -> Option<(Machine<()>, bool)> {
        let (size, hir) = (positions.positions.len(), source.hir.as_ref());
        let counts = if tuning.is_exact { &LOOSER_COUNTS[..] } else { &[1] };
        let hirs = hir.iter().filter(|_| source.lengths().0 > 0);
        let mut looser =
            hirs.flat_map(|hir| counts.iter().map(|&count| loosen(hir, count))).collect_vec();
        looser.dedup();
        looser.retain(|looser| Some(looser) != hir);
        // How many of the pattern and those are tried for a whole DFA, and within what budget.
        let (tries, states) = match (size >= LARGE_PATTERN, is_vital) {
            _ if !tuning.is_exact => (0, 0),
            (true, _) => (is_vital.into(), UNANCHORED_STATES),
            (false, true) => (usize::MAX, VITAL_STATES),
            (false, false) => (usize::MAX, UNANCHORED_STATES),
        };
        let states = states + size.min(UNANCHORED_POSITIONS);
        let of_looser = |hir, states| earliest(&source.variation(hir, positions)?, states);
        let whole = (0..tries.min(1 + looser.len())).find_map(|index| {
            let machine = match index {
                0 => earliest(positions, states),
                _ => of_looser(&looser[index - 1], states),
            };
            machine.filter(is_whole).map(|machine| (machine, index == 0))
        });
        let likeliest = || {
            let states = match is_vital {
                _ if !tuning.is_exact => size / 2,
                true => LIKELIEST_STATES,
                false => LIKELIEST_STATES / 4,
            };
            let machine = looser.first().and_then(|hir| of_looser(hir, states));
            Some((machine.or_else(|| earliest(positions, states))?, false))
        };
        let (machine, is_exact) = whole.or_else(likeliest)?;
        Some((machine.map(|_, _| Some(())), is_exact))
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
