//! Choosing a prefilter: one factor, two that every match passes, or one for each kind of branch.

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{CollectVec, Encoding, Positions};

use crate::analyse::cuts::{Cuts, factors};
use crate::decide::cover::{Cover, branches, positions_of};
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::scanner::{CANDIDATE, Openings, Probes};
use crate::tuning::{Force, Tuning};

/// A factor that costs less than this is not worth splitting the pattern for.
const CHEAP: f64 = 0.5;
/// A split that costs more than this is no better than a sweep.
const DEAR: f64 = 15.0;
/// A factor that is likelier than this weeds out too little.
const COMMON: f64 = 0.2;
/// A closer look must leave less than this share of the hits.
const FEWER: f64 = 0.7;

pub enum Prefilter {
    /// Every match passes each of these, of which there are at most two.
    All(Vec<Factor>),
    /// Every match passes one of these.
    Any(Vec<Factor>),
}

impl Prefilter {
    pub const NONE: Self = Self::All(Vec::new());

    /// The best one for `positions`, which were made from `hir` if there is one.
    pub fn new(positions: &Positions, hir: Option<&Hir>, tuning: Tuning) -> Self {
        if tuning.forces(Force::Unfiltered) {
            return Self::NONE;
        }
        let mut factors = factors(positions);
        // What matches start with weeds out the long way back from an inner factor.
        let prefix = factors.iter().skip(1).position(|one| one.prefix_bound.is_empty());
        if let Some(prefix) = prefix.filter(|_| {
            matches!(factors[0].kind, FactorKind::Bytes(_)) && !factors[0].prefix_bound.is_empty()
        }) {
            factors.swap(1, prefix + 1);
        }
        // Two at fixed distances from the start would test much the same bytes.
        let is_fixed = factors.iter().take(2).all(|one| one.prefix_bound.is_empty());
        factors.truncate(if is_fixed { 1 } else { 2 });
        let single = Self::All(factors);
        let forced = tuning.forces(Force::Split) && !single.is_anchored();
        let branches = hir.filter(|_| forced || single.cost() > CHEAP).and_then(branches);
        let split = branches.and_then(|all| Self::split(all, positions.alphabet.encoding()));
        split
            .filter(|split| forced || split.cost() < (0.8 * single.cost()).min(DEAR))
            .unwrap_or(single)
    }

    /// The one for an anchored pattern that a backtracker runs. Failing can take that longer than
    /// a look for a literal.
    pub fn anchored(positions: &Positions) -> Self {
        let mut cuts = Cuts::new(positions);
        let literal = cuts.far_literal(&cuts.literal_factors());
        Self::All([Factor::START].into_iter().chain(literal).collect_vec())
    }

    fn split(branches: Vec<Hir>, encoding: Encoding) -> Option<Self> {
        let mut cover = Cover::default();
        for branch in &branches {
            let positions = positions_of(branch, encoding)?;
            let cuts = Cuts::new(&positions);
            cover.add(branch, &cuts, cuts.literal_factors());
        }
        Self::covering(cover, encoding)
    }

    /// The prefilter of the branches in `cover`.
    pub fn covering(cover: Cover, encoding: Encoding) -> Option<Self> {
        let all = cover.factors(encoding)?;
        Some(if all.len() == 1 { Self::All(all) } else { Self::Any(all) })
    }

    /// In cycles for each byte of text.
    pub fn cost(&self) -> f64 {
        match self {
            Self::All(factors) => factors.first().map_or(CANDIDATE, Factor::cost),
            Self::Any(factors) => {
                // Each candidate looks at all of them.
                let overhead = CANDIDATE / 4.0 * factors.len() as f64;
                factors.iter().map(|factor| factor.cost() + overhead * factor.chance()).sum()
            }
        }
    }

    /// Drops a second factor, unless it pays even where attempts are quick.
    pub fn thin_out(&mut self) {
        let Self::All(factors) = self else { return };
        let pays = matches!(&factors[..], [first, second]
            if first.is_far() != second.is_far() && second.chance() < COMMON
                && (first.is_far() || first.cost() > CHEAP));
        factors.truncate(1 + usize::from(pays));
    }

    /// Adds a look at three bytes to a weak test of the start, if that turns away many of its
    /// hits. The table is worth its size where attempts are no code.
    pub fn look_closer(&mut self, positions: &Positions, is_forced: bool) {
        let Self::All(factors) = self else { return };
        let Some(Factor { kind: FactorKind::Bytes(scanner), lead: 0, prefix_bound }) =
            factors.first_mut()
        else {
            return;
        };
        let chance = scanner.estimate.chance;
        let openings = (prefix_bound.is_empty() && (is_forced || chance > COMMON))
            .then(|| Openings::new(positions));
        let pays = |openings: &Openings| is_forced || openings.chance() < FEWER * chance;
        if let Some(openings) = openings.flatten().filter(pays) {
            let (probes, distance) =
                (Box::new(scanner.probes.clone()), scanner.looks_behind.into());
            scanner.probes = Probes::Opened(probes, distance, openings);
        }
    }

    /// How many factors a search keeps track of side by side.
    pub fn cursors(&self) -> usize {
        match self {
            Self::All(factors) if factors.len() < 2 || self.is_anchored() => 0,
            Self::All(factors) | Self::Any(factors) => factors.len(),
        }
    }

    /// Whether a match can start only at the start of the text.
    pub fn is_anchored(&self) -> bool {
        matches!(self, Self::All(all) if matches!(all[..], [Factor { kind: FactorKind::Start, .. }, ..]))
    }
}
