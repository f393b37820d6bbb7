//! The position automaton of what the look-arounds of a tree look for.

use super::Side;
use super::condition::LookBehinds;
use crate::Limit;
use crate::pipeline::lists::Lists;
use crate::pipeline::{
    AroundId, CollectVec, Edge, FollowId, Interner, Position, Positions, SmallSet, TestId, Tree,
};

/// Look-arounds that must all hold. Each comes with whether it is negated.
pub(in crate::pipeline) type Test = SmallSet<(AroundId, bool)>;

/// The bodies of all look-arounds, as rules side by side. Their classes are those of the pattern.
#[derive(Clone, Debug)]
pub(in crate::pipeline) struct Arounds {
    pub positions: Vec<Position>,
    pub follows: Vec<Vec<Edge>>,
    /// The side of each look-around, and the list that its body starts with.
    pub firsts: Vec<(Side, FollowId)>,
    /// The tests of all edges, here and in the pattern.
    pub tests: Vec<Test>,
}

impl Arounds {
    /// Those of a pattern that has none.
    pub const NONE: &Self =
        &Self { positions: Vec::new(), follows: Vec::new(), firsts: Vec::new(), tests: Vec::new() };

    /// `tests` has those of the pattern.
    pub fn new(tree: &Tree, mut tests: Interner<Test>) -> Result<Self, Limit> {
        let bodies = tree.arounds.iter().map(|&(_, body)| body).collect_vec();
        let Lists { positions, mut follows, .. } = Lists::new(tree, &bodies, &mut tests)?;
        let base = follows.len();
        follows.resize(base + bodies.len(), Vec::new());
        for edge in std::mem::take(&mut follows[Positions::FIRST.index()]) {
            follows[base + edge.rule.index()].push(edge);
        }
        let firsts =
            tree.arounds.iter().zip(base..).map(|(&(side, _), i)| (side, FollowId::new(i)));
        Ok(Self { positions, follows, firsts: firsts.collect_vec(), tests: tests.into_values() })
    }
}

// Which look-behinds matter where. A state drops the threads of the others, which would only
// multiply the states.
impl Arounds {
    /// For each look-around: itself if it looks behind, and the look-behinds within it.
    pub(super) fn needs(&self) -> Vec<LookBehinds> {
        let mut tests = vec![Vec::new(); self.firsts.len()];
        for edge in self.follows.iter().flatten().filter(|edge| edge.test != TestId::NONE) {
            tests[edge.rule.index()].push(edge.test);
        }
        let mut needs = Vec::new();
        for (index, (tests, &(side, _))) in tests.iter().zip(&self.firsts).enumerate() {
            let own = if side == Side::Behind { bit(index) } else { 0 };
            needs.push(tests.iter().fold(own, |all, &test| all | self.needed(test, &needs)));
        }
        needs
    }

    /// For each list of `pattern`: the look-behinds that a path from it may cross.
    pub(super) fn list_needs(
        &self,
        pattern: &Positions,
        needs: &[LookBehinds],
    ) -> Vec<LookBehinds> {
        let mut sources = vec![Vec::new(); pattern.follows.len()];
        let mut pending = Vec::new();
        for (list, edges) in pattern.follows.iter().enumerate() {
            for edge in edges {
                pending.push((list, self.needed(edge.test, needs)));
                if let Some(position) = edge.target.position() {
                    sources[pattern.follow(position).index()].push(list);
                }
            }
        }
        let mut found = vec![0; sources.len()];
        while let Some((list, needed)) = pending.pop() {
            if needed & !found[list] != 0 {
                found[list] |= needed;
                pending.extend(sources[list].iter().map(|&source| (source, needed)));
            }
        }
        found
    }

    fn needed(&self, test: TestId, needs: &[LookBehinds]) -> LookBehinds {
        let arounds = self.tests.get(test.index()).into_iter().flat_map(|test| test.iter());
        arounds.fold(0, |all, (around, _)| all | needs[around.index()])
    }
}

/// The set of just the look-behind with this index.
pub(super) fn bit(index: usize) -> LookBehinds {
    1 << (index % 64)
}
