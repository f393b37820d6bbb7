//! Factors that cover the branches of an alternation between them.
//!
//! The branches of a large alternation have no factor in common, but nearly each has a literal
//! of its own. Those are gathered into a few scanners. Attempts still run the whole pattern.

use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{CollectVec, Encoding, Interner, Positions, Tree};
use kleene_engine::MAX_FACTORS;

use crate::analyse::bytes::Bytes;
use crate::analyse::prefix::Prefix;
use crate::decide::cuts::{Cuts, LiteralFactor, factors};
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::scanner::{self, Literal};
use crate::tuning::prefilter::{
    FEW_LITERALS, INNER_PENALTY, MAX_BRANCHES, MAX_SHARING, MAX_SPLITS, NEAR_PARTS, RARE_PREFIX,
    WEAK_LITERAL,
};
use crate::tuning::scanner::{CANDIDATE, LONG_LITERAL, LOOK_UP};

pub fn positions_of(hir: &Hir, encoding: Encoding) -> Option<Positions> {
    let mut tree = Tree::new(encoding);
    let root = tree.lower(hir);
    Positions::new(&tree, &[root]).ok()
}

/// Patterns such that each match of `hir` starts with a match of one, if it has a choice early on.
pub fn branches(mut hir: &Hir) -> Option<Vec<Hir>> {
    let is_leaf = |hir: &&Hir| hir.kind().subs().is_empty();
    let (mut before, mut after): (Vec<&Hir>, &[Hir]) = (Vec::new(), &[]);
    loop {
        hir = match hir.kind() {
            HirKind::Alternation(branches) if branches.len() <= MAX_BRANCHES => {
                // What follows matters only as far as a literal goes.
                let after = after.iter().take(NEAR_PARTS).take_while(is_leaf);
                let whole = |branch| before.iter().copied().chain([branch]).chain(after.clone());
                let all = branches.iter().map(|one| Hir::concat(whole(one).cloned().collect_vec()));
                return Some(all.collect_vec());
            }
            HirKind::Capture(group) => &group.sub,
            HirKind::Repetition(repetition) if repetition.min > 0 => {
                after = &[];
                &repetition.sub
            }
            HirKind::Concat(parts) => {
                let first = parts.iter().take(NEAR_PARTS).position(|part| !is_leaf(&part))?;
                before.extend(
                    parts[..first].iter().filter(|part| !matches!(part.kind(), HirKind::Look(_))),
                );
                after = &parts[first + 1..];
                &parts[first]
            }
            _ => return None,
        };
    }
}

/// A part of a branch, where that is split: every match of the branch starts with a match of one.
pub struct Piece {
    /// Every match of the piece has all of these.
    pub literal_factors: Vec<LiteralFactor>,
    /// If it has none: the bytes that it starts with, and itself.
    bare: Option<(Vec<Bytes>, Hir)>,
}

impl Piece {
    /// All of `branch`, of which nothing is known.
    pub fn bare(branch: &Hir) -> Self {
        Self { literal_factors: Vec::new(), bare: Some((Vec::new(), branch.clone())) }
    }
}

/// The pieces of a branch that has these cuts and literal factors. It is split where those are weak.
pub fn pieces(branch: &Hir, cuts: &Cuts<'_>, literal_factors: Vec<LiteralFactor>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    split(branch, cuts, literal_factors, MAX_SPLITS, &mut pieces);
    pieces
}

fn split(
    branch: &Hir,
    cuts: &Cuts<'_>,
    literal_factors: Vec<LiteralFactor>,
    depth: usize,
    pieces: &mut Vec<Piece>,
) {
    let is_weak = depth > 0 && literal_factors.iter().all(|choice| choice.chance > WEAK_LITERAL);
    let parts = is_weak.then(|| branches(branch)).flatten().unwrap_or_default();
    let automata =
        parts.iter().filter_map(|part| positions_of(part, cuts.encoding())).collect_vec();
    if parts.is_empty() || automata.len() < parts.len() {
        let bare = literal_factors.is_empty().then(|| (cuts.opening(), branch.clone()));
        return pieces.push(Piece { literal_factors, bare });
    }
    for (part, positions) in parts.iter().zip(&automata) {
        let cuts = Cuts::new(positions);
        split(part, &cuts, cuts.literal_factors(), depth - 1, pieces);
    }
}

/// A literal of a branch.
struct Member {
    /// Its own length, and itself with what follows it.
    len: usize,
    padded: Literal,
    prefix: Prefix,
}

/// One factor for all of `members`.
fn gather(members: &[&Member]) -> Option<Factor> {
    let prefix = Prefix::union(members.iter().map(|member| &member.prefix))?;
    let literals = members.iter().map(|member| member.padded.clone()).collect_vec();
    let is_confirmed = members.len() > FEW_LITERALS || !prefix.stretches.is_empty();
    let cost = if is_confirmed { LOOK_UP } else { prefix.candidate_cost() };
    let mut scanner = scanner::of_literals(&literals, cost)?;
    if is_confirmed {
        let own = members.iter().map(|member| &member.padded[..member.len]);
        scanner = scanner::confirmed(scanner, &own.collect_vec());
    }
    Some(Factor { kind: FactorKind::Bytes(scanner), prefix })
}

/// The one of two ways to look for the same branches that costs less, or else the first.
fn cheapest(ways: [Option<Vec<Factor>>; 2]) -> Option<Vec<Factor>> {
    let cost = |way: &Vec<Factor>| way.iter().map(Factor::cost).sum::<f64>();
    ways.into_iter().flatten().min_by(|a, b| cost(a).total_cmp(&cost(b)))
}

/// The cheapest factors for `members`, in at most `most` groups by length. A scan sees no further
/// than the shortest literal of its group.
fn gather_by_length(members: &[&Member], most: usize) -> Option<Vec<Factor>> {
    const LONG: usize = LONG_LITERAL;
    let choices: [&[usize]; 5] = [&[], &[LONG], &[LONG + 1], &[LONG + 2], &[LONG, LONG + 2]];
    let (mut best, mut tried) = (None, Vec::new());
    for bounds in choices.into_iter().filter(|bounds| bounds.len() < most) {
        let mut groups = vec![Vec::new(); bounds.len() + 1];
        for &member in members {
            groups[bounds.partition_point(|&bound| bound <= member.len)].push(member);
        }
        groups.retain(|group| !group.is_empty());
        let sizes = groups.iter().map(Vec::len).collect_vec();
        if tried.contains(&sizes) {
            continue;
        }
        tried.push(sizes);
        let all = groups.iter().filter_map(|group| gather(group)).collect_vec();
        if all.len() == groups.len() {
            best = cheapest([best, Some(all)]);
        }
    }
    best
}

/// Some branches, sorted by how they are found.
#[derive(Default)]
pub struct Cover {
    /// Prefixes, literals within some distance of the start, and those at any distance. A group
    /// walks back as far as all of its members together.
    members: [Vec<Member>; 3],
    has_anchored: bool,
    /// The branches that are not found by a literal, each with the bytes that it starts with.
    bare: Vec<(Vec<Bytes>, Hir)>,
}

impl Cover {
    /// Adds a branch. One that `is_anchored` is found by the start of the text.
    pub fn add(&mut self, pieces: Vec<Piece>, is_anchored: bool) {
        self.has_anchored |= is_anchored;
        for Piece { literal_factors, bare } in pieces.into_iter().filter(|_| !is_anchored) {
            self.add_literals(&literal_factors);
            self.bare.extend(bare);
        }
    }

    /// Adds the literals of the best of `choices`.
    fn add_literals(&mut self, choices: &[LiteralFactor]) {
        let prefix = choices.first().filter(|first| first.cut == 0 && first.chance < RARE_PREFIX);
        let cost = |choice: &LiteralFactor| match choice.cut {
            0 => choice.chance * CANDIDATE,
            _ => choice.chance * INNER_PENALTY * choice.prefix.candidate_cost(),
        };
        let Some(best) =
            prefix.or_else(|| choices.iter().min_by(|a, b| cost(a).total_cmp(&cost(b))))
        else {
            return;
        };
        let group =
            if best.cut == 0 { 0 } else { 1 + usize::from(best.prefix.longest().is_none()) };
        for literal in &best.literals {
            self.members[group].push(Member {
                len: literal.len(),
                padded: best.padded(literal),
                prefix: best.prefix.clone(),
            });
        }
    }

    /// A factor for each group, if the bare branches have one too.
    pub fn factors(self, encoding: Encoding) -> Option<Vec<Factor>> {
        let [prefixes, near, far] = self.members.each_ref().map(|all| all.iter().collect_vec());
        let mut all = gather_by_length(&prefixes, 3)?;
        // Rare inner literals can share one walk back, and so one scan.
        let apart = [gather_by_length(&near, 2)?, gather_by_length(&far, 2)?].concat();
        let may_share =
            !near.is_empty() && !far.is_empty() && near.len() + far.len() <= MAX_SHARING;
        let together = may_share.then(|| gather_by_length(&[near, far].concat(), 2)).flatten();
        all.extend(cheapest([Some(apart), together])?);
        all.extend(self.has_anchored.then_some(Factor::START));
        // The bare branches share what room is left, unless one factor for all is cheaper.
        let factor = |branches: Vec<Hir>| {
            factors(&positions_of(&Hir::alternation(branches), encoding)?).into_iter().next()
        };
        if !self.bare.is_empty() {
            let groups = self.bare_groups(MAX_FACTORS - all.len());
            let together = (groups.len() > 1).then(|| factor(groups.concat())).flatten();
            let apart = groups.into_iter().map(factor).collect::<Option<Vec<_>>>();
            all.extend(cheapest([apart, together.map(|one| vec![one])])?);
        }
        Some(all)
    }

    /// The bare branches in at most `room` groups. If they must share, those that start alike do.
    fn bare_groups(&self, room: usize) -> Vec<Vec<Hir>> {
        let (mut groups, mut openings) =
            (vec![Vec::new(); room], Interner::<Vec<Bytes>>::default());
        for (index, (opening, branch)) in self.bare.iter().enumerate() {
            let group = if self.bare.len() <= room { index } else { openings.intern(opening) };
            groups[group % room].push(branch.clone());
        }
        groups.retain(|group| !group.is_empty());
        groups
    }
}
