//! A parsed pattern, and the matcher that it is the source of.

use kleene_automata::pipeline::hir::{Hir, HirKind, Look};
use kleene_automata::pipeline::{
    CollectVec, Encoding, Group, Parsed, Positions, Preference, SymbolRange, Syntax, Term, TermId,
    Tree, encoding_for, named_sets,
};
use kleene_automata::{Error, Symbols};

use crate::analyse::lengths::{Lengths, lengths};
use crate::build::dictionary::Words;
use crate::tuning::Tuning;

/// What a matcher is made from.
pub struct Source {
    pub tree: Tree,
    pub root: TermId,
    /// What `root` was lowered from, if that is one pattern.
    pub hir: Option<Hir>,
    /// If it is a dictionary, its words. `root` then matches nothing.
    pub words: Option<Words>,
    pub preference: Preference,
    /// The groups, from group 0.
    pub groups: Vec<Group>,
    /// What `as_str` returns.
    pub text: String,
    /// The classes that `to_regex` may print by name.
    pub class_names: Vec<(String, Vec<SymbolRange>)>,
}

impl Source {
    /// The source of one pattern.
    pub fn new(text: String, syntax: Syntax, tuning: Tuning) -> Result<Self, Error> {
        let Some((words, mut tree)) = Words::read(&text, syntax, tuning.fewest_words) else {
            return Ok(Pattern::new(text, syntax)?.source());
        };
        let root = tree.push(Term::Union(Vec::new()));
        Ok(Self { words: Some(words), ..language_source(tree, root, text, &[]) })
    }

    /// Bounds on the bytes of a match.
    pub fn lengths(&self) -> Lengths {
        let least = self.words.as_ref().map_or(0, |words| words.least_length);
        self.hir.as_ref().map_or((least, None), lengths)
    }

    /// As [`Pattern::static_group_count`].
    pub fn static_group_count(&self) -> Option<usize> {
        self.hir.as_ref().map_or(Some(1), |hir| Some(1 + static_groups(hir)?))
    }

    /// The position automaton of `hir`, if it has the same letters as the source's `own`. It does
    /// unless `hir` names a new class.
    pub fn variation(&self, hir: &Hir, own: &Positions) -> Option<Positions> {
        let mut tree = self.tree.clone();
        let root = tree.lower(hir);
        Positions::new(&tree, &[root]).ok().filter(|new| new.alphabet == own.alphabet)
    }
}

/// How many groups of `hir` take part in a match, if that is always the same. The parser's nesting
/// limit bounds the recursion.
fn static_groups(hir: &Hir) -> Option<usize> {
    let mut subs = hir.kind().subs().iter().map(static_groups);
    match hir.kind() {
        HirKind::Capture(group) => Some(usize::from(group.index > 0) + static_groups(&group.sub)?),
        HirKind::Repetition(repeat) if repeat.min == 0 => {
            static_groups(&repeat.sub).filter(|&count| count == 0)
        }
        HirKind::Alternation(_) => {
            subs.next()?.filter(|&first| subs.all(|other| other == Some(first)))
        }
        _ => subs.try_fold(0, |sum, count| Some(sum + count?)),
    }
}

/// One pattern as it was written and parsed.
pub struct Pattern {
    pub text: String,
    pub hir: Hir,
    /// The groups, from group 0. Some may stand nowhere in `hir`.
    pub groups: Vec<Group>,
    bytes: bool,
    class_names: Vec<String>,
}

impl Pattern {
    pub fn new(text: String, syntax: Syntax) -> Result<Self, Error> {
        let Parsed { hir, groups, class_names } = syntax.read(&text)?;
        Ok(Self { text, hir, groups, bytes: syntax.bytes, class_names })
    }

    /// How many groups take part in a match, if that is the same for all.
    pub fn static_group_count(&self) -> Option<usize> {
        Some(1 + static_groups(&self.hir)?)
    }

    pub fn source(&self) -> Source {
        self.source_of(self.hir.clone())
    }

    /// The source of `\A(?:…)\z`.
    pub fn anchored_source(&self) -> Source {
        self.source_of(Hir::concat(vec![
            Hir::look(Look::Start),
            self.hir.clone(),
            Hir::look(Look::End),
        ]))
    }

    fn source_of(&self, hir: Hir) -> Source {
        let mut tree = Tree::new(encoding_for([&hir], self.bytes));
        let root = tree.lower(&hir);
        Source {
            groups: self.groups.clone(),
            hir: Some(hir),
            preference: Preference::First,
            ..language_source(tree, root, self.text.clone(), std::slice::from_ref(self))
        }
    }
}

/// A language that was made from `patterns`. It prefers the longest match, and has no groups.
pub fn language_source(tree: Tree, root: TermId, text: String, patterns: &[Pattern]) -> Source {
    let class_names = class_names(&patterns.iter().collect_vec(), tree.encoding());
    let groups = vec![Group::WHOLE];
    Source {
        tree,
        root,
        hir: None,
        words: None,
        preference: Preference::Longest,
        groups,
        text,
        class_names,
    }
}

/// The classes that `patterns` mention by name, with their symbols.
pub fn class_names(patterns: &[&Pattern], encoding: Encoding) -> Vec<(String, Vec<SymbolRange>)> {
    let symbols = if encoding.reads_chars() { Symbols::Chars } else { Symbols::Bytes };
    named_sets(patterns.iter().flat_map(|pattern| &pattern.class_names), symbols)
}
