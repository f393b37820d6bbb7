//! The plan of a search: where it makes attempts, and what they run.

use kleene_automata::pipeline::{CollectVec, Goal, Machine, Positions};

use crate::analyse::cuts::Cuts;
use crate::analyse::dfa::{
    after_a_match, covering_states, fails_with_its_cycles, has_output, overruns, starts_by_kind,
    steps_over_no_match,
};
use crate::build::around::{self, TooLarge, outline};
use crate::build::backward::{Backward, ends_at_edge};
use crate::build::cascade::cascade;
use crate::build::flow::{Features, Flow, Node};
use crate::build::last_lines::Walk;
use crate::build::unanchored::{Need, Sweep};
use crate::decide::cover::positions_of;
use crate::decide::prefilter::Prefilter;
use crate::decide::whole::Lengths;
use crate::pattern::{Source, lengths};
use crate::tuning::{Force, Tuning, flow};

/// A DFA that is likely to explode gets this budget, and two for each position.
const WARY_STATES: usize = 512;
/// A literal with a smaller chance than this leaves few texts to make attempts on.
const RARE: f64 = 1e-4;
/// Past this many ambiguous repetitions, even a few attempts of a backtracker take too long.
const MAX_AMBIGUITIES: usize = 3;
/// A prefilter that costs less than this leaves few, too.
const SELECTIVE: f64 = 2.0;
/// Behind one that costs more than this, matches of so few bytes are likely to be everywhere.
const WEAK: f64 = 6.0;
const SHORT_MATCH: usize = 6;
/// Attempts of a pattern with more positions than this can take long to fail, even as code.
const SMALL: usize = 32;
/// Code that looks up no more characters than this between its runs is quick in any script.
const FEW_STEPS: usize = 2;
/// The [`Determinized::cost`] of a table.
const SLOW: usize = 3;
const LARGE: usize = 2_000;
/// A text of fewer bytes than this is over after a few attempts.
const LINE: usize = 128;
/// Starting a scan takes as long as a sweep of this many bytes.
const SCAN: usize = 16;
/// An attempt at many branches that is not code takes as long as starting this many scans.
const SLOW_ATTEMPT: usize = 3;

/// How hard the planner tries for a DFA. A construction that is abandoned is the dearest thing that
/// it does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Full,
    /// Another DFA of the pattern has exploded.
    Wary,
    /// It builds none where bytecode does nearly as well. That has so many ambiguous repetitions.
    Thrifty {
        ambiguities: usize,
    },
}

/// The anchored DFA of searches.
pub struct Determinized {
    pub machine: Machine<()>,
    /// Unless it stays a table.
    pub code: Option<Code>,
    pub overruns: bool,
    /// How many bytes a sweep reads in the time that this reads two.
    pub cost: usize,
    /// Whether `is_match` makes its first attempt without asking the prefilter.
    pub is_dense: bool,
}

/// Attempts as code, with what is known of each state.
pub struct Code {
    pub flow: Flow<()>,
    /// Whether a failure after it rules out all starts before it.
    pub covering: Vec<bool>,
    pub remembered: Vec<Remembered>,
}

/// Where a state is noted as doomed. That pays if it comes after a match, and has none of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remembered {
    Nothing,
    LastRun,
    /// From the first run of an attempt to its last.
    AllRuns,
}

pub enum Attempts {
    Dfa(Box<Determinized>),
    Bytecode,
    /// The automaton that `accepts` has beside its own.
    Dictionary,
    Around(Box<around::Search>),
}

/// What goes first, if all matches end at the end of the text.
pub enum FromEnd {
    Dfa(Backward),
    Walk(Box<Walk>),
}

pub struct Search {
    /// Bounds on the bytes of a text that has a match.
    pub lengths: Lengths,
    pub backward: Option<FromEnd>,
    pub prefilter: Prefilter,
    /// The unanchored DFA that takes over where many attempts fail.
    pub sweep: Option<Sweep>,
    /// `None` if reading backward is enough.
    pub attempts: Option<Attempts>,
}

impl Search {
    pub fn new(source: &Source, positions: &Positions, effort: Effort, tuning: Tuning) -> Self {
        let filters = !tuning.forces(Force::Unfiltered);
        let mut prefilter = Prefilter::new(positions, source.hir.as_ref(), tuning);
        let (anchored, ends) = (prefilter.is_anchored(), ends_at_edge(positions));
        let (least, most) = source.lengths();
        let lengths = (least, most.filter(|_| anchored && ends));

        let backward = (filters && ends && !anchored)
            .then(|| FromEnd::new(source, positions, &prefilter, tuning));
        let backward = backward.flatten();
        if let Some(FromEnd::Dfa(Backward { is_exact: true, .. })) = backward {
            return Self {
                lengths,
                backward,
                prefilter: Prefilter::NONE,
                sweep: None,
                attempts: None,
            };
        }

        let is_rare =
            || Cuts::new(positions).literal_factors().iter().any(|choice| choice.chance < RARE);
        let suits_bytecode = |ambiguities| match ambiguities {
            // Its DFA is small, and is run on every text.
            0 if anchored => false,
            // Without groups, a DFA is all that it needs.
            _ => source.groups.len() > 1 && ambiguities <= MAX_AMBIGUITIES && is_rare(),
        };
        let is_default = tuning.max_states.is_none() && tuning.force.is_none();
        let max_states = match effort {
            _ if tuning.forces(Force::Bytecode) || tuning.forces(Force::Threads) => Some(0),
            Effort::Thrifty { ambiguities } if is_default && suits_bytecode(ambiguities) => Some(0),
            Effort::Thrifty { .. } | Effort::Wary if is_default && prefilter.cost() < SELECTIVE => {
                Some(WARY_STATES + 2 * positions.positions.len())
            }
            _ => None,
        };
        let goal = Goal::Prefix(std::slice::from_ref(&source.preference));
        let machine = match max_states {
            Some(states) => crate::tuning::machine(positions, goal, states, states),
            None => tuning.machine(positions, goal),
        };
        if machine.is_some() {
            prefilter.thin_out();
        } else if anchored {
            prefilter = Prefilter::anchored(positions);
        }
        let mut attempts = machine.map_or(Attempts::Bytecode, |machine| {
            Attempts::Dfa(Box::new(Determinized::new(machine, positions, anchored, tuning)))
        });
        if !attempts.is_code() {
            prefilter.look_closer(positions, tuning.forces(Force::Table));
        }
        // A pattern that was denied a DFA gets no sweep either.
        let is_spared =
            max_states.or(tuning.max_states) == Some(0) && !tuning.forces(Force::Bytecode);
        let sweep = || sweep(source, positions, &prefilter, &attempts, tuning);
        let sweep = (!anchored && !is_spared).then(sweep).flatten();
        if let Attempts::Dfa(dfa) = &mut attempts {
            let is_swept =
                sweep.as_ref().is_some_and(|sweep| sweep.is_exact && sweep.short_text > 0);
            // Code that counts rounds spends its time on branches.
            if sweep.as_ref().is_some_and(|sweep| sweep.back.is_some()) {
                dfa.cost = SLOW;
            }
            dfa.is_dense = prefilter.cost() > WEAK && least <= SHORT_MATCH && !is_swept;
        }
        Self { lengths, backward, prefilter, sweep, attempts: Some(attempts) }
    }

    /// As [`Search::new`], for a source that looks around. Its attempts find the groups too.
    pub fn looking_around(
        source: &Source,
        positions: &Positions,
        tuning: Tuning,
    ) -> Result<Self, TooLarge> {
        let outlines =
            source.hir.iter().flat_map(|hir| [false, true].map(|early| outline(hir, early)));
        let (mut outlines, mut best) = (outlines.collect_vec(), None::<Prefilter>);
        outlines.dedup();
        for outline in &outlines {
            let Some(plain) = positions_of(outline, positions.alphabet.encoding()) else {
                continue;
            };
            let prefilter = Prefilter::new(&plain, Some(outline), tuning);
            best = best.filter(|best| best.cost() <= prefilter.cost()).or(Some(prefilter));
        }
        let mut prefilter = best.unwrap_or_else(|| Prefilter::new(positions, None, tuning));
        prefilter.thin_out();
        let least = outlines.iter().map(|outline| lengths(outline).0).max().unwrap_or(0);
        let (slots, anchored) = (2 * source.groups.len(), prefilter.is_anchored());
        let attempts = around::Search::new(positions, source.preference, slots, anchored, tuning)?;
        let attempts = Some(Attempts::Around(Box::new(attempts)));
        Ok(Self { lengths: (least, None), backward: None, prefilter, sweep: None, attempts })
    }
}

/// The sweep that suits this prefilter and these attempts.
fn sweep(
    source: &Source,
    positions: &Positions,
    prefilter: &Prefilter,
    attempts: &Attempts,
    tuning: Tuning,
) -> Option<Sweep> {
    let (is_selective, is_code) = (prefilter.cost() < SELECTIVE, attempts.is_code());
    let need = match positions.positions.len() {
        LARGE.. => Need::Large { is_selective },
        size if !is_selective && (!is_code || size > SMALL) => Need::Vital,
        _ => Need::Usual,
    };
    let is_quick = matches!(attempts, Attempts::Dfa(dfa) if dfa.is_quick());
    let short_text = match prefilter {
        _ if !is_selective && !is_quick => LINE,
        Prefilter::Any(factors) => SCAN * (factors.len() + if is_code { 0 } else { SLOW_ATTEMPT }),
        Prefilter::All(_) => 0,
    };
    let sweep = Sweep::new(source, positions, need, short_text, tuning)?;
    // Behind a selective prefilter, it runs too seldom to earn a second table.
    Some(if !is_selective || tuning.forces(Force::Careful) { sweep.with_pairs() } else { sweep })
}

impl Attempts {
    pub fn is_code(&self) -> bool {
        matches!(self, Self::Dfa(dfa) if dfa.code.is_some())
    }
}

impl FromEnd {
    fn new(
        source: &Source,
        positions: &Positions,
        prefilter: &Prefilter,
        tuning: Tuning,
    ) -> Option<Self> {
        let dfas = match tuning.force {
            Some(Force::Loose) => None,
            Some(Force::Cascade) => cascade(source, positions, true),
            _ => Backward::new(positions).or_else(|| cascade(source, positions, false)),
        };
        if let Some(dfas) = dfas {
            return Some(Self::Dfa(dfas));
        }
        let is_forced = tuning.forces(Force::Loose);
        // A prefilter that scans nothing walks back from the end itself.
        let is_needed = prefilter.cost() > 0.0 || is_forced;
        Some(Self::Walk(Box::new(is_needed.then(|| Walk::new(source, positions, is_forced))??)))
    }
}

impl Determinized {
    fn new(machine: Machine<()>, positions: &Positions, anchored: bool, tuning: Tuning) -> Self {
        let has_many_starts = steps_over_no_match(positions) && !anchored;
        let code =
            (!tuning.forces(Force::Table)).then(|| flow(&machine, positions, Features::SEARCH));
        let code = code.flatten().map(|flow| {
            let covering = has_many_starts.then(|| {
                covering_states(&machine, &starts_by_kind(&machine, &positions.sides), |()| true)
            });
            let covering = covering.unwrap_or_else(|| vec![false; machine.state_count()]);
            let after_a_match = after_a_match(&machine);
            let remembered = machine.transitions.states().map(|state| {
                let is_run =
                    matches!(flow.nodes[state.index()], Some(Node::Match { run: Some(_), .. }));
                let overruns =
                    !anchored && after_a_match[state.index()] && !has_output(&machine, state);
                match is_run && overruns {
                    true if fails_with_its_cycles(&machine, state) => Remembered::AllRuns,
                    true => Remembered::LastRun,
                    false => Remembered::Nothing,
                }
            });
            Code { covering, remembered: remembered.collect_vec(), flow }
        });
        // Code is quicker than a table, unless both spend their time on looking characters up.
        let is_wide = |class: &Vec<_>| class.first().is_some_and(|&(first, _)| first >= 0x80);
        let is_wide =
            positions.alphabet.encoding().reads_chars() && positions.classes.iter().any(is_wide);
        let cost = if code.is_none() || is_wide { SLOW } else { 1 };
        Self { overruns: !anchored && overruns(&machine), machine, code, cost, is_dense: false }
    }

    /// Whether attempts get through a short text sooner than a sweep does.
    fn is_quick(&self) -> bool {
        let is_step = |node: &&Node| matches!(node, Node::Match { run: None, .. });
        let steps = |flow: &Flow<()>| flow.nodes.iter().flatten().filter(is_step).count();
        self.cost == 1 || self.code.as_ref().is_some_and(|code| steps(&code.flow) <= FEW_STEPS)
    }
}
