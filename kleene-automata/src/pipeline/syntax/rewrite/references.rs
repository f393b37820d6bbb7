//! Back-references to a group that matches few texts, rewritten as alternations.
//!
//! What lies between the group and the last reference to it is copied once for each text:
//! `(["']).*?\1` is `(").*?"|(').*?'`. The copies stand in the order in which a backtracker would try
//! the texts, so the preferred match stays the same.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use super::atomic::{expand, has_one_way};
use super::uses::Uses;
use crate::pipeline::CollectVec;
use crate::pipeline::around::Side;
use crate::pipeline::syntax::faults::Fault;
use crate::pipeline::syntax::node::{Case, Kind, Node, Repeat, other_cases, within_limits};
use crate::pipeline::syntax::opening::Opening;
use crate::pipeline::syntax::parser::{Captures, Reference, no_such_group};
use crate::pipeline::syntax::work::Work;
use crate::{Error, Limit};

/// The most ways in which one group may be set.
const MAX_TEXTS: usize = 256;

/// Why a back-reference cannot be rewritten.
enum Obstacle {
    TooManyTexts,
    /// A loop carries the group from round to round, or the copies would change the order of ways.
    Entangled,
    Limit(Limit),
}

impl From<Limit> for Obstacle {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

type Result<T = Node> = std::result::Result<T, Obstacle>;
/// The text of the group, as a class for each symbol, if it is set.
type Value = Option<Vec<Class>>;
/// Some of the ways through a node, and the value that they all leave.
type Outcome = (Node, Value);

/// `node`, which was read from `pattern`, without back-references.
pub fn resolve(
    mut node: Node,
    captures: &Captures,
    work: &mut Work,
    pattern: &str,
) -> std::result::Result<Node, Error> {
    let mut first_uses = vec![None; captures.names.len() + 1];
    for Reference { group, span, .. } in &captures.references {
        let first = first_uses.get_mut(*group as usize);
        first.ok_or_else(|| no_such_group().at(pattern, span.clone()))?.get_or_insert(span);
    }
    // In this order, a group's own references are gone before its texts are listed.
    for &group in &captures.closed {
        let Some(span) = first_uses[group as usize].take() else { continue };
        let uses = Uses(group);
        let mut resolver =
            Resolver { uses, case: uses.strictest_case(&node), is_order_free: false, work };
        let fault = match resolver.within(&node, &None) {
            Ok(resolved) => {
                node = within_limits(resolved)?;
                continue;
            }
            Err(Obstacle::Limit(limit)) => return Err(limit.into()),
            Err(Obstacle::TooManyTexts) => Fault::new(
                format!("a back-reference to a group that can match more than {MAX_TEXTS} texts"),
                "a finite automaton can remember only a few; capture both parts and compare them",
            ),
            Err(Obstacle::Entangled) => Fault::new(
                "a back-reference to a group that is set inside a loop, or after another choice \
                 within a group or a look-around",
                "put the group and the reference in one sequence, or write out each case",
            ),
        };
        return Err(fault.at(pattern, span.clone()));
    }
    Ok(node)
}

struct Resolver<'w> {
    uses: Uses,
    /// Texts that differ only in this case are one text to every reference.
    case: Case,
    /// Whether at most one way matches anywhere, so that the order of outcomes is of no account.
    is_order_free: bool,
    work: &'w mut Work,
}

// The limit on nesting bounds these recursions, and `Work::enter` those along a sequence.
impl Resolver<'_> {
    /// Rewrites `node`, where nothing after it reads a value that it sets.
    fn within(&mut self, node: &Node, value: &Value) -> Result {
        if !node.facts().has_reference {
            return Ok(node.clone());
        }
        self.work.spend(node.facts().size)?;
        match (node.kind(), value) {
            (&Kind::Reference { group, case, .. }, Some(text)) if group == self.uses.0 => {
                let symbols = text.iter().map(|class| Node::symbol(other_cases(class, case)));
                Ok(Node::concat(symbols.collect_vec()))
            }
            (Kind::Reference { group, otherwise, .. }, None) if *group == self.uses.0 => {
                Ok(otherwise.clone())
            }
            (Kind::Concat(parts), _) => self.sequence(parts, value),
            (Kind::Repeat(repeat @ Repeat { body, max: None | Some(2..), .. }), _)
                if self.uses.may_set(body) && self.uses.reads(body) =>
            {
                self.sequence(first_round_apart(repeat)?.parts(), value)
            }
            _ => node.try_map(&mut |child| self.within(child, value)),
        }
    }

    fn sequence(&mut self, mut parts: &[Node], value: &Value) -> Result {
        self.work.enter()?;
        let mut done = Vec::new();
        while let [part, rest @ ..] = parts {
            let reach = if self.uses.may_set(part) { self.uses.reach(rest) } else { 0 };
            let between = Node::concat(rest[..reach].to_vec());
            done.push(match reach {
                0 => self.within(part, value)?,
                _ => self.fork(part, &between, value)?,
            });
            parts = &rest[reach..];
        }
        self.work.leave();
        Ok(within_limits(Node::concat(done))?)
    }

    /// `part`, which may set the group, with a copy of `between` for each value that it leaves.
    fn fork(&mut self, part: &Node, between: &Node, value: &Value) -> Result {
        let mut copies = Vec::new();
        match part.kind() {
            Kind::Union(branches) => {
                for branch in branches {
                    copies.push(self.sequence(branch.then(between).parts(), value)?);
                }
            }
            Kind::Repeat(repeat) => {
                let unrolled = self.unrolled(repeat)?;
                return self.sequence(unrolled.then(between).parts(), value);
            }
            _ => {
                for (way, value) in self.outcomes(part, value, false)? {
                    copies.push(way.then(&self.sequence(between.parts(), &value)?));
                }
            }
        }
        Ok(Node::union(copies))
    }

    /// `node` as branches in order of preference, each of which leaves one value.
    ///
    /// If `spell`, this is a part of the group's body, and its text is appended to `value`.
    fn outcomes(&mut self, node: &Node, value: &Value, spell: bool) -> Result<Vec<Outcome>> {
        let leaves_value_alone =
            if spell { node.reads_nothing() } else { !self.uses.may_set(node) };
        if leaves_value_alone {
            return Ok(vec![(self.within(node, value)?, value.clone())]);
        }
        self.work.enter()?;
        let mut all = Vec::new();
        match *node.kind() {
            Kind::Symbol(ref class) => {
                for member in self.members(class)? {
                    let text = value.iter().flatten().chain([&member]).cloned().collect_vec();
                    all.push((Node::symbol(member), Some(text)));
                }
            }
            Kind::Group { index, ref body } => {
                all = match index == self.uses.0 {
                    true if self.uses.reads(body) => return Err(Obstacle::Entangled),
                    true => self.outcomes(body, &Some(Vec::new()), true)?,
                    false => self.outcomes(body, value, spell)?,
                };
                all.iter_mut().for_each(|(way, _)| *way = Node::group(index, way.clone()));
            }
            Kind::Union(ref branches) => {
                for branch in branches {
                    all.extend(self.outcomes(branch, value, spell)?);
                    few(&all)?;
                }
            }
            Kind::Concat(ref parts) => all = self.outcomes_in_turn(parts, value, spell)?,
            Kind::Repeat(Repeat { max: None, .. }) if spell => return Err(Obstacle::TooManyTexts),
            Kind::Repeat(Repeat { ref body, min, max: Some(max), .. }) if spell && min == max => {
                self.work.spend(min as usize)?;
                all = self.outcomes_in_turn(&vec![body.clone(); min as usize], value, spell)?;
            }
            Kind::Repeat(ref repeat) => {
                let unrolled =
                    if spell { first_round_apart(repeat) } else { self.unrolled(repeat) };
                all = self.outcomes(&unrolled?, value, spell)?;
            }
            Kind::Atomic(_) | Kind::Around { .. } => {
                all = self.first_outcomes(node, value, spell)?
            }
            Kind::Reference { .. } | Kind::Assertion(_) => return Err(Obstacle::Entangled),
        }
        self.work.leave();
        Ok(all)
    }

    /// The outcomes of an atomic group or a look-around, which take only the first way of their
    /// body. Either the body is confined to that way, or each outcome rules out the earlier ones.
    fn first_outcomes(&mut self, node: &Node, value: &Value, spell: bool) -> Result<Vec<Outcome>> {
        let side = if let Kind::Around { side, .. } = *node.kind() { side } else { Side::Ahead };
        let body = &node.kind().children()[0];
        if side == Side::Ahead && !body.facts().has_reference {
            let first_way = expand(&Node::atomic(body.clone()), Opening::ANY, self.work)?;
            let outer = std::mem::replace(&mut self.is_order_free, true);
            let outcomes = self.outcomes(&within_limits(first_way)?, value, spell)?;
            self.is_order_free = outer;
            let wrap = |(way, value)| (node.with_children(vec![way]), value);
            return Ok(outcomes.into_iter().map(wrap).collect_vec());
        }
        let (mut all, mut earlier) = (Vec::new(), Vec::<Node>::new());
        for (way, value) in self.outcomes(body, value, spell)? {
            let excludes = |other: &Node| other.facts().opening.excludes(way.facts().opening);
            let rivals = earlier.iter().filter(|&other| side != Side::Ahead || !excludes(other));
            let guard = Node::around(side, true, Node::union(rivals.cloned().collect_vec()));
            all.push((guard.then(&node.with_children(vec![way.clone()])), value));
            earlier.push(way);
        }
        Ok(all)
    }

    fn outcomes_in_turn(
        &mut self,
        parts: &[Node],
        value: &Value,
        spell: bool,
    ) -> Result<Vec<Outcome>> {
        let (uses, mut all) = (self.uses, vec![(Node::empty(), value.clone())]);
        for (index, part) in parts.iter().enumerate() {
            let (later, mut longer) = (&parts[index + 1..], Vec::new());
            let is_overwritten =
                !spell && uses.reach(later) == 0 && later.iter().any(|part| uses.must_set(part));
            for (start, value) in &all {
                self.work.spend(parts.len())?;
                let next = match is_overwritten {
                    true => vec![(self.within(part, value)?, value.clone())],
                    false => self.outcomes(part, value, spell)?,
                };
                // `x(a|b)` and `xa|xb` prefer the same match only if `x` has no choice of its own.
                let starts = match spell || self.is_order_free || next.len() < 2 {
                    true => vec![start.clone()],
                    false => {
                        self.ways(start, Node::concat(parts[index..].to_vec()).facts().opening)?
                    }
                };
                for start in starts {
                    longer.extend(next.iter().map(|(way, value)| (start.then(way), value.clone())));
                    few(&longer)?;
                }
            }
            all = longer;
        }
        Ok(all)
    }

    /// `node` as branches in order of preference, none of which has a choice before `after`.
    fn ways(&mut self, node: &Node, after: Opening) -> Result<Vec<Node>> {
        if has_one_way(node, after, self.work)? {
            return Ok(vec![node.clone()]);
        }
        self.work.enter()?;
        let mut all = Vec::new();
        match node.kind() {
            Kind::Union(branches) => {
                for branch in branches {
                    all.extend(self.ways(branch, after)?);
                }
            }
            Kind::Concat(parts) => {
                let (left, right) = parts.split_at(parts.len() / 2);
                let right = Node::concat(right.to_vec());
                let ends = self.ways(&right, after)?;
                let after = right.facts().opening.then(after);
                for start in self.ways(&Node::concat(left.to_vec()), after)? {
                    all.extend(ends.iter().map(|end| start.then(end)));
                }
            }
            Kind::Group { index, body } => {
                all.extend(self.ways(body, after)?.into_iter().map(|way| Node::group(*index, way)));
            }
            Kind::Repeat(repeat) => all = self.ways(&first_round_apart(repeat)?, after)?,
            _ => all.push(node.clone()),
        }
        self.work.leave();
        few(&all).map(|()| all).map_err(|_| Obstacle::Entangled)
    }

    /// `repeat`, which may set the group, in a form that is nearer to having no such loop.
    fn unrolled(&mut self, repeat: &Repeat) -> Result {
        let Repeat { body, min, max, .. } = repeat;
        let has_plain_rounds = !self.uses.reads(body)
            && (Some(*min) == *max
                || self.is_order_free
                || !body.is_nullable() && has_one_way(body, Opening::ANY, self.work)?);
        // Then only the last round that sets the group counts, and `x+` is `x*x`.
        if has_plain_rounds && self.uses.must_set(body) {
            return Ok(optional(repeat, Node::from(repeat.after(1)).then(body)));
        }
        match (min, max) {
            (0, None) if has_plain_rounds => {
                let (mut setting, mut others) = (Vec::new(), Vec::new());
                for (way, value) in self.outcomes(body, &None, false)? {
                    (if value.is_some() { &mut setting } else { &mut others }).push(way);
                }
                let others = Node::from(Repeat { body: Node::union(others), ..repeat.clone() });
                let some =
                    Node::concat(vec![repeat.clone().into(), Node::union(setting), others.clone()]);
                Ok(Node::union(repeat.in_order(vec![some], others)))
            }
            (_, None) if has_plain_rounds => Ok(body.then(&repeat.after(1).into())),
            _ => first_round_apart(repeat),
        }
    }

    /// The parts of `class` that the references can tell apart.
    fn members(&self, class: &Class) -> Result<Vec<Class>> {
        let (mut left, mut members) = (class.clone(), Vec::new());
        while left.minimum_len().is_some() {
            let mut member = other_cases(&first_of(&left), self.case);
            match (&mut member, &mut left) {
                (Class::Unicode(member), Class::Unicode(left)) => {
                    member.intersect(left);
                    left.difference(member);
                }
                (Class::Bytes(member), Class::Bytes(left)) => {
                    member.intersect(left);
                    left.difference(member);
                }
                _ => unreachable!("a part of a class is of its kind"),
            }
            members.push(member);
            few(&members)?;
        }
        Ok(members)
    }
}

/// A counted repetition with its first round written out.
fn first_round_apart(repeat: &Repeat) -> Result {
    repeat.max.ok_or(Obstacle::Entangled)?;
    Ok(optional(repeat, repeat.body.then(&repeat.after(1).into())))
}

/// `repeat`, given `some` for its ways with at least one round.
fn optional(repeat: &Repeat, some: Node) -> Node {
    if repeat.min == 0 { Node::union(repeat.in_order(vec![some], Node::empty())) } else { some }
}

fn few<T>(items: &[T]) -> Result<()> {
    if items.len() > MAX_TEXTS { Err(Obstacle::TooManyTexts) } else { Ok(()) }
}

/// The class of the least member of `class`, which has one.
fn first_of(class: &Class) -> Class {
    match class {
        Class::Unicode(class) => {
            let first = class.ranges()[0].start();
            Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(first, first)]))
        }
        Class::Bytes(class) => {
            let first = class.ranges()[0].start();
            Class::Bytes(ClassBytes::new([ClassBytesRange::new(first, first)]))
        }
    }
}
