//! The machine that finds the groups of a token, for the fields of its variant.

use std::fmt;

use kleene_automata::Limit;
use kleene_automata::pipeline::around::{Construction, Contest, look_around};
use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{
    Budget, Machine, MarkId, Positions, Preference, RuleStep, TaggedStep, Tree, determinize_tagged,
    encoding_for,
};

use crate::build::flow::Features;
use crate::parse::Tagged;
use crate::parse::usage::Usage;
use crate::tuning::code::FIELD_CODE;

/// Of the ways in which a pattern matches a given token, it finds the one that `regex` prefers.
pub struct Groups {
    /// The groups of each field, whose slots it finds in this order.
    pub usages: Vec<Usage>,
    pub positions: Positions,
    pub tagged: Tagged,
}

/// Why the groups of a rule cannot be found.
pub enum Obstacle {
    Limit(Limit),
    /// Which way the rule matches depends on text that is not next to its token.
    FarSighted,
    /// Several groups of one name can take part in one match.
    Rivals,
}

impl From<Limit> for Obstacle {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(limit) => limit.fmt(f),
            Self::FarSighted => f.write_str("a look-around in its middle sees out of the token"),
            Self::Rivals => f.write_str("several groups of one name can take part at once"),
        }
    }
}

impl Groups {
    pub fn new(hir: &Hir, usages: Vec<Usage>, bytes: bool) -> Result<Groups, Obstacle> {
        if usages.iter().any(Usage::has_rivals) {
            return Err(Obstacle::Rivals);
        }
        let hir = without_outer_looks(hir);
        let mut tree = Tree::new(encoding_for([&hir], bytes));
        let root = tree.lower(&hir);
        let mut positions = Positions::new(&tree, &[root])?;
        keep_groups(&mut positions, &usages);
        let (slots, budget) = (2 + 2 * usages.len(), Budget::of_states(FIELD_CODE.states));
        let machine = match positions.looks_around() {
            true => looking_around(&positions, slots, budget)?,
            false => determinize_tagged(&positions, Preference::Longest, slots, budget)?,
        };
        let steps = machine
            .map(|step, _| Some(RuleStep { registers: step.clone(), ..RuleStep::default() }));
        let tagged = Tagged::new(&steps, &positions.alphabet, Features::SEARCH);
        Ok(Groups { usages, positions, tagged: tagged.ok_or(Limit::States(FIELD_CODE.nodes))? })
    }
}

/// The tagged DFA, if it needs no other machine.
fn looking_around(
    positions: &Positions,
    slots: usize,
    budget: Budget,
) -> Result<Machine<TaggedStep>, Obstacle> {
    let mut construction = Construction::new(positions, budget)?;
    let tagged = construction.tagged(Contest::Each(&[]), slots)?;
    let (questions, contexts) = construction.finish()?;
    let mut tagged = questions.minimal_tagged(&tagged);
    // Where there is one way to end, the token's end shows that its question holds.
    let asks = tagged.rows().iter().flatten().flatten().any(|step| step.accepts.len() > 1);
    if asks || contexts.behind(&mut tagged.starts).is_some() {
        return Err(Obstacle::FarSighted);
    }
    Ok(tagged.map(|step, _| {
        let accept = step.accepts.first().map(|way| way.0.clone());
        Some(TaggedStep { accept, moves: step.moves.clone() })
    }))
}

/// `hir` without the look-arounds that it starts and ends with. A token has passed those.
fn without_outer_looks(hir: &Hir) -> Hir {
    let HirKind::Concat(parts) = hir.kind() else { return hir.clone() };
    let reads =
        |part: &Hir| !matches!(part.kind(), HirKind::Capture(g) if look_around(g).is_some());
    let (first, last) = (parts.iter().position(reads), parts.iter().rposition(reads));
    first.zip(last).map_or(Hir::empty(), |(first, last)| Hir::concat(parts[first..=last].to_vec()))
}

/// Leaves only the groups of `usages`, numbered from 1 by their places there. Each other group could
/// cost states. They cannot be dropped from the HIR, which would then merge branches that they part.
fn keep_groups(positions: &mut Positions, usages: &[Usage]) {
    // For each mark, the last one up to it in its chain that is kept. A chain points backward.
    let mut kept: Vec<Option<MarkId>> = Vec::new();
    for (index, mark) in positions.marks.iter_mut().enumerate() {
        mark.previous = mark.previous.and_then(|previous| kept[previous.index()]);
        let place = usages.iter().position(|usage| usage.groups.contains(&(mark.slot / 2)));
        mark.slot = 2 * place.map_or(0, |place| place + 1) + mark.slot % 2;
        kept.push(if place.is_some() { Some(MarkId::new(index)) } else { mark.previous });
    }
    for edge in positions.follows.iter_mut().flatten() {
        edge.marks = edge.marks.and_then(|last| kept[last.index()]);
    }
}
