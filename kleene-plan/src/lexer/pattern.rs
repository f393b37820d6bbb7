//! What the rules of a lexer mean: their terms, contexts and priorities.

use kleene_automata::pipeline::around::look_around;
use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{Preference, SymbolRange, TermId, Tree};

/// The meaning of every rule of a lexer. All terms are in one tree, and so share an alphabet.
pub struct Patterns {
    pub tree: Tree,
    pub rules: Vec<Meaning>,
    /// The classes that a picture may call by name.
    pub named_sets: Vec<(String, Vec<SymbolRange>)>,
}

/// What one rule matches, and what the planner must know of its action.
pub struct Meaning {
    /// With its trailing contexts.
    pub term: TermId,
    /// A lazy quantifier asks for less than the longest match, and so gets `regex`'s choice.
    pub preference: Preference,
    pub priority: u64,
    /// Whether it has trailing context or a look-around.
    pub has_context: bool,
    /// Its expression, unless it has operators.
    pub hir: Option<Hir>,
    /// Whether its match is dropped, with nothing else to do.
    pub is_silent: bool,
    /// Whether its match yields a variant without fields, with nothing else to do.
    pub is_plain: bool,
}

impl Meaning {
    /// Of two matches of one length, the one of higher rank wins.
    pub fn rank(&self) -> (u64, bool) {
        (self.priority, self.has_context)
    }
}

// The parser's nesting limit bounds these recursions.

/// Whether some quantifier asks for fewer rounds than it could take.
pub fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(x) if !x.greedy && x.max != Some(x.min) => true,
        HirKind::Capture(group) if look_around(group).is_some() => false,
        kind => kind.subs().iter().any(is_lazy),
    }
}

/// The characters in a shortest match. A literal that is not UTF-8 counts its bytes.
pub fn shortest(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0)
            .map_or(literal.0.len(), |text| text.chars().count())
            as u64,
        HirKind::Capture(group) if look_around(group).is_some() => 0,
        HirKind::Capture(group) => shortest(&group.sub),
        HirKind::Repetition(repeat) => shortest(&repeat.sub).saturating_mul(repeat.min.into()),
        HirKind::Concat(parts) => parts.iter().map(shortest).fold(0, u64::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(shortest).min().unwrap_or(0),
    }
}
