//! The plan of a set: bytecode for every rule, and what tells which rules a text can match.

mod literals;
mod screens;

use kleene_automata::Limit;
use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{CollectVec, Encoding, Positions, Preference, Tree, encoding_for};
use kleene_engine::RoomNeeds;

use super::cover::{Cover, Piece, pieces, positions_of};
use super::factor::Factor;
use super::prefilter::Prefilter;
use super::scanner::{LiteralTable, Scanner};
use crate::analyse::lengths::lengths;
use crate::analyse::look_around::without_look_around;
use crate::analyse::prefix::Prefix;
use crate::build::bytecode::{Bytecode, Context, Pc};
use crate::build::tables::push;
use crate::decide::cuts::{Cuts, LiteralFactor, factors};
use crate::pattern::Pattern;
use crate::tuning::Tuning;
use crate::tuning::limits::MAX_SET_POSITIONS;
use crate::tuning::prefilter::DEAR;
use crate::tuning::set::{FEW_RULES, MAX_FILTERED_RULES, MAX_PLANNED_POSITIONS};
pub use screens::{Own, Shared};

/// The engine's `RuleTable`.
pub struct Plan {
    /// No rules, over the alphabet of all.
    pub alphabet: Positions,
    pub bytecode: Bytecode,
    pub rows: Vec<u8>,
    /// The first is for the rules that have none.
    pub prefilters: Vec<Prefilter>,
    /// The first stands for a rule whose literal is not near its start.
    pub prefixes: Vec<Prefix>,
    pub longest_prefix: usize,
    pub literals: Vec<(Scanner, LiteralTable)>,
    pub shared: Vec<Shared>,
    pub own: Vec<Own>,
    pub others: Vec<usize>,
    pub choice: Pc,
    pub distant: Option<(Prefilter, Pc)>,
    /// The most that the simulation of any one rule needs.
    pub room: RoomNeeds,
    pub tuning: Tuning,
}

/// A limit, and the rule that passes it, unless it takes all of them together.
pub type Fault = (Limit, Option<usize>);

/// What is known of one rule.
struct Rule {
    /// A plain pattern that matches wherever the rule does.
    hir: Hir,
    is_anchored: bool,
    pieces: Vec<Piece>,
    prefilter: Option<Prefilter>,
}

impl Plan {
    pub fn new(patterns: &[&Pattern], bytes: bool, tuning: Tuning) -> Result<Self, Fault> {
        let encoding = encoding_for(patterns.iter().map(|pattern| &pattern.hir), bytes);
        let (alphabet, mut bytecode) = compile(patterns, encoding)?;
        let rules =
            patterns.iter().map(|pattern| Rule::new(&pattern.hir, bytes, patterns.len(), tuning));
        let rules = rules.collect_vec();

        let sources = patterns.iter().map(|pattern| pattern.text.as_str()).collect_vec();
        let (literals, prefixes) = literals::tables(&sources, &rules);
        let unscanned = (0..rules.len()).filter(|&rule| prefixes[rule].is_none()).collect_vec();
        let (shared, own, others) = screens::screens(patterns, &unscanned, bytes, tuning);

        // An iteration finds most rules by a literal near their start. The others are *distant*, and
        // share a prefilter that covers them all.
        let (mut distant, mut cover) = (Vec::new(), Cover::default());
        let (mut prefilters, mut near) = (vec![Prefilter::NONE], vec![Prefix::default()]);
        let mut rows = Vec::new();
        for (index, (rule, prefix)) in rules.into_iter().zip(prefixes).enumerate() {
            let prefix = match prefix.filter(|prefix| prefix.is_near() && !rule.is_anchored) {
                Some(prefix) => match near[1..].iter().rposition(|known| *known == prefix) {
                    Some(known) => 1 + known,
                    None => {
                        near.push(prefix);
                        near.len() - 1
                    }
                },
                None => {
                    distant.push(index);
                    cover.add(rule.pieces, rule.is_anchored);
                    0
                }
            };
            let prefilter = if rule.prefilter.is_some() { prefilters.len() } else { 0 };
            prefilters.extend(rule.prefilter);
            push::<4>(&mut rows, &[lengths(&rule.hir).0, prefilter, prefix]);
        }

        let choice = bytecode.add_choice(&(0..patterns.len()).collect_vec());
        let distant = (!distant.is_empty()).then(|| {
            let prefilter = tuning.filters.then(|| Prefilter::covering(cover, encoding)).flatten();
            let own = if distant.len() == patterns.len() {
                choice
            } else {
                bytecode.add_choice(&distant)
            };
            (prefilter.unwrap_or(Prefilter::NONE), own)
        });
        let longest_prefix = near.iter().filter_map(Prefix::longest).max().unwrap_or(0);
        let room = (0..patterns.len()).map(|rule| bytecode.room(rule)).fold(
            RoomNeeds { passing: 0, kept: 0 },
            |most, own| RoomNeeds {
                passing: most.passing.max(own.passing),
                kept: most.kept.max(own.kept),
            },
        );
        Ok(Self {
            alphabet,
            bytecode,
            rows,
            prefilters,
            prefixes: near,
            longest_prefix,
            literals,
            shared,
            own,
            others,
            choice,
            distant,
            room,
            tuning,
        })
    }
}

/// The alphabet and the bytecode of all rules.
fn compile(patterns: &[&Pattern], encoding: Encoding) -> Result<(Positions, Bytecode), Fault> {
    let mut tree = Tree::new(encoding);
    let roots = patterns.iter().map(|pattern| tree.lower(&pattern.hir)).collect_vec();
    let mut positions = 0;
    for (rule, &root) in roots.iter().enumerate() {
        positions += tree.checked_size(&[root]).map_err(|limit| (limit, Some(rule)))?;
    }
    if positions > MAX_SET_POSITIONS {
        return Err((Limit::SetPositions(MAX_SET_POSITIONS), None));
    }
    let alphabet = Positions::new(&tree, &[]).map_err(|limit| (limit, None))?;
    let mut bytecode = Bytecode::new(&alphabet, roots.len());
    let context = Context { tree: &tree, alphabet: &alphabet };
    for (rule, &root) in roots.iter().enumerate() {
        bytecode
            .add(rule, root, Preference::First, context)
            .map_err(|limit| (limit, Some(rule)))?;
    }
    Ok((alphabet, bytecode))
}

impl Rule {
    /// The rule `hir` in a set of `count` rules.
    fn new(hir: &Hir, bytes: bool, count: usize, tuning: Tuning) -> Self {
        let hir = without_look_around(hir, false);
        let Some(positions) =
            tuning.filters.then(|| positions_of(&hir, encoding_for([&hir], bytes))).flatten()
        else {
            return Self {
                pieces: vec![Piece::bare(&hir)],
                hir,
                is_anchored: false,
                prefilter: None,
            };
        };
        let mut cuts = Cuts::new(&positions);
        let literal_factors = cuts.literal_factors();
        let prefilter = (count <= MAX_FILTERED_RULES).then(|| {
            match factor(&mut cuts, &literal_factors, &positions) {
                Some(factor) if factor.cost() < DEAR && count > FEW_RULES => {
                    Prefilter::All(vec![factor])
                }
                // It is one of few, or is run on most texts, and so is worth the planner's time.
                _ => Prefilter::new(&positions, Some(&hir), tuning).with_openings(&positions),
            }
        });
        Self {
            pieces: pieces(&hir, &cuts, literal_factors),
            is_anchored: cuts.is_anchored(),
            hir,
            prefilter,
        }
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
        Some(choice) => cuts.at_end().or_else(|| cuts.at(choice.cut)),
        None if positions.positions.len() > MAX_PLANNED_POSITIONS => cuts.at(0),
        None => factors(positions).into_iter().next(),
    }
}
