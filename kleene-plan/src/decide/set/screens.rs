//! The rules of a set that have no literal, in as few unanchored DFAs as they fit, or each in its own.

use kleene_automata::pipeline::{
    Budget, CollectVec, Goal, Interner, Kind, Machine, Positions, RuleId, Tree, determinize,
    encoding_for, has_look_around,
};

use crate::analyse::dfa::steps_over_no_match;
use crate::build::unanchored::earliest;
use crate::pattern::Pattern;
use crate::tuning::Tuning;
use crate::tuning::limits::{MAX_CELLS, MAX_TABLE_STATES};
use crate::tuning::search::{LIKELIEST_STATES, MAX_DETERMINIZED};
use crate::tuning::set::{MAX_OWN_DFAS, SHARED_STATES, TAME_POSITIONS, TAME_STATES};

/// The unanchored DFA of several rules.
pub struct Shared {
    pub positions: Positions,
    pub machine: Machine<usize>,
    /// The rules behind each of its outputs from 1 on.
    pub outputs: Vec<Vec<usize>>,
}

/// The unanchored DFA of one rule that shares none, or its likeliest states.
pub struct Own {
    pub rule: usize,
    pub positions: Positions,
    /// An output tells whether a match is certain.
    pub machine: Machine<bool>,
}

impl Own {
    fn new(rule: usize, pattern: &Pattern, tuning: Tuning) -> Option<Self> {
        let source = (tuning.max_states != Some(0)).then(|| pattern.source())?;
        let positions = Positions::new(&source.tree, &[source.root]).ok()?;
        // A cell must hold the offset of any row. Beyond the budget come the starts, the state that
        // stands for those left out, and the dead one.
        let rows = (1 << 16) / (positions.alphabet.letter_count() + 1);
        let states = rows.checked_sub(Kind::ALL.len() + 2)?.min(LIKELIEST_STATES);
        let states = tuning.max_states.map_or(states, |most| most.min(states));
        let fits = positions.positions.len() < MAX_DETERMINIZED;
        let machine = fits.then(|| earliest(&positions, states)).flatten()?.minimize();
        Some(Self { rule, positions, machine })
    }
}

/// The DFAs for `rules`, which have no literal, and those of them that get none.
pub fn screens(
    patterns: &[&Pattern],
    rules: &[usize],
    bytes: bool,
    tuning: Tuning,
) -> (Vec<Shared>, Vec<Own>, Vec<usize>) {
    let (mut plain, mut others) = (Vec::new(), Vec::new());
    for &rule in rules {
        if has_look_around(&patterns[rule].hir) { &mut others } else { &mut plain }.push(rule);
    }
    let (shared, alone) = shared(patterns, &plain, bytes, tuning);
    let mut own = Vec::new();
    for rule in alone {
        match (own.len() < MAX_OWN_DFAS).then(|| Own::new(rule, patterns[rule], tuning)).flatten() {
            Some(screen) => own.push(screen),
            None => others.push(rule),
        }
    }
    (shared, own, others)
}

/// A rule is *tame* if its own DFA is small. This tries all tame ones of `rules` together, and halves
/// each group that does not fit. It also returns the rules that are left out.
fn shared(
    patterns: &[&Pattern],
    rules: &[usize],
    bytes: bool,
    tuning: Tuning,
) -> (Vec<Shared>, Vec<usize>) {
    let automaton = |members: &[usize]| {
        let hirs = members.iter().map(|&index| &patterns[index].hir);
        let mut tree = Tree::new(encoding_for(hirs.clone(), bytes));
        let rules = hirs.map(|hir| tree.lower(hir)).collect_vec();
        Positions::new(&tree, &rules).ok()
    };
    let (mut tame, mut wild) = (Vec::new(), Vec::new());
    for &index in rules {
        let small = automaton(&[index]).filter(|all| all.positions.len() <= TAME_POSITIONS);
        let built = small.and_then(|positions| {
            let default = TAME_STATES + 4 * positions.positions.len();
            machine(&positions, tuning.max_states.unwrap_or(default))
        });
        if built.is_some() { &mut tame } else { &mut wild }.push(index);
    }

    let mut shared = Vec::new();
    let mut pending = vec![&tame[..]];
    while let Some(members) = pending.pop() {
        if members.len() <= 1 {
            wild.extend(members);
            continue;
        }
        let built = automaton(members).and_then(|positions| {
            let default = SHARED_STATES + 2 * positions.positions.len();
            let machine = machine(&positions, tuning.max_states.unwrap_or(default))?;
            Some((positions, machine))
        });
        let Some((positions, machine)) = built else {
            let (left, right) = members.split_at(members.len() / 2);
            pending.extend([right, left]);
            continue;
        };
        let mut outputs = Interner::<Vec<RuleId>>::default();
        let machine = machine.map(|rules, _| Some(1 + outputs.intern(rules))).minimize();
        let outputs = outputs.into_values().into_iter();
        let outputs =
            outputs.map(|rules| rules.iter().map(|rule| members[rule.index()]).collect_vec());
        shared.push(Shared { positions, machine, outputs: outputs.collect_vec() });
    }
    (shared, wild)
}

fn machine(positions: &Positions, states: usize) -> Option<Machine<Vec<RuleId>>> {
    let states = states.min(MAX_TABLE_STATES).min(MAX_CELLS / positions.alphabet.letter_count());
    let build = || determinize(positions, Goal::Anywhere, Budget::of_states(states)).ok();
    steps_over_no_match(positions).then(build).flatten()
}
