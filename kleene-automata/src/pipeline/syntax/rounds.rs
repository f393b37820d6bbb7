//! Repetitions in which a round may read nothing. Engines differ on what follows such a round.
//!
//! | | In `x*` and `x+` it | In `x{n,m}` it |
//! |---|---|---|
//! | `regex` | does not count | counts |
//! | Perl, PCRE2 | counts, and is the last | counts |
//! | Python | counts, and is the last unless it had to be there | the same |

use super::atomic::expand;
use super::node::{Kind, Node, Repeat};
use super::opening::Opening;
use super::work::{Work, within_limits};
use crate::Limit;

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

/// `node` as branches in order of preference, each of which either always reads or never does.
pub fn ways(node: &Node, work: &mut Work) -> Result<Vec<Node>> {
    if !node.is_nullable() || node.reads_nothing() {
        return Ok(vec![node.clone()]);
    }
    work.spend(node.facts().size)?;
    let mut all = Vec::new();
    match node.kind() {
        Kind::Union(branches) => {
            for branch in branches {
                all.extend(ways(branch, work)?);
            }
        }
        Kind::Group { index, body } => {
            all.extend(ways(body, work)?.into_iter().map(|way| Node::group(*index, way)));
        }
        Kind::Atomic(_) => return ways(&expand(node, Opening::ANY, work)?, work),
        Kind::Concat(parts) => return ways_in_turn(parts, work),
        Kind::Repeat(repeat) => {
            let later = Node::from(repeat.after(1));
            let is_last_if_empty = repeat.max.is_none() && repeat.min <= 1;
            for way in ways(&repeat.body, work)? {
                match way.reads_nothing() {
                    false => all.push(way.then(&later)),
                    true if is_last_if_empty => all.push(way),
                    true => {
                        work.enter()?;
                        all.extend(ways(&later, work)?.iter().map(|later| way.then(later)));
                        work.leave();
                    }
                }
            }
            if repeat.min == 0 {
                all = repeat.in_order(all, Node::empty());
            }
        }
        _ => all.push(node.clone()),
    }
    Ok(all)
}

fn ways_in_turn(parts: &[Node], work: &mut Work) -> Result<Vec<Node>> {
    let mut all = vec![Node::empty()];
    for part in parts {
        let (ways, mut longer) = (ways(part, work)?, Vec::new());
        for start in &all {
            let next = if start.reads_nothing() { &ways } else { std::slice::from_ref(part) };
            work.spend(next.len() * start.parts().len())?;
            longer.extend(next.iter().map(|next| start.then(next)));
        }
        all = longer;
    }
    Ok(all)
}
