//! Choosing a prefilter: one factor, two that every match passes, or one for each kind of branch.

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{CollectVec, Encoding, Positions};

use crate::analyse::lengths::lengths;
use crate::analyse::look_around::without_look_around;
use crate::decide::cover::{Cover, branches, pieces, positions_of};
use crate::decide::cuts::{Cuts, factors};
use crate::decide::factor::{Factor, FactorKind, Prefix};
use crate::decide::scanner::{Openings, Probes};
use crate::tuning::Tuning;
use crate::tuning::prefilter::{CHEAP, COMMON, DEAR, FEWER, SPLIT_SHARE};
use crate::tuning::scanner::CANDIDATE;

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
        if !tuning.filters {
            return Self::NONE;
        }
        let mut factors = factors(positions);
        // If the best factor needs a walk back, the second is one at a fixed distance from the start.
        // That rules out most offsets along the walk.
        let is_fixed = |factor: &Factor| factor.prefix.stretches.is_empty();
        if let Some(fixed) = factors.iter().position(is_fixed) {
            if fixed > 0 && matches!(factors[0].kind, FactorKind::Bytes(_)) {
                factors.swap(1, fixed);
            }
        }
        // Two at fixed distances would test much the same bytes.
        factors.truncate(if factors.iter().take(2).all(is_fixed) { 1 } else { 2 });
        let single = Self::All(factors);
        let is_wanted = !single.is_anchored() && (single.cost() > CHEAP || tuning.always_splits);
        let most = match tuning.always_splits {
            true => f64::INFINITY,
            false => (SPLIT_SHARE * single.cost()).min(DEAR),
        };
        let split = hir
            .filter(|_| is_wanted)
            .and_then(branches)
            .and_then(|all| Self::split(all, positions.alphabet.encoding()));
        split.filter(|split| split.cost() < most).unwrap_or(single)
    }

    /// The best one for a pattern that looks around, over the `alphabet` of that, and the fewest
    /// bytes of a text that has a match.
    pub fn looking_around(
        hir: Option<&Hir>,
        alphabet: &Positions,
        tuning: Tuning,
    ) -> (Self, usize) {
        let mut plain = hir
            .iter()
            .flat_map(|hir| [false, true].map(|early| without_look_around(hir, early)))
            .collect_vec();
        plain.dedup();
        let prefilter = |hir| {
            Some(Self::new(&positions_of(hir, alphabet.alphabet.encoding())?, Some(hir), tuning))
        };
        let best = plain.iter().filter_map(prefilter).min_by(|a, b| a.cost().total_cmp(&b.cost()));
        (best.unwrap_or(Self::NONE), plain.iter().map(|hir| lengths(hir).0).max().unwrap_or(0))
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
            cover.add(pieces(branch, &cuts, cuts.literal_factors()), cuts.is_anchored());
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

    /// The same without a second factor, unless it pays even where attempts are quick.
    pub fn thinned(mut self) -> Self {
        let Self::All(factors) = &mut self else { return self };
        let pays = matches!(&factors[..], [first, second]
            if first.is_far() != second.is_far() && second.chance() < COMMON
                && (first.is_far() || first.cost() > CHEAP));
        factors.truncate(1 + usize::from(pays));
        self
    }

    /// The same with a look at three bytes after a weak test of the start, if that turns away many
    /// of its hits. The table is worth its size where attempts are no code.
    pub fn with_openings(mut self, positions: &Positions) -> Self {
        let Self::All(factors) = &mut self else { return self };
        let Some(Factor { kind: FactorKind::Bytes(scanner), prefix }) = factors.first_mut() else {
            return self;
        };
        let chance = scanner.estimate.chance;
        let openings =
            (*prefix == Prefix::default() && chance > COMMON).then(|| Openings::new(positions));
        let pays = |openings: &Openings| openings.chance() < FEWER * chance;
        if let Some(openings) = openings.flatten().filter(pays) {
            let probes = Box::new(scanner.probes.clone());
            let distance = scanner.looks_behind.into();
            scanner.probes = Probes::Opened(probes, distance, openings);
        }
        self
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
