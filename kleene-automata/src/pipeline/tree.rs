//! The expressions that Glushkov's construction reads, in one arena.

use regex_syntax::hir::{Look, LookSet};

use super::around::Side;
use super::walk::{MAX_NODES, MAX_POSITIONS};
use super::{AroundId, ClassId, Encoding, Guard, Interner, Map, SymbolRange, TermId};
use crate::Limit;

/// One node of an expression. Its children were pushed before it, and may be shared.
#[derive(Clone, Debug)]
pub enum Term {
    /// One symbol of a class: a position. Made by [`Tree::chars`] and [`Tree::bytes`].
    Class(ClassId),
    /// An assertion.
    Look(Look),
    /// An assertion that was worked out from others in the tree, and sees no more than they do.
    Guard(Guard),
    /// A look-around, and whether it is negated. Made by [`Tree::look_around`].
    Around(AroundId, bool),
    /// The capturing group with this index.
    Group(usize, TermId),
    /// Each in turn. With no children, the empty word.
    Concat(Vec<TermId>),
    /// Any one, the first preferred. With no children, the empty language.
    Union(Vec<TermId>),
    /// A repetition.
    Repeat {
        /// What is repeated.
        body: TermId,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one.
        max: Option<u32>,
        /// Whether more rounds are preferred to fewer.
        greedy: bool,
    },
    /// The words along the paths of an automaton.
    Graph(Graph),
}

/// An automaton with states `0..state_count`, whose labels are terms.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// How many states there are.
    pub state_count: usize,
    /// The start states.
    pub starts: Vec<usize>,
    /// The accepting states.
    pub accepting: Vec<usize>,
    /// Source, label and target of each edge.
    pub edges: Vec<(usize, TermId, usize)>,
}

/// What is known of a term from its children.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Summary {
    /// Whether it can match without reading a symbol.
    pub nullable: bool,
    /// Whether it has an empty class. `regex` then knows no least length, and takes it for nullable.
    pub has_empty_class: bool,
    /// Whether it has a look-around.
    pub looks_around: bool,
    /// Its positions, with repetitions written out.
    pub positions: usize,
    /// Its nodes, with repetitions written out.
    pub nodes: usize,
    /// Its positions as the pattern spells them.
    pub spelled: usize,
    /// The most symbols that it reads outside loops, with its look-arounds, and the most that those
    /// behind it read.
    pub reach: (usize, usize),
}

/// An arena of terms over one encoding.
#[derive(Clone, Debug)]
pub struct Tree {
    pub(super) encoding: Encoding,
    pub(super) terms: Vec<(Term, Summary)>,
    pub(super) classes: Interner<Vec<SymbolRange>>,
    pub(super) looks: LookSet,
    /// The side and the body of each look-around. One that lies within another comes first.
    pub(super) arounds: Vec<(Side, TermId)>,
    /// Those of them that stand for `\G`.
    origins: Vec<AroundId>,
    /// The classes of characters that have been spelled in bytes.
    pub(super) spelled: Map<Vec<SymbolRange>, TermId>,
}

impl Tree {
    /// An empty arena.
    pub fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            terms: Vec::new(),
            classes: Interner::default(),
            looks: LookSet::empty(),
            arounds: Vec::new(),
            origins: Vec::new(),
            spelled: Map::default(),
        }
    }

    /// What the symbols are.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The term that `id` stands for.
    pub fn term(&self, id: TermId) -> &Term {
        &self.terms[id.index()].0
    }

    /// Adds a term.
    pub fn push(&mut self, term: Term) -> TermId {
        if let Term::Look(look) = term {
            self.looks.set_insert(look);
        }
        let mut summary = self.summarize(&term);
        summary.nodes = summary.nodes.saturating_add(1);
        self.terms.push((term, summary));
        TermId::new(self.terms.len() - 1)
    }

    /// Adds the assertion that `body` matches on one side of the offset, or that it does not.
    pub fn look_around(&mut self, side: Side, negated: bool, body: TermId) -> TermId {
        self.arounds.push((side, body));
        self.push(Term::Around(AroundId::new(self.arounds.len() - 1), negated))
    }

    /// Adds `\G`. To an automaton that reads a whole text, that is a look-ahead for `\A`.
    pub(super) fn origin(&mut self) -> TermId {
        self.origins.push(AroundId::new(self.arounds.len()));
        let start = self.push(Term::Look(Look::Start));
        self.look_around(Side::Ahead, false, start)
    }

    /// The side and the body of a look-around, unless it stands for `\G`.
    pub fn around(&self, id: AroundId) -> Option<(Side, TermId)> {
        self.origins.binary_search(&id).is_err().then(|| self.arounds[id.index()])
    }

    /// The class of `term`, if that is all there is to it.
    pub fn only_class(&self, term: TermId) -> Option<ClassId> {
        match self.term(term) {
            &Term::Class(class) => Some(class),
            Term::Concat(terms) if terms.len() == 1 => self.only_class(terms[0]),
            _ => None,
        }
    }

    /// Whether `term` may match without reading.
    pub fn is_nullable(&self, term: TermId) -> bool {
        self.summary(term).nullable
    }

    /// The most symbols that `term` reads outside loops, with its look-arounds, and the most that
    /// those behind it read.
    pub fn reach(&self, term: TermId) -> (usize, usize) {
        let (all, behind) = self.summary(term).reach;
        (all.min(u32::MAX as usize), behind.min(u32::MAX as usize))
    }

    /// The positions of `rules`, unless writing their counted repetitions out adds too many.
    pub fn checked_size(&self, rules: &[TermId]) -> Result<usize, Limit> {
        let Summary { positions, nodes, spelled, .. } = self.total(false, rules);
        let fits = positions <= MAX_POSITIONS.max(spelled) && nodes <= MAX_NODES;
        if fits { Ok(positions) } else { Err(Limit::Positions(MAX_POSITIONS)) }
    }

    /// Whether `term` has a look-around.
    pub fn looks_around(&self, term: TermId) -> bool {
        self.summary(term).looks_around
    }

    /// The same terms, with each look-around taken to hold.
    pub fn without_look_arounds(&self) -> Self {
        let mut tree = Self { terms: Vec::new(), arounds: Vec::new(), ..self.clone() };
        for (term, _) in &self.terms {
            let is_around = matches!(term, Term::Around(..));
            tree.push(if is_around { Term::Concat(Vec::new()) } else { term.clone() });
        }
        tree
    }

    /// Makes the alphabet respect `class`, although no position has it.
    pub fn distinguish(&mut self, class: &[SymbolRange]) -> ClassId {
        ClassId::new(self.classes.intern(class))
    }

    pub(super) fn summary(&self, term: TermId) -> Summary {
        self.terms[term.index()].1
    }

    fn summarize(&self, term: &Term) -> Summary {
        let nullable = |&term: &TermId| self.summary(term).nullable;
        match term {
            Term::Class(class) => {
                let has_empty_class = self.classes.values()[class.index()].is_empty();
                Summary {
                    has_empty_class,
                    positions: 1,
                    spelled: 1,
                    reach: (1, 0),
                    ..Summary::default()
                }
            }
            Term::Union(terms) if terms.is_empty() => {
                Summary { has_empty_class: true, ..Summary::default() }
            }
            Term::Look(_) | Term::Guard(_) => Summary { nullable: true, ..Summary::default() },
            Term::Around(around, _) => {
                let (side, body) = self.arounds[around.index()];
                let (all, behind) = self.summary(body).reach;
                let reach = (all, if side == Side::Behind { all } else { behind });
                Summary {
                    nullable: true,
                    looks_around: side != Side::Trailing,
                    reach,
                    ..Summary::default()
                }
            }
            Term::Group(_, body) => self.summary(*body),
            Term::Concat(terms) => self.total(terms.iter().all(nullable), terms),
            Term::Union(terms) => {
                let total = self.total(terms.iter().any(nullable), terms);
                let longest = terms.iter().map(|&term| self.summary(term).reach.0).max();
                Summary { reach: (longest.unwrap_or(0), total.reach.1), ..total }
            }
            Term::Repeat { body, min, max, .. } => {
                let copies = max.unwrap_or(1).max(*min) as usize;
                let body = self.summary(*body);
                Summary {
                    nullable: body.nullable || *min == 0,
                    positions: body.positions.saturating_mul(copies),
                    nodes: body.nodes.saturating_mul(copies),
                    reach: (body.reach.0.saturating_mul(copies), body.reach.1),
                    ..body
                }
            }
            // Nullability only picks between two forms of a star that have the same language.
            Term::Graph(graph) => self.total(true, graph.edges.iter().map(|(_, label, _)| label)),
        }
    }

    pub(super) fn total<'a>(
        &self,
        nullable: bool,
        terms: impl IntoIterator<Item = &'a TermId>,
    ) -> Summary {
        let mut total = Summary { nullable, ..Summary::default() };
        for &term in terms {
            total.has_empty_class |= self.summary(term).has_empty_class;
            total.looks_around |= self.summary(term).looks_around;
            total.positions = total.positions.saturating_add(self.summary(term).positions);
            total.spelled = total.spelled.saturating_add(self.summary(term).spelled);
            total.reach.0 = total.reach.0.saturating_add(self.summary(term).reach.0);
            total.reach.1 = total.reach.1.max(self.summary(term).reach.1);
            total.nodes = total.nodes.saturating_add(self.summary(term).nodes);
        }
        total
    }
}
