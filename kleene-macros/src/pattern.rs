//! A pattern in a string literal, and the matcher that it is the source of.

use kleene_automata::Symbols;
use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{
    self, Ast, Group, Preference, Syntax, TermId, Tree, encoding_for, named_sets,
};
use syn::parse::ParseStream;
use syn::{Error, Lit, LitStr, Result};

use crate::plan::matcher::Source;

pub const EXPECTED_LITERAL: &str =
    "expected a pattern in a string literal, since it is compiled along with this crate";

/// Reads the literal of a pattern.
pub fn literal(input: ParseStream<'_>) -> Result<LitStr> {
    string(&input.parse().map_err(|error| Error::new(error.span(), EXPECTED_LITERAL))?)
}

/// Checks that a literal is one that a pattern can stand in.
pub fn string(literal: &Lit) -> Result<LitStr> {
    let message = match literal {
        Lit::Str(string) => return Ok(LitStr::new(&string.value(), string.span())),
        Lit::ByteStr(_) => "expected a string; to match `&[u8]`, write `\"...\", bytes`",
        _ => EXPECTED_LITERAL,
    };
    Err(Error::new(literal.span(), message))
}

pub struct Pattern {
    pub text: String,
    pub hir: Hir,
    bytes: bool,
    ast: Ast,
}

impl Pattern {
    pub fn new(literal: &LitStr, bytes: bool) -> Result<Self> {
        Self::of_text(literal.value(), bytes).map_err(|error| Error::new(literal.span(), error))
    }

    pub fn of_text(text: String, bytes: bool) -> std::result::Result<Self, kleene_automata::Error> {
        let syntax = Syntax::new(bytes);
        let ast = syntax.parse_ast(&text)?;
        let hir = syntax.translate(&text, &ast)?;
        Ok(Self { text, hir, bytes, ast })
    }

    pub fn source(&self) -> Source {
        let mut tree = Tree::new(encoding_for([&self.hir], self.bytes));
        let root = tree.lower(&self.hir);
        Source {
            preference: Preference::First,
            groups: pipeline::groups(&self.hir),
            ..language_source(tree, root, self.text.clone(), std::slice::from_ref(self))
        }
    }
}

/// A language that was made from `patterns`. It prefers the longest match, and has no groups.
pub fn language_source(tree: Tree, root: TermId, text: String, patterns: &[Pattern]) -> Source {
    let symbols = if tree.encoding().reads_chars() { Symbols::Chars } else { Symbols::Bytes };
    let class_names = named_sets(patterns.iter().map(|pattern| &pattern.ast), symbols);
    let groups = vec![Group { name: None, required: true }];
    Source { tree, root, preference: Preference::Longest, groups, text, class_names }
}
