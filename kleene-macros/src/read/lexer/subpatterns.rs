//! The text of a literal as a pattern, with each `(?&name)` replaced.

use std::fmt::Write;

use kleene_automata::pipeline::hir::Hir;
use kleene_automata::pipeline::{CollectVec, Purpose, SymbolRange, Syntax, named_sets};
use kleene_runtime::Symbols;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Error, Lit, Result};

use super::definition::Definition;
use super::rule::Notation;
use crate::read::Errors;
use crate::read::entries::Entry;
use crate::read::fragments::Fragments;
use crate::read::literal;
use crate::read::text::{Place, Text};

/// Reads the literals of one lexer.
pub struct Reader {
    subpatterns: Fragments,
    syntax: Syntax,
    /// The classes such as `\w` that the patterns mention, if they are wanted for a picture.
    pub named_sets: Option<Vec<(String, Vec<SymbolRange>)>>,
}

impl Reader {
    pub fn new(definition: &Definition, errors: &mut Errors) -> Reader {
        let usage = |name: &str| format!("subpattern {name} = \"...\"");
        let library = &definition.library;
        let mut reader = Reader {
            subpatterns: Fragments::new("subpattern", usage, library),
            syntax: Syntax {
                possessive: definition.possessive.is_some(),
                dialect: library.dialect,
                purpose: Purpose::Anchored,
                ..Syntax::new(!definition.is_utf8())
            },
            named_sets: definition.export_dir.is_some().then(Vec::new),
        };
        for (name, _) in &definition.subpatterns {
            reader.subpatterns.announce(name.unraw().to_string());
        }
        library.fault.iter().for_each(|fault| errors.push(fault.clone()));
        for Entry { name, text } in &library.entries {
            let pattern = reader.entry(text);
            errors.ok(reader.subpatterns.define(name, &text.place, pattern));
        }
        for (name, literal) in &definition.subpatterns {
            let (place, pattern) = (Place::at(name.span()), reader.subpattern(literal));
            errors.ok(reader.subpatterns.define(&name.unraw().to_string(), &place, pattern));
        }
        reader
    }

    /// As [`Reader::subpattern`], for a line of a file, which other macros may share.
    fn entry(&mut self, Text { value, place }: &Text) -> Result<(String, &'static str)> {
        let pattern = self.subpatterns.expand(value, place)?;
        Fragments::check(&pattern, self.syntax.dialect).map_err(|fault| place.error(fault))?;
        Ok((pattern, "u-x"))
    }

    /// The pattern, and the flag that sets its own Unicode mode.
    fn subpattern(&mut self, tokens: &TokenStream) -> Result<(String, &'static str)> {
        let literal = literal::parse.parse2(tokens.clone())?;
        let (pattern, unicode) = self.pattern(&literal, Notation::Regex)?;
        self.parse(&literal, &pattern, Syntax { unicode, ..self.syntax })?;
        Ok((pattern, if unicode { "u" } else { "-u" }))
    }

    /// The meaning of `literal`.
    pub fn read(&mut self, literal: &Lit, notation: Notation, ignore_case: bool) -> Result<Hir> {
        let (pattern, unicode) = self.pattern(literal, notation)?;
        let dialect = self.syntax.dialect.filter(|_| notation == Notation::Regex);
        self.parse(literal, &pattern, Syntax { unicode, ignore_case, dialect, ..self.syntax })
    }

    fn parse(&mut self, literal: &Lit, pattern: &str, syntax: Syntax) -> Result<Hir> {
        let parsed = syntax.read(pattern).map_err(|error| Error::new(literal.span(), error))?;
        if let Some(sets) = &mut self.named_sets {
            sets.extend(named_sets(&parsed.class_names, Symbols::Chars));
        }
        Ok(parsed.hir)
    }

    /// `literal` in the syntax of `regex`, and whether Unicode mode is on.
    fn pattern(&mut self, literal: &Lit, notation: Notation) -> Result<(String, bool)> {
        let (symbols, unicode): (Vec<char>, bool) = match literal {
            Lit::Str(text) => (text.value().chars().collect_vec(), true),
            Lit::ByteStr(bytes) => (bytes.value().into_iter().map(char::from).collect_vec(), false),
            _ => return Err(Error::new(literal.span(), "expected a string or a byte string")),
        };
        let mut pattern = String::new();
        for symbol in symbols {
            let is_meta = notation == Notation::Text && symbol.is_ascii_punctuation();
            if is_meta || !(unicode || symbol.is_ascii()) {
                write!(pattern, "\\x{:02X}", symbol as u32).expect("a `String` takes any text");
            } else {
                pattern.push(symbol);
            }
        }
        let expanded = self.subpatterns.expand(&pattern, &Place::at(literal.span()))?;
        Ok((expanded, unicode))
    }
}
