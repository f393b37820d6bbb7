//! The order in which a match may walk through an expression.
//!
//! Repetitions are written out here, and each node learns what comes after it. That numbers the
//! positions from the left, and leaves Glushkov's construction one plain depth-first search.

use super::index::NodeId;
use super::{
    AroundId, ClassId, CollectVec, Graph, Guard, PositionId, RuleId, Term, TermId, Tree, look,
};
use crate::Limit;

/// The most positions that writing counted repetitions out may bring a pattern to.
pub const MAX_POSITIONS: usize = 100_000;
/// Empty terms and groups are written out too, although they have no position.
pub const MAX_NODES: usize = 10 * MAX_POSITIONS;

/// A place in an expression.
#[derive(Clone, Debug)]
pub enum Node {
    /// Reads a symbol.
    Position(PositionId),
    /// Goes on to any of these, the first preferred.
    Fork(Vec<NodeId>),
    /// Goes on if an assertion holds.
    Look(Guard, NodeId),
    /// Goes on if a look-around holds, or if it is negated and fails.
    Around(AroundId, bool, NodeId),
    /// Starts a round of a loop that follows Perl's rule. Only a rule with look-around has one.
    Round(NodeId),
    /// Ends that round. It goes on to the first node, or to the second if the round read nothing.
    RoundEnd(NodeId, NodeId),
    /// Records the offset in a slot, and goes on.
    Mark(usize, NodeId),
    /// The end marker of a rule.
    End(RuleId),
}

/// How often a position reads its class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    /// The least count.
    pub min: u32,
    /// The greatest, if there is one. It is not 0.
    pub max: Option<u32>,
    /// Whether more is preferred to fewer.
    pub greedy: bool,
}

impl Count {
    /// The count of a position that is not repeated.
    pub const ONCE: Self = Self { min: 1, max: Some(1), greedy: true };
}

/// The copies of a repetition after which it may end, as a run of positions.
#[derive(Clone, Copy, Debug)]
pub(super) struct OptionalCopies {
    pub first: usize,
    pub count: usize,
    /// The positions of one copy.
    pub len: usize,
}

/// The nodes of some rules. Node 0 leads to the start of each.
#[derive(Debug)]
pub struct Walk {
    /// The nodes.
    pub nodes: Vec<Node>,
    /// The class of each position, the node after it, and its rule.
    pub positions: Vec<(ClassId, NodeId, RuleId)>,
    /// In a compact walk: the count of each position, and whether it lies in a loop.
    pub counts: Vec<(Count, bool)>,
    pub(super) copies: Vec<OptionalCopies>,
}

/// A term that waits to be written at `entry`, and to lead on to `exit`.
struct Task {
    term: TermId,
    entry: NodeId,
    exit: NodeId,
    in_loop: bool,
}

struct Builder<'t> {
    tree: &'t Tree,
    walk: Walk,
    tasks: Vec<Task>,
    is_compact: bool,
    /// Whether the term that is being written lies in a loop.
    in_loop: bool,
    /// Whether a round that reads nothing ends its loop, as in Perl. In `regex` it does not count.
    follows_perl: bool,
}

impl Walk {
    /// Where every match starts.
    pub const START: NodeId = NodeId::new(0);

    /// The walk of `rules` side by side.
    pub fn new(tree: &Tree, rules: &[TermId]) -> Result<Self, Limit> {
        Self::build(tree, rules, false, false)
    }

    /// The walk of one rule or of the body of a look-around, in which a repetition of a class stays
    /// one position.
    pub fn compact(tree: &Tree, term: TermId, is_body: bool) -> Result<Self, Limit> {
        Self::build(tree, &[term], true, is_body)
    }

    fn build(
        tree: &Tree,
        rules: &[TermId],
        is_compact: bool,
        is_body: bool,
    ) -> Result<Self, Limit> {
        tree.checked_size(rules)?;
        let nodes = vec![Node::Fork(Vec::new())];
        let walk = Self { nodes, positions: Vec::new(), counts: Vec::new(), copies: Vec::new() };
        let mut builder = Builder {
            tree,
            walk,
            tasks: Vec::new(),
            is_compact,
            in_loop: false,
            follows_perl: false,
        };
        for (index, &term) in rules.iter().enumerate() {
            let rule = RuleId::new(index);
            builder.follows_perl = is_body || tree.summary(term).looks_around;
            let end = builder.add(Node::End(rule));
            let entry = builder.defer(term, end);
            builder.branch(Self::START, entry);
            while let Some(task) = builder.tasks.pop() {
                builder.walk.nodes[task.entry.index()] = builder.write(&task, rule);
            }
        }
        Ok(builder.walk)
    }
}

// Children are deferred from right to left, so that the stack yields them from left to right.
impl Builder<'_> {
    fn write(&mut self, &Task { term, exit, in_loop, .. }: &Task, rule: RuleId) -> Node {
        let term = self.tree.term(term);
        self.in_loop = in_loop;
        match term {
            &Term::Class(class) => self.position((class, exit, rule), Count::ONCE),
            &Term::Look(assertion) => Node::Look(look::guard(assertion), exit),
            &Term::Guard(guard) => Node::Look(guard, exit),
            &Term::Around(around, negated) => Node::Around(around, negated, exit),
            &Term::Group(index, body) => {
                let close = self.add(Node::Mark(2 * index + 1, exit));
                Node::Mark(2 * index, self.defer(body, close))
            }
            Term::Concat(terms) => {
                Node::Fork(vec![terms.iter().rfold(exit, |next, &term| self.defer(term, next))])
            }
            Term::Union(terms) => {
                let mut entries =
                    terms.iter().rev().map(|&term| self.defer(term, exit)).collect_vec();
                entries.reverse();
                Node::Fork(entries)
            }
            &Term::Repeat { body, min, max, greedy } => match self.tree.only_class(body) {
                Some(class) if self.is_compact && max != Some(0) => {
                    self.position((class, exit, rule), Count { min, max, greedy })
                }
                _ => Node::Fork(vec![self.repeat(body, min, max, greedy, exit)]),
            },
            Term::Graph(graph) => self.graph(graph, exit),
        }
    }

    fn position(&mut self, position: (ClassId, NodeId, RuleId), count: Count) -> Node {
        self.walk.positions.push(position);
        if self.is_compact {
            self.walk.counts.push((count, self.in_loop));
        }
        Node::Position(PositionId::new(self.walk.positions.len() - 1))
    }

    fn repeat(
        &mut self,
        body: TermId,
        mut min: u32,
        max: Option<u32>,
        greedy: bool,
        exit: NodeId,
    ) -> NodeId {
        self.in_loop |= max.is_none();
        let choice = |again| Node::Fork(if greedy { vec![again, exit] } else { vec![exit, again] });
        let rest = if let Some(max) = max {
            let (skipped, len) = (min.saturating_sub(1), self.tree.summary(body).positions);
            if max > skipped + 1 && len > 0 {
                let first = self.walk.positions.len() + skipped as usize * len;
                self.walk.copies.push(OptionalCopies {
                    first,
                    count: (max - skipped) as usize,
                    len,
                });
            }
            // Nested as `(x(x)?)?`, each copy has two successors, and not all the later copies.
            (min..max).fold(exit, |next, _| {
                let copy = self.defer(body, next);
                self.add(choice(copy))
            })
        } else if self.follows_perl && self.tree.summary(body).nullable {
            let turn = self.add(Node::Fork(Vec::new()));
            let end = self.add(Node::RoundEnd(turn, exit));
            let copy = self.defer(body, end);
            let round = self.add(Node::Round(copy));
            self.walk.nodes[turn.index()] = choice(round);
            let entry = if min > 0 { round } else { turn };
            min = min.saturating_sub(1);
            entry
        } else {
            let turn = self.add(Node::Fork(Vec::new()));
            let copy = self.defer(body, turn);
            self.walk.nodes[turn.index()] = choice(copy);
            let summary = self.tree.summary(body);
            if min > 0 {
                min -= 1;
                copy
            } else if summary.nullable || (summary.has_empty_class && !self.follows_perl) {
                // As `(x+)?`, a round that reads nothing reaches the exit in its own turn.
                self.add(choice(copy))
            } else {
                turn
            }
        };
        (0..min).fold(rest, |next, _| self.defer(body, next))
    }

    fn graph(&mut self, graph: &Graph, exit: NodeId) -> Node {
        self.in_loop = true;
        let states = (0..graph.state_count).map(|_| self.add(Node::Fork(Vec::new()))).collect_vec();
        for &(source, label, target) in graph.edges.iter().rev() {
            let entry = self.defer(label, states[target]);
            self.branch(states[source], entry);
        }
        for &state in &graph.accepting {
            self.branch(states[state], exit);
        }
        Node::Fork(graph.starts.iter().map(|&state| states[state]).collect_vec())
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.walk.nodes.push(node);
        NodeId::new(self.walk.nodes.len() - 1)
    }

    fn defer(&mut self, term: TermId, exit: NodeId) -> NodeId {
        let entry = self.add(Node::Fork(Vec::new()));
        self.tasks.push(Task { term, entry, exit, in_loop: self.in_loop });
        entry
    }

    fn branch(&mut self, fork: NodeId, target: NodeId) {
        if let Node::Fork(targets) = &mut self.walk.nodes[fork.index()] {
            targets.push(target);
        }
    }
}
