//! Repetitions in which a round may read nothing. Engines differ on what follows such a round.
//!
//! | | In `x*` and `x+` it | In `x{n,m}` it |
//! |---|---|---|
//! | `regex` | does not count | counts |
//! | Perl, PCRE2 | counts, and is the last | counts |
//! | Python | counts, and is the last unless it had to be there | the same |

use super::atomic::ways;
use super::work::Work;
use crate::Limit;
use crate::pipeline::syntax::node::{Kind, Node, Repeat, within_limits};

type Result<T = Node> = std::result::Result<T, Limit>;

// The limit on nesting bounds the recursions in this file.

/// Whether `node` may mean something else to `regex` than to Perl.
pub fn needs_perls_rule(node: &Node) -> bool {
    matches!(node.kind(), Kind::Repeat(Repeat { body, max: None, .. }) if shows_empty_rounds(body))
        || node.kind().children().iter().any(needs_perls_rule)
}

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

/// Whether a round of `body` that reads nothing can change a match or its groups.
fn shows_empty_rounds(body: &Node) -> bool {
    body.is_nullable() && (body.facts().has_group || !reads_first(body))
}

/// Whether `node` prefers every way that reads something to those that do not.
fn reads_first(node: &Node) -> bool {
    !node.is_nullable()
        || node.kind().children().iter().all(reads_first)
            && match node.kind() {
                Kind::Repeat(repeat) => repeat.greedy,
                Kind::Union(branches) => !branches.iter().rev().skip(1).any(Node::is_nullable),
                _ => true,
            }
}
