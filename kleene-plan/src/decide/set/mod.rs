//! The plan of a set: bytecode for every rule, and what tells which rules a text can match.

mod literals;
mod shared;

use kleene_automata::pipeline::{CollectVec, Positions, Preference, Tree, encoding_for};

use crate::analyse::bytes::Bytes;
use crate::analyse::cuts::{Cuts, LiteralFactor, factors};
use crate::build::around::{self, Part, TooLarge};
use crate::build::bytecode::Bytecode;
use crate::decide::cover::Cover;
use crate::decide::factor::Factor;
use crate::decide::matcher::{self, Form};
use crate::decide::prefilter::Prefilter;
use crate::decide::scanner::{LiteralTable, Scanner};
use crate::decide::whole::Lengths;
use crate::pattern::{Pattern, Source, lengths};
use crate::tuning::{Force, Tuning};
pub use shared::Shared;

/// Without a literal, a rule's factor is planned in full only if the rule is no larger than this.
const MAX_PLANNED_POSITIONS: usize = 2_000;

/// How one rule is searched by itself.
pub struct Rule {
    pub least_length: usize,
    pub factor: Option<Factor>,
}

pub struct Plan {
    /// No rules, over the alphabet of all.
    pub alphabet: Positions,
    /// An entry for each rule, and then one for their alternation.
    pub bytecode: Bytecode,
    pub rules: Vec<Rule>,
    /// The lengths and the prefilter of the alternation.
    pub alternation: (Lengths, Prefilter),
    /// Whether a short text is searched rule by rule instead. The alternation would try a rule that
    /// opens with a gap at each start, whether the text has its literal or not.
    pub by_rule: bool,
    pub literals: Vec<(Scanner, LiteralTable)>,
    pub shared: Vec<Shared>,
    /// The rules that are in neither of those.
    pub others: Vec<usize>,
    pub around: Option<Around>,
    pub force: Option<Force>,
}

/// What takes the place of bytecode where some rules look around.
pub struct Around {
    /// Each of those rules, as a pattern of its own.
    pub rules: Vec<(usize, Source, matcher::Plan)>,
    /// The alternation of all rules.
    pub positions: Positions,
    pub search: around::Search,
}

/// A limit, and the rule that passes it, unless it takes all of them together.
pub type Fault = (TooLarge, Option<usize>);

impl Plan {
    pub fn new(patterns: &[&Pattern], bytes: bool, tuning: Tuning) -> Result<Self, Fault> {
        // An outline narrows down where its rule may match, and does no more than that.
        let outlines = patterns.iter().map(|pattern| pattern.outline()).collect_vec();
        let looking = (0..patterns.len()).filter(|&rule| outlines[rule].is_some()).collect_vec();
        let around = (!looking.is_empty()).then(|| Around::new(patterns, &looking, bytes, tuning));
        let around = around.transpose()?;
        let plain =
            outlines.iter().zip(patterns).map(|(outline, &own)| outline.as_ref().unwrap_or(own));
        let patterns = &plain.collect_vec();

        let encoding = encoding_for(patterns.iter().map(|pattern| &pattern.hir), bytes);
        let mut tree = Tree::new(encoding);
        let roots = patterns.iter().map(|pattern| tree.lower(&pattern.hir)).collect_vec();
        let alphabet = Positions::new(&tree, &[]).map_err(|limit| (limit.into(), None))?;
        let mut bytecode = Bytecode::new(&alphabet);

        let filters = !tuning.forces(Force::Unfiltered);
        let (mut rules, mut literal_factors, mut cover) =
            (Vec::new(), Vec::new(), Cover::default());
        let mut by_rule = false;
        for (index, (pattern, &root)) in patterns.iter().zip(&roots).enumerate() {
            let fault = |limit| (TooLarge::from(limit), Some(index));
            bytecode.add(&tree, root, &alphabet, tuning.ambiguities()).map_err(fault)?;
            let positions = pattern.positions().map_err(fault)?;
            let mut cuts = Cuts::new(&positions);
            let own = if filters { cuts.literal_factors() } else { Vec::new() };
            let factor = filters.then(|| factor(&mut cuts, &own, &positions)).flatten();
            by_rule = by_rule || cuts.far_literal(&own).is_some();
            rules.push(Rule { least_length: lengths(&pattern.hir).0, factor });
            literal_factors.push(if filters {
                cover.add(&pattern.hir, &cuts, own)
            } else {
                vec![own]
            });
        }
        bytecode.add_alternation();
        let prefilter = filters.then(|| Prefilter::covering(cover, encoding)).flatten();
        let least_length = rules.iter().map(|rule| rule.least_length).min().unwrap_or(0);
        let alternation = ((least_length, None), prefilter.unwrap_or(Prefilter::NONE));

        let sources = patterns.iter().map(|pattern| pattern.text.as_str()).collect_vec();
        let (literals, bare) = literals::tables(&sources, &literal_factors);
        let (apart, bare): (Vec<_>, Vec<_>) = bare.iter().partition(|rule| looking.contains(rule));
        let (shared, mut others) = shared::machines(patterns, &bare, bytes, tuning);
        others.extend(apart);
        let force = tuning.force;
        Ok(Self {
            alphabet,
            bytecode,
            rules,
            alternation,
            by_rule,
            literals,
            shared,
            others,
            around,
            force,
        })
    }
}

impl Around {
    fn new(
        patterns: &[&Pattern],
        looking: &[usize],
        bytes: bool,
        tuning: Tuning,
    ) -> Result<Self, Fault> {
        let mut rules = Vec::new();
        for &rule in looking {
            let source = patterns[rule].source();
            let plan = matcher::Plan::new(&source, Form::Value, tuning);
            rules.push((rule, source, plan.map_err(|fault| (fault, Some(rule)))?));
        }
        let mut tree = Tree::new(encoding_for(patterns.iter().map(|pattern| &pattern.hir), bytes));
        let roots = patterns.iter().map(|pattern| tree.lower(&pattern.hir)).collect_vec();
        let together = |TooLarge(_, limit)| (TooLarge(Part::Alternation, limit), None);
        let positions = Positions::new(&tree, &roots).map_err(|limit| together(limit.into()))?;
        let search = around::Search::new(&positions, Preference::First, 2, false, tuning);
        Ok(Self { rules, search: search.map_err(together)?, positions })
    }
}

/// A rule with a literal runs on few texts, so its factor is the first that comes to hand.
fn factor(
    cuts: &mut Cuts<'_>,
    literal_factors: &[LiteralFactor],
    positions: &Positions,
) -> Option<Factor> {
    match literal_factors
        .iter()
        .find(|choice| choice.cut == 0)
        .or(LiteralFactor::rarest(literal_factors))
    {
        _ if cuts.is_anchored() => Some(Factor::START),
        Some(choice) => cuts.at_end(Bytes::EMPTY).or_else(|| cuts.at(choice.cut)),
        None if positions.positions.len() > MAX_PLANNED_POSITIONS => cuts.at(0),
        None => factors(positions).into_iter().next(),
    }
}
