//! Python's rule for a round that reads nothing, rewritten for engines that follow Perl's.

use super::atomic::ways;
use crate::Limit;
use crate::pipeline::syntax::node::{Kind, Node, Repeat, within_limits};
use crate::pipeline::syntax::rounds::shows_empty_rounds;
use crate::pipeline::syntax::work::Work;

type Result<T = Node> = std::result::Result<T, Limit>;

// The limit on nesting bounds this recursion.

/// What `node` means to Python, for an engine that follows Perl.
pub fn as_in_python(node: &Node, work: &mut Work) -> Result {
    let node = node.try_map(&mut |child| as_in_python(child, work))?;
    let Kind::Repeat(repeat) = node.kind() else { return Ok(node) };
    if !shows_empty_rounds(&repeat.body) {
        return Ok(node);
    }
    let optional = repeat.after(repeat.min);
    let mut rest =
        Node::from(Repeat { max: optional.max.map(|max| max.min(1)), ..optional.clone() });
    if let Some(max @ 2..) = optional.max {
        let ways = ways(&repeat.body, work)?;
        for _ in 1..max {
            let alike = ways.chunk_by(|a, b| a.reads_nothing() == b.reads_nothing());
            let round = alike.map(|ways| Node::union(ways.to_vec()));
            let round = round.map(|way| if way.reads_nothing() { way } else { way.then(&rest) });
            rest = within_limits(Node::union(repeat.in_order(round.collect(), Node::empty())))?;
        }
    }
    within_limits(repeat.body.times(repeat.min, Some(repeat.min)).then(&rest))
}
