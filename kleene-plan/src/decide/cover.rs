//! Factors that cover the branches of an alternation between them.
//!
//! The branches of a large alternation have no factor in common, but nearly each has a literal
//! of its own. Those are gathered into a few scanners. Attempts still run the whole pattern.

use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{CollectVec, Encoding, Interner, Positions, Tree};
use kleene_engine::MAX_FACTORS;

use crate::analyse::bytes::Bytes;
use crate::analyse::cuts::{Cuts, LiteralFactor, factors};
use crate::analyse::prefix::{Stretch, candidate_cost, widen};
use crate::build::backward::{Backward, ends_at_edge};
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::scanner::{self, CANDIDATE, LONG_LITERAL, LOOK_UP, Literal};

const MAX_BRANCHES: usize = 10_000;
/// How many parts on each side of a choice are copied into its branches.
const NEAR: usize = 4;
/// How often a branch is split again, if its literals are likelier than `WEAK`.
const MAX_DEPTH: usize = 2;
const WEAK: f64 = 0.01;
/// A scanner of no more literals than this has few false hits. Before a walk back, those few
/// are dear too.
const FEW_LITERALS: usize = 4;
/// More inner literals than this do not fit one quick scan.
const MAX_SHARING: usize = 16;
/// An inner literal must be this many times cheaper than a prefix: it lengthens the walk of others.
const INNER_PENALTY: f64 = 8.0;
/// A prefix that is rarer than this is good enough.
const RARE_PREFIX: f64 = 2e-6;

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
                let after = after.iter().take(NEAR).take_while(is_leaf);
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
                let first = parts.iter().take(NEAR).position(|part| !is_leaf(&part))?;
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

/// A literal of a branch.
struct Member {
    /// Its own length, and itself with what follows it.
    len: usize,
    padded: Literal,
    /// The fewest bytes before it, and all that may stand there.
    lead: usize,
    prefix_bound: Vec<Stretch>,
}

/// One factor for all of `members`.
fn gather(members: &[&Member]) -> Option<Factor> {
    let lead = members.iter().map(|member| member.lead).min()?;
    let mut prefix_bound = Vec::new();
    members.iter().for_each(|member| widen(&mut prefix_bound, &member.prefix_bound));
    let literals = members.iter().map(|member| member.padded.clone()).collect_vec();
    let is_confirmed = members.len() > FEW_LITERALS || !prefix_bound.is_empty();
    let cost = if is_confirmed { LOOK_UP } else { candidate_cost(&prefix_bound) };
    let mut scanner = scanner::of_literals(&literals, cost)?;
    if is_confirmed {
        let own = members.iter().map(|member| &member.padded[..member.len]);
        scanner = scanner::confirmed(scanner, &own.collect_vec());
    }
    Some(Factor { kind: FactorKind::Bytes(scanner), lead, prefix_bound })
}

/// The best factor for some branches of a pattern. Where only those end in `$`, the search as a
/// whole cannot read backward.
fn of_branches(positions: Positions) -> Option<Factor> {
    let best = factors(&positions).into_iter().next();
    let is_at_hand = best.as_ref().is_some_and(|best| best.cost() == 0.0 && !best.is_far());
    let back =
        (!is_at_hand && ends_at_edge(&positions)).then(|| Backward::new(&positions)).flatten();
    let kind = back.map(|back| FactorKind::Back(Box::new(positions), Box::new(back.machine)));
    kind.map(|kind| Factor { kind, ..Factor::START }).or(best)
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
    /// Adds a branch that has these cuts and literal factors. Where those are weak it is split further.
    /// Returns the literal factors of each piece: every match has a piece, and all literal factors of that piece.
    pub fn add(
        &mut self,
        branch: &Hir,
        cuts: &Cuts<'_>,
        literal_factors: Vec<LiteralFactor>,
    ) -> Vec<Vec<LiteralFactor>> {
        let mut pieces = Vec::new();
        self.has_anchored |= cuts.is_anchored();
        let cover = if cuts.is_anchored() { &mut Self::default() } else { self };
        cover.add_pieces(branch, cuts, literal_factors, MAX_DEPTH, &mut pieces);
        pieces
    }

    fn add_pieces(
        &mut self,
        branch: &Hir,
        cuts: &Cuts<'_>,
        literal_factors: Vec<LiteralFactor>,
        depth: usize,
        pieces: &mut Vec<Vec<LiteralFactor>>,
    ) {
        let is_weak = depth > 0 && literal_factors.iter().all(|choice| choice.chance > WEAK);
        let parts = is_weak.then(|| branches(branch)).flatten().unwrap_or_default();
        let automata =
            parts.iter().filter_map(|part| positions_of(part, cuts.encoding())).collect_vec();
        if parts.is_empty() || automata.len() < parts.len() {
            if !self.add_literals(cuts, &literal_factors) {
                self.bare.push((cuts.opening(), branch.clone()));
            }
            return pieces.push(literal_factors);
        }
        for (part, positions) in parts.iter().zip(&automata) {
            let cuts = Cuts::new(positions);
            self.add_pieces(part, &cuts, cuts.literal_factors(), depth - 1, pieces);
        }
    }

    /// Adds the literals of the best of `literal factors`, if there is one that pays.
    fn add_literals(&mut self, cuts: &Cuts<'_>, literal_factors: &[LiteralFactor]) -> bool {
        let prefix =
            literal_factors.first().filter(|first| first.cut == 0 && first.chance < RARE_PREFIX);
        let weighed = literal_factors.iter().map(|choice| match choice.cut {
            0 => (choice.chance * CANDIDATE, choice),
            cut => {
                (choice.chance * INNER_PENALTY * candidate_cost(&cuts.prefix_bound(cut)), choice)
            }
        });
        let best = prefix.or_else(|| Some(weighed.min_by(|a, b| a.0.total_cmp(&b.0))?.1));
        let Some(best) = best else { return false };
        let prefix_bound = cuts.prefix_bound(best.cut);
        // Reading backward from `$` stops sooner than a walk back over `.*` does.
        let is_line = |stretch: &Stretch| stretch.most.is_none() && stretch.barrier().is_some();
        if cuts.ends_at_edge() && prefix_bound.iter().any(is_line) {
            return false;
        }
        let is_unbounded = prefix_bound.iter().any(|stretch| stretch.most.is_none());
        let members =
            &mut self.members[if best.cut == 0 { 0 } else { 1 + usize::from(is_unbounded) }];
        for literal in &best.literals {
            members.push(Member {
                len: literal.len(),
                padded: best.padded(literal),
                lead: best.lead,
                prefix_bound: prefix_bound.clone(),
            });
        }
        true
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
        let factor =
            |branches: Vec<Hir>| of_branches(positions_of(&Hir::alternation(branches), encoding)?);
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
