//! Control flow as state: from a graph to nested loops and labelled blocks.
//!
//! A node's code sits inside the code of its immediate dominator. If one jump leads to it, it is
//! written in that jump's place. If several do, it follows a block that they break out of. A jump
//! back continues a loop. What is left (a cycle with two ways in, or nesting deeper than rustc
//! likes) becomes a *root*, which is reached through a state variable.

use kleene_automata::pipeline::sort_by_rank;

use crate::tuning::code::{MAX_BLOCK_DEPTH, MAX_FOLLOWERS};

/// Where the code of a node goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// In the place of the one jump to it.
    Inline,
    /// After a block in its dominator.
    Follower,
    /// In the `match` on the state variable.
    Root,
}

#[derive(Debug)]
pub struct Structure {
    pub places: Vec<Place>,
    /// For each node, those that follow its blocks, innermost first.
    pub followers: Vec<Vec<usize>>,
    /// The entry, and the other roots.
    pub roots: Vec<usize>,
    /// For each node, whether a jump goes back to it.
    pub loops: Vec<bool>,
    /// Each node's immediate dominator. That of a root is a node of its own, after all others.
    dominators: Vec<usize>,
}

impl Structure {
    /// `targets` has the jumps of each node. The last node is the entry.
    pub fn new(targets: &[Vec<usize>]) -> Self {
        let mut graph = targets.to_vec();
        graph.push(vec![targets.len() - 1]);
        loop {
            match Self::with_roots(&graph) {
                Ok(structure) => return structure,
                Err(roots) => graph[targets.len()].extend(roots),
            }
        }
    }

    /// Whether all ways to `node` lead through `other`, so that it lies inside of `other`'s code.
    pub fn lies_within(&self, mut node: usize, other: usize) -> bool {
        while node != other && self.dominators[node] != node {
            node = self.dominators[node];
        }
        node == other
    }

    /// The last node of `graph` leads to the roots. Fails with more nodes that must be roots.
    fn with_roots(graph: &[Vec<usize>]) -> Result<Self, Vec<usize>> {
        let top = graph.len() - 1;
        let order = reverse_postorder(graph);
        let mut this = Self {
            places: vec![Place::Inline; top],
            followers: vec![Vec::new(); top],
            roots: Vec::new(),
            loops: vec![false; top],
            dominators: dominators(graph, &order),
        };
        let mut more_roots = Vec::new();
        let (mut entries, mut placed) = (vec![0; top], vec![false; top]);
        for &node in &order[1..] {
            let dominator = this.dominators[node];
            if dominator == top {
                this.places[node] = Place::Root;
                this.roots.push(node);
            } else if entries[node] > 1 && this.followers[dominator].len() < MAX_FOLLOWERS {
                this.places[node] = Place::Follower;
                this.followers[dominator].push(node);
            } else if entries[node] > 1 {
                more_roots.push(node);
            }
            placed[node] = true;
            for &target in &graph[node] {
                if !placed[target] {
                    entries[target] += 1;
                } else if this.lies_within(node, target) {
                    this.loops[target] = true;
                } else if this.places[target] != Place::Root {
                    more_roots.push(target);
                }
            }
        }

        let mut depths = vec![0; graph.len()];
        for &node in order[1..].iter().filter(|&&node| this.places[node] != Place::Root) {
            let dominator = this.dominators[node];
            let followers = &this.followers[dominator];
            let blocks = followers.iter().rev().take_while(|&&follower| follower != node).count();
            let arm = if this.places[node] == Place::Inline { 2 } else { 0 };
            depths[node] = depths[dominator] + blocks + arm + usize::from(this.loops[node]);
            if depths[node] > MAX_BLOCK_DEPTH {
                depths[node] = 0;
                more_roots.push(node);
            }
        }
        sort_by_rank(&mut this.roots, |root| top - root);
        if more_roots.is_empty() { Ok(this) } else { Err(more_roots) }
    }
}

/// The nodes that the last one reaches, each before its targets except along a cycle.
fn reverse_postorder(graph: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; graph.len()]);
    let mut path = vec![(graph.len() - 1, 0)];
    while let Some((node, next)) = path.pop() {
        let Some(&target) = graph[node].get(next) else {
            order.push(node);
            continue;
        };
        path.push((node, next + 1));
        if !std::mem::replace(&mut seen[target], true) {
            path.push((target, 0));
        }
    }
    order.reverse();
    order
}

/// Immediate dominators, by the iteration of Cooper, Harvey and Kennedy.
fn dominators(graph: &[Vec<usize>], order: &[usize]) -> Vec<usize> {
    const UNKNOWN: usize = usize::MAX;
    let mut rank = vec![0; graph.len()];
    for (index, &node) in order.iter().enumerate() {
        rank[node] = index;
    }
    let mut dominators = vec![UNKNOWN; graph.len()];
    dominators[order[0]] = order[0];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &source in order {
            for &target in &graph[source] {
                let (mut a, mut b) = (source, dominators[target]);
                while b != UNKNOWN && a != b {
                    if rank[a] > rank[b] { a = dominators[a] } else { b = dominators[b] }
                }
                changed |= std::mem::replace(&mut dominators[target], a) != a;
            }
        }
    }
    dominators
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reducible_graph_needs_no_state_variable() {
        // The entry forks to 0 and 1, which meet in 2, which loops.
        let structure = Structure::new(&[vec![2], vec![2], vec![2], vec![0, 1]]);
        assert_eq!(structure.roots, [3]);
        assert_eq!(structure.places[..3], [Place::Inline, Place::Inline, Place::Follower]);
        assert_eq!(structure.loops, [false, false, true, false]);
    }

    #[test]
    fn a_cycle_with_two_ways_in_does() {
        assert!(Structure::new(&[vec![1], vec![0], vec![0, 1]]).roots.len() > 1);
    }

    #[test]
    fn a_long_chain_is_cut() {
        let chain: Vec<Vec<usize>> =
            (0..500usize).map(|n| n.checked_sub(1).into_iter().collect()).collect();
        assert_eq!(Structure::new(&chain).roots.len(), 11);
    }
}
