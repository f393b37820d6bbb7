//! The depth-first search that puts Glushkov's lists in order.

use super::around::Test;
use super::index::NodeId;
use super::walk::{Node, OptionalCopies, Walk};
use super::{
    Edge, FollowId, Guard, Interner, Map, Mark, MarkId, Position, Target, TermId, TestId, Tree,
};
use crate::Limit;

const MAX_EDGES: usize = 1_000_000;
const MAX_STEPS: usize = 10 * MAX_EDGES;

/// The positions of some rules and their lists, of which the first leaves the start state.
pub(super) struct Lists {
    pub positions: Vec<Position>,
    pub follows: Vec<Vec<Edge>>,
    pub marks: Vec<Mark>,
    pub copies: Vec<OptionalCopies>,
}

impl Lists {
    /// `tests` starts with the empty one, and gains those of the edges.
    pub fn new(tree: &Tree, rules: &[TermId], tests: &mut Interner<Test>) -> Result<Self, Limit> {
        let walk = Walk::new(tree, rules)?;
        let mut search = Search::new(&walk, tests);
        let mut follows = vec![search.edges_from(Walk::START)?];
        let mut follow_at = vec![None; walk.nodes.len()];
        let mut positions = Vec::with_capacity(walk.positions.len());
        for &(class, after, _) in &walk.positions {
            let follow = match follow_at[after.index()] {
                Some(shared) => shared,
                None => {
                    follows.push(search.edges_from(after)?);
                    *follow_at[after.index()].insert(FollowId::new(follows.len() - 1))
                }
            };
            positions.push(Position { class, follow });
        }
        Ok(Self { positions, follows, marks: search.marks, copies: walk.copies })
    }
}

/// What the way to a node has crossed.
#[derive(Clone, Copy)]
struct Path {
    /// The pairs of neighbouring kinds between which its assertions hold, as in a `Guard`.
    contexts: u64,
    test: TestId,
    /// How many of the rounds that it is in have started on it, and so have read nothing.
    rounds: u32,
    marks: Option<MarkId>,
}

/// The search enters a node once for each context, and again only under a test that asks less.
struct Search<'w> {
    walk: &'w Walk,
    tests: &'w mut Interner<Test>,
    /// For each node: the search that last entered it with no test, and in which contexts.
    entered: Vec<(usize, u64)>,
    /// For each node and count of rounds: the other tests under which this search entered it, and in which contexts.
    tested: Map<(NodeId, u32), Vec<(TestId, u64)>>,
    searches: usize,
    pending: Vec<(NodeId, Path)>,
    marks: Vec<Mark>,
    edge_count: usize,
    steps: usize,
}

impl<'w> Search<'w> {
    fn new(walk: &'w Walk, tests: &'w mut Interner<Test>) -> Self {
        Self {
            walk,
            tests,
            entered: vec![(0, 0); walk.nodes.len()],
            tested: Map::default(),
            searches: 0,
            pending: Vec::new(),
            marks: Vec::new(),
            edge_count: 0,
            steps: 0,
        }
    }

    fn edges_from(&mut self, origin: NodeId) -> Result<Vec<Edge>, Limit> {
        self.searches += 1;
        self.tested = Map::default();
        let mut edges = Vec::new();
        let path = Path { contexts: Guard::ALWAYS.0, test: TestId::NONE, rounds: 0, marks: None };
        self.pending.push((origin, path));
        while let Some((node, mut path)) = self.pending.pop() {
            self.steps += 1;
            if self.steps > MAX_STEPS {
                return Err(Limit::Work(MAX_STEPS));
            }
            path.contexts = self.enter(node, path);
            let (guard, test, marks) = (Guard(path.contexts), path.test, path.marks);
            match self.walk.nodes[node.index()] {
                _ if guard.0 == 0 => {}
                Node::Position(position) => {
                    let rule = self.walk.positions[position.index()].2;
                    edges.push(Edge {
                        target: Target::Position(position),
                        rule,
                        guard,
                        test,
                        marks,
                    });
                }
                Node::End(rule) => {
                    edges.push(Edge { target: Target::End, rule, guard, test, marks })
                }
                Node::Fork(ref targets) => {
                    for &target in targets.iter().rev() {
                        self.pending.push((target, path));
                    }
                }
                Node::Look(holds, next) => {
                    self.pending.push((next, Path { contexts: guard.0 & holds.0, ..path }));
                }
                Node::Around(around, negated, next) => {
                    let mut test = self.tests.values()[test.index()].clone();
                    test.insert((around, negated));
                    self.steps += 10 * test.len();
                    self.pending
                        .push((next, Path { test: TestId::new(self.tests.intern(&test)), ..path }));
                }
                Node::Round(next) => {
                    self.pending.push((next, Path { rounds: path.rounds + 1, ..path }))
                }
                Node::RoundEnd(again, _) if path.rounds == 0 => self.pending.push((again, path)),
                Node::RoundEnd(_, exit) => {
                    self.pending.push((exit, Path { rounds: path.rounds - 1, ..path }));
                }
                Node::Mark(slot, next) => {
                    let last = Some(MarkId::new(self.marks.len()));
                    self.pending.push((next, Path { marks: last, ..path }));
                    self.marks.push(Mark { slot, previous: marks });
                }
            }
        }
        self.edge_count += edges.len();
        if self.edge_count.max(self.marks.len()) > MAX_EDGES {
            return Err(Limit::Transitions(MAX_EDGES));
        }
        Ok(edges)
    }

    /// The contexts of `path` in which this search has not yet entered `node` on one as good.
    fn enter(&mut self, node: NodeId, Path { contexts, test, rounds, .. }: Path) -> u64 {
        let (search, entered) = &mut self.entered[node.index()];
        let mut before = if *search == self.searches && rounds == 0 { *entered } else { 0 };
        if test.index() == TestId::NONE.index() && rounds == 0 {
            (*search, *entered) = (self.searches, before | contexts);
            return contexts & !before;
        }
        let (tests, entries) =
            (self.tests.values(), self.tested.get_or_insert_with((node, rounds), Vec::new));
        for &(other, contexts) in &*entries {
            let (other, test) = (&tests[other.index()], &tests[test.index()]);
            self.steps += other.len();
            if other.iter().all(|part| test.binary_search(part).is_ok()) {
                before |= contexts;
            }
        }
        if contexts & !before != 0 {
            entries.push((test, contexts));
        }
        contexts & !before
    }
}
