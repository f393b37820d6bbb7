//! The cuts of a position automaton, and the factors and literals after them.
//!
//! Positions are numbered from the left. A *cut* lies between two of them where no edge goes back
//! across it and no match ends before it. Every match then crosses the cut exactly once. `\w+@\w+` has
//! a cut before its `@`, so a search can scan for that, and walk back from there.

use kleene_automata::pipeline::{
    CollectVec, Encoding, FollowId, Guard, Kind, PositionId, Positions, Target, rank_of,
    sort_by_rank,
};

use crate::analyse::bytes::Bytes;
use crate::analyse::prefix::{Prefix, Stretch, shorten};
use crate::build::backward::ends_at_edge;
use crate::decide::distance::{Distance, depths, distances};
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::scanner::{Literal, Literals, MAX_DISTANCE, ScanPlanner};
use crate::tuning::prefilter::{
    MAX_CHANCE, MAX_CUTS, MAX_INNER_CHANCE, MAX_OPENING_CHANCE, MAX_STRETCHES,
};
use crate::tuning::scanner::LONG_LITERAL;

/// Literals of which every match has one, right after a cut.
pub struct LiteralFactor {
    pub cut: usize,
    pub prefix: Prefix,
    pub literals: Vec<Literal>,
    /// The bytes at the first few distances, if some literals are shorter than that.
    pub columns: Vec<Bytes>,
    /// The chance that an offset has one.
    pub chance: f64,
}

impl LiteralFactor {
    pub fn rarest(literal_factors: &[Self]) -> Option<&Self> {
        literal_factors.iter().min_by(|a, b| a.chance.total_cmp(&b.chance))
    }

    /// `literal` with what is known to follow it, so that it does not shorten a scanner.
    pub fn padded(&self, literal: &Literal) -> Literal {
        literal.iter().chain(self.columns.iter().skip(literal.len())).copied().collect_vec()
    }
}

/// The factors worth looking for, best first.
pub fn factors(positions: &Positions) -> Vec<Factor> {
    let mut cuts = Cuts::new(positions);
    let edge = cuts.is_anchored().then_some(Factor::START).or_else(|| cuts.at_end());
    if let Some(edge) = edge.as_ref().filter(|edge| !edge.is_far()) {
        return vec![edge.clone()];
    }
    let all = [0].into_iter().chain(cuts.promising(MAX_DISTANCE / 2));
    let mut factors: Vec<Factor> = all.filter_map(|cut| cuts.at(cut)).collect_vec();
    sort_by_rank(&mut factors, |factor| rank_of(factor.cost()));
    edge.into_iter().chain(factors).collect_vec()
}

/// The bytes that a match can start after.
fn bytes_behind(positions: &Positions) -> Bytes {
    let may_start = |behind: Kind| {
        positions.edges(Positions::FIRST).iter().any(|edge| match edge.target {
            Target::End => edge.guard.after(behind) != 0,
            Target::Position(position) => positions.letters(position).iter().any(|letter| {
                edge.guard.meets(Guard::only(behind, positions.sides[letter.index()].ahead))
            }),
        })
    };
    Bytes::of_kinds(may_start)
}

/// Cut `k` lies before position `k`.
pub struct Cuts<'p> {
    positions: &'p Positions,
    planner: ScanPlanner<'p>,
    /// The bytes that a match can start after.
    behind: Bytes,
    /// For each list that is reached: its distance, and the first cut that it lies before.
    lists: Vec<(FollowId, Distance, usize)>,
    distances: Vec<Option<Distance>>,
    /// For each position: the last one that an edge comes back to it from, if one does.
    returns_from: Vec<Option<usize>>,
    /// For each position: a number that grows along each edge outside loops.
    depths: Vec<usize>,
}

impl<'p> Cuts<'p> {
    pub fn new(positions: &'p Positions) -> Self {
        let planner = ScanPlanner::new(positions);
        let distances = distances(positions, &planner);
        let mut owners = vec![(0, None); positions.follows.len()];
        for (index, position) in positions.positions.iter().enumerate() {
            let (first, last) = &mut owners[position.follow.index()];
            *first = if last.is_none() { index + 1 } else { *first };
            *last = Some(index);
        }
        let mut returns_from = vec![None; positions.positions.len()];
        let mut lists = Vec::new();
        for (list, (&(first, last), distance)) in owners.iter().zip(&distances).enumerate() {
            let Some(distance) = *distance else { continue };
            lists.push((FollowId::new(list), distance, first));
            for target in positions.follows[list].iter().filter_map(|edge| edge.target.position()) {
                if Some(target.index()) <= last {
                    returns_from[target.index()] = returns_from[target.index()].max(last);
                }
            }
        }
        let (behind, depths) = (bytes_behind(positions), depths(positions, &owners));
        Self { positions, planner, behind, lists, distances, returns_from, depths }
    }

    /// The end of the text, if all matches end there and the way back from it is likely short.
    pub fn at_end(&self) -> Option<Factor> {
        let cut = ends_at_edge(self.positions).then_some(self.positions.positions.len())?;
        let factor = self.factor(cut, self.crossing(cut)?.1, FactorKind::End);
        let ends_soon =
            |one: &Stretch| one.most.is_some() || self.planner.frequency.of(one.bytes) < MAX_CHANCE;
        factor.prefix.stretches.iter().all(ends_soon).then_some(factor)
    }

    /// The inner cuts after a choice, or `spacing` positions after another, rarest first.
    fn promising(&self, spacing: usize) -> Vec<usize> {
        let ends = |list| self.positions.edges(list).iter().any(|edge| edge.target == Target::End);
        let first_end = self.lists.iter().filter(|list| ends(list.0)).map(|list| list.2).min();
        let mut cuts = Vec::new();
        let (mut previous, mut varied, mut loop_end) = (0, false, None);
        for cut in 1..first_end.unwrap_or(0) {
            let [before, after] = [cut - 1, cut].map(|index| &self.positions.positions[index]);
            loop_end = loop_end.max(self.returns_from[cut - 1]);
            let edges = self.positions.edges(before.follow);
            varied |= self.planner.spellings[before.class.index()].len() != 1
                || edges.len() != 1
                || edges[0].target != Target::Position(PositionId::new(cut))
                || cut - previous > spacing;
            let reached = self.distances[before.follow.index()].is_some();
            let leads_here =
                edges.iter().any(|e| e.target == Target::Position(PositionId::new(cut)));
            if varied
                && reached
                && leads_here
                && loop_end < Some(cut)
                && before.class != after.class
            {
                cuts.push(cut);
                (previous, varied) = (cut, false);
            }
        }
        sort_by_rank(&mut cuts, |&cut| rank_of(self.rarity(cut)));
        cuts.truncate(MAX_CUTS);
        cuts
    }

    /// A rough chance of the next few positions, to rank cuts before their scanners are known.
    fn rarity(&self, cut: usize) -> f64 {
        let chances = (cut..self.positions.positions.len()).take(3).map(|index| {
            let spellings = self.planner.spellings_of(PositionId::new(index)).first();
            spellings.and_then(|bytes| bytes.last()).map_or(0.0, |&b| self.planner.frequency.of(b))
        });
        chances.product()
    }

    /// The factor after `cut`, if it is worth a scan.
    pub fn at(&mut self, cut: usize) -> Option<Factor> {
        let (entry, distance) = self.crossing(cut)?;
        let (behind, most) =
            if cut == 0 { (Some(self.behind), MAX_CHANCE) } else { (None, MAX_INNER_CHANCE) };
        let scanner = self.planner.best(&entry, behind).filter(|p| p.estimate.chance < most)?;
        let scanner = self.planner.with_characters(scanner, &entry);
        Some(self.factor(cut, distance, FactorKind::Bytes(scanner)))
    }

    /// The bytes that can stand first and second in a match.
    pub fn opening(&self) -> Vec<Bytes> {
        self.crossing(0).map(|(entry, _)| self.planner.columns(&entry, 2)).unwrap_or_default()
    }

    pub fn encoding(&self) -> Encoding {
        self.positions.alphabet.encoding()
    }

    /// Whether a match can start only at the start of the text.
    pub fn is_anchored(&self) -> bool {
        self.behind.is_empty()
    }

    /// The factor at the rarest of `literal_factors`, if an attempt may read far and try many ways
    /// before it meets one.
    pub fn far_literal(&mut self, literal_factors: &[LiteralFactor]) -> Option<Factor> {
        let opens_with_one =
            literal_factors.iter().any(|f| f.cut == 0 && f.chance < MAX_OPENING_CHANCE);
        self.at(LiteralFactor::rarest(literal_factors).filter(|_| !opens_with_one)?.cut)
            .filter(Factor::is_far)
    }

    /// The cuts after which every match has one of some literals.
    pub fn literal_factors(&self) -> Vec<LiteralFactor> {
        let literal_factors =
            [0].into_iter().chain(self.promising(LONG_LITERAL)).filter_map(|cut| {
                let (entry, distance) = self.crossing(cut)?;
                let Literals { literals, chance } = self.planner.literals(&entry)?;
                let is_short = literals.iter().any(|literal| literal.len() < LONG_LITERAL);
                let columns =
                    if is_short { self.planner.columns(&entry, LONG_LITERAL) } else { Vec::new() };
                let prefix = Prefix { lead: distance.least, stretches: self.stretches(cut) };
                Some(LiteralFactor { cut, prefix, literals, columns, chance })
            });
        literal_factors.collect_vec()
    }

    /// The targets of the edges that cross `cut`, and the distance at which they do.
    fn crossing(&self, cut: usize) -> Option<(Vec<Target>, Distance)> {
        let (mut entry, mut joined) = (Vec::new(), None::<Distance>);
        let mut seen = vec![false; self.positions.positions.len() + 1];
        for &(list, distance, _) in self.lists.iter().filter(|list| list.2 <= cut) {
            for edge in self.positions.edges(list) {
                let index = edge.target.position().map_or(seen.len() - 1, PositionId::index);
                if index >= cut {
                    joined = Some(joined.map_or(distance, |joined| joined.join(distance)));
                    if !std::mem::replace(&mut seen[index], true) {
                        entry.push(edge.target);
                    }
                }
            }
        }
        Some((entry, joined?))
    }

    fn factor(&self, cut: usize, distance: Distance, kind: FactorKind) -> Factor {
        let stretches = if distance.exact { Vec::new() } else { self.stretches(cut) };
        Factor { kind, prefix: Prefix { lead: distance.least, stretches } }
    }

    /// The way back from `cut` to the start: each loop is one stretch, and so is what lies between.
    pub fn stretches(&self, cut: usize) -> Vec<Stretch> {
        let mut stretches: Vec<Stretch> = Vec::new();
        let (mut loop_end, mut depths) = (None, 0..0);
        for index in 0..cut {
            let depth = self.depths[index];
            let same_loop = loop_end >= Some(index);
            loop_end = loop_end.max(self.returns_from[index]);
            let bytes = self.planner.spellings_of(PositionId::new(index)).iter().flatten();
            let bytes = bytes.fold(Bytes::EMPTY, |all, &bytes| all.union(bytes));
            let stretch = Stretch { bytes, most: (loop_end < Some(index)).then_some(1) };
            match stretches.last_mut() {
                Some(last)
                    if same_loop
                        || last.bytes == bytes
                        || last.most.and(stretch.most).is_some() =>
                {
                    // Branches lie side by side, so one match reads only some of the positions.
                    depths = depths.start.min(depth)..depths.end.max(depth + 1);
                    *last = last.join(stretch);
                    last.most = last.most.map(|most| most.min(depths.len()));
                }
                _ => {
                    stretches.push(stretch);
                    depths = depth..depth + 1;
                }
            }
        }
        stretches.reverse();
        shorten(&mut stretches, MAX_STRETCHES);
        stretches
    }
}
