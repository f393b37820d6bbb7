//! The machine that finds the groups of a token, for the fields of its variant.

use std::fmt;

use kleene_automata::Limit;
use kleene_automata::pipeline::around::{Construction, Contest, look_around};
use kleene_automata::pipeline::hir::{Capture, Hir, HirKind, Repetition};
use kleene_automata::pipeline::{
    Budget, CollectVec, Machine, Positions, Preference, TaggedStep, Tree, determinize_tagged_with,
    encoding_for,
};

use super::plan::CODE;
use crate::build::flow::{Features, Flow, Output};

/// A step of a tagged DFA that is told where its match ends. That need not be the last end that it
/// could reach, so a later match supersedes nothing.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Step(pub TaggedStep);

impl Output for Step {
    fn accepts(&self) -> bool {
        false
    }
}

/// Of the ways in which a pattern matches a given token, it finds the one that `regex` prefers.
pub struct Groups {
    /// How many groups it finds.
    pub count: usize,
    pub positions: Positions,
    pub machine: Machine<TaggedStep>,
    pub flow: Flow<Step>,
}

/// Why the groups of a rule cannot be found.
pub enum Obstacle {
    Limit(Limit),
    /// Which way the rule matches depends on text that is not next to its token.
    FarSighted,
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
        }
    }
}

impl Groups {
    /// The slots are those of the groups in `wanted`, in that order.
    pub fn new(hir: &Hir, wanted: &[usize], bytes: bool) -> Result<Groups, Obstacle> {
        let hir = with_groups(&without_outer_looks(hir), wanted);
        let mut tree = Tree::new(encoding_for([&hir], bytes));
        let root = tree.lower(&hir);
        let positions = Positions::new(&tree, &[root])?;
        let (slots, budget) = (2 + 2 * wanted.len(), Budget::of_states(CODE.states));
        let machine = match positions.looks_around() {
            true => looking_around(&positions, slots, budget)?,
            false => {
                determinize_tagged_with(Preference::Longest, &positions, slots, budget)?.minimize()
            }
        };
        let steps = machine.map(|step, _| Some(Step(step.clone())));
        let flow = Flow::within(CODE, &steps, &positions.alphabet, Features::SEARCH);
        Ok(Groups {
            count: wanted.len(),
            positions,
            machine,
            flow: flow.ok_or(Limit::States(CODE.nodes))?,
        })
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
    if asks || contexts.behind(&mut [&mut tagged.starts]).is_some() {
        return Err(Obstacle::FarSighted);
    }
    let steps = tagged.map(|step, _| {
        let accept = step.accepts.first().map(|way| way.0.clone());
        Some(TaggedStep { accept, moves: step.moves.clone() })
    });
    Ok(steps.minimize())
}

/// `hir` without the look-arounds that it starts and ends with. A token has passed those.
fn without_outer_looks(hir: &Hir) -> Hir {
    let HirKind::Concat(parts) = hir.kind() else { return hir.clone() };
    let reads =
        |part: &Hir| !matches!(part.kind(), HirKind::Capture(g) if look_around(g).is_some());
    let (first, last) = (parts.iter().position(reads), parts.iter().rposition(reads));
    first.zip(last).map_or(Hir::empty(), |(first, last)| Hir::concat(parts[first..=last].to_vec()))
}

/// `hir` with only the groups in `wanted`, numbered from 1 by their places there. Each other group
/// could cost states. The parser's nesting limit bounds the recursion.
fn with_groups(hir: &Hir, wanted: &[usize]) -> Hir {
    let all = |parts: &[Hir]| parts.iter().map(|part| with_groups(part, wanted)).collect_vec();
    match hir.kind() {
        HirKind::Capture(group) if group.index > 0 => {
            let sub = with_groups(&group.sub, wanted);
            match wanted.iter().position(|&index| index == group.index as usize) {
                Some(place) => {
                    Hir::capture(Capture { index: place as u32 + 1, name: None, sub: sub.into() })
                }
                None => sub,
            }
        }
        HirKind::Repetition(repeat) => {
            Hir::repetition(Repetition { sub: with_groups(&repeat.sub, wanted).into(), ..*repeat })
        }
        HirKind::Concat(parts) => Hir::concat(all(parts)),
        HirKind::Alternation(choices) => Hir::alternation(all(choices)),
        _ => hir.clone(),
    }
}
