//! Choosing landmarks: points that every match passes, and that are quick to find.

use kleene_automata::pipeline::{CollectVec, Machine, Positions, rank_of, sort_by_rank};

pub use crate::approach::Stretch;
use crate::approach::{candidate_cost, is_long};
use crate::backward::{backward, ends_at_edge};
use crate::bytes::Bytes;
use crate::cuts::Cuts;
use crate::fingerprint::Fingerprint;

#[derive(Clone, Debug)]
pub enum Sight {
    Start,
    End,
    /// The start of a match, by the backward DFA of these positions.
    Back(Box<Positions>, Box<Machine<()>>),
    Bytes(Fingerprint),
}

#[derive(Clone, Debug)]
pub struct Landmark {
    pub sight: Sight,
    /// The fewest bytes before it.
    pub lead: usize,
    /// What comes before it, from right to left. Empty if that is always `lead` bytes.
    pub approach: Vec<Stretch>,
}

impl Landmark {
    pub const START: Self = Self { sight: Sight::Start, lead: 0, approach: Vec::new() };

    /// The chance that an offset is a hit.
    pub fn chance(&self) -> f64 {
        if let Sight::Bytes(print) = &self.sight { print.estimate.chance } else { 0.0 }
    }

    /// Whether the walk back from it is likely to be long, and so an attempt to reach it.
    pub fn is_far(&self) -> bool {
        is_long(&self.approach)
    }

    /// In cycles for each byte of text.
    pub fn cost(&self) -> f64 {
        match &self.sight {
            Sight::Bytes(print) => print.estimate.cost_with(candidate_cost(&self.approach)),
            Sight::Start | Sight::End | Sight::Back(..) => 0.0,
        }
    }
}

/// The landmarks worth looking for, best first.
pub fn landmarks(positions: &Positions) -> Vec<Landmark> {
    let mut cuts = Cuts::new(positions);
    let edge = cuts.is_anchored().then_some(Landmark::START).or_else(|| cuts.at_end(Bytes::EMPTY));
    if let Some(edge) = edge.as_ref().filter(|edge| !edge.is_far()) {
        return vec![edge.clone()];
    }
    let all = [0].into_iter().chain(cuts.inner());
    let mut landmarks: Vec<Landmark> = all.filter_map(|cut| cuts.at(cut)).collect_vec();
    sort_by_rank(&mut landmarks, |landmark| rank_of(landmark.cost()));
    edge.into_iter().chain(landmarks).collect_vec()
}

/// The best landmark for some branches of a pattern. Where only those end in `$`, the search as a
/// whole cannot read backward.
pub fn of_branches(positions: Positions) -> Option<Landmark> {
    let best = landmarks(&positions).into_iter().next();
    let is_at_hand = best.as_ref().is_some_and(|best| best.cost() == 0.0 && !best.is_far());
    let back = (!is_at_hand && ends_at_edge(&positions)).then(|| backward(&positions)).flatten();
    let sight = back.map(|back| Sight::Back(Box::new(positions), Box::new(back.machine)));
    sight.map(|sight| Landmark { sight, ..Landmark::START }).or(best)
}
