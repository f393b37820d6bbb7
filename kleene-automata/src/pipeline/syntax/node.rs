//! The tree of a pattern that `regex` cannot read. It has a node for everything that can be written.
//!
//! The rewritings copy parts of it freely, so nodes are shared, and each knows a few facts about
//! all that lies below it.

use std::rc::Rc;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Look};

use super::MAX_NESTING;
use super::opening::Opening;
use crate::Limit;
use crate::pipeline::CollectVec;
use crate::pipeline::around::Side;

/// The most nodes in a tree, with each shared one counted wherever it stands.
pub const MAX_NODES: usize = 500_000;

#[derive(Clone)]
pub struct Node(Rc<(Kind, Facts)>);

pub enum Kind {
    /// One character or byte.
    Symbol(Class),
    Assertion(Assertion),
    Around {
        side: Side,
        negated: bool,
        body: Node,
    },
    Group {
        index: u32,
        body: Node,
    },
    Atomic(Node),
    Repeat(Repeat),
    /// With no parts, the empty text. No part is a `Concat`.
    Concat(Vec<Node>),
    /// With no branches, nothing. No branch is a `Union`.
    Union(Vec<Node>),
    /// The text of a group again, or `otherwise` if the group is unset.
    Reference {
        group: u32,
        case: Case,
        otherwise: Node,
    },
}

#[derive(Clone)]
pub enum Assertion {
    Look(Look),
    /// `\G`.
    SearchStart,
    /// The start of the text, or of a line that is not empty at the very end of the text.
    LineStart,
    /// `\b` or `\B`, where `word` is the symbol of a word.
    Boundary {
        word: Node,
        negated: bool,
    },
}

/// Which letters match their other cases.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    Exact,
    Ascii,
    Unicode,
}

#[derive(Clone)]
pub struct Repeat {
    pub body: Node,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

#[derive(Clone, Copy)]
pub struct Facts {
    pub opening: Opening,
    /// How many symbols it reads, if that is always the same.
    pub width: Option<u32>,
    /// Its nodes, with each shared one counted wherever it stands.
    pub size: usize,
    pub depth: u32,
    pub has_group: bool,
    pub has_atomic: bool,
    pub has_reference: bool,
}

impl Node {
    pub fn new(kind: Kind) -> Self {
        let (opening, width) = measure(&kind);
        let mut facts = Facts {
            opening,
            width,
            size: 1,
            depth: 0,
            has_group: matches!(kind, Kind::Group { .. }),
            has_atomic: matches!(kind, Kind::Atomic(_)),
            has_reference: matches!(kind, Kind::Reference { .. }),
        };
        for child in kind.children() {
            let child = child.facts();
            facts.size = facts.size.saturating_add(child.size);
            facts.depth = facts.depth.max(child.depth + 1);
            facts.has_group |= child.has_group;
            facts.has_atomic |= child.has_atomic;
            facts.has_reference |= child.has_reference;
        }
        Self(Rc::new((kind, facts)))
    }

    pub fn empty() -> Self {
        Self::new(Kind::Concat(Vec::new()))
    }

    pub fn fail() -> Self {
        Self::new(Kind::Union(Vec::new()))
    }

    pub fn symbol(class: Class) -> Self {
        if class.minimum_len().is_none() { Self::fail() } else { Self::new(Kind::Symbol(class)) }
    }

    pub fn look(look: Look) -> Self {
        Self::new(Kind::Assertion(Assertion::Look(look)))
    }

    pub fn around(side: Side, negated: bool, body: Self) -> Self {
        if body.is_empty() || body.is_fail() {
            return if body.is_empty() == negated { Self::fail() } else { Self::empty() };
        }
        Self::new(Kind::Around { side, negated, body })
    }

    /// `(?!body)`.
    pub fn not_before(body: Self) -> Self {
        Self::around(Side::Ahead, true, body)
    }

    pub fn group(index: u32, body: Self) -> Self {
        if body.is_fail() { body } else { Self::new(Kind::Group { index, body }) }
    }

    pub fn atomic(body: Self) -> Self {
        if body.kind().children().is_empty() { body } else { Self::new(Kind::Atomic(body)) }
    }

    pub fn concat(parts: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for part in &parts {
            if part.is_fail() {
                return part.clone();
            }
            flat.extend_from_slice(part.parts());
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::new(Kind::Concat(flat)) }
    }

    pub fn union(branches: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for branch in branches {
            match branch.kind() {
                Kind::Union(inner) => flat.extend_from_slice(inner),
                _ => flat.push(branch),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::new(Kind::Union(flat)) }
    }

    /// It, and then `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self::concat(vec![self.clone(), next.clone()])
    }

    /// From `min` to `max` rounds of it, and as many as it can.
    pub fn times(&self, min: u32, max: Option<u32>) -> Self {
        Repeat { body: self.clone(), min, max, greedy: true }.into()
    }

    pub fn kind(&self) -> &Kind {
        &self.0.0
    }

    pub fn facts(&self) -> &Facts {
        &self.0.1
    }

    pub fn is_empty(&self) -> bool {
        self.parts().is_empty()
    }

    pub fn is_fail(&self) -> bool {
        matches!(self.kind(), Kind::Union(branches) if branches.is_empty())
    }

    /// Whether some way through it may read nothing.
    pub fn is_nullable(&self) -> bool {
        self.facts().opening.empty
    }

    pub fn reads_nothing(&self) -> bool {
        self.facts().width == Some(0)
    }

    /// What it reads in turn.
    pub fn parts(&self) -> &[Self] {
        match self.kind() {
            Kind::Concat(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The same node over other `children`.
    pub fn with_children(&self, mut children: Vec<Self>) -> Self {
        match *self.kind() {
            Kind::Symbol(_) | Kind::Assertion(_) => self.clone(),
            Kind::Concat(_) => Self::concat(children),
            Kind::Union(_) => Self::union(children),
            Kind::Around { side, negated, .. } => Self::around(side, negated, children.remove(0)),
            Kind::Group { index, .. } => Self::group(index, children.remove(0)),
            Kind::Atomic(_) => Self::atomic(children.remove(0)),
            Kind::Repeat(ref repeat) => Repeat { body: children.remove(0), ..*repeat }.into(),
            Kind::Reference { group, case, .. } => {
                Self::new(Kind::Reference { group, case, otherwise: children.remove(0) })
            }
        }
    }

    /// The same node, with `change` applied to each child.
    pub fn try_map<E>(&self, change: &mut dyn FnMut(&Self) -> Result<Self, E>) -> Result<Self, E> {
        let mut children = Vec::new();
        for child in self.kind().children() {
            children.push(change(child)?);
        }
        Ok(self.with_children(children))
    }
}

impl Kind {
    pub fn children(&self) -> &[Node] {
        match self {
            Self::Symbol(_) | Self::Assertion(_) => &[],
            Self::Concat(children) | Self::Union(children) => children,
            Self::Around { body, .. }
            | Self::Group { body, .. }
            | Self::Atomic(body)
            | Self::Repeat(Repeat { body, .. })
            | Self::Reference { otherwise: body, .. } => std::slice::from_ref(body),
        }
    }
}

impl Repeat {
    /// What is left of it after `rounds`.
    pub fn after(&self, rounds: u32) -> Self {
        let max = self.max.map(|max| max - rounds);
        Self { min: self.min.saturating_sub(rounds), max, ..self.clone() }
    }

    /// `more` and `stop` in the order in which it tries them.
    pub fn in_order<T>(&self, more: Vec<T>, stop: T) -> Vec<T> {
        let mut choices = more;
        choices.insert(if self.greedy { choices.len() } else { 0 }, stop);
        choices
    }
}

impl From<Repeat> for Node {
    fn from(mut repeat: Repeat) -> Self {
        if repeat.body.reads_nothing() {
            (repeat.min, repeat.max) = (repeat.min.min(1), Some(repeat.max.unwrap_or(1).min(1)));
        }
        match (repeat.min, repeat.max) {
            (0, max) if max == Some(0) || repeat.body.is_fail() => Self::empty(),
            (1, Some(1)) => repeat.body,
            _ if repeat.body.is_fail() || repeat.body.is_empty() => repeat.body,
            _ => Self::new(Kind::Repeat(repeat)),
        }
    }
}

fn measure(kind: &Kind) -> (Opening, Option<u32>) {
    let children = kind.children().iter().map(|child| child.facts()).collect_vec();
    match kind {
        Kind::Symbol(class) => (Opening::of(class), Some(1)),
        Kind::Assertion(_) | Kind::Around { .. } => (Opening::EMPTY, Some(0)),
        Kind::Reference { .. } => (Opening::ANY, None),
        Kind::Repeat(Repeat { min, max, .. }) => {
            let Facts { opening, width, .. } = *children[0];
            let width = width.filter(|&width| width == 0 || Some(*min) == *max);
            (opening.repeated(*min, *max), width.and_then(|width| width.checked_mul(*min)))
        }
        Kind::Union(_) => {
            let width = children.first().and_then(|first| first.width);
            let opening = children.iter().fold(Opening::NONE, |all, next| all.or(next.opening));
            (opening, width.filter(|_| children.iter().all(|child| child.width == width)))
        }
        Kind::Concat(_) | Kind::Group { .. } | Kind::Atomic(_) => (
            children.iter().fold(Opening::EMPTY, |all, next| all.then(next.opening)),
            children.iter().try_fold(0u32, |sum, next| sum.checked_add(next.width?)),
        ),
    }
}

/// `node`, if later passes can afford to visit all of it, and to recurse over it.
pub fn within_limits(node: Node) -> Result<Node, Limit> {
    match node.facts() {
        facts if facts.depth > MAX_NESTING => Err(Limit::Nesting(MAX_NESTING as usize)),
        facts if facts.size > MAX_NODES => Err(Limit::Rewriting(MAX_NODES)),
        _ => Ok(node),
    }
}

pub fn set_of(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(first, last)| ClassUnicodeRange::new(first, last)))
}

/// The small `class` with the other cases of its members.
pub fn other_cases(class: &Class, case: Case) -> Class {
    let mut folded = class.clone();
    if case != Case::Exact {
        folded.case_fold_simple();
    }
    if let (Class::Unicode(folded), Class::Unicode(class), Case::Ascii) = (&mut folded, class, case)
    {
        folded.intersect(&set_of(if class.is_ascii() { &[('\0', '\x7F')] } else { &[] }));
        folded.union(class);
    }
    folded
}
