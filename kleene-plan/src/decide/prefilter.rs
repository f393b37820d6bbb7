//! Choosing a prefilter: one landmark, two that every match passes, or one for each kind of branch.

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{CollectVec, Encoding, Positions};

use crate::analyse::cuts::{Cuts, landmarks};
use crate::decide::cover::{Cover, branches, positions_of};
use crate::decide::factor::{Landmark, Sight};
use crate::decide::scanner::{CANDIDATE, Openings, Probes};
use crate::tuning::{Force, Tuning};

/// A landmark that costs less than this is not worth splitting the pattern for.
const CHEAP: f64 = 0.5;
/// A split that costs more than this is no better than a sweep.
const DEAR: f64 = 15.0;
/// A landmark that is likelier than this weeds out too little.
const COMMON: f64 = 0.2;
/// A closer look must leave less than this share of the hits.
const FEWER: f64 = 0.7;

pub enum Prefilter {
    /// Every match passes each of these, of which there are at most two.
    All(Vec<Landmark>),
    /// Every match passes one of these.
    Any(Vec<Landmark>),
}

impl Prefilter {
    pub const NONE: Self = Self::All(Vec::new());

    /// The best one for `positions`, which were made from `hir` if there is one.
    pub fn new(positions: &Positions, hir: Option<&Hir>, tuning: Tuning) -> Self {
        if tuning.forces(Force::Unfiltered) {
            return Self::NONE;
        }
        let mut landmarks = landmarks(positions);
        // What matches start with weeds out the long way back from an inner landmark.
        let prefix = landmarks.iter().skip(1).position(|one| one.approach.is_empty());
        if let Some(prefix) = prefix.filter(|_| {
            matches!(landmarks[0].sight, Sight::Bytes(_)) && !landmarks[0].approach.is_empty()
        }) {
            landmarks.swap(1, prefix + 1);
        }
        // Two at fixed distances from the start would test much the same bytes.
        let is_fixed = landmarks.iter().take(2).all(|one| one.approach.is_empty());
        landmarks.truncate(if is_fixed { 1 } else { 2 });
        let single = Self::All(landmarks);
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
        let literal = cuts.far_literal(&cuts.factors());
        Self::All([Landmark::START].into_iter().chain(literal).collect_vec())
    }

    fn split(branches: Vec<Hir>, encoding: Encoding) -> Option<Self> {
        let mut cover = Cover::default();
        for branch in &branches {
            let positions = positions_of(branch, encoding)?;
            let cuts = Cuts::new(&positions);
            cover.add(branch, &cuts, cuts.factors());
        }
        Self::covering(cover, encoding)
    }

    /// The prefilter of the branches in `cover`.
    pub fn covering(cover: Cover, encoding: Encoding) -> Option<Self> {
        let all = cover.landmarks(encoding)?;
        Some(if all.len() == 1 { Self::All(all) } else { Self::Any(all) })
    }

    /// In cycles for each byte of text.
    pub fn cost(&self) -> f64 {
        match self {
            Self::All(landmarks) => landmarks.first().map_or(CANDIDATE, Landmark::cost),
            Self::Any(landmarks) => {
                // Each candidate looks at all of them.
                let overhead = CANDIDATE / 4.0 * landmarks.len() as f64;
                landmarks
                    .iter()
                    .map(|landmark| landmark.cost() + overhead * landmark.chance())
                    .sum()
            }
        }
    }

    /// Drops a second landmark, unless it pays even where attempts are quick.
    pub fn thin_out(&mut self) {
        let Self::All(landmarks) = self else { return };
        let pays = matches!(&landmarks[..], [first, second]
            if first.is_far() != second.is_far() && second.chance() < COMMON
                && (first.is_far() || first.cost() > CHEAP));
        landmarks.truncate(1 + usize::from(pays));
    }

    /// Adds a look at three bytes to a weak test of the start, if that turns away many of its
    /// hits. The table is worth its size where attempts are no code.
    pub fn look_closer(&mut self, positions: &Positions, is_forced: bool) {
        let Self::All(landmarks) = self else { return };
        let Some(Landmark { sight: Sight::Bytes(print), lead: 0, approach }) =
            landmarks.first_mut()
        else {
            return;
        };
        let chance = print.estimate.chance;
        let openings = (approach.is_empty() && (is_forced || chance > COMMON))
            .then(|| Openings::new(positions));
        let pays = |openings: &Openings| is_forced || openings.chance() < FEWER * chance;
        if let Some(openings) = openings.flatten().filter(pays) {
            let (probes, distance) = (Box::new(print.probes.clone()), print.looks_behind.into());
            print.probes = Probes::Opened(probes, distance, openings);
        }
    }

    /// How many landmarks a search keeps track of side by side.
    pub fn sightings(&self) -> usize {
        match self {
            Self::All(landmarks) if landmarks.len() < 2 || self.is_anchored() => 0,
            Self::All(landmarks) | Self::Any(landmarks) => landmarks.len(),
        }
    }

    /// Whether a match can start only at the start of the text.
    pub fn is_anchored(&self) -> bool {
        matches!(self, Self::All(all) if matches!(all[..], [Landmark { sight: Sight::Start, .. }, ..]))
    }
}
