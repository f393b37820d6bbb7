//! A pattern in a string literal, and the matcher that it is the source of.

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{self, Preference, SymbolRange, Syntax, Tree, encoding_for};
use syn::parse::ParseStream;
use syn::{Error, LitByteStr, LitStr, Result};

use crate::plan::matcher::Source;

/// Reads the literal of a pattern.
pub fn literal(input: ParseStream<'_>) -> Result<LitStr> {
    if input.peek(LitByteStr) {
        return Err(input.error("expected a string; to match `&[u8]`, write `\"...\", bytes`"));
    }
    let message =
        "expected a pattern in a string literal, since it is compiled along with this crate";
    input.parse().map_err(|error| Error::new(error.span(), message))
}

pub struct Pattern {
    pub text: String,
    pub hir: Hir,
    bytes: bool,
    class_names: Vec<(String, Vec<SymbolRange>)>,
}

impl Pattern {
    pub fn new(literal: &LitStr, bytes: bool) -> Result<Self> {
        Self::of_text(literal.value(), bytes).map_err(|error| Error::new(literal.span(), error))
    }

    pub fn of_text(text: String, bytes: bool) -> std::result::Result<Self, kleene_automata::Error> {
        let syntax = Syntax::new(bytes);
        let ast = syntax.parse_ast(&text)?;
        let hir = syntax.translate(&text, &ast)?;
        let class_names = Vec::new();
        Ok(Self { text, hir, bytes, class_names })
    }

    pub fn source(&self) -> Source {
        let mut tree = Tree::new(encoding_for([&self.hir], self.bytes));
        Source {
            root: tree.lower(&self.hir),
            tree,
            preference: Preference::First,
            groups: pipeline::groups(&self.hir),
            text: self.text.clone(),
            class_names: self.class_names.clone(),
        }
    }
}
