//! The labelled graph under a generalized automaton, and the elimination of one state.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};

use super::EliminationError;
use crate::expr::Expr;

/// A vertex of a [`Gnfa`](super::Gnfa).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Vertex {
    /// The fresh start, which no edge enters.
    Start,
    /// A state of the original automaton.
    State(usize),
    /// The fresh end, which no edge leaves.
    End,
}

/// The most nodes in one label. A node prints as a byte or more, but for concatenations, which
/// are at most half of them.
const MAX_LABEL_SIZE: u64 = 2 * Expr::MAX_LEN as u64;

/// The most edges that elimination may build, beyond a few for each edge that it begins with.
/// This stops a dense graph early, which would only fill up on its way to an oversized label.
const MAX_EXTRA_WORK: u64 = 400_000;

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    vertices: BTreeMap<Vertex, Links>,
    /// The total weight of the labels.
    pub weight: u64,
    /// The number of edges that elimination has built.
    pub work: u64,
    max_work: u64,
}

/// The edges at one vertex. Its loop is kept apart from the others.
#[derive(Clone, Debug, Default)]
struct Links {
    own_loop: Option<Expr>,
    targets: BTreeMap<Vertex, Expr>,
    sources: BTreeSet<Vertex>,
    weight_in: u64,
    weight_out: u64,
}

impl Graph {
    /// The graph of those `edges` that lie on a path from the start to the end.
    #[inline]
    pub fn trimmed(edges: Vec<(Vertex, Expr, Vertex)>) -> Graph {
        let accessible = reachable(Vertex::Start, edges.iter().map(|e| (e.0, e.2)).collect());
        let coaccessible = reachable(Vertex::End, edges.iter().map(|e| (e.2, e.0)).collect());
        let max_work = MAX_EXTRA_WORK + 4 * edges.len() as u64;
        let mut graph = Graph { max_work, ..Graph::default() };
        for (from, label, to) in edges {
            if accessible.contains(&from) && coaccessible.contains(&to) {
                let label = graph.joined(from, label, to);
                graph.set(from, label, to);
            }
        }
        graph
    }

    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, &Expr, Vertex)> {
        self.vertices.iter().flat_map(|(&from, links)| {
            let edge = move |(&to, label)| (from, label, to);
            let own_loop = links.own_loop.iter().map(move |label| (from, label, from));
            let (lower, higher) = (links.targets.range(..from), links.targets.range(from..));
            lower.map(edge).chain(own_loop).chain(higher.map(edge))
        })
    }

    /// The states that have edges.
    #[inline]
    pub fn states(&self) -> impl Iterator<Item = usize> {
        self.vertices.keys().filter_map(Vertex::state)
    }

    /// The other states that `state` shares an edge with. One may come twice.
    #[inline]
    pub fn neighbours(&self, state: usize) -> impl Iterator<Item = usize> {
        let links = &self.vertices[&Vertex::State(state)];
        links.sources.iter().chain(links.targets.keys()).filter_map(Vertex::state)
    }

    /// How much weight eliminating `state` adds if nothing simplifies (Delgado and Morais), and
    /// then the weight of its edges. That tie-break joins a chain in balanced halves.
    #[inline]
    pub fn cost(&self, state: usize) -> (u64, u64) {
        let links = &self.vertices[&Vertex::State(state)];
        // The graph is trim, so there is an edge in and an edge out.
        let (ins, outs) = (links.sources.len() as u64, links.targets.len() as u64);
        let own_loop = links.own_loop.as_ref().map_or(0, Expr::weight);
        let added = (links.weight_in.saturating_mul(outs - 1))
            .saturating_add(links.weight_out.saturating_mul(ins - 1))
            .saturating_add(own_loop.saturating_mul(ins * outs - 1));
        (added, links.weight_in + links.weight_out)
    }

    /// On an error, the graph is as it was.
    #[inline]
    pub fn eliminate(&mut self, state: usize) -> Result<(), EliminationError> {
        let vertex = Vertex::State(state);
        let Some(links) = self.vertices.get(&vertex) else { return Ok(()) };
        let work = self.work + links.sources.len() as u64 * links.targets.len() as u64;
        if work > self.max_work {
            return Err(EliminationError::TooLarge);
        }
        let star = links.own_loop.as_ref().map_or_else(Expr::epsilon, Expr::star);
        let mut bridges = Vec::new();
        for &from in &links.sources {
            let entry = &self.vertices[&from].targets[&vertex];
            for (&to, exit) in &links.targets {
                let path = Expr::concat([entry.clone(), star.clone(), exit.clone()]);
                let label = self.joined(from, path, to);
                if label.size() > MAX_LABEL_SIZE {
                    return Err(EliminationError::TooLarge);
                }
                bridges.push((from, label, to));
            }
        }
        self.work = work;
        self.remove(vertex);
        bridges.into_iter().for_each(|(from, label, to)| self.set(from, label, to));
        Ok(())
    }

    /// `label`, or the one that the edge has already.
    #[inline]
    fn joined(&self, from: Vertex, label: Expr, to: Vertex) -> Expr {
        let old = self.vertices.get(&from).and_then(|links| {
            if from == to { links.own_loop.as_ref() } else { links.targets.get(&to) }
        });
        match old {
            Some(old) => old.or(&label),
            None => label,
        }
    }

    #[inline]
    fn set(&mut self, from: Vertex, label: Expr, to: Vertex) {
        let new = label.weight();
        let source = self.links(from);
        let old = if from == to {
            source.own_loop.replace(label)
        } else {
            source.targets.insert(to, label)
        };
        let old = old.map_or(0, |label| label.weight());
        if from != to {
            source.weight_out = source.weight_out - old + new;
            let target = self.links(to);
            target.weight_in = target.weight_in - old + new;
            target.sources.insert(from);
        }
        self.weight = self.weight - old + new;
    }

    #[inline]
    fn remove(&mut self, vertex: Vertex) {
        let Some(links) = self.vertices.remove(&vertex) else { return };
        self.weight -= links.weight_in + links.weight_out;
        self.weight -= links.own_loop.map_or(0, |label| label.weight());
        for from in links.sources {
            let source = self.links(from);
            source.weight_out -= source.targets.remove(&vertex).map_or(0, |label| label.weight());
        }
        for (to, label) in links.targets {
            let target = self.links(to);
            target.weight_in -= label.weight();
            target.sources.remove(&vertex);
        }
    }

    #[inline]
    fn links(&mut self, vertex: Vertex) -> &mut Links {
        self.vertices.entry(vertex).or_default()
    }
}

impl Vertex {
    #[inline]
    fn state(&self) -> Option<usize> {
        match *self {
            Vertex::State(state) => Some(state),
            Vertex::Start | Vertex::End => None,
        }
    }
}

#[inline]
fn reachable(root: Vertex, arcs: BTreeSet<(Vertex, Vertex)>) -> BTreeSet<Vertex> {
    let (mut seen, mut stack) = (BTreeSet::from([root]), vec![root]);
    while let Some(from) = stack.pop() {
        let targets = arcs.range((from, Vertex::Start)..=(from, Vertex::End)).map(|arc| arc.1);
        stack.extend(targets.filter(|&to| seen.insert(to)));
    }
    seen
}
