//! What the rules mean: their patterns, contexts and priorities.

use kleene_automata::pipeline::hir::{Hir, HirKind};
use kleene_automata::pipeline::{
    Encoding, Interner, Preference, SymbolRange, TermId, Tree, encoding_for,
};
use proc_macro2::TokenStream;
use syn::{Lit, Result};

use super::Errors;
use super::definition::Definition;
use super::rule::{Notation, Rule};
use super::subpatterns::Reader;

/// The meaning of every rule of a lexer.
pub struct Patterns {
    pub encoding: Encoding,
    pub rules: Vec<Meaning>,
    /// The distinct trailing contexts.
    pub contexts: Vec<Pattern>,
    /// The classes that a picture may call by name.
    pub named_sets: Vec<(String, Vec<SymbolRange>)>,
}

pub struct Meaning {
    pub pattern: Pattern,
    pub priority: u64,
    /// Each of its contexts, and whether that must match or must not.
    pub conditions: Vec<(usize, bool)>,
}

impl Meaning {
    /// Of two matches of one length, the one of higher rank wins.
    pub fn rank(&self) -> (u64, bool) {
        (self.priority, !self.conditions.is_empty())
    }
}

impl Patterns {
    /// A rule with an error is left out.
    pub fn new(definition: &Definition, errors: &mut Errors) -> Patterns {
        let mut builder = Builder {
            reader: Reader::new(definition, errors),
            spellings: Interner::default(),
            contexts: Vec::new(),
        };
        let rules = definition.rules.iter().filter_map(|rule| errors.ok(builder.meaning(rule)));
        let rules: Vec<Meaning> = rules.collect();
        let all = rules.iter().map(|rule| &rule.pattern).chain(&builder.contexts);
        let encoding = encoding_for(all.map(|pattern| &pattern.0), !definition.is_utf8());
        let named_sets = builder.reader.named_sets.filter(|_| encoding.reads_chars());
        let named_sets = named_sets.unwrap_or_default();
        Patterns { encoding, rules, contexts: builder.contexts, named_sets }
    }
}

struct Builder {
    reader: Reader,
    /// How each of `contexts` is written.
    spellings: Interner<(String, bool)>,
    contexts: Vec<Pattern>,
}

impl Builder {
    fn meaning(&mut self, rule: &Rule) -> Result<Meaning> {
        let pattern = self.pattern(&rule.pattern, rule.notation, rule.ignore_case)?;
        let priority = match (rule.priority, rule.notation, syn::parse2(rule.pattern.clone())) {
            (Some(priority), _, _) => priority,
            (_, Notation::Text, Ok(Lit::Str(text))) => 2 * text.value().len() as u64,
            (_, Notation::Text, Ok(Lit::ByteStr(bytes))) => 2 * bytes.value().len() as u64,
            _ => shortest(&pattern.0).saturating_mul(2),
        };
        let mut conditions = Vec::new();
        for (tokens, wanted) in [(&rule.followed_by, true), (&rule.not_followed_by, false)] {
            let Some(tokens) = tokens else { continue };
            let context = self.pattern(tokens, Notation::Regex, rule.ignore_case)?;
            let index = self.spellings.intern(&(tokens.to_string(), rule.ignore_case));
            if index == self.contexts.len() {
                self.contexts.push(context);
            }
            conditions.push((index, wanted));
        }
        Ok(Meaning { pattern, priority, conditions })
    }

    fn pattern(&mut self, tokens: &TokenStream, notation: Notation, fold: bool) -> Result<Pattern> {
        self.reader.read(&syn::parse2(tokens.clone())?, notation, fold).map(Pattern)
    }
}

pub struct Pattern(Hir);

impl Pattern {
    pub fn lower(&self, tree: &mut Tree) -> TermId {
        tree.lower(&self.0)
    }

    /// A lazy quantifier asks for less than the longest match, and so gets `regex`'s choice.
    pub fn preference(&self) -> Preference {
        if is_lazy(&self.0) { Preference::First } else { Preference::Longest }
    }

    /// The only text that it matches, if it is written as such.
    pub fn literal(&self) -> Option<&[u8]> {
        match self.0.kind() {
            HirKind::Literal(literal) => Some(&literal.0),
            _ => None,
        }
    }

    /// Whether its matches can be of any length.
    pub fn is_unbounded(&self) -> bool {
        self.0.properties().maximum_len().is_none()
    }
}

// The parser's nesting limit bounds these recursions.

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(x) if !x.greedy && x.max != Some(x.min))
        || hir.kind().subs().iter().any(is_lazy)
}

/// The characters in a shortest match. A literal that is not UTF-8 counts its bytes.
fn shortest(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => {
            str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count()) as u64
        }
        HirKind::Capture(group) => shortest(&group.sub),
        HirKind::Repetition(repeat) => shortest(&repeat.sub).saturating_mul(repeat.min.into()),
        HirKind::Concat(parts) => parts.iter().map(shortest).fold(0, u64::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(shortest).min().unwrap_or(0),
    }
}
