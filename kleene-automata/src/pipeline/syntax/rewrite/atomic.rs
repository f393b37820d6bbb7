//! Atomic groups, rewritten with look-ahead.
//!
//! `(?>x)` takes the first way in which `x` matches, and no other. At each choice in `x`, that way
//! takes the first option from which the rest of `x` can match. So each later option gets a *guard*,
//! which says that no earlier one could: `(?>(?:a|ab)c?)` is `(?:a|(?!a)ab)(?:c|(?!c))`.
//!
//! Guards cost time in a search, the more the further they look. So there is none between options
//! that start differently, counting what follows the group, and a guard ends where its answer is
//! known. `[0-9]++` is `[0-9]+(?![0-9])`, and before a blank it is just `[0-9]+`.

use crate::Limit;
use crate::pipeline::CollectVec;
use crate::pipeline::around::Side;
use crate::pipeline::syntax::node::{Kind, Node, Repeat};
use crate::pipeline::syntax::opening::Opening;
use crate::pipeline::syntax::work::{ROUND, Work};

type Result<T = Node> = std::result::Result<T, Limit>;

// The limit on nesting bounds the recursions in this file.

/// `node` without atomic groups, for use before a text that opens with `after`.
pub fn expand(node: &Node, after: Opening, work: &mut Work) -> Result {
    if !node.facts().has_atomic {
        return Ok(node.clone());
    }
    work.spend(1)?;
    let after = match node.kind() {
        Kind::Atomic(body) => return FirstWay::new(after, work).of(body),
        Kind::Concat(parts) => {
            let (mut expanded, mut after) = (Vec::new(), after);
            for part in parts.iter().rev() {
                expanded.push(expand(part, after, work)?);
                after = part.facts().opening.then(after);
            }
            expanded.reverse();
            return Ok(Node::concat(expanded));
        }
        Kind::Around { .. } => Opening::ANY,
        Kind::Repeat(repeat) => {
            repeat.body.facts().opening.repeated(0, repeat.after(1).max).then(after)
        }
        _ => after,
    };
    node.try_map(&mut |child| expand(child, after, work))
}

/// Whether at most one way through `node` can be followed by a text that opens with `after`.
pub fn has_one_way(node: &Node, after: Opening, work: &mut Work) -> Result<bool> {
    let mut first_way = FirstWay::new(after, work);
    first_way.of(node)?;
    Ok(first_way.guards == 0)
}

/// Confines the parts of one atomic group to the group's first way.
struct FirstWay<'w> {
    /// What is left of the group after the part at hand, from its end backward.
    rest: Vec<Node>,
    /// What follows the group.
    after: Opening,
    /// How many options have needed a guard.
    guards: usize,
    work: &'w mut Work,
}

impl<'w> FirstWay<'w> {
    fn new(after: Opening, work: &'w mut Work) -> Self {
        Self { rest: Vec::new(), after, guards: 0, work }
    }

    fn of(&mut self, node: &Node) -> Result {
        self.work.spend(1)?;
        match node.kind() {
            Kind::Concat(parts) => {
                let (outer, mut confined) = (self.rest.len(), Vec::new());
                for part in parts.iter().rev() {
                    confined.push(self.of(part)?);
                    self.rest.push(part.clone());
                }
                self.rest.truncate(outer);
                confined.reverse();
                Ok(Node::concat(confined))
            }
            Kind::Union(branches) => {
                let mut confined = Vec::new();
                for (index, branch) in branches.iter().enumerate() {
                    confined.push(self.guard(&branches[..index], branch)?.then(&self.of(branch)?));
                }
                Ok(Node::union(confined))
            }
            Kind::Group { index, body } => Ok(Node::group(*index, self.of(body)?)),
            Kind::Repeat(repeat) => self.repeat(repeat),
            _ => expand(node, self.opening(&[]).then(self.after), self.work),
        }
    }

    /// As [`Self::of`], where `next` comes between `node` and the rest.
    fn before(&mut self, node: &Node, next: Node) -> Result {
        self.work.spend(ROUND)?;
        self.rest.push(next);
        let confined = self.of(node);
        self.rest.pop();
        confined
    }

    fn repeat(&mut self, repeat: &Repeat) -> Result {
        let Repeat { body, min, max, .. } = repeat;
        // The way of a round may depend on how many rounds must follow it, and on how many may.
        let guards = self.guards;
        let round = self.before(body, body.times(0, repeat.after(1).max))?;
        let is_uniform = self.guards == guards;
        let ends_group = self.look_ahead_body(Node::empty())?.is_empty();
        let is_endless_or_last = max.is_none() || ends_group;
        let alike = match body.is_nullable() {
            false if is_uniform => *min,
            false if is_endless_or_last => 1.min(*min),
            true if max.is_none() => 1.min(*min),
            _ => 0,
        };
        let mut parts = Vec::new();
        for done in 1..=min - alike {
            parts.push(self.before(body, repeat.after(done).into())?);
        }
        let repeat = repeat.after(min - alike);
        parts.push(match repeat.max {
            None if body.is_nullable() => self.nullable_loop(&repeat)?,
            _ if !body.is_nullable() && (is_uniform || is_endless_or_last) => {
                self.alike_rounds(&repeat, &round, ends_group)?
            }
            _ => self.each_round(&repeat)?,
        });
        Ok(Node::concat(parts))
    }

    /// A repetition in which each round is `round`, and reads something.
    fn alike_rounds(&mut self, repeat: &Repeat, round: &Node, ends_group: bool) -> Result {
        let Repeat { ref body, min, max, greedy } = *repeat;
        let (more, stop) = (body.times(1, max.map(|max| max - min)), Node::empty());
        if Some(min) == max {
            return Ok(round.times(min, max));
        }
        let guard = if greedy { self.guard(&[more], &stop) } else { self.guard(&[stop], &more) }?;
        Ok(match max {
            _ if guard.is_empty() => round.times(min, max),
            _ if !greedy => {
                let optional = guard.then(round).times(0, repeat.after(min).max);
                round.times(min, Some(min)).then(&optional)
            }
            None => round.times(min, None).then(&guard),
            Some(max) if ends_group || max - min == 1 => {
                let fewer = round.times(min, Some(max - 1)).then(&guard);
                Node::union(vec![round.times(max, Some(max)), fewer])
            }
            _ => round.times(min, Some(min)).then(&self.each_round(&repeat.after(min))?),
        })
    }

    /// Optional rounds, one by one: each is taken or passed over. Where one is passed over, its
    /// guard rules out all later ones too, so they need not be nested.
    fn each_round(&mut self, repeat: &Repeat) -> Result {
        let mut rounds = Vec::new();
        for left in (1..=repeat.max.unwrap_or(0)).rev() {
            let later = Node::from(Repeat { max: Some(left - 1), ..repeat.clone() });
            let round = self.before(&repeat.body, later.clone())?;
            let (more, stop) = (repeat.body.then(&later), Node::empty());
            rounds.push(Node::union(match (repeat.greedy, left) {
                (true, 1) => vec![round, self.guard(&[more], &stop)?],
                (true, _) => vec![round, self.look(true, more)?],
                (false, _) => {
                    vec![self.look(false, stop.clone())?, self.look(true, stop)?.then(&round)]
                }
            }));
        }
        Ok(Node::concat(rounds))
    }

    /// `x*` or `x+`, where a round may read nothing. Such a round is the last, as in Perl.
    fn nullable_loop(&mut self, repeat: &Repeat) -> Result {
        if repeat.min > 0 {
            let ways = ways(&repeat.clone().into(), self.work)?;
            return self.of(&Node::union(ways));
        }
        let again = Node::from(repeat.clone());
        let options = repeat.in_order(ways(&repeat.body, self.work)?, Node::empty());
        let (mut earlier, mut rounds, mut exits) = (Vec::new(), Vec::new(), Vec::new());
        for option in options {
            let next = if option.reads_nothing() { Node::empty() } else { again.clone() };
            let whole = option.then(&next);
            let confined = self.guard(&earlier, &whole)?.then(&self.before(&option, next)?);
            (if option.reads_nothing() { &mut exits } else { &mut rounds }).push(confined);
            earlier.push(whole);
        }
        Ok(Node::union(rounds).times(0, None).then(&Node::union(exits)))
    }

    /// What must hold before `option`: that the group cannot match by way of an `earlier` one.
    fn guard(&mut self, earlier: &[Node], option: &Node) -> Result {
        self.work.spend(earlier.len())?;
        let rivals = earlier.iter().filter(|earlier| !self.excludes(earlier, option));
        let rivals = rivals.cloned().collect_vec();
        if rivals.is_empty() { Ok(Node::empty()) } else { self.look(true, Node::union(rivals)) }
    }

    /// A look-ahead for `node` and the rest of the group.
    fn look(&mut self, negated: bool, node: Node) -> Result {
        self.guards += 1;
        let body = self.look_ahead_body(node)?;
        self.work.spend(body.facts().size)?;
        Ok(Node::around(Side::Ahead, negated, expand(&body, Opening::ANY, self.work)?))
    }

    /// As much of `node` and the rest of the group as tells whether they match.
    fn look_ahead_body(&mut self, node: Node) -> Result {
        self.work.spend(self.rest.len())?;
        let parts = [node].into_iter().chain(self.rest.iter().rev().cloned());
        Ok(shortened(&Node::concat(parts.collect_vec())))
    }

    /// Whether `option` leads to no match wherever the group can match by way of `earlier`.
    fn excludes(&self, earlier: &Node, option: &Node) -> bool {
        let (mut earlier, mut option) = (earlier.parts(), option.parts());
        while let ([left, ..], [right, ..]) = (earlier, option) {
            let (left, right) = (left.facts().opening, right.facts().opening);
            if !left.is_one_byte() || !right.is_one_byte() || left.excludes(right) {
                break;
            }
            (earlier, option) = (&earlier[1..], &option[1..]);
        }
        self.opening(earlier).excludes(self.opening(option).then(self.after))
    }

    /// How `parts` and the rest of the group open.
    fn opening(&self, parts: &[Node]) -> Opening {
        let mut opening = Opening::EMPTY;
        for part in parts.iter().chain(self.rest.iter().rev()) {
            if opening.is_settled() {
                break;
            }
            opening = opening.then(part.facts().opening);
        }
        opening
    }
}

/// A pattern that matches at the same offsets as `node`, and reads no further than it must.
fn shortened(node: &Node) -> Node {
    match node.kind() {
        Kind::Group { body, .. }
        | Kind::Atomic(body)
        | Kind::Around { side: Side::Ahead, negated: false, body } => shortened(body),
        Kind::Repeat(Repeat { min: 0, .. }) => Node::empty(),
        Kind::Repeat(Repeat { body, min, .. }) => match shortened(body) {
            last if last.is_empty() => last,
            last => body.times(min - 1, Some(min - 1)).then(&last),
        },
        Kind::Union(branches) => {
            let branches = branches.iter().map(shortened).collect_vec();
            if branches.iter().any(Node::is_empty) { Node::empty() } else { Node::union(branches) }
        }
        Kind::Concat(parts) => {
            let mut ends = parts.iter().map(shortened).enumerate().rev();
            let last = ends.find(|(_, last)| !last.is_empty());
            last.map_or(Node::empty(), |(end, last)| {
                Node::concat(parts[..end].to_vec()).then(&last)
            })
        }
        _ => node.clone(),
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
