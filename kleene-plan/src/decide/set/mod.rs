//! The plan of a set: bytecode for every rule, and what tells which rules a text can match.

mod literals;
mod screens;

use kleene_automata::Limit;
use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{
    CollectVec, Encoding, Positions, Preference, Tree, encoding_for, has_look_around,
};
use kleene_engine::RoomNeeds;

use super::cover::{Cover, Piece, pieces, positions_of};
use super::factor::Factor;
use super::prefilter::Prefilter;
use super::scanner::{LiteralTable, Scanner};
use crate::analyse::cuts::{Cuts, LiteralFactor, factors};
use crate::analyse::look_around::without_look_around;
use crate::analyse::prefix::Prefix;
use crate::build::bytecode::{Bytecode, Context, Pc};
use crate::build::tables::push;
use crate::pattern::{Pattern, lengths};
use crate::tuning::Tuning;
use crate::tuning::limits::MAX_SET_POSITIONS;
use crate::tuning::prefilter::DEAR;
use crate::tuning::search::{FEW_RULES, MAX_FILTERED_RULES, MAX_OWN_DFAS, MAX_PLANNED_POSITIONS};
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
        let (mut plain, mut others, mut distant, mut cover) =
            (Vec::new(), Vec::new(), Vec::new(), Cover::default());
        let (mut rows, mut prefilters, mut near) =
            (Vec::new(), vec![Prefilter::NONE], vec![Prefix::default()]);
        for (index, (rule, prefix)) in rules.into_iter().zip(prefixes).enumerate() {
            match prefix {
                None if has_look_around(&patterns[index].hir) => others.push(index),
                None => plain.push(index),
                Some(_) => {}
            }
            let prefix =
                prefix.filter(|prefix| prefix.is_near() && !rule.is_anchored).map(|prefix| {
                    near[1..].iter().rposition(|known| *known == prefix).unwrap_or_else(|| {
                        near.push(prefix);
                        near.len() - 2
                    })
                });
            if prefix.is_none() {
                distant.push(index);
                cover.add(rule.pieces, rule.is_anchored);
            }
            let own =
                rule.prefilter.map(|own| prefilters.push(own)).map_or(0, |()| prefilters.len() - 1);
            push::<4>(&mut rows, &[lengths(&rule.hir).0, own, prefix.map_or(0, |index| index + 1)]);
        }
        let (shared, alone) = screens::shared(patterns, &plain, bytes, tuning);
        others.extend(alone);
        let mut own = Vec::new();
        others.retain(|&rule| {
            let screen = (own.len() < MAX_OWN_DFAS).then(|| Own::new(rule, patterns[rule], tuning));
            screen.flatten().map(|screen| own.push(screen)).is_none()
        });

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
        let prefixes = near;
        Ok(Self {
            alphabet,
            bytecode,
            rows,
            prefilters,
            prefixes,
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
    let (mut bytecode, context) =
        (Bytecode::new(&alphabet, roots.len()), Context { tree: &tree, alphabet: &alphabet });
    for (rule, &root) in roots.iter().enumerate() {
        bytecode
            .add(rule, root, Preference::First, context)
            .map_err(|limit| (limit, Some(rule)))?;
    }
    Ok((alphabet, bytecode))
}

impl Rule {
    /// It is one of `count`.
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
