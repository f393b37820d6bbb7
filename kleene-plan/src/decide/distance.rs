//! How far into a match the parts of a position automaton lie.

use std::collections::VecDeque;

use kleene_automata::pipeline::{PositionId, Positions};

use crate::decide::scanner::ScanPlanner;

/// How many bytes a match has read when it comes to some list.
#[derive(Clone, Copy, PartialEq)]
pub struct Distance {
    pub least: usize,
    pub exact: bool,
}

impl Distance {
    pub fn join(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), exact: self.exact && self == other }
    }
}

/// The most positions before each on a way that never goes back. `owners` has the last position of
/// each list.
pub fn depths(positions: &Positions, owners: &[(usize, Option<usize>)]) -> Vec<usize> {
    let (mut depths, mut after) = (vec![0; positions.positions.len()], vec![0; owners.len()]);
    for (index, position) in positions.positions.iter().enumerate() {
        let list = position.follow.index();
        after[list] = after[list].max(depths[index] + 1);
        if owners[list].1 == Some(index) {
            let targets = positions.follows[list].iter().filter_map(|edge| edge.target.position());
            for target in targets.map(PositionId::index).filter(|&target| target > index) {
                depths[target] = depths[target].max(after[list]);
            }
        }
    }
    depths
}

/// The distance of each list from the start, if it is reached.
pub fn distances(positions: &Positions, planner: &ScanPlanner<'_>) -> Vec<Option<Distance>> {
    let mut distances = vec![None; positions.follows.len()];
    let start = Distance { least: 0, exact: true };
    distances[Positions::FIRST.index()] = Some(start);
    let mut pending = VecDeque::from([(Positions::FIRST, start)]);
    while let Some((list, here)) = pending.pop_front() {
        if distances[list.index()] != Some(here) {
            continue;
        }
        for position in positions.edges(list).iter().filter_map(|edge| edge.target.position()) {
            let spellings = planner.spellings_of(position);
            let Some(shortest) = spellings.first() else { continue };
            let exact = here.exact && spellings.len() == 1;
            let there = Distance { least: here.least + shortest.len(), exact };
            let next = positions.follow(position);
            let known = &mut distances[next.index()];
            let joined = known.map_or(there, |known| known.join(there));
            if known.replace(joined) != Some(joined) {
                pending.push_back((next, joined));
            }
        }
    }
    distances
}
