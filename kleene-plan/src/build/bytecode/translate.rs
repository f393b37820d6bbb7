//! From the nodes of a walk to instructions, with chains of symbols joined into literals.
//!
//! In a rule with look-around, a round of a loop that reads nothing ends the loop, as in Perl. So
//! what a node does depends on how many of the rounds around it have read nothing yet. It gets an
//! instruction for each such count, and no cycle is left that reads nothing.

use kleene_automata::pipeline::{
    AroundId, ClassId, CollectVec, Count, Map, Node, NodeId, Positions, Walk, sort_by_rank,
};

use super::{Bytecode, Instruction, Op, Pc};

/// A node, and how many of the rounds that it lies in have read nothing.
type Place = (NodeId, u32);
/// Stands for that count at a repetition that may read nothing, once it has chosen to read.
const READS: u32 = u32::MAX;

struct Translator<'a> {
    walk: &'a Walk,
    alphabet: &'a Positions,
    /// For each node: the first from it on that is no fork with one way, and how many lead there.
    targets: Vec<NodeId>,
    ways_in: Vec<usize>,
    /// The places in the order of their instructions, and the index of each.
    order: Vec<Place>,
    plain: Vec<Option<usize>>,
    in_rounds: Map<Place, usize>,
    first: Pc,
}

impl Bytecode {
    /// Appends the instructions of `walk`, given those that test its look-arounds. Returns how many
    /// positions they have.
    pub(super) fn translate(
        &mut self,
        walk: &Walk,
        tests: &Map<AroundId, Op>,
        alphabet: &Positions,
    ) -> usize {
        let (first, targets, plain) =
            (self.instructions.len(), targets(walk), vec![None; walk.nodes.len()]);
        let (ways_in, in_rounds) = (ways_in(walk, &targets), Map::default());
        let mut translator = Translator {
            walk,
            alphabet,
            targets,
            ways_in,
            order: Vec::new(),
            plain,
            in_rounds,
            first,
        };
        translator.pc_of((Walk::START, 0));
        while let Some(&place) = translator.order.get(self.instructions.len() - first) {
            self.instructions.push(translator.instruction(place, tests));
        }
        let mut readers = self.instructions[first..]
            .iter_mut()
            .filter(|one| one.position_count() > 0)
            .collect_vec();
        sort_by_rank(&mut readers, |reader| reader.position);
        readers.into_iter().fold(0, |count, reader| {
            reader.position = count;
            count + reader.position_count()
        })
    }
}

impl Translator<'_> {
    fn instruction(&mut self, (node, rounds): Place, tests: &Map<AroundId, Op>) -> Instruction {
        let (op, next) = match self.walk.nodes[node.index()] {
            Node::Position(position) => {
                let (class, next, _) = self.walk.positions[position.index()];
                let (mut count, is_looped) = self.walk.counts[position.index()];
                if count.min == 0 && !matches!(rounds, 0 | READS) {
                    let mut ways = vec![self.pc_of((node, READS)), self.pc_of((next, rounds))];
                    ways.rotate_left(usize::from(!count.greedy));
                    return Instruction::new(Op::Fork(ways), 0);
                }
                count.min = count.min.max(u32::from(rounds == READS));
                let (op, next) = self.literal(node).unwrap_or((Op::Repeat(class, count), next));
                let (next, is_looped) = (self.pc_of((next, 0)), is_looped || count.max.is_none());
                return Instruction {
                    position: position.index(),
                    is_looped,
                    ..Instruction::new(op, next)
                };
            }
            Node::Fork(ref ways) => {
                let ways = ways.iter().map(|&way| self.pc_of((way, rounds))).collect_vec();
                return Instruction::new(Op::Fork(ways), 0);
            }
            Node::End(_) => return Instruction::new(Op::Match, 0),
            Node::Look(guard, next) => (Op::Look(guard), next),
            Node::Mark(slot, next) => (Op::Save(slot), next),
            Node::Around(around, _, next) => {
                (tests.get(&around).expect("each has its test").clone(), next)
            }
            Node::Round(_) | Node::RoundEnd(..) => unreachable!("`pc_of` passes them"),
        };
        Instruction::new(op, self.pc_of((next, rounds)))
    }

    /// The chain of single symbols from `node` on, if there is one, and the node after it.
    fn literal(&self, mut node: NodeId) -> Option<(Op, NodeId)> {
        let (mut bytes, mut classes, mut in_loop) = (Vec::new(), Vec::<ClassId>::new(), None);
        while let Node::Position(position) = self.walk.nodes[node.index()] {
            let (class, next, _) = self.walk.positions[position.index()];
            let (count, is_looped) = self.walk.counts[position.index()];
            let &[(symbol, last)] = &self.alphabet.classes[class.index()][..] else { break };
            let is_joined = !classes.is_empty() && self.ways_in[node.index()] > 1;
            if symbol != last
                || count != Count::ONCE
                || is_joined
                || *in_loop.get_or_insert(is_looped) != is_looped
            {
                break;
            }
            match char::from_u32(symbol).filter(|_| self.alphabet.alphabet.encoding().reads_chars())
            {
                Some(c) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                None => bytes.push(symbol as u8),
            }
            classes.push(class);
            node = self.targets[next.index()];
        }
        (!classes.is_empty()).then_some((Op::Literal(bytes, classes), node))
    }

    fn pc_of(&mut self, (mut node, mut rounds): Place) -> Pc {
        loop {
            node = self.targets[node.index()];
            match self.walk.nodes[node.index()] {
                Node::Round(next) => (node, rounds) = (next, rounds + 1),
                Node::RoundEnd(again, _) if rounds == 0 => node = again,
                Node::RoundEnd(_, exit) => (node, rounds) = (exit, rounds - 1),
                Node::Position(position) if self.walk.counts[position.index()].0.min > 0 => {
                    rounds = 0;
                    break;
                }
                _ => break,
            }
        }
        let add = || {
            self.order.push((node, rounds));
            self.order.len() - 1
        };
        self.first
            + match rounds {
                0 => *self.plain[node.index()].get_or_insert_with(add),
                _ => *self.in_rounds.get_or_insert_with((node, rounds), add),
            }
    }
}

/// For each node, the first one from it on that is not a fork with one way.
fn targets(walk: &Walk) -> Vec<NodeId> {
    let mut targets: Vec<Option<NodeId>> = vec![None; walk.nodes.len()];
    let mut passed = Vec::new();
    for index in 0..walk.nodes.len() {
        let mut node = NodeId::new(index);
        // A node stands for itself while it is passed, which ends a cycle of such forks.
        while targets[node.index()].is_none() {
            targets[node.index()] = Some(node);
            passed.push(node);
            match &walk.nodes[node.index()] {
                Node::Fork(ways) if ways.len() == 1 => node = ways[0],
                _ => break,
            }
        }
        let target = targets[node.index()];
        passed.drain(..).for_each(|node| targets[node.index()] = target);
    }
    targets.into_iter().flatten().collect_vec()
}

/// For each of those `targets`, how many edges lead to it.
fn ways_in(walk: &Walk, targets: &[NodeId]) -> Vec<usize> {
    let (mut ways_in, mut pending) = (vec![0; walk.nodes.len()], vec![Walk::START]);
    while let Some(node) = pending.pop() {
        let node = targets[node.index()].index();
        ways_in[node] += 1;
        match walk.nodes[node] {
            _ if ways_in[node] > 1 => {}
            Node::Position(position) => pending.push(walk.positions[position.index()].1),
            Node::Fork(ref ways) => pending.extend(ways),
            Node::Look(_, next)
            | Node::Mark(_, next)
            | Node::Around(.., next)
            | Node::Round(next) => pending.push(next),
            Node::RoundEnd(again, exit) => pending.extend([again, exit]),
            Node::End(_) => {}
        }
    }
    ways_in
}
