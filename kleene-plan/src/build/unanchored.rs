//! The unanchored DFA that skips text where many attempts fail.
//!
//! It only has to rule starts out. So if the pattern's own is too large, we build that of a looser
//! pattern, with loops in the place of large counts: `a.*b` for `a.{0,40}b`. If that is too large too,
//! we keep the states that a text is likeliest to reach, and stop at any other. Either may stop where
//! there is no match, but never misses one.

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{Budget, CollectVec, Goal, Machine, Positions, determinize};

use crate::analyse::approximate::loosen;
use crate::analyse::dfa::steps_over_no_match;
use crate::analyse::frequency::letter_shares;
use crate::pattern::Source;
use crate::tuning::Tuning;
use crate::tuning::limits::MAX_CELLS;
use crate::tuning::search::{
    FEW_LIKELIEST_STATES, LARGE_PATTERN, LIKELIEST_STATES, LOOSER_COUNTS, MAX_PAIR_CELLS,
    UNANCHORED_POSITIONS, UNANCHORED_STATES, VITAL_STATES, unanchored_steps,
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
        let size = positions.positions.len();
        let looser = looser_patterns(source, tuning);
        let own = |states| earliest(positions, states);
        // A looser pattern has no empty match and no Unicode word boundary to step over.
        let of_looser = |hir, states| construct(&source.variation(hir, positions)?, states);

        // A whole DFA is best: the pattern's own, or else that of a looser pattern.
        let is_large = size >= LARGE_PATTERN;
        let states = if is_vital && !is_large { VITAL_STATES } else { UNANCHORED_STATES };
        let states = states + size.min(UNANCHORED_POSITIONS);
        if tuning.is_exact && (is_vital || !is_large) {
            if let Some(machine) = own(states).filter(is_whole) {
                return Some((machine.map(|_, _| Some(())), true));
            }
        }
        let mut tried = looser.iter().filter(|_| tuning.is_exact && !is_large);
        let whole = tried.find_map(|hir| of_looser(hir, states).filter(is_whole));

        let likeliest = match is_vital {
            _ if !tuning.is_exact => size / 2,
            true => LIKELIEST_STATES,
            false => FEW_LIKELIEST_STATES,
        };
        let machine =
            whole.or_else(|| of_looser(looser.first()?, likeliest)).or_else(|| own(likeliest))?;
        Some((machine.map(|_, _| Some(())), false))
    }

    /// Whether a table for two letters at a time is small. It halves the loads that wait for each other.
    pub fn has_room_for_pairs(machine: &Machine<()>) -> bool {
        let (states, letters) = (machine.state_count(), machine.transitions.letter_count());
        letters * (states + 1) * (letters + 1) <= MAX_PAIR_CELLS
    }
}

/// Over-approximations of the pattern, the closest first. A pattern that matches the empty text has
/// none that would rule a start out.
fn looser_patterns(source: &Source, tuning: Tuning) -> Vec<Hir> {
    let Some(hir) = source.hir.as_ref().filter(|_| source.lengths().0 > 0) else {
        return Vec::new();
    };
    let counts = if tuning.is_exact { &LOOSER_COUNTS[..] } else { &[1] };
    let mut looser = counts.iter().map(|&count| loosen(hir, count)).collect_vec();
    looser.dedup();
    looser.retain(|looser| looser != hir);
    looser
}

/// The unanchored DFA of `positions`, or its likeliest `states`. Its output is `true` where a match
/// ends, and `false` in the state that stands for all that were left out.
pub fn earliest(positions: &Positions, states: usize) -> Option<Machine<bool>> {
    steps_over_no_match(positions).then(|| construct(positions, states)).flatten()
}

fn construct(positions: &Positions, states: usize) -> Option<Machine<bool>> {
    // Each state starts the pattern afresh.
    let first = positions.edges(Positions::FIRST).iter().filter_map(|edge| edge.target.position());
    let restart = first.map(|position| positions.letters(position).len()).sum();
    let letters = positions.alphabet.letter_count();
    let states = states.min(MAX_CELLS / letters);
    let budget = Budget { states, work: states * unanchored_steps(letters, restart) };
    let shares = letter_shares(&positions.alphabet);
    let machine = determinize(positions, Goal::Earliest(&shares), budget).ok()?;
    Some(machine.map(|rules, _| Some(!rules.is_empty())))
}

/// Whether no state was left out.
fn is_whole(machine: &Machine<bool>) -> bool {
    machine.rows().iter().all(|row| row[0] != Some(false))
}
